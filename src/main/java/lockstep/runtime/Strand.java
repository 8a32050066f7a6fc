package lockstep.runtime;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One line of work: a check, or an engine within it. Strands form a tree, since an engine may run a
 * table of its own. Apart from the counters, their fields are guarded by the scheduler.
 */
final class Strand {
  /** Work is booked with the scheduler in batches, which keeps a poll cheap. */
  private static final long BATCH = 2_000;

  private static final ThreadLocal<@Nullable Strand> ON_OTHER_THREADS = new ThreadLocal<>();

  /** Where a strand is in its life. Only a running one holds one of the scheduler's threads. */
  enum State {
    NOT_JOINED,
    READY,
    RUNNING,
    DONE
  }

  final Scheduler scheduler;
  final @Nullable Strand parent;
  final @Nullable Engine engine;
  final Slot slot;
  final Budget budget;

  /** Null once it has been started. */
  @Nullable Runnable body;

  @Nullable Thread thread;
  volatile State state;

  /** What a ready strand waits for, besides a thread. */
  @Nullable BooleanSupplier awaited;

  /** The engines of the table that it is running, and its work when the last of them joined. */
  List<Strand> children = List.of();

  long workAtLastJoin;

  /** Its work divided by its share is compared with its siblings', from this start. */
  long lead;

  /** Its own work and its descendants'. */
  volatile long booked;

  long unbooked;
  long turn;
  long spentInTurn;
  long pausedNanos;

  /** Set once its own budget is seen to be spent. It then stops, whichever budget it polls. */
  boolean stopped;

  Strand(
      Scheduler scheduler,
      @Nullable Strand parent,
      @Nullable Engine engine,
      Slot slot,
      Budget budget,
      @Nullable Runnable body) {
    this.scheduler = scheduler;
    this.parent = parent;
    this.engine = engine;
    this.slot = slot;
    this.budget = budget;
    this.body = body;
    this.state = parent == null ? State.RUNNING : State.NOT_JOINED;
  }

  /** The strand of this thread. Outside a check, a thread is a sequential check of its own. */
  static Strand current() {
    Strand strand =
        Thread.currentThread() instanceof DeepStack.Worker worker
            ? worker.strand
            : ON_OTHER_THREADS.get();
    if (strand == null) {
      strand = new Scheduler(Settings.SEQUENTIAL).root;
      bind(strand);
    }
    return strand;
  }

  static void bind(@Nullable Strand strand) {
    if (Thread.currentThread() instanceof DeepStack.Worker worker) {
      worker.strand = strand;
    } else {
      ON_OTHER_THREADS.set(strand);
    }
  }

  /** Its engine after those that it works for, as in {@code product/houdini}. */
  String path() {
    String above = parent == null || parent.engine == null ? "" : parent.path() + "/";
    return engine == null ? "" : above + engine.label();
  }

  long work() {
    return booked + unbooked;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Written only under the scheduler's lock.
  void book(long work) {
    booked += work;
  }

  long progress() {
    return lead + booked / slot.share();
  }

  boolean isActive() {
    return state == State.READY || state == State.RUNNING;
  }

  /** Counts a step, perhaps waits for the next turn, and tells whether to go on. */
  boolean poll() {
    unbooked += Meter.POLL;
    if (unbooked >= BATCH) {
      scheduler.poll(this);
      stopped = budget.expired();
    }
    return !stopped;
  }

  long slice(int tries) {
    return scheduler.slice(this, tries);
  }
}
