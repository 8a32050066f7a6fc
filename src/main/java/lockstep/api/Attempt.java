package lockstep.api;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.runtime.Engine;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Race;
import lockstep.runtime.Stats;
import org.jspecify.annotations.Nullable;

/** One check in progress: its time limit and its statistics. */
final class Attempt {
  static final Duration UNLIMITED = Duration.ofSeconds(Long.MAX_VALUE);

  /** How long past its deadline an engine may take to say why it gave up. */
  private static final Duration GRACE = Duration.ofMillis(300);

  private static final String PHASE = "check";

  final Stats stats = new Stats();
  final Duration limit;

  /** The proof behind the check's answer, once there is one. */
  volatile @Nullable Proof proof;

  private final Budget root;
  private final Budget budget;
  private final Budget hard;
  private final long start = System.nanoTime();
  private volatile long end;

  Attempt(Budget parent, Duration limit) {
    this.limit = limit;
    this.root = parent.child();
    this.budget = root.within(limit);
    this.hard = limit.compareTo(UNLIMITED.minus(GRACE)) < 0 ? root.within(limit.plus(GRACE)) : root;
  }

  /**
   * Runs the work on another thread, so that the limit holds even if the work does not poll.
   *
   * @throws GaveUp at the limit, when cancelled, out of memory, or if the work gives up
   */
  <T> T run(Engine<T> work) {
    try {
      return new Race<T>().add(PHASE, 0, unused -> work.run(budget)).run(hard, stats);
    } catch (GaveUp e) {
      throw root.expired() ? new GaveUp("cancelled") : e;
    } finally {
      end = System.nanoTime();
      root.cancel();
    }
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
    phases.remove(PHASE);
    return new Statistics(
        Duration.ofNanos((end == 0 ? System.nanoTime() : end) - start), phases, stats.notes());
  }
}
