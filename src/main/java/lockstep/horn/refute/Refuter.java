package lockstep.horn.refute;

import lockstep.backend.Backends;
import lockstep.invariant.Unrolling;
import lockstep.runtime.Budget;
import lockstep.runtime.Rotation;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;

/** Looks for a derivation of a query. The engines take turns on the caller's thread. */
public final class Refuter {
  private final Backends backends;

  public Refuter(Backends backends) {
    this.backends = backends;
  }

  /**
   * A derivation that {@link Replay} has accepted. Functions that the clauses call must be known to
   * end. Call it on a deep stack.
   *
   * @throws GaveUp if there is none once the budget is spent, or none at all
   */
  public Derivation refute(ClauseSystem system, Budget budget) {
    LogicProgram program = new LogicProgram(system, budget);
    Rotation<Derivation> turns = new Rotation<>();
    turns.add(24, new Resolution(program, Resolution.Order.NEWEST, backends));
    turns.add(16, new Resolution(program, Resolution.Order.OLDEST, backends));
    turns.add(16, new Saturation(program));
    turns.add(16, slice -> Unrolling.search(system, Unrolling.MOST_STEPS, backends, slice));
    return turns.run(budget);
  }
}
