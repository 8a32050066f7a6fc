package lockstep.term;

/** True or false. */
public final class BoolLit extends Term {
  public static final BoolLit TRUE = new BoolLit(true);
  public static final BoolLit FALSE = new BoolLit(false);

  private final boolean value;

  private BoolLit(boolean value) {
    super(Boolean.hashCode(value), 0, 0);
    this.value = value;
  }

  public static BoolLit of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public boolean value() {
    return value;
  }

  @Override
  public Sort sort() {
    return Sort.BOOL;
  }

  @Override
  public boolean isValue() {
    return true;
  }

  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
