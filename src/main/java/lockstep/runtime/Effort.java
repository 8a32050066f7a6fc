package lockstep.runtime;

/**
 * How much one step of an engine may cost, such as one question to Z3, in units of counted work.
 * Two million units take about a second.
 */
public enum Effort {
  /** For a step that is tried many times and mostly fails. */
  GLANCE(250_000),
  BRIEF(1_000_000),
  MODERATE(4_000_000),
  /** Only so that one step cannot hold up its engine for good. */
  LONG(20_000_000);

  private final long work;

  Effort(long work) {
    this.work = work;
  }

  public long work() {
    return work;
  }
}
