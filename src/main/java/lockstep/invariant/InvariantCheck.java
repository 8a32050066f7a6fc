package lockstep.invariant;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;

/** Checks an interpretation against each clause. Z3 is asked only what simplification leaves. */
final class InvariantCheck {
  private InvariantCheck() {}

  /**
   * Whether every clause is valid.
   *
   * @throws GaveUp if that cannot be decided
   */
  static boolean holds(
      ClauseSystem system, Interpretation model, Backends backends, Budget budget) {
    for (Function predicate : system.predicates()) {
      Equation meaning = model.predicates().get(predicate);
      if (meaning == null
          || !meaning.parameters().containsAll(Subterms.variables(meaning.body()))) {
        return false;
      }
    }
    Set<Term> violations = new LinkedHashSet<>();
    for (Clause clause : system.clauses()) {
      budget.check();
      violations.add(violation(clause, model));
    }
    violations.remove(BoolLit.FALSE);
    if (violations.isEmpty()) {
      return true;
    }
    try (Smt smt = backends.smt()) {
      for (Term violation : violations) {
        smt.push();
        smt.add(violation);
        if (smt.isSatisfiable(List.of(), budget)) {
          return false;
        }
        smt.pop();
      }
    }
    return true;
  }

  private static Term violation(Clause clause, Interpretation model) {
    Set<Term> premises = new LinkedHashSet<>(Subterms.conjuncts(clause.constraint()));
    for (App atom : clause.body()) {
      premises.addAll(Subterms.conjuncts(model.apply(atom)));
    }
    App head = clause.head();
    List<Term> conclusions = Subterms.conjuncts(head == null ? BoolLit.FALSE : model.apply(head));
    conclusions.removeAll(premises);
    return Terms.and(Terms.and(premises), Terms.not(Terms.and(conclusions)));
  }
}
