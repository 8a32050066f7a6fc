package lockstep.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Effort;
import lockstep.runtime.Settings;
import lockstep.smtlib.Assertion;
import lockstep.smtlib.Query;

/**
 * Shrinks an unsatisfiable query by leaving out named assertions and assumptions, in ever smaller
 * blocks. Only a proof drops one, so the result is a core however soon it must stop.
 */
final class Cores {
  private Cores() {}

  /**
   * A core of the query.
   *
   * @param effort the work that its proof took, which says how much a try is worth
   * @param limit the time for the whole search
   */
  static Query shrink(
      Checker checker, Query whole, long effort, Duration limit, Settings settings) {
    long each = Effort.BRIEF.work() + effort * 2;
    long left = Effort.LONG.work() / 2 + effort * 4;
    Countdown overall = new Countdown(limit);
    Query core = whole;
    List<Assertion> open = new ArrayList<>(whole.all());
    open.removeIf(assertion -> assertion.name() == null);
    for (int block = Integer.highestOneBit(open.size()); block > 0; block /= 2) {
      for (int from = 0; from < open.size() && left > 0 && !overall.left().isZero(); ) {
        List<Assertion> dropped = open.subList(from, Math.min(open.size(), from + block));
        Query smaller = core.without(dropped);
        Attempt attempt = checker.attempt(overall.left(), settings.within(Math.min(each, left)));
        if (checker.check(smaller, attempt).isUnsatisfiable()) {
          core = smaller;
          dropped.clear();
        } else {
          from += block;
        }
        left -= attempt.work();
      }
    }
    return core;
  }
}
