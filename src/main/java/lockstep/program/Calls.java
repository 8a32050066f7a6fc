package lockstep.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** The kinds of term that the product tells apart. */
public final class Calls {
  private Calls() {}

  /** Whether the term is a list, a tree or a record, and not an integer or a Boolean. */
  public static boolean isData(Term term) {
    return term.sort() instanceof Datatype;
  }

  /** Whether the sort is a range of integers from zero. */
  public static boolean isBounded(Sort sort) {
    return sort instanceof Sort.Int range && range.min() != null;
  }

  /** Whether the term's constructor is known. */
  public static boolean isCell(Term term) {
    return term instanceof App app && app.symbol() instanceof Constructor;
  }

  public static boolean isCall(Term term) {
    return term instanceof App app && app.symbol() instanceof Function;
  }

  public static boolean isDataEquality(Term term) {
    return term.is(Op.EQ) && isData(term.arg(0));
  }

  /** The function that the term calls, if it has a definition. */
  public static @Nullable Function defined(Term term) {
    return term instanceof App app
            && app.symbol() instanceof Function function
            && function.equation() != null
        ? function
        : null;
  }

  /** Whether the term's value follows once enough of its arguments is read. */
  public static boolean isPending(Term term) {
    return term instanceof App app
        && (defined(app) != null
            || app.symbol() instanceof Tester
            || (app.symbol() instanceof Selector && !isCell(app.arg(0)))
            || isDataEquality(app));
  }

  /** Whether only a model gives its value: an uninterpreted call, or a misapplied selector. */
  public static boolean isUnspecified(Term term) {
    return term instanceof App app
        && (app.symbol() instanceof Function || app.symbol() instanceof Selector)
        && !isPending(app);
  }

  /** The equation of a call to a defined function. */
  public static Equation equation(App call) {
    return Objects.requireNonNull(((Function) call.symbol()).equation());
  }

  /** That the arguments of a call or a cell lie within their sorts, as do those of its cells. */
  public static Term withinBounds(Term term) {
    List<Sort> sorts = term.isValue() ? List.of() : parameterSorts(term);
    List<Term> bounds = new ArrayList<>();
    for (int i = 0; i < sorts.size(); i++) {
      Term arg = term.arg(i);
      bounds.add(
          isData(arg)
              ? withinBounds(arg)
              : arg.sort() == sorts.get(i) ? BoolLit.TRUE : Terms.domain(sorts.get(i), arg));
    }
    return Terms.and(bounds);
  }

  /** The sorts that a call or a cell takes; none for any other term. */
  static List<Sort> parameterSorts(Term term) {
    Symbol symbol = term instanceof App app ? app.symbol() : null;
    return symbol instanceof Function function
        ? function.parameterSorts()
        : symbol instanceof Constructor constructor ? constructor.parameterSorts() : List.of();
  }
}
