package lockstep.runtime;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A lock for work that polls a budget. An engine may be paused inside, so one that waits to enter
 * must give up its thread, as it would not at a monitor. It is not reentrant.
 */
public final class Turnstile {
  private final AtomicBoolean taken = new AtomicBoolean();

  public <T> T pass(Budget budget, Job<T> job) {
    Strand strand = Strand.current();
    while (taken.getAndSet(true)) {
      strand.scheduler.await(strand, () -> !taken.get() || budget.expired());
      if (budget.expired() || strand.budget.expired()) {
        throw new Budget.Expired();
      }
    }
    try {
      return job.run(budget);
    } finally {
      taken.set(false);
      strand.scheduler.dispatch();
    }
  }
}
