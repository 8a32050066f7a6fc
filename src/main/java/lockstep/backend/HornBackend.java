package lockstep.backend;

import java.util.List;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;
import org.jspecify.annotations.Nullable;

/** A solver for clauses without recursive datatypes. Its claims are not trusted. Thread-safe. */
public interface HornBackend {
  String name();

  /**
   * What the solver says about the clauses.
   *
   * @throws GaveUp if it has no verdict once the budget is spent, or fails in any way
   */
  Claim solve(ClauseSystem system, Budget budget);

  /** An unchecked verdict. */
  sealed interface Claim {}

  /**
   * The clauses are satisfiable.
   *
   * @param model it may have quantifiers, and may omit predicates; null if the solver gave none
   */
  record Satisfiable(@Nullable Interpretation model) implements Claim {}

  /**
   * A query is derivable.
   *
   * @param facts the ground atoms of the derivation, each after its premises; empty if not known
   */
  record Unsatisfiable(List<App> facts) implements Claim {
    public Unsatisfiable {
      facts = List.copyOf(facts);
    }
  }
}
