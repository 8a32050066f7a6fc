package lockstep.term.simplify;

import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.ArrayValue;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.Lambda;
import lockstep.term.Model;
import lockstep.term.Operator;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Values;

/** Simplifies applications of the theories' operators. */
final class TheoryTerms {
  private TheoryTerms() {}

  static Term apply(Operator operator, List<? extends Term> args) {
    if (operator.op() == TheoryOp.SELECT) {
      return select(args.get(0), List.copyOf(args.subList(1, args.size())));
    }
    App app = App.of(operator, args);
    boolean closed =
        operator.op() == TheoryOp.LAMBDA
            ? Values.isConstant(app)
            : operator.op() != TheoryOp.BOUND && args.stream().allMatch(Values::isConstant);
    if (app.isValue() || !closed) {
      return app;
    }
    try {
      Term value = Evaluator.strict(Model.EMPTY, Budget.none()).evaluate(app);
      return value.isValue() ? value : app;
    } catch (Evaluator.Open unspecified) {
      return app;
    }
  }

  /** Reads a constant array or a lambda, and through stores whose index is known to differ. */
  private static Term select(Term array, List<Term> index) {
    Term rest = array;
    for (; TheoryOp.STORE.heads(rest); rest = rest.arg(0)) {
      Term same = Terms.eq(ArrayValue.index(rest), index);
      if (same == BoolLit.TRUE) {
        return ArrayValue.stored(rest);
      }
      if (same != BoolLit.FALSE) {
        break;
      }
    }
    if (TheoryOp.CONST.heads(rest)) {
      return rest.arg(0);
    }
    if (TheoryOp.LAMBDA.heads(rest)) {
      return Substitution.of(Lambda.bound(rest), index).apply(Lambda.body(rest));
    }
    List<Term> args = new ArrayList<>(List.of(rest));
    args.addAll(index);
    return TheoryOp.SELECT.apply(args);
  }
}
