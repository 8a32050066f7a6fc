package lockstep.prover.search;

import java.util.List;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Rotation;
import lockstep.term.Model;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** Counterexamples by evaluation alone. Every function must be known to end. */
public final class SmallValues {
  private static final int STEPS = 4_000;

  private SmallValues() {}

  /** A confirmed model, or null. The work is so little that it can precede every proof. */
  public static @Nullable Model glance(List<Term> assertions, Budget budget) {
    return find(assertions, STEPS, budget);
  }

  /** A confirmed model among the smallest inputs that so many evaluation steps cover, or null. */
  public static @Nullable Model find(List<Term> assertions, long steps, Budget budget) {
    SearchProblem query = SearchProblem.of(assertions);
    if (query.obstacle() != null) {
      return null;
    }
    // The steps would not cover one evaluation of a large formula, nor preparing a huge one.
    long size = query.signature().subterms().size();
    if (size > STEPS && query.holdsIn(Model.EMPTY, budget, 4 * size)) {
      return Model.EMPTY;
    }
    return size / 10 > steps ? null : Narrowing.bySize(query).deepen(steps, budget);
  }

  /**
   * A confirmed model, from inputs in order of size and from seeded random ones.
   *
   * @throws GaveUp once the budget is spent, or if the assertions cannot be evaluated
   */
  public static Model search(List<Term> assertions, Budget budget) {
    SearchProblem query = SearchProblem.of(assertions);
    String obstacle = query.obstacle();
    if (obstacle != null) {
      throw new GaveUp(obstacle);
    }
    Rotation<Finding> turns = new Rotation<>();
    turns.add(16, Narrowing.bySize(query));
    turns.add(8, Narrowing.atRandom(query));
    return ((Finding.Witness) turns.run(budget)).model();
  }
}
