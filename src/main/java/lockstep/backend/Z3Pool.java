package lockstep.backend;

import com.microsoft.z3.Z3Exception;
import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.GaveUp;
import org.jspecify.annotations.Nullable;

/** Z3 contexts between uses. Making one costs more than solving a small problem. */
final class Z3Pool implements AutoCloseable {
  private static final int MOST_IDLE = 6;

  private final Watchdog watchdog = new Watchdog();
  private final List<Z3Context> idle = new ArrayList<>();
  private boolean closed;
  private int generation;

  /** Held while the first context is made: waiting for that one is quicker than making another. */
  private final Object starting = new Object();

  private volatile boolean started;

  /** Makes the first context, unless there has been one. */
  void start() {
    if (started) {
      return;
    }
    synchronized (starting) {
      if (!started) {
        Z3Library.load();
        // It is work for whichever thread comes first, and so must count for none.
        Z3Context first = create(0);
        first.recovers();
        first.close();
        started = true;
      }
    }
  }

  /** A context for one thread, until it is closed. */
  Z3Context take() {
    start();
    int current;
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.remove(idle.size() - 1);
      }
      current = generation;
    }
    return create(current);
  }

  /** A new context, which is deleted when it is closed. */
  Z3Context single() {
    Z3Library.load();
    return create(-1);
  }

  /** From now on only new contexts are given out. What one has been used for sways Z3's search. */
  void forget() {
    List<Z3Context> used;
    synchronized (this) {
      generation++;
      used = List.copyOf(idle);
      idle.clear();
    }
    for (Z3Context context : used) {
      context.delete();
    }
  }

  private Z3Context create(int born) {
    synchronized (this) {
      if (closed) {
        throw new GaveUp("the solver is closed");
      }
    }
    try {
      return new Z3Context(this, born, watchdog);
    } catch (Z3Exception e) {
      // The allocator's limit is for the whole process, and what reached it may never be freed.
      Z3Library.allowHeadroom();
      throw new GaveUp("Z3 cannot start: " + e.getMessage());
    }
  }

  /** Takes back a context, and returns the one that the caller must delete, if any. */
  synchronized @Nullable Z3Context offer(Z3Context context) {
    if (closed || context.generation != generation) {
      return context;
    }
    idle.add(context);
    return idle.size() > MOST_IDLE ? idle.remove(0) : null;
  }

  /** Contexts in use are interrupted, and deleted by their users. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    watchdog.stop();
    forget();
  }
}
