package lockstep.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A table of engines, and jobs for them that only count. */
enum Toy implements Engine {
  FIRST,
  SECOND_ROW,
  THIRD,
  FOURTH;

  /** A table for subproblems. */
  enum Inner implements Engine {
    LEFT,
    RIGHT
  }

  static final long STEP = 1_000;

  static void step(Budget budget) {
    Meter.add(STEP);
    budget.check();
  }

  /** Adds its work to the counter, until it is stopped. */
  static Job<String> endless(AtomicLong work) {
    return budget -> {
      while (true) {
        work.addAndGet(STEP);
        step(budget);
      }
    };
  }

  static Job<String> endless() {
    return endless(new AtomicLong());
  }

  static Job<String> answer(String result, long work) {
    return budget -> {
      for (long done = 0; done < work; done += STEP) {
        step(budget);
      }
      return result;
    };
  }

  static Job<String> givingUp(GaveUp reason) {
    return budget -> {
      throw reason;
    };
  }

  static Schedule<String> table(Budget budget) {
    return new Schedule<>(values(), budget, new Stats());
  }

  /** A check that runs the jobs as the first rows, with equal shares and no delay. */
  static Job<String> table(List<Job<String>> jobs) {
    return budget -> {
      Schedule<String> table = table(budget);
      for (int i = 0; i < jobs.size(); i++) {
        table.add(values()[i], Slot.share(1), jobs.get(i));
      }
      return table.run();
    };
  }

  static Settings threads(int count) {
    return new Settings(count, 0, Set.of(), null, null);
  }

  static <T> T run(Settings settings, Job<T> check) {
    return new Scheduler(settings).run(Budget.none().timeout(Counted.PATIENCE), check);
  }

  /** Waits without giving up the scheduler's thread. */
  static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(1, TimeUnit.MINUTES)).isTrue();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
