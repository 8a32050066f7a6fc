package lockstep.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;

/**
 * Interrupts Z3 calls whose budget expires or that use too much memory. It repeats the interrupt
 * until the call returns, since Z3 loses one that comes too early.
 */
final class Watchdog implements Runnable {
  /**
   * How much Z3 may grow during one call. Only growth counts, since Z3 does not give back all that
   * an aborted call took, and that must not cost later calls their answers.
   */
  static final long MEMORY_MEGABYTES = 2048;

  private static final long TICK_NANOS = 2_000_000;
  private static final int IDLE_TICKS = 100;

  /** A native call in progress. Once it is closed no interrupt can reach its context. */
  final class Call implements AutoCloseable {
    private final Budget budget;
    private final Runnable interrupt;

    private final long usedAtStart = Z3Library.usedMegabytes();

    private volatile boolean interrupted;

    private Call(Budget budget, Runnable interrupt) {

      this.budget = budget;
      this.interrupt = interrupt;
    }

    private void stop() {
      interrupted = true;
      interrupt.run();
    }

    boolean interrupted() {
      return interrupted;
    }

    @Override
    public void close() {
      synchronized (Watchdog.this) {
        calls.remove(this);
      }
    }
  }

  private final List<Call> calls = new ArrayList<>();
  private boolean running;
  private boolean stopping;
  private int idle;

  synchronized Call watch(Budget budget, Runnable interrupt) {
    Call call = new Call(budget, interrupt);
    calls.add(call);
    idle = 0;
    if (!running) {
      running = true;
      DeepStack.start(this);
    }
    return call;
  }

  @Override
  public void run() {
    while (tick()) {
      LockSupport.parkNanos(TICK_NANOS);
    }
  }

  private synchronized boolean tick() {
    if (calls.isEmpty()) {
      running = ++idle < IDLE_TICKS;
      return running;
    }
    long used = Z3Library.usedMegabytes();
    for (Call call : calls) {
      if (stopping || call.budget.expired() || used - call.usedAtStart > MEMORY_MEGABYTES) {
        call.stop();
      }
    }
    return true;
  }

  /** Interrupts every call from now on. */
  synchronized void stop() {
    stopping = true;
  }
}
