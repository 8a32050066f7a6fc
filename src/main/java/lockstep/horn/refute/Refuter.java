package lockstep.horn.refute;

import lockstep.backend.Backends;
import lockstep.invariant.Unrolling;
import lockstep.runtime.Budget;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;

/**
 * The ways to look for a derivation of a query. Functions that the clauses call must be known to
 * end. Each needs a deep stack, and throws {@link GaveUp} if it finds none. Thread-safe.
 */
public final class Refuter {
  private final LogicProgram program;
  private final Backends backends;

  public Refuter(ClauseSystem system, Backends backends, Budget budget) {
    this.program = new LogicProgram(system, budget);
    this.backends = backends;
  }

  /** From the query down, guessing first about the newest atom or else about the oldest. */
  public Derivation resolve(boolean newest, Budget budget) {
    Resolution.Order order = newest ? Resolution.Order.NEWEST : Resolution.Order.OLDEST;
    try (Resolution resolution = new Resolution(program, order, backends, budget)) {
      return resolution.run();
    }
  }

  /** By the SMT solver, on ever more instances of the clauses. */
  public Derivation unroll(Budget budget) {
    return Unrolling.search(program.system, Unrolling.MOST_STEPS, backends, budget);
  }
}
