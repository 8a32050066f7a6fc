package lockstep.prover.search;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.Engine;
import lockstep.runtime.GaveUp;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** An engine with an SMT solver, which is opened at its first use and kept between slices. */
public abstract class SmtEngine<T> implements Engine<T> {
  private final Backends backends;
  private @Nullable Smt smt;

  protected SmtEngine(Backends backends) {
    this.backends = backends;
  }

  protected final Smt smt() {
    if (smt == null) {
      smt = backends.smt();
    }
    return smt;
  }

  protected final boolean isSatisfiable(List<Term> assumptions, Budget slice) {
    Smt.Status status = smt().check(assumptions, slice);
    if (status == Smt.Status.UNKNOWN) {
      slice.check();
      throw new GaveUp("the SMT solver cannot decide the formula");
    }
    return status == Smt.Status.SAT;
  }

  /** Drops the solver with its assertions. The next use opens a new one. */
  @Override
  public final void close() {
    if (smt != null) {
      smt.close();
      smt = null;
    }
  }
}
