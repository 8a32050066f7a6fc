package lockstep.prover.search;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Model;
import lockstep.term.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Asks the SMT solver for an input of bounded depth, for growing bounds. It sees no datatype and no
 * recursion, only the formula that symbolic evaluation leaves.
 */
final class BoundedModels extends SmtEngine<Finding> {
  private static final int DEEPEST = 20_000;

  private final SearchProblem query;
  private int depth = 2;
  private long lastWork = 1;
  private boolean exactSelectors;
  private @Nullable SymbolicEvaluator round;
  private boolean asserted;

  BoundedModels(SearchProblem query, Backends backends) {
    super(backends);
    this.query = query;
  }

  @Override
  public Finding run(Budget slice) {
    while (depth <= DEEPEST) {
      if (round == null) {
        round = new SymbolicEvaluator(depth, exactSelectors);
      }
      if (!asserted) {
        smt().add(round.encode(query.formula(), slice));
        asserted = true;
      }
      if (isSatisfiable(List.of(), slice)) {
        Model model = round.decode(smt().model());
        if (query.holdsIn(model, slice)) {
          return new Finding.Witness(model, "bounded models");
        }
        if (exactSelectors) {
          break;
        }
        exactSelectors = true;
      } else if (round.metBound()) {
        deepen(round.work());
      } else {
        break;
      }
      round = null;
      asserted = false;
      close();
    }
    throw new GaveUp("no bounded input is a counterexample");
  }

  /** The faster the formula grows with the depth, the smaller the step. */
  private void deepen(long work) {
    boolean branching = false;
    for (Sort sort : query.signature().sorts()) {
      if (sort instanceof Datatype datatype) {
        for (Constructor constructor : datatype.constructors()) {
          branching |= DatatypeShape.children(constructor).size() > 1;
        }
      }
    }
    boolean slow = work < (branching ? 1.5 : 5) * lastWork || (!branching && work < 500);
    depth += slow ? (branching ? depth / 3 + 1 : depth) : (branching ? 1 : depth / 3 + 1);
    lastWork = work;
  }
}
