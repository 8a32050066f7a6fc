package lockstep.runtime;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How the engines of a check run.
 *
 * @param threads how many run at once. With one, a check is reproducible.
 * @param workLimit the most work that the check may do, or 0 for no limit
 * @param engines the labels of those that may run, or none for all
 * @param omitted tells which engines and passes to leave out, in order to measure what they add
 * @param trace takes a line for each turn
 */
public record Settings(
    int threads,
    long workLimit,
    Set<String> engines,
    @Nullable Predicate<String> omitted,
    @Nullable Consumer<String> trace) {
  public static final Settings SEQUENTIAL = new Settings(1, 0, Set.of(), null, null);

  /** The stricter of two limits on work. */
  public static long tighter(long a, long b) {
    return a == 0 || b == 0 ? a + b : Math.min(a, b);
  }

  /** The same, with at most so much work. */
  public Settings within(long work) {
    return new Settings(threads, tighter(workLimit, work), engines, omitted, trace);
  }
}
