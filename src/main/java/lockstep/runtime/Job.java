package lockstep.runtime;

/** What an engine does for one problem. It is paused inside {@link Budget#check}. */
public interface Job<T> {
  /**
   * Works until it has a result.
   *
   * @throws GaveUp once the budget is spent, or earlier if more work will not help
   */
  T run(Budget budget);
}
