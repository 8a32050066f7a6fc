package lockstep.automata.product;

/**
 * How far a product may grow, beyond what its goal already holds, and what happens there.
 *
 * @param nesting how many calls that build data may be nested
 * @param buffer how many cells may wait to be read
 * @param repeats how many calls of one function may wait on the same data
 * @param states how many states to build before giving up
 * @param breadth about how many cases a step may make for Boolean results
 */
public record Strategy(
    Overflow overflow, int nesting, int buffer, int repeats, int states, int breadth) {
  /** What to do with a term that is nested or buffered too deeply. */
  public enum Overflow {
    GIVE_UP,
    /** Forget all of it but what the goal's own functions measure. */
    KEEP_GOAL_MEASURES,
    /** Keep what any pending call measures. */
    KEEP_MEASURES,
    /** Keep its size and the occurrences of sought values as well. */
    ADD_COUNTS
  }

  /** The least room, to be widened by the methods below. */
  public static Strategy tight(Overflow overflow) {
    return new Strategy(overflow, 1, 1, 1, 300, 48);
  }

  public Strategy withNesting(int most) {
    return new Strategy(overflow, most, buffer, repeats, states, breadth);
  }

  public Strategy withBuffer(int most) {
    return new Strategy(overflow, nesting, most, repeats, states, breadth);
  }

  public Strategy withRepeats(int most) {
    return new Strategy(overflow, nesting, buffer, most, states, breadth);
  }

  public Strategy withStates(int most) {
    return new Strategy(overflow, nesting, buffer, repeats, most, breadth);
  }

  public Strategy withBreadth(int most) {
    return new Strategy(overflow, nesting, buffer, repeats, states, most);
  }
}
