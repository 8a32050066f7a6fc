package lockstep.runtime;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Daemon threads with room for recursion over deep terms. Only touched stack pages cost memory. */
public final class DeepStack {
  /** The launcher asks for less when the address space is limited. */
  private static final long BYTES = Long.getLong("lockstep.stack.megabytes", 1024) << 20;

  private static final ExecutorService POOL =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), Worker::new);

  private DeepStack() {}

  public static void start(Runnable task) {
    start(null, task);
  }

  static void start(@Nullable Strand strand, Runnable task) {
    POOL.execute(new Bound(strand, task));
  }

  /** A task whose work counts for a strand. */
  private record Bound(@Nullable Strand strand, Runnable task) implements Runnable {
    @Override
    public void run() {
      Strand.bind(strand);
      try {
        task.run();
      } finally {
        Strand.bind(null);
      }
    }
  }

  /** Runs the task on a deep stack, the caller's own if it has one, and waits for it. */
  public static <T> T call(Supplier<T> task) {
    return call(task, null);
  }

  /**
   * The same, with an action that hurries the task if the caller is interrupted. The wait goes on
   * even then, since the task may be changing the caller's data.
   */
  public static <T> T call(Supplier<T> task, @Nullable Runnable onInterrupt) {
    if (Thread.currentThread() instanceof Worker) {
      return task.get();
    }
    FutureTask<T> result = new FutureTask<>(task::get);
    start(Strand.current(), result);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return result.get();
        } catch (InterruptedException e) {
          interrupted = true;
          if (onInterrupt != null) {
            onInterrupt.run();
          }
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static final class Worker extends Thread {
    /** A field is quicker than a thread-local, and every term that is built reads it. */
    @Nullable Strand strand;

    Worker(Runnable task) {
      super(null, task, "lockstep", BYTES);
      setDaemon(true);
    }
  }
}
