package lockstep.horn.abstraction;

import java.util.Collection;
import java.util.List;
import lockstep.backend.Backends;
import lockstep.horn.direct.PredicateElimination;
import lockstep.horn.feature.Features;
import lockstep.invariant.IntegerSolver;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.runtime.Stats;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;

/**
 * Solves clauses over features of their arguments, and adds features for as long as the integer
 * clauses have a derivation that the original ones do not.
 */
public final class FeatureSearch {
  private static final String ENGINE = "features";

  private final Backends backends;
  private final Stats stats;

  public FeatureSearch(Backends backends, Stats stats) {
    this.backends = backends;
    this.stats = stats;
  }

  /**
   * A solution that the caller must check. The constraints' functions must terminate.
   *
   * @param measures terminating functions that may serve as features
   * @throws GaveUp if no feature helps, or once the budget is spent
   */
  public Solution solve(ClauseSystem system, Collection<Function> measures, Budget budget) {
    List<Abstraction.Piece> pieces = Abstraction.pieces(system.clauses(), budget);
    Features features = new Features();
    Refinement refinement = null;
    try (Instantiation bounds = new Instantiation(backends)) {
      while (true) {
        Abstraction abstraction =
            new Abstraction(system.predicates(), pieces, features, bounds, budget);
        Solution solution = solveIntegers(abstraction.system(), budget);
        if (solution instanceof Solution.Safe safe) {
          Interpretation model =
              Scheduler.uses("trimming")
                  ? Trimming.of(abstraction.system(), safe.model(), backends, budget)
                  : safe.model();
          return new Solution.Safe(abstraction.restore(model), ENGINE);
        }
        Derivation suspect = ((Solution.Unsafe) solution).derivation();
        Derivation real =
            new Skeleton(suspect, clause -> abstraction.piece(clause).original())
                .solve(backends, budget);
        if (real != null) {
          return new Solution.Unsafe(real, ENGINE);
        }
        if (refinement == null) {
          refinement = new Refinement(system, measures, features, bounds, backends, budget);
        }
        Skeleton spurious = new Skeleton(suspect, clause -> abstraction.piece(clause).patterned());
        features = refinement.against(spurious, features, budget);
        stats.note("features", features.added().stream().map(Equation::body).toList());
      }
    }
  }

  private Solution solveIntegers(ClauseSystem system, Budget budget) {
    Pass closed =
        new Pruning(system)
            .then("counters", plain -> PredicateElimination.ofCounters(plain, backends, budget));
    IntegerSolver solver = new IntegerSolver(backends, stats);
    return closed.lift(solver.solve(closed.system(), budget), budget);
  }
}
