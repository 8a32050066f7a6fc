package lockstep.prover.search;

import java.util.Objects;
import java.util.SplittableRandom;
import lockstep.runtime.Budget;
import lockstep.runtime.Meter;
import lockstep.term.Model;
import lockstep.term.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Lazy narrowing, as in Lazy SmallCheck: the input is refined only where evaluation is blocked on
 * it, so one failure rules out all inputs with that part. A failure jumps back to the last choice
 * that it rests on. The search is by increasing size, or by short random descents.
 */
final class Narrowing {
  private static final long EVERY_CHOICE = -1;
  private static final int LARGEST = 10_000;
  private static final int LARGEST_RANDOM = 48;
  private static final int STEPS_PER_DESCENT = 20_000;
  private static final int STEPS_PER_UNIT = 16;
  private static final int MOST_DESCENTS = 200_000;

  private final SearchProblem query;
  private final Choices choices = new Choices();
  private final Alternatives alternatives;
  private final LazyEvaluator evaluator;
  private final @Nullable SplittableRandom random;
  private final Budget budget;
  private @Nullable Model found;
  private int size;

  private long stepLimit = Long.MAX_VALUE;
  private boolean cutShort;

  Narrowing(SearchProblem query, @Nullable SplittableRandom random, Budget budget) {
    this.budget = budget;
    this.query = query;
    this.alternatives = new Alternatives(query.signature());
    this.evaluator = new LazyEvaluator(query.formula(), choices);
    this.random = random;
  }

  /** A model, or null after many descents. */
  static @Nullable Model atRandom(SearchProblem query, Budget budget) {
    SplittableRandom random = new SplittableRandom(1);
    return new Narrowing(query, random, budget).descend(random);
  }

  /** A model, or null once the steps or the inputs are used up. */
  @Nullable Model deepen(long steps) {
    stepLimit = steps;
    for (; size < LARGEST && evaluator.steps() < stepLimit; size++) {
      cutShort = false;
      explore(size, 0);
      if (found != null || !cutShort) {
        break;
      }
    }
    return found;
  }

  private @Nullable Model descend(SplittableRandom sizes) {
    for (int descents = 0; found == null && descents < MOST_DESCENTS; descents++) {
      budget.check();
      size = 1 + sizes.nextInt(Math.min(LARGEST_RANDOM, 4 + descents / 8));
      stepLimit = evaluator.steps() + STEPS_PER_DESCENT;
      explore(size * (1 + sizes.nextInt(3)), 0);
    }
    return found;
  }

  /**
   * Searches the refinements of the present input.
   *
   * @param costly the choices so far that used some of the allowance
   * @return the choices that are to blame for finding nothing
   */
  private long explore(int allowance, long costly) {
    budget.check();
    long stepsLeft = stepLimit - evaluator.steps();
    if (stepsLeft <= 0) {
      return 0;
    }
    long before = evaluator.steps();
    LazyEvaluator.Result result = evaluator.evaluate(stepsLeft);
    Meter.add(1 + (evaluator.steps() - before) / STEPS_PER_UNIT);
    if (result == LazyEvaluator.Result.FAILS) {
      return evaluator.reasons();
    }
    if (result == LazyEvaluator.Result.HOLDS) {
      Model model = choices.model();
      found = query.holdsIn(model, budget) ? model : null;
      return EVERY_CHOICE;
    }
    Node hole = evaluator.blocker();
    Sort sort = Objects.requireNonNull(hole.sort);
    long blame = 0;
    for (Alternatives.Alternative alternative :
        random == null
            ? alternatives.inOrder(sort, allowance)
            : alternatives.atRandom(sort, size, random)) {
      if (alternative.cost() > allowance) {
        cutShort = true;
        blame |= costly;
        continue;
      }
      long bit = choices.push(hole, alternative.build());
      long reasons;
      try {
        reasons =
            explore(allowance - alternative.cost(), alternative.cost() > 0 ? costly | bit : costly);
      } finally {
        choices.pop();
      }
      if (found != null || (reasons & bit) == 0) {
        return reasons;
      }
      blame |= bit < 0 ? reasons : reasons & ~bit;
    }
    return blame;
  }
}
