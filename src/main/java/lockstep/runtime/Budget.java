package lockstep.runtime;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A time limit that can also be cancelled, from any thread. It expires with its parent. */
public final class Budget {
  private static final long UNLIMITED = Long.MAX_VALUE;
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final @Nullable Budget parent;
  private final long start = System.nanoTime();
  private final long nanos;
  private volatile boolean cancelled;

  private Budget(@Nullable Budget parent, long nanos) {
    this.parent = parent;
    this.nanos = nanos;
  }

  /** A deadline that expires only when cancelled. */
  public static Budget none() {
    return new Budget(null, UNLIMITED);
  }

  public static Budget after(Duration limit) {
    return none().within(limit);
  }

  /** A deadline that can be cancelled without cancelling this one. */
  public Budget child() {
    return new Budget(this, UNLIMITED);
  }

  /** A child that also expires after the given time. */
  public Budget within(Duration limit) {
    return new Budget(this, limit.compareTo(LONGEST) > 0 ? UNLIMITED : limit.toNanos());
  }

  public Budget within(Effort effort) {
    return withinMillis(effort.work() / 1000);
  }

  public Budget withinMillis(long millis) {
    return within(Duration.ofMillis(millis));
  }

  public void cancel() {
    cancelled = true;
  }

  public boolean expired() {
    return remainingMillis() == 0;
  }

  /** Throws {@link Expired} if the time is up. */
  public void check() {
    if (expired()) {
      throw new Expired();
    }
  }

  /** The time left, rounded up: 0 once expired, {@code Long.MAX_VALUE} without a limit. */
  public long remainingMillis() {
    if (cancelled) {
      return 0;
    }
    long own =
        nanos == UNLIMITED
            ? UNLIMITED
            : Math.max(0, nanos - (System.nanoTime() - start) + 999_999) / 1_000_000;
    return parent == null ? own : Math.min(own, parent.remainingMillis());
  }

  /** Unwinds work whose deadline has passed. */
  public static final class Expired extends GaveUp {
    private static final long serialVersionUID = 1L;

    public Expired() {
      super("timeout");
    }
  }
}
