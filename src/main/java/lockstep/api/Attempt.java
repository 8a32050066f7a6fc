package lockstep.api;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Scheduler;
import lockstep.runtime.Settings;
import lockstep.runtime.Stats;
import org.jspecify.annotations.Nullable;

/** One check in progress: its limits and its statistics. */
final class Attempt {
  static final Duration UNLIMITED = Duration.ofSeconds(Long.MAX_VALUE);

  /** How long past its time limit an engine may take to say why it gave up. */
  private static final Duration GRACE = Duration.ofMillis(300);

  private static final long POLL_MILLIS = 10;

  /** Z3's words, which its clients look for. */
  private static final String OUT_OF_WORK = "max. resource limit exceeded";

  final Stats stats = new Stats();
  final Duration limit;
  final Settings settings;
  private final Scheduler scheduler;

  /** The proof behind the check's answer, once there is one. */
  volatile @Nullable Proof proof;

  private final Budget root;
  private final Budget budget;
  private final Budget hard;
  private final long start = System.nanoTime();
  private volatile long end;
  private volatile long workAtEnd;

  Attempt(Budget parent, Duration limit, Settings settings) {
    this.settings = settings;
    this.scheduler = new Scheduler(settings);
    this.limit = limit;
    this.root = parent.child();
    this.budget = root.timeout(limit);
    this.hard =
        limit.compareTo(UNLIMITED.minus(GRACE)) < 0 ? root.timeout(limit.plus(GRACE)) : root;
  }

  /**
   * Runs the work on another thread, so that the limit holds even if the work does not poll.
   *
   * @throws GaveUp at the limit, when cancelled, out of memory, or if the work gives up
   */
  <T> T run(Job<T> work) {
    FutureTask<T> task = new FutureTask<>(() -> scheduler.run(budget, work));
    DeepStack.start(task);
    try {
      return await(task);
    } catch (GaveUp e) {
      throw root.expired() ? new GaveUp("cancelled") : explained(e);
    } finally {
      workAtEnd = scheduler.work();
      end = System.nanoTime();
      root.cancel();
      scheduler.stopTrace();
    }
  }

  private <T> T await(FutureTask<T> task) {
    while (true) {
      try {
        return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        hard.requireUnexpired();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new GaveUp("interrupted");
      } catch (ExecutionException e) {
        throw failure(e);
      }
    }
  }

  private static RuntimeException failure(ExecutionException failed) {
    Throwable cause = failed.getCause();
    if (cause instanceof GaveUp gaveUp) {
      return gaveUp;
    }
    return cause instanceof OutOfMemoryError || cause instanceof StackOverflowError
        ? new GaveUp("check ran out of memory")
        : new IllegalStateException(String.valueOf(cause), cause);
  }

  /** Engines call every spent budget a timeout. This says which limit it was, if any. */
  private GaveUp explained(GaveUp failure) {
    String reason = failure.reason();
    String timeout = new Budget.Expired().reason();
    if (!reason.startsWith(timeout) || budget.expired()) {
      return failure;
    }
    boolean outOfWork = settings.workLimit() > 0 && scheduler.work() > settings.workLimit();
    return new GaveUp(
        (outOfWork ? OUT_OF_WORK : "no engine can go on") + reason.substring(timeout.length()));
  }

  /** The counted work so far. */
  long work() {
    return end == 0 ? scheduler.work() : workAtEnd;
  }

  static Duration positive(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("a time limit must be positive, not " + limit);
    }
    return limit;
  }

  static Duration shorter(Duration a, Duration b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  void cancel() {
    root.cancel();
  }

  Statistics statistics() {
    Map<String, Duration> phases = new LinkedHashMap<>();
    for (Map.Entry<String, Long> phase : stats.nanosByPhase().entrySet()) {
      phases.put(phase.getKey(), Duration.ofNanos(phase.getValue()));
    }
    Map<String, String> notes = stats.notes();
    notes.put(Statistics.WORK, Long.toString(work()));
    return new Statistics(
        Duration.ofNanos((end == 0 ? System.nanoTime() : end) - start), phases, notes);
  }
}
