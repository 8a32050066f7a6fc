package lockstep.term;

/** A variable or declared constant. Each one made is distinct, whatever its name. */
public final class Var extends Term {
  private final String name;
  private final Sort sort;

  public Var(String name, Sort sort) {
    this(name, sort, TermOrder.nextSerial());
  }

  private Var(String name, Sort sort, long serial) {
    super(Long.hashCode(serial), serial, 0);
    this.name = name;
    this.sort = sort;
  }

  public String name() {
    return name;
  }

  /** A new variable with the same name and sort. */
  public Var fresh() {
    return new Var(name, sort);
  }

  @Override
  public Sort sort() {
    return sort;
  }

  @Override
  public boolean isValue() {
    return false;
  }

  @Override
  public String toString() {
    return name + "#" + newest;
  }
}
