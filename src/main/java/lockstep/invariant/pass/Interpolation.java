package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.HornBackend;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;

/**
 * Completes a model. With the known meanings in their predicates' places, the clauses of the other
 * predicates must be free of recursion, and Spacer finds meanings that are just strong enough.
 */
final class Interpolation {
  private Interpolation() {}

  /**
   * @throws GaveUp if Spacer finds none
   */
  static Interpretation complete(
      ClauseSystem system, Interpretation known, Backends backends, Budget budget) {
    List<Function> open = new ArrayList<>(system.predicates());
    open.removeAll(known.predicates().keySet());
    List<Clause> clauses = new ArrayList<>();
    for (Clause clause : system.clauses()) {
      budget.check();
      List<App> body = new ArrayList<>();
      List<Term> facts = new ArrayList<>(List.of(clause.constraint()));
      for (App atom : clause.body()) {
        if (open.contains(Clauses.predicate(atom))) {
          body.add(atom);
        } else {
          facts.add(known.apply(atom));
        }
      }
      App head = clause.head();
      if (head != null && !open.contains(Clauses.predicate(head))) {
        facts.add(Terms.not(known.apply(head)));
        head = null;
      }
      if (head != null || !body.isEmpty()) {
        clauses.add(new Clause(body, Terms.and(facts), head, clause.line()));
      }
    }
    Pass pruned = new Pruning(new ClauseSystem(open, clauses));
    Interpretation found =
        backends.spacer().solve(pruned.system(), budget) instanceof HornBackend.Satisfiable claim
            ? claim.model()
            : null;
    if (found == null) {
      throw new GaveUp("no meanings were found for the inlined predicates");
    }
    Map<Function, Equation> all = new LinkedHashMap<>(known.predicates());
    all.putAll(pruned.lift(found, budget).predicates());
    return new Interpretation(all);
  }
}
