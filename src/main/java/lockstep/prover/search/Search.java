package lockstep.prover.search;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.runtime.Rotation;
import lockstep.term.Term;

/** The search engines, scheduled on the caller's thread. */
public final class Search {
  private Search() {}

  /**
   * A confirmed model of simplified assertions, or a refutation that needs no induction. Every
   * function must be known to end. With quantifiers a model is seldom confirmed.
   *
   * @throws GaveUp if there is neither once the budget is spent
   */
  public static Finding run(List<Term> assertions, Backends backends, Budget budget) {
    SearchProblem query = SearchProblem.of(assertions);
    boolean recursive = query.signature().hasRecursion();
    boolean evaluable = query.obstacle() == null;
    Rotation<Finding> turns = new Rotation<>();
    if (!recursive) {
      // An interrupted check starts afresh, so a large formula needs a long first turn.
      turns.add(64 + query.signature().subterms().size() / 10, new DirectSmt(query, backends));
    }
    if (evaluable) {
      turns.add(16, Narrowing.bySize(query));
    }
    if (recursive && evaluable) {
      turns.add(48, new BoundedModels(query, backends));
    }
    if (evaluable) {
      turns.add(8, Narrowing.atRandom(query));
    }
    if (recursive) {
      turns.add(16, new GuidedUnfolding(query, evaluable, backends));
    }
    if (recursive && !evaluable) {
      turns.add(16, new DirectSmt(query, backends));
    }
    return turns.run(budget);
  }

  /**
   * A refutation from finitely many instances of the definitions, which need not end.
   *
   * @throws GaveUp if there is none once the budget is spent
   */
  public static Finding.Refutation refuteByUnfolding(
      List<Term> assertions, Backends backends, Budget budget) {
    try (GuidedUnfolding unfolding =
        new GuidedUnfolding(SearchProblem.of(assertions), false, backends)) {
      return (Finding.Refutation) unfolding.run(budget);
    }
  }
}
