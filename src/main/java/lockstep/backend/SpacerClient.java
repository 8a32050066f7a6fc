package lockstep.backend;

import java.io.IOException;
import lockstep.backend.SpacerServer.Verb;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Spacer in a JVM of its own, since it can crash, hang and leak. The JVM starts at the first call,
 * serves later ones, and is replaced when it ends. Thread-safe.
 */
final class SpacerClient implements AutoCloseable {
  /** The server may have ended for another call's fault, or for being idle. */
  private static final int TRIES = 2;

  private @Nullable SpacerConnection connection;
  private boolean closed;

  /** With {@code global}, Spacer generalises across its lemmas (Krishnan et al., CAV 2020). */
  HornBackend backend(boolean global) {
    return new ProcessBackend() {
      @Override
      public String name() {
        return global ? "spacer-global" : "spacer";
      }

      @Override
      ChildProcess.Outcome run(String script, Budget budget)
          throws IOException, InterruptedException {
        // Spacer cannot be paused, so it starts again, with more work allowed each time.
        for (int tries = 0; ; tries++) {
          long slice = budget.slice(tries);
          String[] reply =
              call(global ? Verb.SOLVE_GLOBALLY : Verb.SOLVE, slice + "\n" + script, budget)
                  .split("\n", 2);
          long work = Long.parseLong(reply[0]);
          Meter.add(work);
          if (work < slice) {
            return new ChildProcess.Outcome(reply[1], "", 0);
          }
          budget.check();
        }
      }
    };
  }

  private String call(Verb verb, String request, Budget budget)
      throws IOException, InterruptedException {
    for (int i = 0; i < TRIES; i++) {
      String reply = connect().call(verb, request, budget);
      if (reply != null) {
        return reply;
      }
      budget.requireUnexpired();
    }
    throw new GaveUp("spacer ended with no answer");
  }

  private synchronized SpacerConnection connect() throws IOException {
    if (closed) {
      throw new GaveUp("the solver is closed");
    }
    if (connection == null || connection.isClosed()) {
      connection = SpacerConnection.open();
    }
    return connection;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (connection != null) {
      connection.close();
    }
  }
}
