package lockstep.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The engines of one table, on one problem. They share the work until one has a result, and then
 * the others are stopped. One that hangs costs only its thread and its own answer.
 */
public final class Schedule<T> {
  private final List<? extends Engine> table;
  private final List<Entry> entries = new ArrayList<>();
  private final AtomicReference<@Nullable T> result = new AtomicReference<>();
  private final Budget budget;
  private final Budget shared;
  private final Stats stats;

  /**
   * An empty schedule.
   *
   * @param table all rows of the table, whether or not they suit the problem
   * @param stats takes each engine's time under its name
   */
  public Schedule(Engine[] table, Budget budget, Stats stats) {
    this.table = List.of(table);
    this.budget = budget;
    this.shared = budget.child();
    this.stats = stats;
  }

  /** Adds the next row. */
  public Schedule<T> add(Engine engine, Slot slot, Job<T> job) {
    if (slot.share() > 0 && Scheduler.uses(engine.label())) {
      entries.add(new Entry(engine, slot, job));
    }
    return this;
  }

  /**
   * The first result.
   *
   * @throws GaveUp as soon as no engine can go on, with the reason of the first that has one
   */
  public T run() {
    Strand parent = Strand.current();
    Settings settings = parent.scheduler.settings;
    boolean all = admitsAll(settings, parent);
    List<Strand> strands = new ArrayList<>();
    for (Entry entry : entries) {
      if ((all || settings.engines().contains(entry.engine.label()))
          && (entry.slot.pausable() || settings.threads() > 1)) {
        strands.add(new Strand(parent.scheduler, parent, entry.engine, entry.slot, shared, entry));
      }
    }
    if (strands.isEmpty()) {
      throw new GaveUp("none of the chosen engines takes this problem");
    }
    parent.scheduler.supervise(parent, strands, () -> shared.expired() || areDone(strands));
    shared.cancel();
    T found = result.get();
    if (found == null) {
      throw explain();
    }
    return found;
  }

  /**
   * The user's choice binds the check's own table. It binds a table that an engine runs for a
   * subproblem only if it names one of its rows, and the engine is not one of them itself.
   */
  private boolean admitsAll(Settings settings, Strand parent) {
    if (settings.engines().isEmpty()) {
      return true;
    }
    for (Strand above = parent; above != null; above = above.parent) {
      if (above.engine != null && table.contains(above.engine)) {
        return true;
      }
    }
    boolean named = false;
    for (Engine engine : table) {
      named |= settings.engines().contains(engine.label());
    }
    return !named && parent.engine != null;
  }

  private static boolean areDone(List<Strand> strands) {
    for (Strand strand : strands) {
      if (strand.state != Strand.State.DONE) {
        return false;
      }
    }
    return true;
  }

  /** A fault in the program is rethrown, but only when no engine had an answer. */
  private RuntimeException explain() {
    GaveUp first = null;
    for (Entry entry : entries) {
      Throwable failure = entry.failure;
      if (failure instanceof GaveUp gaveUp) {
        first = first == null && !(gaveUp instanceof GaveUp.Routine) ? gaveUp : first;
      } else if (failure != null) {
        return new IllegalStateException(failure.toString(), failure);
      }
    }
    if (!budget.expired()) {
      return first != null ? first : new GaveUp.Routine("no engine can go on");
    }
    if (first == null) {
      return new Budget.Expired();
    }
    return first.reason().startsWith("timeout") ? first : new GaveUp("timeout; " + first.reason());
  }

  private final class Entry implements Runnable {
    final Engine engine;
    final Slot slot;
    final Job<T> job;
    volatile @Nullable Throwable failure;

    Entry(Engine engine, Slot slot, Job<T> job) {
      this.engine = engine;
      this.slot = slot;
      this.job = job;
    }

    @Override
    public void run() {
      Strand strand = Strand.current();
      try {
        strand.scheduler.trace.turn(strand, attempt(engine.label()));
      } finally {
        if (result.get() != null) {
          shared.cancel();
        }
      }
    }

    private String attempt(String name) {
      try {
        return result.compareAndSet(null, stats.time(name, () -> job.run(shared)))
            ? "answered"
            : "stopped";
      } catch (GaveUp e) {
        failure = e;
        return shared.expired() ? "stopped" : "gave up: " + e.reason().replace('\n', ' ');
      } catch (OutOfMemoryError | StackOverflowError e) {
        failure = new GaveUp(name + " ran out of memory");
        return "gave up: out of memory";
      } catch (RuntimeException | LinkageError | AssertionError e) {
        stats.note("fault in " + name, e);
        failure = e;
        return "failed: " + e;
      }
    }
  }
}
