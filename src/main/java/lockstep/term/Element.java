package lockstep.term;

/** A value of an opaque sort. Elements with different indices differ. */
public final class Element extends Term {
  private final Sort.Opaque sort;
  private final int index;

  private Element(Sort.Opaque sort, int index) {
    super(sort.hashCode() + index, 0, 0);
    this.sort = sort;
    this.index = index;
  }

  public static Element of(Sort.Opaque sort, int index) {
    return (Element) Interner.intern(new Element(sort, index));
  }

  public int index() {
    return index;
  }

  @Override
  public Sort.Opaque sort() {
    return sort;
  }

  @Override
  public boolean isValue() {
    return true;
  }

  @Override
  public String toString() {
    return sort + "!" + index;
  }
}
