package lockstep.program.library;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/**
 * Measures of the elements that a value holds, at any depth. One instance gives one function for
 * each measure and datatype. For one thread.
 */
public final class Measures {
  private static final Sort NATURAL = new Sort.Int(BigInteger.ZERO, null);

  /** The measures. Those from OCCURRENCES to ABOVE compare each element with a pivot. */
  public enum Kind {
    SIZE("size"),
    OCCURRENCES("occurrences"),
    AVOIDS("avoids"),
    ALL_EQUAL("all-equal"),
    AT_MOST("all-at-most"),
    AT_LEAST("all-at-least"),
    BELOW("all-below"),
    ABOVE("all-above"),
    /** Each element bounds the fields before it from above, and those after it from below. */
    SEARCH_TREE("ordered"),
    STRICT_SEARCH_TREE("strictly-ordered"),
    /** Each element bounds the cells below it from below. */
    HEAP("heap");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    private boolean isOrder() {
      return this == SEARCH_TREE || this == STRICT_SEARCH_TREE || this == HEAP;
    }

    private boolean hasPivot() {
      return this != SIZE && !isOrder();
    }

    private boolean counts() {
      return this == SIZE || this == OCCURRENCES;
    }
  }

  private final Map<List<Object>, Function> functions = new LinkedHashMap<>();
  private final Sort element;
  private final UnaryOperator<Term> rank;
  private final Sort count;

  /** Measures of the integers in a value, whose counts have a sort that starts at zero. */
  public Measures() {
    this(Sort.INT, UnaryOperator.identity(), NATURAL);
  }

  /**
   * Measures that use only sorts that a script can name.
   *
   * @param rank the integer by which an element is ordered
   */
  public Measures(Sort element, UnaryOperator<Term> rank) {
    this(element, rank, Sort.INT);
  }

  private Measures(Sort element, UnaryOperator<Term> rank, Sort count) {
    this.element = element;
    this.rank = rank;
    this.count = count;
  }

  /** A measure that has no pivot. */
  public Term of(Kind kind, Term data) {
    return of(kind, data, Values.first(element));
  }

  /** The measure of a value, or of a single element. */
  public Term of(Kind kind, Term value, Term pivot) {
    if (isContainer(value.sort())) {
      Function function = function(kind, (Datatype) value.sort());
      return App.of(function, kind.hasPivot() ? List.of(value, pivot) : List.of(value));
    }
    if (kind != Kind.SIZE && !isElement(value.sort())) {
      return kind.counts() ? IntLit.ZERO : BoolLit.TRUE;
    }
    return switch (kind) {
      case SIZE -> IntLit.ONE;
      case OCCURRENCES -> Terms.ite(Terms.eq(pivot, value), IntLit.ONE, IntLit.ZERO);
      case AVOIDS -> Terms.not(Terms.eq(pivot, value));
      case ALL_EQUAL -> Terms.eq(pivot, value);
      case AT_MOST -> Terms.le(rank.apply(value), rank.apply(pivot));
      case AT_LEAST -> Terms.le(rank.apply(pivot), rank.apply(value));
      case BELOW -> Terms.lt(rank.apply(value), rank.apply(pivot));
      case ABOVE -> Terms.lt(rank.apply(pivot), rank.apply(value));
      case SEARCH_TREE, STRICT_SEARCH_TREE, HEAP -> BoolLit.TRUE;
    };
  }

  private boolean isElement(Sort sort) {
    return sort == element || (sort instanceof Sort.Int && element == Sort.INT);
  }

  private boolean isContainer(Sort sort) {
    return sort instanceof Datatype && sort != element;
  }

  /** The function of the data and then, if the measure has one, the pivot. */
  public Function function(Kind kind, Datatype datatype) {
    Function function = functions.get(List.of(kind, datatype));
    if (function != null) {
      return function;
    }
    Var data = new Var("data", datatype);
    Var pivot = new Var("pivot", element);
    function =
        new Function(
            kind.label + "-" + datatype.name(),
            kind.hasPivot() ? List.of(datatype, element) : List.of(datatype),
            kind.counts() ? count : Sort.BOOL,
            0);
    functions.put(List.of(kind, datatype), function);
    Term body = Terms.byConstructor(data, constructor -> ofCell(kind, constructor, data, pivot));
    return function.define(
        new Equation(kind.hasPivot() ? List.of(data, pivot) : List.of(data), body));
  }

  private Term ofCell(Kind kind, Constructor constructor, Term data, Term pivot) {
    List<Term> fields = new ArrayList<>();
    constructor.selectors().forEach(selector -> fields.add(App.of(selector, data)));
    List<Term> parts = kind.isOrder() ? order(kind, fields) : new ArrayList<>();
    fields.forEach(field -> parts.add(of(kind, field, pivot)));
    return kind.counts() ? Terms.add(parts) : Terms.and(parts);
  }

  private List<Term> order(Kind kind, List<Term> fields) {
    List<Term> order = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      for (int j = 0; j < fields.size() && isElement(fields.get(i).sort()); j++) {
        if (isContainer(fields.get(j).sort())) {
          order.add(of(side(kind, j < i), fields.get(j), fields.get(i)));
        }
      }
    }
    return order;
  }

  private static Kind side(Kind order, boolean before) {
    if (order == Kind.STRICT_SEARCH_TREE) {
      return before ? Kind.BELOW : Kind.ABOVE;
    }
    return order == Kind.SEARCH_TREE && before ? Kind.AT_MOST : Kind.AT_LEAST;
  }
}
