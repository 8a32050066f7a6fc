package lockstep.api;

import java.time.Duration;

/** A time limit on several checks together. */
final class Countdown {
  private final long start = System.nanoTime();
  private final Duration limit;

  Countdown(Duration limit) {
    this.limit = limit;
  }

  Duration left() {
    Duration left = limit.minusNanos(System.nanoTime() - start);
    return left.isNegative() ? Duration.ZERO : left;
  }
}
