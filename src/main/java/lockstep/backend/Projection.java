package lockstep.backend;

import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Quantifier;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/**
 * Eliminates quantifiers over integers and Booleans, innermost first, by model-based projection.
 */
final class Projection extends Rewriter {
  private static final int MOST_CASES = 300;

  private final Z3Pool pool;
  private final Budget budget;

  Projection(Z3Pool pool, Budget budget) {
    this.pool = pool;
    this.budget = budget;
  }

  @Override
  protected Term rewrite(Term term) {
    if (!(term instanceof Quantifier quantifier)) {
      return descend(term);
    }
    boolean sign = !quantifier.universal();
    Term body = Terms.signed(sign, apply(quantifier.body()));
    return Terms.signed(sign, exists(quantifier.variables(), body));
  }

  private Term exists(List<Var> variables, Term body) {
    List<Term> cases = new ArrayList<>();
    try (Z3Smt smt = new Z3Smt(pool.take(), true)) {
      smt.add(body);
      while (cases.size() < MOST_CASES) {
        Smt.Status status = smt.check(List.of(), budget);
        if (status == Smt.Status.UNSAT) {
          return Terms.or(cases);
        }
        if (status == Smt.Status.UNKNOWN) {
          break;
        }
        Term next = smt.project(variables, body);
        cases.add(next);
        smt.add(Terms.not(next));
      }
    }
    budget.check();
    throw new GaveUp("a quantifier in an invariant could not be eliminated");
  }
}
