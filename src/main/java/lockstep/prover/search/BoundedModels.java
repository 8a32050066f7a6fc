package lockstep.prover.search;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Model;
import lockstep.term.Sort;

/**
 * Asks the SMT solver for an input of bounded depth, for growing bounds. It sees no datatype and no
 * recursion, only the formula that symbolic evaluation leaves.
 */
final class BoundedModels {
  private static final int DEEPEST = 20_000;

  private BoundedModels() {}

  static Finding search(SearchProblem query, Backends backends, Budget budget) {
    boolean exactSelectors = false;
    long lastWork = 1;
    for (int depth = 2; depth <= DEEPEST; ) {
      SymbolicEvaluator round = new SymbolicEvaluator(depth, exactSelectors, budget);
      try (Smt smt = backends.smt()) {
        smt.add(round.encode(query.formula()));
        if (smt.isSatisfiable(List.of(), budget)) {
          Model model = round.decode(smt.model());
          if (query.holdsIn(model, budget)) {
            return new Finding.Witness(model, "bounded-models");
          }
          if (exactSelectors) {
            break;
          }
          exactSelectors = true;
        } else if (round.metBound()) {
          depth += step(query, depth, round.work(), lastWork);
          lastWork = round.work();
        } else {
          break;
        }
      }
    }
    throw new GaveUp("no bounded input is a counterexample");
  }

  /** The faster the formula grows with the depth, the smaller the step. */
  private static int step(SearchProblem query, int depth, long work, long lastWork) {
    boolean branching = false;
    for (Sort sort : query.signature().sorts()) {
      if (sort instanceof Datatype datatype) {
        for (Constructor constructor : datatype.constructors()) {
          branching |= DatatypeShape.children(constructor).size() > 1;
        }
      }
    }
    boolean slow = work < (branching ? 1.5 : 5) * lastWork || (!branching && work < 500);
    return slow ? (branching ? depth / 3 + 1 : depth) : (branching ? 1 : depth / 3 + 1);
  }
}
