package lockstep.term;

import java.math.BigInteger;
import java.util.List;

/** Where SMT-LIB leaves the value of a symbol to the model. */
public final class Unspecified {
  private Unspecified() {}

  /** That the value of this application is fixed by those of its arguments. Not simplified. */
  public static Term isFixed(App app) {
    if (app.symbol() instanceof Selector selector) {
      return App.of(selector.constructor().tester(), app.arg(0));
    }
    if (app.is(Op.DIV) || app.is(Op.MOD)) {
      return not(App.of(Op.EQ, app.arg(1), IntLit.ZERO));
    }
    return app.symbol() instanceof Operator operator && !operator.op().isTotal()
        ? ofTheory(operator, app.args())
        : BoolLit.TRUE;
  }

  private static Term ofTheory(Operator operator, List<Term> args) {
    Term first = args.get(0);
    Term last = args.get(args.size() - 1);
    Term zero = TheoryLit.real(BigInteger.ZERO);
    return switch (operator.op()) {
      case REAL_DIV -> not(App.of(Op.EQ, last, zero));
      case POWER ->
          App.of(
              Op.ITE,
              App.of(Op.EQ, first, zero),
              TheoryOp.REAL_LT.apply(zero, last),
              App.of(Op.OR, TheoryOp.REAL_LT.apply(zero, first), TheoryOp.IS_INT.apply(last)));
      case SEQ_NTH ->
          App.of(
              Op.AND,
              App.of(Op.LE, IntLit.ZERO, last),
              App.of(Op.LT, last, TheoryOp.SEQ_LENGTH.apply(first)));
      // Only zeros of different signs are equal as numbers and differ as values.
      case FP_MIN, FP_MAX ->
          App.of(Op.IMPLIES, TheoryOp.FP_EQ.apply(first, last), App.of(Op.EQ, first, last));
      case FP_TO_IEEE_BV -> not(TheoryOp.FP_IS_NAN.apply(first));
      case FP_TO_REAL -> isFinite(first);
      case FP_TO_UBV, FP_TO_SBV -> {
        BigInteger count = BigInteger.ONE.shiftLeft(operator.indices().get(0));
        BigInteger least =
            operator.op() == TheoryOp.FP_TO_UBV ? BigInteger.ZERO : count.shiftRight(1).negate();
        Term whole = TheoryOp.FP_ROUND_TO_INTEGRAL.apply(args);
        Term number = TheoryOp.FP_TO_REAL.apply(whole);
        yield App.of(
            Op.AND,
            isFinite(whole),
            TheoryOp.REAL_LE.apply(TheoryLit.real(least), number),
            TheoryOp.REAL_LT.apply(number, TheoryLit.real(least.add(count))));
      }
      // No model fixes the rest outside their domains: there they are not evaluated.
      default -> BoolLit.TRUE;
    };
  }

  private static Term isFinite(Term number) {
    return not(
        App.of(Op.OR, TheoryOp.FP_IS_NAN.apply(number), TheoryOp.FP_IS_INFINITE.apply(number)));
  }

  private static Term not(Term formula) {
    return App.of(Op.NOT, formula);
  }
}
