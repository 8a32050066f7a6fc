package lockstep.prover.induction;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lockstep.automata.product.Product;
import lockstep.backend.Backends;
import lockstep.program.Goal;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Workshop;
import lockstep.program.termination.Termination;
import lockstep.prover.Submission;
import lockstep.runtime.Budget;
import lockstep.runtime.Counted;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.Problem;
import lockstep.term.Term;

/** The solver's products with no search beside them, which would find the models they lose. */
public final class EachProduct {
  private EachProduct() {}

  /**
   * Whether some product proves the assertions unsatisfiable. It gives up if none ends.
   *
   * @param work half of it is for the first product, and the others get ever less
   */
  public static boolean proves(List<Term> assertions, Backends backends, Stats stats, long work) {
    Budget budget = Counted.atMost(work);
    Products products = new Products(new Workshop(backends), stats);
    Skolemizer opened = Skolemizer.of(assertions, budget);
    Goal goal = new Goal(opened.assertions(), new Termination(), backends, budget);
    Term formula = goal.formula();

    Set<List<Integer>> tried = new HashSet<>();
    boolean ended = false;
    long share = work;
    for (ProductKind kind : ProductKind.values()) {
      share = Math.max(share / 2, work / 8);
      Budget slice = Counted.atMost(share);
      try {
        Product product = products.build(formula, kind, slice);
        // Two products of one size are most likely equal.
        if (tried.add(List.of(product.states().size(), product.transitions().size()))) {

          if (products.decide(product, false, slice) instanceof ProductResult.Proved proved) {
            new Submission(new Problem(assertions, List.of()), new Workshop(backends), stats)
                .refute(opened.restate(goal.raise(proved.evidence())), budget);
            return true;
          }
          ended = true;
        }
      } catch (GaveUp e) {
        if (budget.expired()) {
          break;
        }
      }
    }
    if (!ended) {
      throw new GaveUp("no product ends");
    }
    return false;
  }
}
