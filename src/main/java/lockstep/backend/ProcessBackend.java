package lockstep.backend;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.program.evidence.Claim;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Meter;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.printing.ClauseWriter;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** A solver in another process that reads CHC-COMP's format. */
abstract class ProcessBackend implements HornBackend {
  /** Runs the solver on the script. */
  abstract ChildProcess.Outcome run(String script, Budget budget)
      throws IOException, InterruptedException;

  @Override
  public final Claim solve(ClauseSystem system, Budget budget) {
    Printer printer = Printer.safe();
    String script = ClauseWriter.assertions(system, printer) + "(check-sat)\n(get-model)\n(exit)\n";
    Meter.add(Meter.BACK_END_CALL + script.length());
    budget.check();
    ChildProcess.Outcome outcome;
    try {
      outcome = run(script, budget);
    } catch (IOException e) {
      throw new GaveUp(name() + " could not be run: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GaveUp("interrupted");
    }
    List<String> lines = outcome.output().lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> evidence = lines.subList(i + 1, lines.size());
      switch (lines.get(i)) {
        case "sat" -> {
          return new Satisfiable(model(evidence, printer, system));
        }
        case "unsat" -> {
          return new Unsatisfiable(facts(evidence, printer));
        }
        case "unknown", "timeout" -> throw new GaveUp(name() + " answered " + lines.get(i));
        default -> {}
      }
    }
    String said = (outcome.errors() + outcome.output()).strip().lines().findFirst().orElse("");
    throw new GaveUp(
        name()
            + " ended with status "
            + outcome.status()
            + " and no answer"
            + (said.isEmpty() ? "" : ": " + said.substring(0, Math.min(said.length(), 200))));
  }

  /** Null if the solver printed none that can be read. */
  private static @Nullable Interpretation model(
      List<String> lines, Printer printer, ClauseSystem system) {
    try {
      List<SExpr> text = SExprReader.readAll(String.join("\n", lines));
      Map<Function, Equation> meanings = new LinkedHashMap<>(Elaborator.over(printer).model(text));
      meanings.keySet().retainAll(new LinkedHashSet<>(system.predicates()));
      Rewriter expansion = new Expansion(meanings.values());
      meanings.replaceAll((p, e) -> new Equation(e.parameters(), expansion.apply(e.body())));
      return text.isEmpty() ? null : new Interpretation(meanings);
    } catch (InputError e) {
      return null;
    }
  }

  /** Unfolds a model's helper functions. A recursive one could be inconsistent, and prove all. */
  private static final class Expansion extends Rewriter {
    Expansion(Collection<Equation> meanings) {
      Signature signature = Signature.of(meanings.stream().map(Equation::body).toList());
      for (Function function : signature.functions()) {
        if (function.equation() == null || signature.isRecursive(function)) {
          throw new GaveUp("the back end's model uses a recursive or undefined function");
        }
      }
    }

    @Override
    protected Term rewrite(Term term) {
      if (term instanceof App app && app.symbol() instanceof Function helper) {
        return apply(Substitution.body(Objects.requireNonNull(helper.equation()), app.args()));
      }
      return descend(term);
    }
  }

  /** Eldarica prints a derivation from its root, as lines like {@code 2: (p 5 true) -> 3}. */
  private static List<App> facts(List<String> lines, Printer printer) {
    Elaborator elaborator = Elaborator.over(printer);
    Deque<App> facts = new ArrayDeque<>();
    try {
      for (String line : lines) {
        int colon = line.indexOf(": ");
        SExpr atom = colon < 0 ? null : new SExprReader(line.substring(colon + 1)).next();
        if (atom != null
            && Terms.simplify(elaborator.term(atom)) instanceof App fact
            && fact.symbol() instanceof Function
            && fact.args().stream().allMatch(Term::isValue)) {
          facts.push(fact);
        }
      }
    } catch (InputError e) {
      return List.of();
    }
    return List.copyOf(facts);
  }
}
