package lockstep.runtime;

import java.time.Duration;

/** Limits for tests that give the same outcome on every machine. */
public final class Counted {
  /** So long that only a hang reaches it. */
  public static final Duration PATIENCE = Duration.ofMinutes(5);

  private Counted() {}

  /** A budget of so much work by this thread and the engines that it starts. */
  public static Budget atMost(long work) {
    return Budget.none().timeout(PATIENCE).workLimit(work);
  }

  /** Runs a check of its own, on one thread with a deep stack; a limit of 0 is none. */
  public static <T> T check(long limit, Job<T> job) {
    Scheduler scheduler = new Scheduler(Settings.SEQUENTIAL.within(limit));
    return DeepStack.call(() -> scheduler.run(Budget.none().timeout(PATIENCE), job));
  }
}
