package lockstep.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import lockstep.smtlib.printing.Printer;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.IntLit;
import lockstep.term.Sequences;
import lockstep.term.TheoryLit;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, well-sorted term, made by a {@link TermFactory}. Terms of the same shape over the
 * same symbols are equal. A value is a term too: a literal, a constructor applied to values, or an
 * array or a sequence of values. An array, a set or a bag is a {@code const} under any number of
 * {@code store}, unless it needs a {@code lambda}.
 *
 * <p>Any thread may read a term, even after its solver is closed. Only that solver accepts it as an
 * argument, unless it is an integer or Boolean literal.
 */
public final class Term {
  /** Null for the literals that all solvers share. */
  final @Nullable Scope owner;

  final lockstep.term.Term term;

  Term(@Nullable Scope owner, lockstep.term.Term term) {
    this.owner = term instanceof IntLit || term instanceof BoolLit ? null : owner;
    this.term = term;
  }

  /** {@return the term's sort} */
  public Sort sort() {
    return new Sort(owner, term.sort());
  }

  /** {@return the name of the operator, function, constructor or selector, if one is applied} */
  public Optional<String> operator() {
    return term instanceof App app ? Optional.of(app.symbol().toString()) : Optional.empty();
  }

  /** {@return the arguments of an application, and none for a binder or any other term} */
  public List<Term> arguments() {
    return term instanceof App && !TheoryOp.LAMBDA.heads(term)
        ? term.args().stream().map(arg -> new Term(owner, arg)).toList()
        : List.of();
  }

  /**
   * {@return the value of an integer literal, or the unsigned value of a bit-vector literal}
   *
   * @throws IllegalStateException if this is not one
   */
  public BigInteger asInteger() {
    if (term instanceof IntLit literal) {
      return literal.value();
    }
    return literal(TheorySort.Kind.BIT_VECTOR, "an integer literal").number();
  }

  private TheoryLit literal(TheorySort.Kind kind, String what) {
    if (term instanceof TheoryLit literal && literal.sort().kind() == kind) {
      return literal;
    }
    throw new IllegalStateException(this + " is not " + what);
  }

  /**
   * {@return the numerator of a rational literal, in lowest terms}
   *
   * @throws IllegalStateException if this is not one
   */
  public BigInteger numerator() {
    return literal(TheorySort.Kind.REAL, "a rational literal").number();
  }

  /**
   * {@return the positive denominator of a rational literal, in lowest terms}
   *
   * @throws IllegalStateException if this is not one
   */
  public BigInteger denominator() {
    return literal(TheorySort.Kind.REAL, "a rational literal").denominator();
  }

  /**
   * {@return the value of a literal of the sort {@code Float32} or {@code Float64}}
   *
   * @throws IllegalStateException if this is not one
   */
  public double asDouble() {
    TheoryLit literal = literal(TheorySort.Kind.FLOAT, "a floating-point literal");
    if (literal.sort() == TheorySort.floatingPoint(8, 24)) {
      return Float.intBitsToFloat(literal.number().intValue());
    }
    if (literal.sort() == TheorySort.floatingPoint(11, 53)) {
      return Double.longBitsToDouble(literal.number().longValue());
    }
    throw new IllegalStateException(this + " is neither a Float32 nor a Float64");
  }

  /**
   * {@return the characters of a string literal, with no escapes}
   *
   * @throws IllegalStateException if this is not one
   */
  public String asString() {
    int[] codes = literal(TheorySort.Kind.SEQUENCE, "a string literal").codePoints();
    return new String(codes, 0, codes.length);
  }

  /**
   * {@return the elements of a sequence that is a value, or any concatenation of units}
   *
   * @throws IllegalStateException if this is not one
   */
  public List<Term> elements() {
    List<lockstep.term.Term> elements =
        TheorySort.is(term.sort(), TheorySort.Kind.SEQUENCE) ? Sequences.elements(term) : null;
    if (elements == null) {
      throw new IllegalStateException(this + " is not a sequence of known length");
    }
    return elements.stream().map(element -> new Term(owner, element)).toList();
  }

  /**
   * {@return the value of {@code true} or {@code false}}
   *
   * @throws IllegalStateException if this is neither
   */
  public boolean asBoolean() {
    if (term instanceof BoolLit literal) {
      return literal.value();
    }
    throw new IllegalStateException(this + " is not true or false");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that && term == that.term;
  }

  @Override
  public int hashCode() {
    return term.hashCode();
  }

  /** {@return the term in SMT-LIB, with {@code let} for large parts that it shares} */
  @Override
  public String toString() {
    return Boundary.call(() -> Printer.faithful().term(term));
  }
}
