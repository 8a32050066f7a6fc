package lockstep.runtime;

/**
 * An engine's place in a table. Engines join in the table's order.
 *
 * @param share its part of the work, in proportion to the others that have joined; 0 leaves it out
 * @param delay how much work the table does between the joining of the engine before and its own.
 *     Whenever an engine gives up, the next joins at once.
 * @param pausable false if it keeps its thread to the end, so that it needs one to spare
 */
public record Slot(int share, long delay, boolean pausable) {
  public static final Slot NONE = share(0);

  public static Slot share(int share) {
    return new Slot(share, 0, true);
  }

  public Slot after(long work) {
    return new Slot(share, work, pausable);
  }

  public Slot onSpareThread() {
    return new Slot(share, delay, false);
  }
}
