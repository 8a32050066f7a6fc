package lockstep.smtlib.printing;

import java.math.BigInteger;
import java.util.Collection;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Definition;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Says of the values themselves what a proof says of their sizes and codes, where that is short.
 */
final class Unnumbering extends Rewriter {
  private static final BigInteger LONGEST_CHAIN = BigInteger.valueOf(3);

  private static boolean is(Term term, Definition.Builtin builtin) {
    return term instanceof App app
        && app.symbol() instanceof Function f
        && f.definition() == builtin;
  }

  @Override
  protected Term rewrite(Term term) {
    Term result = descend(term);
    if (is(result, Definition.Builtin.DECODE)
        && is(result.arg(0), Definition.Builtin.CODE)
        && result.arg(0).arg(0).sort() == result.sort()) {
      return result.arg(0).arg(0);
    }
    if (Datatype.isSize(result)
        && result.arg(0) instanceof App built
        && built.symbol() == successor(built.sort())) {
      return Terms.add(apply(Datatype.size(built.arg(0))), IntLit.ONE);
    }
    boolean negated = result.is(Op.NOT);
    Term atom = negated ? result.arg(0) : result;
    if (!(atom.is(Op.LE) || atom.is(Op.EQ)) || atom.arg(0).sort() != Sort.INT) {
      return result;
    }
    Linear gap = Linear.difference(atom.arg(0), atom.arg(1));
    Term plain = atom.is(Op.LE) ? atMostZero(gap) : zero(gap);
    return plain == null ? result : Terms.signed(!negated, plain);
  }

  /** No size is negative. */
  private static @Nullable Term atMostZero(Linear gap) {
    if (!gap.coefficients().keySet().stream().allMatch(Datatype::isSize)) {
      return null;
    }
    Collection<BigInteger> factors = gap.coefficients().values();
    int constant = gap.constant().signum();
    if (constant <= 0 && factors.stream().allMatch(factor -> factor.signum() < 0)) {
      return BoolLit.TRUE;
    }
    Term only = factors.size() == 1 ? gap.coefficients().firstKey().arg(0) : null;
    Constructor successor = only == null ? null : successor(only.sort());
    if (only != null && successor != null && constant == 0) {
      return Terms.not(Terms.is(successor, only));
    }
    return constant > 0 && factors.stream().allMatch(factor -> factor.signum() > 0)
        ? BoolLit.FALSE
        : null;
  }

  private static @Nullable Term zero(Linear difference) {
    Linear gap = difference.constant().signum() > 0 ? difference.negate() : difference;
    Term larger = null;
    Term smaller = null;
    for (Term atom : gap.coefficients().keySet()) {
      larger = gap.coefficient(atom).equals(BigInteger.ONE) ? atom : larger;
      smaller = gap.coefficient(atom).negate().equals(BigInteger.ONE) ? atom : smaller;
    }
    if (larger == null
        || smaller == null
        || gap.coefficients().size() != 2
        || !(larger instanceof App call && smaller.is(call.symbol()))) {
      return null;
    }
    if (is(larger, Definition.Builtin.CODE) && gap.constant().signum() == 0) {
      return Terms.eq(larger.arg(0), smaller.arg(0));
    }
    Constructor successor = Datatype.isSize(larger) ? successor(larger.arg(0).sort()) : null;
    if (successor == null || gap.constant().abs().compareTo(LONGEST_CHAIN) > 0) {
      return null;
    }
    Term chain = smaller.arg(0);
    for (int i = gap.constant().intValue(); i < 0; i++) {
      chain = App.of(successor, chain);
    }
    return Terms.eq(larger.arg(0), chain);
  }

  private static @Nullable Constructor successor(Sort sort) {
    return DatatypeShape.isPeano(sort) ? ((Datatype) sort).shape().cons() : null;
  }
}
