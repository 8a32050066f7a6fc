package lockstep.runtime;

/** One way to a result. It may keep its work between runs, so that a later run takes it up. */
public interface Engine<T> extends AutoCloseable {
  /**
   * Works until it has a result.
   *
   * @throws GaveUp once the budget is spent, or before it if more time will not help
   */
  T run(Budget budget);

  @Override
  default void close() {}
}
