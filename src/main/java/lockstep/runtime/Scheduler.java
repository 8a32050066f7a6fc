package lockstep.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import lockstep.runtime.Strand.State;
import org.jspecify.annotations.Nullable;

/**
 * Gives the engines of one check their turns. Each has a Java thread, which keeps its place while
 * it is paused, but only so many run at once. The next is the one that is furthest behind its share
 * of its table's work (stride scheduling, table by table).
 *
 * <p>Nothing here depends on the clock. So with one thread, the same work is done in the same order
 * in every run.
 */
public final class Scheduler {
  /** A turn is half of what the engine has had so far, within these bounds. */
  private static final long SHORTEST_TURN = 10_000;

  private static final long LONGEST_TURN = 200_000;

  /** A call that cannot be paused gets this much, and then each time three times as much. */
  private static final long FIRST_SLICE = 250_000;

  private static final int GROWTH = 3;

  final Settings settings;
  final Strand root;

  /** Those that are not done, oldest first. */
  private final List<Strand> strands = new ArrayList<>();

  final Trace trace;
  private int running = 1;

  public Scheduler(Settings settings) {
    this.settings = settings;
    this.root = new Strand(this, null, null, Slot.share(1), Budget.none(), null);
    this.trace = new Trace(settings.trace());
  }

  /** Runs a check on this thread, under the settings. A scheduler is for one check. */
  public <T> T run(Budget budget, Job<T> check) {
    Strand outer = Strand.current();
    Strand.bind(root);
    try {
      return check.run(settings.workLimit() == 0 ? budget : budget.workLimit(settings.workLimit()));
    } finally {
      Strand.bind(outer);
      stopTrace();
      // Engines that lost may still wait for a thread to unwind on.
      release(root, State.DONE);
    }
  }

  /** No line is traced once this has returned. */
  public void stopTrace() {
    trace.stop();
  }

  /** The work of the check so far. */
  public long work() {
    return root.work();
  }

  /** Lets the current engine go on, ahead of its share, while its answer is being checked. */
  public static void extendTurn() {
    Strand strand = Strand.current();
    strand.turn = strand.spentInTurn + strand.unbooked + Effort.MODERATE.work();
  }

  /**
   * Counts a wait for a process that does not count its work. With one thread it is free, or the
   * count would differ from run to run.
   */
  public static void waited(long millis) {
    Strand strand = Strand.current();
    if (strand.scheduler.settings.threads() > 1) {
      strand.unbooked += millis * Meter.MILLISECOND;
      strand.scheduler.book(strand);
    }
  }

  /** Whether to use an engine or a pass. Ask where it would change something. */
  public static boolean uses(String part) {
    Predicate<String> omitted = Strand.current().scheduler.settings.omitted();
    return omitted == null || !omitted.test(part);
  }

  /** Runs the children until the condition holds. It must hold once they are all done. */
  void supervise(Strand parent, List<Strand> children, BooleanSupplier over) {
    synchronized (this) {
      book(parent);
      parent.children = children;

      strands.addAll(children);
      joinNext(parent, true);
    }
    await(parent, over);
    synchronized (this) {
      parent.children = List.of();
    }
  }

