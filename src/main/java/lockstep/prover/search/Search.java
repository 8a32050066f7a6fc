package lockstep.prover.search;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Model;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The ways to a confirmed model of simplified assertions, or to a refutation that needs no
 * induction. Each throws {@link GaveUp} if it finds neither. Thread-safe.
 */
public final class Search {
  private final SearchProblem query;
  private final Backends backends;
  private final boolean terminating;
  private final boolean evaluable;

  /**
   * A search for these assertions.
   *
   * @param terminating whether every function is known to end. If not, only unfolding applies.
   */
  public Search(List<Term> assertions, boolean terminating, Backends backends) {
    this.query = SearchProblem.of(assertions);
    this.backends = backends;

    this.terminating = terminating;
    this.evaluable = terminating && query.obstacle() == null;
  }

  public boolean isRecursive() {
    return query.signature().hasRecursion();
  }

  /** Whether evaluation can confirm a model. */
  public boolean isEvaluable() {
    return evaluable;
  }

  /** Whether narrowing applies. */
  public boolean isNarrowable() {
    return evaluable && query.isNarrowable();
  }

  /** Whether the SMT solver's quantifiers are worth trying, or not needed. */
  public boolean suitsSmt() {
    return terminating && !(isRecursive() && evaluable);
  }

  /** So little work that it can precede every proof. */
  public Finding smallValues(Budget budget) {
    Model model = SmallValues.find(query, SmallValues.FEW_STEPS, budget);
    if (model == null) {
      throw new GaveUp.Routine("no small values are a counterexample");
    }
    return new Finding.Witness(model, "small-values");
  }

  public Finding narrowing(Budget budget) {
    return witness(new Narrowing(query, null, budget).deepen(Long.MAX_VALUE), "narrowing");
  }

  public Finding randomValues(Budget budget) {
    return witness(Narrowing.atRandom(query, budget), "random-values");
  }

  private static Finding witness(@Nullable Model model, String engine) {
    if (model == null) {
      throw new GaveUp("no small values are a counterexample");
    }
    return new Finding.Witness(model, engine);
  }

  public Finding boundedModels(Budget budget) {
    return BoundedModels.search(query, backends, budget);
  }

  public Finding unfolding(Budget budget) {
    try (Smt smt = backends.smt()) {
      return new GuidedUnfolding(query, evaluable, smt).run(budget);
    }
  }

  public Finding smt(Budget budget) {
    try (Smt smt = backends.smt()) {
      return DirectSmt.search(query, smt, budget);
    }
  }
}
