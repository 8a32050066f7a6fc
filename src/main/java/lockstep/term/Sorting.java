package lockstep.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Sort checking, for terms that the reader did not build. */
public final class Sorting {
  private Sorting() {}

  /**
   * Whether the head of the term fits its arguments, and its sort is one that a script can name.
   */
  public static boolean isWellSorted(Term term) {
    boolean fits =
        term instanceof App app
            ? fits(app)
            : !(term instanceof Quantifier) || (term.arg(0).sort() == Sort.BOOL && isClosed(term));
    return fits && (term.sort() == Sort.INT || !(term.sort() instanceof Sort.Int));
  }

  /** Whether the term has no placeholder outside its lambda. A schema could not see one. */
  public static boolean isClosed(Term term) {
    return !Lambda.occursIn(term) || Lambda.loose(List.of(term)).isEmpty();
  }

  private static boolean fits(App app) {
    List<Sort> sorts = new ArrayList<>();
    for (Term arg : app.args()) {
      sorts.add(arg.sort());
    }
    if (app.symbol() instanceof Function function) {
      boolean codes =
          function.definition() == Definition.Builtin.CODE
              || function.definition() == Definition.Builtin.DECODE;
      return sorts.equals(function.parameterSorts())
          && (!codes || (Domains.isCountable(sorts.get(0)) && Domains.isCountable(app.sort())));
    }
    if (app.symbol() instanceof Operator operator) {
      return sorts.equals(operator.parameterSorts())
          && (operator.op() != TheoryOp.LAMBDA || Lambda.isWellFormed(app))
          && (operator.op() != TheoryOp.ROOT || Values.areValues(app.args()));
    }
    if (app.symbol() instanceof Constructor constructor) {
      return sorts.equals(constructor.parameterSorts());
    }
    if (app.symbol() instanceof Selector selector) {
      return sorts.equals(List.of(selector.constructor().datatype()));
    }
    if (app.symbol() instanceof Tester tester) {
      return sorts.equals(List.of(tester.constructor().datatype()));
    }
    return switch ((Op) app.symbol()) {
      case NOT -> are(sorts, 1, Sort.BOOL);
      case IMPLIES -> are(sorts, 2, Sort.BOOL);
      case AND, OR -> are(sorts, sorts.size(), Sort.BOOL);
      case EQ -> sorts.size() == 2 && sorts.get(0) == sorts.get(1);
      case ITE -> sorts.equals(List.of(Sort.BOOL, app.sort(), app.sort()));
      case NEG, ABS -> are(sorts, 1, Sort.INT);
      case ADD, MUL -> are(sorts, Math.max(1, sorts.size()), Sort.INT);
      case LE, LT, GE, GT, SUB, DIV, MOD -> are(sorts, 2, Sort.INT);
    };
  }

  private static boolean are(List<Sort> sorts, int count, Sort sort) {
    return sorts.equals(Collections.nCopies(count, sort));
  }

  /** Whether all that the model lists are constants, and are listed at values. */
  public static boolean listsValues(Model model) {
    for (Map.Entry<Term, Term> entry : model.values().entrySet()) {
      if (!Values.isConstant(entry.getValue())
          || !entry.getKey().args().stream().allMatch(Term::isValue)) {
        return false;
      }
    }
    return true;
  }
}
