package lockstep.runtime;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How far some work may go: to an amount of counted work, to a time, or until it is cancelled from
 * any thread. It expires with its parent.
 *
 * <p>Counted work passes like time. A limit on it is on all that the engine which set it does from
 * then on, with the engines that it starts, whichever budget they poll.
 */
public final class Budget {
  private static final long UNLIMITED = Long.MAX_VALUE;
  private static final Duration LONGEST = Duration.ofDays(36_500);

  /** Z3 stops a little before its limit. With this much more, the budget is then really spent. */
  private static final long SLACK = 1_000;

  private final @Nullable Budget parent;
  private final boolean timed;
  private final long endNanos;
  private final @Nullable Strand strand;
  private final long endWork;

  /** False for the user's limit, which like the clock may end a search but not change it. */
  private final boolean steers;

  private volatile boolean cancelled;

  private Budget(@Nullable Budget parent, @Nullable Duration time, long work, boolean steers) {
    this.parent = parent;
    this.timed = time != null;
    this.endNanos = time == null ? 0 : System.nanoTime() + time.toNanos();
    this.strand = work >= UNLIMITED / 4 ? null : Strand.current();
    this.endWork = strand == null ? UNLIMITED : strand.work() + work;
    this.steers = steers;
  }

  /** A budget that expires only when cancelled. */
  public static Budget none() {
    return new Budget(null, null, UNLIMITED, false);
  }

  /** A budget that can be cancelled without cancelling this one. */
  public Budget child() {
    return new Budget(this, null, UNLIMITED, false);
  }

  /** A child that also expires after the given time. This is for the user's limits alone. */
  public Budget timeout(Duration limit) {
    return new Budget(this, limit.compareTo(LONGEST) > 0 ? null : limit, UNLIMITED, false);
  }

  Budget workLimit(long work) {
    return new Budget(this, null, work, false);
  }

  /** A child that also expires after so much work. */
  public Budget within(Effort effort) {
    return within(effort, 1);
  }

  public Budget within(Effort effort, long times) {
    return new Budget(this, null, effort.work() * times, true);
  }

  /** Two thirds of what the enclosing {@link #within} leaves, so that other ways get a try too. */
  public Budget most() {
    long left = left(true);
    return new Budget(this, null, left == UNLIMITED ? left : left * 2 / 3, true);
  }

  private long left(boolean steering) {
    long left = UNLIMITED;
    for (Budget level = this; level != null; level = level.parent) {
      if (level.strand != null && (level.steers || !steering)) {
        left = Math.min(left, Math.max(0, level.endWork - level.strand.work()));
      }
    }
    return left;
  }

  /**
   * How much work to allow a call that cannot be paused, such as one to Z3. One that needs more
   * must be made again after {@link #proceed}, and gets more each time.
   *
   * @param tries how often it has been made
   */
  public long slice(int tries) {
    long left = left(false);
    return Math.min(Strand.current().slice(tries), left == UNLIMITED ? left : left + SLACK);
  }

  public void cancel() {
    cancelled = true;
  }

  /** It counts no work, so any thread may ask at any time. */
  public boolean expired() {
    for (Budget level = this; level != null; level = level.parent) {
      if (level.cancelled
          || (level.strand != null && level.strand.work() > level.endWork)
          || (level.timed && System.nanoTime() - level.endNanos >= 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Counts a step, and tells whether to go on. If the engine's turn is over it first waits for the
   * next, so it must hold no lock but a {@link Turnstile}.
   */
  public boolean proceed() {
    return Strand.current().poll() && !expired();
  }

  /** The same as {@link #proceed}, but it throws {@link Expired} in place of false. */
  public void check() {
    if (!proceed()) {
      throw new Expired();
    }
  }

  /** As {@link #check}, for a wait. How often that polls depends on the clock, so it is no work. */
  public void requireUnexpired() {
    if (expired()) {
      throw new Expired();
    }
  }

  /** Unwinds work whose budget is spent. */
  public static final class Expired extends GaveUp.Routine {
    private static final long serialVersionUID = 1L;

    public Expired() {
      super("timeout");
    }
  }
}
