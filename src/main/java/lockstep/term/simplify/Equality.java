package lockstep.term.simplify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** An equation read from left to right: a term, and what may take its place. */
public record Equality(Term left, Term right) {
  /**
   * The ways to solve a simplified literal for a term that is wanted on the left. Each is
   * equivalent to the literal. A sum is solved for the atoms with a coefficient of 1 or -1, in
   * their order.
   */
  public static List<Equality> readings(Term literal, Predicate<Term> wanted) {
    Term atom = Terms.atom(literal);
    boolean sign = atom == literal;
    List<Equality> readings = new ArrayList<>();
    if (FourierMotzkin.isIntegerEquation(literal)) {
      Linear zero = Linear.difference(atom.arg(0), atom.arg(1));
      for (Term summand : zero.coefficients().keySet()) {
        if (zero.coefficient(summand).abs().equals(BigInteger.ONE) && wanted.test(summand)) {
          readings.add(new Equality(summand, zero.isolate(summand)));
        }
      }
    } else if (atom.is(Op.EQ) && (sign || atom.arg(0).sort() == Sort.BOOL)) {
      for (int side = 0; side < 2; side++) {
        if (wanted.test(atom.arg(side))) {
          readings.add(new Equality(atom.arg(side), Terms.signed(sign, atom.arg(1 - side))));
        }
      }
    } else if (wanted.test(atom)) {
      readings.add(new Equality(atom, BoolLit.of(sign)));
    }
    return readings;
  }

  /** The literal solved for its first variable that allows it, or null. */
  public static @Nullable Equality solve(Term literal) {
    for (Equality reading : readings(literal, Var.class::isInstance)) {
      if (reading.isAcyclic()) {
        return reading;
      }
    }
    return null;
  }

  /** Whether the left side does not occur in the right one. */
  public boolean isAcyclic() {
    return !Subterms.of(right).contains(left);
  }
}
