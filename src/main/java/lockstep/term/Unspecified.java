package lockstep.term;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;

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

  /** A model's choice for the application if that is allowed, and else one that is. */
  public static Term allowed(App app, Term choice) {
    TheoryOp op = TheoryOp.of(app);
    if (op == TheoryOp.FP_MIN || op == TheoryOp.FP_MAX) {
      return App.of(Op.ITE, TheoryOp.FP_IS_ZERO.apply(choice), choice, app.arg(0));
    }
    if (op != TheoryOp.FP_TO_IEEE_BV) {
      return choice;
    }
    List<Integer> widths = ((TheorySort) app.arg(0).sort()).indices();
    Operator decode =
        Objects.requireNonNull(Operator.of(TheoryOp.BITS_TO_FP, widths, List.of(app.sort()), null));
    Term ones = TheoryLit.bits((TheorySort) app.sort(), BigInteger.ONE.negate());
    return App.of(Op.ITE, TheoryOp.FP_IS_NAN.apply(App.of(decode, choice)), choice, ones);
  }

  private static Term ofTheory(Operator operator, List<Term> args) {
    Term first = args.get(0);
    Term last = args.get(args.size() - 1);
    Term zero = TheoryLit.real(BigInteger.ZERO);
    return switch (operator.op()) {
      case REAL_DIV -> not(App.of(Op.EQ, last, zero));
      case POWER -> not(App.of(Op.AND, App.of(Op.EQ, first, zero), App.of(Op.EQ, last, zero)));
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
