package lockstep.program.evidence;

import java.math.BigInteger;
import java.util.List;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Terms;

/**
 * Ties the values of a Peano datatype to the natural numbers: a value's number is its size, and a
 * function inverts that.
 */
public final class Numerals {
  /** A larger offset is left to the inverse function. */
  private static final int LONGEST_CHAIN = 16;

  private final Constructor zero;
  private final Selector predecessor;
  private final Function inverse;
  private final Claim back;
  private final Along forth;
  private final Claim oneToOne;

  Numerals(Datatype sort) {
    zero = sort.shape().nil();
    predecessor = sort.shape().tail();
    inverse = new Function("to-" + sort.name(), List.of(Sort.INT), sort, 0);
    Var number = new Var("i", Sort.INT);
    Term larger = App.of(predecessor.constructor(), App.of(inverse, Terms.sub(number, IntLit.ONE)));
    inverse.define(
        new Equation(
            List.of(number), Terms.ite(Terms.le(number, IntLit.ZERO), App.of(zero), larger)));
    Var value = new Var("n", sort);
    App again = App.of(inverse, Datatype.size(value));
    back = new Claim("from-size-" + sort.name(), List.of(value), Terms.eq(again, value));
    back.because(
        Evidence.all(
            List.of(
                new Use.Measure(List.of(Datatype.size(value))),
                new Use.Unfold(again),
                back.at(List.of(App.of(predecessor, value)), Claim.SMALLER))));
    Var other = value.fresh();
    oneToOne =
        new Claim(
                "same-size-" + sort.name(),
                List.of(value, other),
                Terms.implies(
                    Terms.eq(Datatype.size(value), Datatype.size(other)), Terms.eq(value, other)))
            .because(back.at(List.of(value)).and(back.at(List.of(other))));
    forth =
        new Along("size-") {
          @Override
          protected Term statement(App call) {
            return Terms.implies(
                Terms.le(IntLit.ZERO, call.arg(0)), Terms.eq(Datatype.size(call), call.arg(0)));
          }
        };
  }

  /** The value whose size is the integer, if that is not negative. */
  public Term of(Term number) {
    Linear form = Linear.of(number);
    Term base = form.isConstant() ? App.of(zero) : form.plus(form.constant().negate()).toTerm();
    if (Datatype.isSize(base) && base.arg(0).sort() == zero.datatype()) {
      base = base.arg(0);
    }
    if (base.sort() != zero.datatype()
        || form.constant().abs().compareTo(BigInteger.valueOf(LONGEST_CHAIN)) > 0) {
      return App.of(inverse, number);
    }
    int offset = form.constant().intValue();
    for (int i = 0; i < Math.abs(offset); i++) {
      base = Terms.apply(offset > 0 ? predecessor.constructor() : predecessor, base);
    }
    return base;
  }

  /** That the value is the only one of its size, or has the size that it was made for. */
  public Evidence tie(Term value) {
    return value.is(inverse) ? forth.about(List.of(value)) : back.at(List.of(value));
  }

  /**
   * The size of a value, by the sizes of its parts where it shows any. A predecessor is taken to be
   * guarded.
   */
  public Term size(Term value) {
    if (value.is(zero) || value.is(inverse)) {
      return value.is(zero) ? IntLit.ZERO : value.arg(0);
    }
    if (value.is(Op.ITE)) {
      return Terms.ite(value.arg(0), size(value.arg(1)), size(value.arg(2)));
    }
    int step = value.is(predecessor.constructor()) ? 1 : value.is(predecessor) ? -1 : 0;
    return step == 0 ? Datatype.size(value) : Terms.add(size(value.arg(0)), IntLit.of(step));
  }

  /**
   * That the sides of an equation are equal if their sizes are. It follows from their ties, but not
   * by arithmetic alone.
   */
  public Evidence compare(Term equation) {
    return oneToOne.at(equation.args());
  }
}
