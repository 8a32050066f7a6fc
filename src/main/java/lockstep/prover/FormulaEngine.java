package lockstep.prover;

import static lockstep.runtime.Slot.NONE;
import static lockstep.runtime.Slot.share;

import lockstep.prover.induction.ProductKind;
import lockstep.prover.search.Finding;
import lockstep.prover.search.Search;
import lockstep.runtime.Budget;
import lockstep.runtime.Engine;
import lockstep.runtime.Job;
import lockstep.runtime.Schedule;
import lockstep.runtime.Slot;
import lockstep.runtime.Stats;
import org.jspecify.annotations.Nullable;

/** The schedule for formulas. docs/benchmarks.md has the measurements behind it. */
@SuppressWarnings("ImmutableEnumChecker") // A slot is a record of primitives.
public enum FormulaEngine implements Engine {
  // The first slot is for a formula with recursion, and the second for one without.
  SMALL_VALUES(share(4), share(4)),
  PRODUCT(share(20).after(50_000), share(2).after(50_000)),
  SMT(share(2).after(50_000), share(8).after(20_000)),
  QUANTIFIED_MODELS(share(3).after(20_000), share(4).after(20_000)),
  LEMMAS(share(24).after(200_000), NONE),
  BOUNDED_MODELS(share(5).after(100_000), NONE),
  RANDOM_VALUES(share(1).after(20_000), share(1).after(50_000)),
  NARROWING(share(1).after(20_000), share(2).after(20_000)),
  GOAL_CUT(share(2).after(20_000), NONE),
  COUNT_CUT(share(2).after(50_000), NONE),
  UNFOLDING(share(1).after(20_000), NONE),
  AXIOMS(share(2).after(20_000), share(2).after(20_000)),
  MEASURE_CUT(share(1).after(100_000), NONE),
  WIDE_PRODUCT(share(2).after(100_000), NONE);

  private final Slot recursive;
  private final Slot plain;

  FormulaEngine(Slot recursive, Slot plain) {
    this.recursive = recursive;
    this.plain = plain;
  }

  Slot slot(boolean recursion) {
    return recursion ? recursive : plain;
  }

  /** The product that this engine builds and hands to the engines for integer clauses, or null. */
  public @Nullable ProductKind product() {
    return switch (this) {
      case PRODUCT -> ProductKind.EXACT;
      case WIDE_PRODUCT -> ProductKind.WIDE;
      case GOAL_CUT -> ProductKind.GOAL_CUT;
      case MEASURE_CUT -> ProductKind.MEASURE_CUT;
      case COUNT_CUT -> ProductKind.COUNT_CUT;

      default -> null;
    };
  }

  /** This engine's part in the search; null if it has none, or does not suit the formula. */
  @Nullable Job<Finding> in(Search search) {
    boolean evaluable = search.isEvaluable();
    return switch (this) {
      case SMALL_VALUES -> search.isNarrowable() ? search::smallValues : null;
      case NARROWING -> search.isNarrowable() ? search::narrowing : null;
      case BOUNDED_MODELS -> evaluable ? search::boundedModels : null;
      case RANDOM_VALUES -> search.isNarrowable() ? search::randomValues : null;
      case UNFOLDING -> search::unfolding;
      case SMT -> search.suitsSmt() ? search::smt : null;
      default -> null;
    };
  }

  /** Runs just the rows that need no induction, for a subproblem. */
  static Finding search(Search search, Budget budget) {
    Schedule<Finding> schedule = new Schedule<>(values(), budget, new Stats());
    for (FormulaEngine engine : values()) {
      Job<Finding> job = engine.in(search);
      if (job != null) {
        schedule.add(engine, engine.slot(search.isRecursive()), job);
      }
    }
    return schedule.run();
  }
}
