package lockstep.runtime;

import java.util.function.Supplier;

/**
 * Counts the work of the current thread. A unit is that of Z3's {@code rlimit}, about half a
 * microsecond; the weights below bring other work into line with that. Only fairness depends on how
 * well they do.
 */
public final class Meter {
  /** Building a term, or visiting one. */
  public static final int TERM = 1;

  /** What an engine does besides, between two calls of {@link Budget#check}. */
  public static final int POLL = 4;

  /** A call of Z3, besides what Z3 counts itself. */
  public static final int SMT_CHECK = 100;

  /** Giving a term to Z3. */
  public static final int SMT_TERM = 4;

  /** A call of a Horn solver in another process, besides what that counts itself. */
  public static final int BACK_END_CALL = 20_000;

  /** Waiting for a process that does not count its work. */
  static final int MILLISECOND = 2_000;

  private Meter() {}

  /** It never pauses the thread, so a lock may be held. */
  public static void add(long work) {
    Strand.current().unbooked += work;
  }

  /** Fills a cache that outlives the check. Counting that would make a check depend on the last. */
  public static <T> T exempt(Supplier<T> work) {
    Strand strand = Strand.current();
    long before = strand.unbooked;
    try {
      return work.get();
    } finally {
      strand.unbooked = before;
    }
  }
}
