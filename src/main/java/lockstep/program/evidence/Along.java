package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import lockstep.program.termination.CallSite;
import lockstep.program.termination.Ranking;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Schema;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import org.jspecify.annotations.Nullable;

/** Claims about functions, each by induction along its function's own recursion. Thread-safe. */
public abstract class Along {
  private final String name;
  private final Map<Function, Optional<Claim>> claims = new LinkedHashMap<>();

  /** The claim about a function is named by this prefix and the function. */
  protected Along(String name) {
    this.name = name;
  }

  /** What is claimed of a call on its function's parameters, or null if nothing is. */
  protected abstract @Nullable Term statement(App call);

  /**
   * Adds what the claim needs but the equation, the hypotheses and the claims about other calls.
   */
  protected void support(App call, Notes notes) {}

  /** How many of the last parameters are constants, which every call passes on. */
  protected int fixed(Function function) {
    return 0;
  }

  /** The claim about a call of a defined function, or null. */
  public final Use.@Nullable Apply at(Term call) {
    return call instanceof App app
            && app.symbol() instanceof Function function
            && function.equation() != null
        ? at(function, app.args(), List.of())
        : null;
  }

  /** The claims about these calls, of all that have one. */
  public final Evidence about(Collection<? extends Term> terms) {
    List<Use> uses = new ArrayList<>();
    for (Term term : terms) {
      Use use = at(term);
      if (use != null) {
        uses.add(use);
      }
    }
    return Evidence.all(uses);
  }

  private synchronized Use.@Nullable Apply at(Function function, List<Term> args, List<Arc> arcs) {
    int count = args.size() - fixed(function);
    Optional<Claim> claim = claims.get(function);
    if (claim == null) {
      List<Var> parameters = Objects.requireNonNull(function.equation()).parameters();
      App call = App.of(function, parameters);
      Term statement = statement(call);
      claim =
          statement == null
              ? Optional.empty()
              : Optional.of(
                  new Claim(
                          prefix(function) + function.name(),
                          parameters.subList(0, count),
                          statement)
                      .because(notes -> write(call, notes)));
      claims.put(function, claim);
    }
    return claim.isPresent() ? claim.get().at(args.subList(0, count), arcs) : null;
  }

  protected String prefix(Function function) {
    return name;
  }

  /** The ranking of the induction. */
  protected Ranking ranking(Function function, Workshop workshop) {
    return workshop.ranking(function);
  }

  /** Whether the arcs are shown by a claim of their own. */
  protected boolean needsDescent(Ranking ranking) {
    return ranking.bounds() != null;
  }

  private void write(App call, Notes notes) {
    Function function = (Function) call.symbol();
    Ranking ranking = ranking(function, notes.workshop());
    notes.add(new Use.Measure(ranking.measures(function)));
    notes.add(new Use.Unfold(call));
    if (needsDescent(ranking)) {
      notes.add(notes.workshop().descent(call));
    }
    for (Map.Entry<CallSite, List<Arc>> site : ranking.calls(function).entrySet()) {
      Use hypothesis =
          at(site.getKey().callee(), Schema.flatten(site.getKey().call()).args(), site.getValue());
      if (hypothesis != null) {
        notes.add(hypothesis);
      }
    }
    Set<Term> others = new Reach().of(List.of(Reach.body(call)));
    others.removeIf(
        term ->
            term instanceof App app
                && app.symbol() instanceof Function callee
                && ranking.group().contains(callee));
    about(others).write(notes);
    support(call, notes);
  }
}
