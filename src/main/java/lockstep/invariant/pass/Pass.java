package lockstep.invariant.pass;

import lockstep.runtime.Budget;
import lockstep.runtime.Scheduler;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;

/** A system that is satisfiable exactly when an earlier one is, with the way back to that one. */
public interface Pass {
  ClauseSystem system();

  Interpretation lift(Interpretation model, Budget budget);

  Derivation lift(Derivation derivation, Budget budget);

  default Solution lift(Solution solution, Budget budget) {
    if (solution instanceof Solution.Safe safe) {
      return new Solution.Safe(lift(safe.model(), budget), safe.engine());
    }
    Derivation derivation = ((Solution.Unsafe) solution).derivation();
    return new Solution.Unsafe(lift(derivation, budget), solution.engine());
  }

  /** This pass, and then one that was made from its system. */
  default Pass then(Pass next) {
    return new Sequence(this, next);
  }

  /** The same for a pass that only helps, and whose worth is measured under this name. */
  default Pass then(String name, Maker next) {
    return Scheduler.uses(name) ? then(next.of(system())) : this;
  }

  /** Makes a pass from the system before it. */
  interface Maker {
    Pass of(ClauseSystem system);
  }

  /** Two passes as one. */
  record Sequence(Pass first, Pass second) implements Pass {
    @Override
    public ClauseSystem system() {
      return second.system();
    }

    @Override
    public Interpretation lift(Interpretation model, Budget budget) {
      return first.lift(second.lift(model, budget), budget);
    }

    @Override
    public Derivation lift(Derivation derivation, Budget budget) {
      return first.lift(second.lift(derivation, budget), budget);
    }
  }
}
