package lockstep.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs engines side by side until one has a result, then stops the others. Losers are not waited
 * for, so one that hangs costs only its own answer.
 */
public final class Race<T> {
  /** The delay of an engine that starts only in the place of one that has given up. */
  public static final long AFTERWARDS = Long.MAX_VALUE;

  private static final long POLL_MILLIS = 10;

  private record Entry<T>(String name, long delayMillis, Engine<T> engine) {}

  private record Finish<T>(int entry, @Nullable T result, @Nullable Throwable failure) {}

  private final List<Entry<T>> entries = new ArrayList<>();

  /**
   * An engine starts after its delay since the race began. When one gives up, the earliest-added
   * engine that still waits takes its place.
   */
  public Race<T> add(String name, long delayMillis, Engine<T> engine) {
    entries.add(new Entry<>(name, delayMillis, engine));
    return this;
  }

  /**
   * The first result. Each engine's time goes to the statistics under its name.
   *
   * @throws GaveUp with the reason of the earliest-added engine that has one, if none has a result
   */
  public T run(Budget budget, Stats stats) {
    Budget shared = budget.child();
    BlockingQueue<Finish<T>> finishes = new LinkedBlockingQueue<>();
    Throwable[] failures = new Throwable[entries.size()];
    long start = System.nanoTime();
    boolean[] started = new boolean[entries.size()];
    int finished = 0;
    int vacancies = 1;
    try {
      while (finished < entries.size() && !budget.expired()) {
        long wait = POLL_MILLIS;
        for (int i = 0; i < started.length; i++) {
          long due = entries.get(i).delayMillis() - (System.nanoTime() - start) / 1_000_000;
          if (!started[i] && (due <= 0 || vacancies > 0)) {
            int index = i;
            started[i] = true;
            vacancies = Math.max(0, vacancies - 1);
            DeepStack.start(() -> finishes.add(attempt(index, shared, stats)));
          } else if (!started[i]) {
            wait = Math.min(wait, due);
          }
        }
        Finish<T> finish = finishes.poll(wait, TimeUnit.MILLISECONDS);
        if (finish != null) {
          T result = finish.result();
          if (result != null) {
            return result;
          }
          failures[finish.entry()] = finish.failure();
          finished++;
          vacancies++;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GaveUp("interrupted");
    } finally {
      shared.cancel();
    }
    throw explain(failures, budget.expired());
  }

  private Finish<T> attempt(int index, Budget budget, Stats stats) {
    Entry<T> entry = entries.get(index);
    try {
      return new Finish<>(index, stats.time(entry.name(), () -> entry.engine().run(budget)), null);
    } catch (GaveUp e) {
      return new Finish<>(index, null, e);
    } catch (OutOfMemoryError | StackOverflowError e) {
      return new Finish<>(index, null, new GaveUp(entry.name() + " ran out of memory"));
    } catch (RuntimeException | LinkageError | AssertionError e) {
      stats.note("fault in " + entry.name(), e);
      return new Finish<>(index, null, e);
    }
  }

  /** A fault in the program is rethrown, but only when no engine had an answer. */
  private static RuntimeException explain(Throwable[] failures, boolean expired) {
    GaveUp first = null;
    for (Throwable failure : failures) {
      if (failure instanceof GaveUp gaveUp) {
        if (first == null && !(gaveUp instanceof Budget.Expired)) {
          first = gaveUp;
        }
      } else if (failure != null) {
        return new IllegalStateException(Objects.toString(failure), failure);
      }
    }
    if (first == null) {
      return new Budget.Expired();
    }
    boolean known = first.reason().startsWith("timeout");
    return expired && !known ? new GaveUp("timeout; " + first.reason()) : first;
  }
}
