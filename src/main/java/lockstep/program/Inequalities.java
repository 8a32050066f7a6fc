package lockstep.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.FourierMotzkin;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Terms;

/**
 * A quick, incomplete refutation of linear literals by Fourier-Motzkin elimination. It drops most
 * unsatisfiable guards without a call to the SMT solver.
 */
public final class Inequalities {
  private static final int MOST_ROWS = 150;

  /** Each is at most zero. */
  private final List<Linear> rows = new ArrayList<>();

  private final List<Linear> nonZero = new ArrayList<>();
  private final Set<Term> atoms = new LinkedHashSet<>();

  private Inequalities() {}

  /** True only if the conjuncts cannot hold together with the bounds of their sorts. */
  public static boolean refute(List<Term> conjuncts) {
    Inequalities system = new Inequalities();
    for (int i = 0; i < conjuncts.size() && system.rows.size() < MOST_ROWS; i++) {
      system.add(conjuncts.get(i));
    }
    return system.refute();
  }

  private void add(Term literal) {
    Term atom = Terms.atom(literal);
    if (!atom.is(Op.LE) && !FourierMotzkin.isIntegerEquation(atom)) {
      return;
    }
    Linear form = Linear.difference(atom.arg(0), atom.arg(1));
    FourierMotzkin.addLiteral(literal, rows);
    if (atom != literal && atom.is(Op.EQ)) {
      nonZero.add(form);
    }
    for (Term part : form.coefficients().keySet()) {
      if (part.sort() != Sort.INT && atoms.add(part)) {
        Subterms.conjuncts(Terms.domain(part)).forEach(this::add);
      }
    }
  }

  private boolean refute() {
    for (int i = 0; i < nonZero.size() && !rows.isEmpty() && i < MOST_ROWS; i++) {
      Linear negative = nonZero.get(i).plus(BigInteger.ONE);
      Linear positive = nonZero.get(i).negate().plus(BigInteger.ONE);
      if (refuteWith(negative)) {
        rows.add(positive);
      } else if (refuteWith(positive)) {
        rows.add(negative);
      }
    }
    return FourierMotzkin.refutes(rows);
  }

  private boolean refuteWith(Linear row) {
    List<Linear> extended = new ArrayList<>(rows);
    extended.add(row);
    return FourierMotzkin.refutes(extended);
  }
}
