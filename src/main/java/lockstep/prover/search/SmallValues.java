package lockstep.prover.search;

import java.util.List;
import lockstep.runtime.Budget;
import lockstep.term.Model;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** Counterexamples by evaluation alone. Every function must be known to end. */
public final class SmallValues {
  static final int FEW_STEPS = 4_000;

  private SmallValues() {}

  /** A confirmed model among the smallest inputs that so many evaluation steps cover, or null. */
  public static @Nullable Model find(List<Term> assertions, long steps, Budget budget) {
    return find(SearchProblem.of(assertions), steps, budget);
  }

  static @Nullable Model find(SearchProblem query, long steps, Budget budget) {
    if (query.obstacle() != null) {
      return null;
    }
    // The steps would not cover one evaluation of a large formula, nor preparing a huge one.
    long size = query.signature().subterms().size();
    if (size > FEW_STEPS && query.holdsIn(Model.EMPTY, budget, 4 * size)) {
      return Model.EMPTY;
    }
    return size / 10 > steps || !query.isNarrowable()
        ? null
        : new Narrowing(query, null, budget).deepen(steps);
  }
}
