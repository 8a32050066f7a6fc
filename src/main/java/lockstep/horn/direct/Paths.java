package lockstep.horn.direct;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/** Tells which conjunctions of tests cannot hold, whatever the calls in them return. */
final class Paths implements AutoCloseable {
  private final Smt smt;
  private final Budget budget;

  Paths(Backends backends, Budget budget) {
    this.smt = backends.smt();
    this.budget = budget;
  }

  /** False only if the tests contradict each other. */
  boolean isPossible(List<Term> tests) {
    budget.check();
    Rewriter opaque =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            return term instanceof App app && app.symbol() instanceof Function
                ? new Var("call", term.sort())
                : descend(term);
          }
        };
    smt.push();
    try {
      smt.add(opaque.apply(Terms.and(tests)));
      return smt.check(List.of(), budget.within(Effort.GLANCE)) != Smt.Status.UNSAT;
    } finally {
      smt.pop();
    }
  }

  @Override
  public void close() {
    smt.close();
  }
}
