package lockstep.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Instance;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Obligation;
import org.jspecify.annotations.Nullable;

/**
 * Puts facts to the SMT solver, with plain definitions expanded and recursive functions
 * uninterpreted.
 */
final class Obligations implements AutoCloseable {
  private final Theory theory;
  private final Backends backends;
  private final Budget budget;
  final List<Obligation> discharged = new ArrayList<>();
  private final Map<Function, Function> standIns = new LinkedHashMap<>();
  private final Map<Term, Term> flatBodies = new LinkedHashMap<>();
  private final Map<Term, Term> expandedFlat = new LinkedHashMap<>();
  private final Map<Term, Term> expandedWhole = new LinkedHashMap<>();

  /** Serves the small obligations, for which a solver costs more than its check. */
  private @Nullable Smt shared;

  Obligations(Theory theory, Backends backends, Budget budget) {
    this.theory = theory;
    this.backends = backends;
    this.budget = budget;
  }

  /**
   * The body at the arguments. It is flattened first, so that all instances share its predicates.
   */
  Term body(Equation equation, List<Term> args) {
    Term flat = flatBodies.computeIfAbsent(equation.body(), Schema::flatten);
    return Instance.of(equation.parameters(), args).apply(flat);
  }

  /** Requires the facts to be unsatisfiable. */
  void discharge(Lemma lemma, List<Term> facts) {
    boolean whole = lemma.whole() || !lemma.closures().isEmpty();
    Set<Term> formulas = new LinkedHashSet<>();
    for (Term fact : facts) {
      formulas.add(expand(fact, whole));
    }
    formulas.addAll(Builtins.facts(formulas, theory));
    boolean alone = whole || (lemma.formula() == BoolLit.FALSE && discharged.isEmpty());
    Smt.Status status = alone ? checkAlone(formulas) : checkShared(formulas);
    if (status == Smt.Status.SAT) {
      throw new Refusal(lemma.name(), "it does not follow from what it uses");
    }
    if (status != Smt.Status.UNSAT) {
      budget.check();
      throw new GaveUp("Z3 cannot decide the obligation of " + lemma.name().describe());
    }
    discharged.add(new Obligation(lemma.name().name(), List.copyOf(formulas)));
  }

  private Smt.Status checkAlone(Set<Term> formulas) {
    try (Smt smt = backends.cautiousSmt()) {
      formulas.forEach(smt::add);
      return smt.check(List.of(), budget);
    }
  }

  private Smt.Status checkShared(Set<Term> formulas) {
    Smt smt = shared == null ? backends.cautiousSmt() : shared;
    shared = smt;
    smt.push();
    formulas.forEach(smt::add);
    Smt.Status status = smt.check(List.of(), budget);
    smt.pop();
    return status;
  }

  private Term expand(Term term, boolean whole) {
    if (term.isValue()) {
      return term;
    }
    if (term instanceof Var variable) {
      return theory.complete != null && theory.constants.contains(variable)
          ? theory.complete.get(variable)
          : variable;
    }
    Map<Term, Term> expanded = whole ? expandedWhole : expandedFlat;
    Term result = expanded.get(term);
    if (result == null) {
      result =
          term instanceof App app ? expandCall(app, whole) : expand(Schema.flatten(term), whole);
      expanded.put(term, result);
    }
    return result;
  }

  private Term expandCall(App app, boolean whole) {
    List<Term> args = new ArrayList<>();
    for (Term arg : app.args()) {
      args.add(expand(arg, whole));
    }
    if (!(app.symbol() instanceof Function function)) {
      App same = (App) app.with(args);
      return theory.complete != null ? theory.complete.withChoice(same) : same;
    }
    Schema schema = Schema.of(app);
    Equation equation = theory.equation(function);
    if (whole && schema != null) {
      Term formula = schema.formula(app.args());
      return formula instanceof Quantifier q ? q.map(q.variables(), t -> expand(t, true)) : formula;
    }
    if (equation != null && !theory.recursive.contains(function)) {
      budget.check();
      return expand(body(equation, app.args()), whole);
    }
    // The encoder would inline a function that has an equation.
    return App.of(
        function.equation() == null
            ? function
            : standIns.computeIfAbsent(function, f -> f.named(f.name())),
        args);
  }

  @Override
  public void close() {
    if (shared != null) {
      shared.close();
    }
  }
}
