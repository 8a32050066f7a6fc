package lockstep.runtime;

/** Work ended without a result, at a limit or outside the fragment. It becomes an unknown. */
public class GaveUp extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public GaveUp(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  /** A phrase for the user: which function left the fragment, or which limit was reached. */
  public String reason() {
    return reason;
  }

  /** A failure that says little about the problem, so that any other reason is the better one. */
  public static class Routine extends GaveUp {
    private static final long serialVersionUID = 1L;

    public Routine(String reason) {
      super(reason);
    }
  }
}
