package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;

/** Z3 on the text of a script, with none of Lockstep's reader, terms or encoder. */
public final class BundledZ3 {
  private static final int MOST_WORK = 100_000;

  private BundledZ3() {}

  /** The verdict on the script's assertions, {@code unknown} at a limit on work, or an error. */
  public static String check(String script) {
    try (Z3Pool pool = new Z3Pool();
        Z3Context context = pool.single()) {
      long solver = context.newSolver(false);
      try {
        context.limitWork(MOST_WORK);
        Native.solverFromString(context.handle, solver, script);
        int verdict = Native.solverCheck(context.handle, solver);
        return verdict == 0 ? "unknown" : verdict > 0 ? "sat" : "unsat";
      } catch (Z3Exception e) {
        return "error: " + e.getMessage();
      } finally {
        Native.solverDecRef(context.handle, solver);
      }
    }
  }
}