  /** Gives up the thread until the condition holds, and it is the strand's turn. */
  void await(Strand strand, @Nullable BooleanSupplier condition) {
    synchronized (this) {
      strand.awaited = condition;
      strand.thread = Thread.currentThread();
      release(strand, State.READY);
    }
    boolean interrupted = false;
    while (strand.state != State.RUNNING) {
      LockSupport.park(this);
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  void poll(Strand strand) {
    book(strand);
    if (strand != root && strand.spentInTurn >= strand.turn) {
      trace.turn(strand, "paused");
      long start = System.nanoTime();
      await(strand, null);
      strand.pausedNanos += System.nanoTime() - start;
      beginTurn(strand);
    }
  }

  private static void beginTurn(Strand strand) {
    strand.spentInTurn = 0;
    strand.turn = Math.min(LONGEST_TURN, Math.max(SHORTEST_TURN, strand.booked / 2));
  }

  /** Without limit if no engine would have to wait for it. */
  synchronized long slice(Strand strand, int tries) {
    int leaves = 0;
    for (Strand other : strands) {
      leaves += other.children.isEmpty() ? 1 : 0;
    }
    long first = Math.max(FIRST_SLICE, strand.turn - strand.spentInTurn);
    return strand == root || leaves <= settings.threads()
        ? Long.MAX_VALUE
        : (long) (first * Math.pow(GROWTH, tries));
  }

  private synchronized void book(Strand strand) {
    long work = strand.unbooked;
    strand.unbooked = 0;
    strand.spentInTurn += work;
    for (Strand level = strand; level != null; level = level.parent) {
      level.book(work);
    }
    dispatch();
  }

  private synchronized void release(Strand strand, State state) {
    book(strand);
    strand.state = state;
    running--;
    Strand parent = strand.parent;
    if (state == State.DONE && parent != null) {
      strands.remove(strand);
      if (parent.children.contains(strand)) {
        joinNext(parent, true);
      }
    }
    dispatch();
  }

  /** Hands out the threads that are free. */
  synchronized void dispatch() {
    while (running < settings.threads()) {
      Strand next = unwinding();
      next = next != null ? next : choose(root);
      if (next == null) {
        return;
      }
      running++;
      next.awaited = null;
      next.state = State.RUNNING;
      Runnable body = next.body;
      if (body == null) {
        LockSupport.unpark(next.thread);
      } else {
        start(next, body);
      }
    }
  }

  /** A strand whose budget is spent. These go first, so that none is left when the others go on. */
  private @Nullable Strand unwinding() {
    for (int i = strands.size() - 1; i >= 0; i--) {
      Strand strand = strands.get(i);
      if (strand.state != State.RUNNING && strand.budget.expired()) {
        if (strand.body == null) {
          return strand;
        }
        strand.state = State.DONE;
        strands.remove(i);
      }
    }
    return null;
  }

  /** The strand itself if it can go on, or else the descendant whose turn it is. */
  private @Nullable Strand choose(Strand strand) {
    BooleanSupplier awaited = strand.awaited;
    if (strand.state == State.READY && (awaited == null || awaited.getAsBoolean())) {
      return strand.body == null || strand.slot.pausable() || hasThreadToSpare() ? strand : null;
    }
    while (joinNext(strand, false)) {}
    Strand chosen = null;
    long least = Long.MAX_VALUE;
    for (Strand child : strand.children) {

      Strand candidate = child.isActive() && child.progress() < least ? choose(child) : null;
      if (candidate != null) {
        chosen = candidate;
        least = child.progress();
      }
    }
    return chosen;
  }

  private boolean hasThreadToSpare() {
    int kept = 0;
    for (Strand strand : strands) {
      kept += !strand.slot.pausable() && strand.body == null ? 1 : 0;
    }
    return kept + 1 < settings.threads();
  }

  /** Lets the next engine of a table join if its time has come, or if there is a vacancy for it. */
  private static boolean joinNext(Strand parent, boolean vacancy) {
    long least = Long.MAX_VALUE;
    for (Strand child : parent.children) {
      if (child.isActive()) {
        least = Math.min(least, child.progress());
      } else if (child.state == State.NOT_JOINED) {
        boolean alone = least == Long.MAX_VALUE;
        boolean due = parent.booked - parent.workAtLastJoin >= child.slot.delay();
        if (!alone && !due && !(vacancy && child.slot.pausable())) {
          return false;
        }
        // It starts level with the others, so that it does not make up for the wait.
        child.lead = alone ? 0 : least;
        child.state = State.READY;
        parent.workAtLastJoin = parent.booked;
        return true;
      }
    }
    return false;
  }

  private void start(Strand strand, Runnable body) {
    strand.body = null;
    beginTurn(strand);
    try {
      DeepStack.start(
          strand,
          () -> {
            try {
              body.run();
            } finally {
              release(strand, State.DONE);
            }
          });
    } catch (OutOfMemoryError noThread) {
      release(strand, State.DONE);
    }
  }
}
