package lockstep.runtime;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Lets engines take turns on one thread, with longer turns in each round. An engine that gives up
 * before its turn ends is not asked again.
 */
public final class Rotation<T> implements Engine<T> {
  private static final int GROWTH = 3;
  private static final long LONGEST_MILLIS = 1L << 40;

  private record Turn<T>(long millis, Engine<T> engine) {}

  private final Deque<Turn<T>> turns = new ArrayDeque<>();

  public Rotation<T> add(long firstMillis, Engine<T> engine) {
    turns.add(new Turn<>(Math.min(firstMillis, LONGEST_MILLIS), engine));
    return this;
  }

  /**
   * The first result. It closes the engines.
   *
   * @throws GaveUp once the budget is spent, or with the last engine's reason
   */
  @Override
  public T run(Budget budget) {
    GaveUp failure = new Budget.Expired();
    try {
      while (!turns.isEmpty()) {
        Turn<T> turn = turns.element();
        Budget slice = turns.size() == 1 ? budget : budget.withinMillis(turn.millis());
        try {
          return turn.engine().run(slice);
        } catch (GaveUp e) {
          budget.check();
          turns.remove();
          if (slice.expired()) {
            add(turn.millis() * GROWTH, turn.engine());
          } else {
            turn.engine().close();
            failure = e;
          }
        }
      }
      throw failure;
    } finally {
      for (Turn<T> turn : turns) {
        turn.engine().close();
      }
    }
  }
}
