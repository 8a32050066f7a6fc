package lockstep.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.smtlib.Assertion;
import lockstep.smtlib.Query;

/**
 * Shrinks an unsatisfiable query by leaving out named assertions and assumptions, in ever smaller
 * blocks. Only a proof drops one, so the result is a core however soon the time runs out.
 */
final class Cores {
  private static final Duration BUDGET = Duration.ofSeconds(5);
  private static final Duration SHORTEST_TRY = Duration.ofSeconds(1);

  private Cores() {}

  /** The proof of the whole query took {@code effort}, and the search may take {@code limit}. */
  static Query shrink(Checker checker, Query whole, Duration effort, Duration limit) {
    Duration each = SHORTEST_TRY.plus(effort.multipliedBy(2));
    Budget overall = Budget.after(Attempt.shorter(limit, BUDGET.plus(effort.multipliedBy(4))));
    Query core = whole;
    List<Assertion> open = new ArrayList<>(whole.all());
    open.removeIf(assertion -> assertion.name() == null);
    for (int block = Integer.highestOneBit(open.size()); block > 0; block /= 2) {
      for (int from = 0; from < open.size() && !overall.expired(); ) {
        List<Assertion> dropped = open.subList(from, Math.min(open.size(), from + block));
        Query smaller = core.without(dropped);
        Duration time = Attempt.shorter(each, Duration.ofMillis(overall.remainingMillis()));
        if (checker.check(smaller, checker.attempt(time)).isUnsatisfiable()) {
          core = smaller;
          dropped.clear();
        } else {
          from += block;
        }
      }
    }
    return core;
  }
}
