package lockstep.term;

import java.util.List;

/**
 * An immutable term. Equal terms are one object, so {@code equals} is identity and a term is a DAG:
 * traversals must remember what they have seen. Values are terms too.
 */
public abstract sealed class Term implements Comparable<Term>
    permits Var, IntLit, BoolLit, TheoryLit, Element, App, Quantifier {
  private final int hash;

  /** The serial of the newest variable or function in it, and its depth: see {@link TermOrder}. */
  final long newest;

  final int height;

  /** One more than the highest number of a placeholder in it: see {@link Lambda}. */
  final int placeholders;

  Term(int hash, long newest, int height) {
    this(hash, newest, height, 0);
  }

  Term(int hash, long newest, int height, int placeholders) {
    this.placeholders = placeholders;
    this.hash = hash * 0x9E3779B9 ^ hash >>> 15;
    this.newest = newest;
    this.height = height;
  }

  public abstract Sort sort();

  /** The arguments of an application, or the body of a quantifier. */
  public List<Term> args() {
    return List.of();
  }

  public final Term arg(int index) {
    return args().get(index);
  }

  /** The same application or quantifier over other {@link #args}, and not simplified. */
  public final Term with(List<Term> others) {
    if (others.equals(args())) {
      return this;
    }
    return this instanceof Quantifier quantifier
        ? Quantifier.of(
            quantifier.universal(), quantifier.variables(), others.get(0), quantifier.triggers())
        : App.of(((App) this).symbol(), others);
  }

  /** Whether this is an application of the symbol. */
  public boolean is(Symbol symbol) {
    return false;
  }

  /**
   * Whether this is a literal, an element, a constructor applied to values, or the canonical term
   * of an array or a sequence of values. Different values are unequal.
   */
  public abstract boolean isValue();

  /** A term comes after its parts, and variables are in order of creation. */
  @Override
  public final int compareTo(Term other) {
    return TermOrder.compare(this, other);
  }

  @Override
  public final boolean equals(Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return hash;
  }
}
