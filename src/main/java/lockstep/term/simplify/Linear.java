package lockstep.term.simplify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lockstep.term.App;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Term;

/** A constant plus non-zero multiples of atoms: variables, calls, products and the like. */
public final class Linear {
  public static final Linear ZERO = new Linear(new TreeMap<>(), BigInteger.ZERO);

  /** A wider sum is left as an atom inside another, which keeps nested sums linear in size. */
  private static final int WIDEST = 256;

  private final SortedMap<Term, BigInteger> coefficients;
  private final BigInteger constant;

  private Linear(SortedMap<Term, BigInteger> coefficients, BigInteger constant) {
    this.coefficients = coefficients;
    this.constant = constant;
  }

  /** The linear form of a simplified integer term. */
  public static Linear of(Term term) {
    return sum(List.of(term));
  }

  static Linear sum(List<? extends Term> terms) {
    SortedMap<Term, BigInteger> coefficients = new TreeMap<>();
    BigInteger constant = BigInteger.ZERO;
    for (Term term : terms) {
      for (Term part :
          term.is(Op.ADD) && term.args().size() <= WIDEST ? term.args() : List.of(term)) {
        if (part instanceof IntLit literal) {
          constant = constant.add(literal.value());
        } else if (part.is(Op.MUL)
            && part.args().size() == 2
            && part.arg(0) instanceof IntLit factor) {
          accumulate(coefficients, part.arg(1), factor.value());
        } else {
          accumulate(coefficients, part, BigInteger.ONE);
        }
      }
    }
    return new Linear(coefficients, constant);
  }

  /** The linear form of {@code left - right}. */
  public static Linear difference(Term left, Term right) {
    return of(left).plus(of(right), BigInteger.ONE.negate());
  }

  private static void accumulate(Map<Term, BigInteger> sum, Term atom, BigInteger coefficient) {
    BigInteger total = sum.getOrDefault(atom, BigInteger.ZERO).add(coefficient);
    if (total.signum() == 0) {
      sum.remove(atom);
    } else {
      sum.put(atom, total);
    }
  }

  public SortedMap<Term, BigInteger> coefficients() {
    return Collections.unmodifiableSortedMap(coefficients);
  }

  public BigInteger coefficient(Term atom) {
    return coefficients.getOrDefault(atom, BigInteger.ZERO);
  }

  public BigInteger constant() {
    return constant;
  }

  public boolean isConstant() {
    return coefficients.isEmpty();
  }

  /** {@code this + factor * other}. */
  public Linear plus(Linear other, BigInteger factor) {
    SortedMap<Term, BigInteger> sum = new TreeMap<>(coefficients);
    for (Map.Entry<Term, BigInteger> entry : other.coefficients.entrySet()) {
      accumulate(sum, entry.getKey(), entry.getValue().multiply(factor));
    }
    return new Linear(sum, constant.add(other.constant.multiply(factor)));
  }

  public Linear plus(BigInteger offset) {
    return new Linear(coefficients, constant.add(offset));
  }

  public Linear times(BigInteger factor) {
    return factor.equals(BigInteger.ONE) ? this : ZERO.plus(this, factor);
  }

  public Linear negate() {
    return times(BigInteger.ONE.negate());
  }

  /** What the atom, times the size of its coefficient, must equal for this form to be 0. */
  public Term isolate(Term atom) {
    BigInteger coefficient = coefficient(atom);
    return of(atom)
        .times(coefficient.abs())
        .plus(this, BigInteger.valueOf(-coefficient.signum()))
        .toTerm();
  }

  /** The greatest common divisor of the coefficients; 0 for a constant. */
  public BigInteger gcd() {
    BigInteger gcd = BigInteger.ZERO;
    for (BigInteger coefficient : coefficients.values()) {
      gcd = gcd.gcd(coefficient);
      if (gcd.equals(BigInteger.ONE)) {
        break;
      }
    }
    return gcd;
  }

  /** Divides by the gcd and rounds the constant up, which over the integers keeps {@code <= 0}. */
  public Linear tightened() {
    BigInteger gcd = gcd();
    if (gcd.compareTo(BigInteger.ONE) <= 0) {
      return this;
    }
    SortedMap<Term, BigInteger> divided = new TreeMap<>();
    for (Map.Entry<Term, BigInteger> entry : coefficients.entrySet()) {
      divided.put(entry.getKey(), entry.getValue().divide(gcd));
    }
    return new Linear(divided, constant.add(constant.negate().mod(gcd)).divide(gcd));
  }

  /** The summands with positive coefficients, without the constant. */
  Linear positivePart() {
    SortedMap<Term, BigInteger> positive = new TreeMap<>();
    for (Map.Entry<Term, BigInteger> entry : coefficients.entrySet()) {
      if (entry.getValue().signum() > 0) {
        positive.put(entry.getKey(), entry.getValue());
      }
    }
    return new Linear(positive, BigInteger.ZERO);
  }

  public Term toTerm() {
    List<Term> summands = new ArrayList<>();
    for (Map.Entry<Term, BigInteger> entry : coefficients.entrySet()) {
      summands.add(
          entry.getValue().equals(BigInteger.ONE)
              ? entry.getKey()
              : App.of(Op.MUL, IntLit.of(entry.getValue()), entry.getKey()));
    }
    if (constant.signum() != 0 || summands.isEmpty()) {
      summands.add(IntLit.of(constant));
    }
    return summands.size() == 1 ? summands.get(0) : App.of(Op.ADD, summands);
  }

  @Override
  public String toString() {
    return toTerm().toString();
  }
}
