package lockstep.program.library;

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
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The least and greatest rank among the elements that a value holds at any depth, and the orders
 * that they define. These say what the bounds in {@link Measures} say, but as numbers, so that a
 * bound can be weakened without induction. For one thread.
 */
public final class Extremes {
  /** On which sides of an element of a search tree no equal one may lie. */
  public enum Gaps {
    NONE("", Op.LE, Op.LE),
    LEFT("left-strict-", Op.LT, Op.LE),
    RIGHT("right-strict-", Op.LE, Op.LT),
    BOTH("strict-", Op.LT, Op.LT);

    private final String prefix;
    private final Op left;
    private final Op right;

    Gaps(String prefix, Op left, Op right) {
      this.prefix = prefix;
      this.left = left;
      this.right = right;
    }
  }

  private final Map<List<Object>, Function> functions = new LinkedHashMap<>();
  private final Sort element;
  private final UnaryOperator<Term> rank;

  public Extremes(Sort element, UnaryOperator<Term> rank) {
    this.element = element;
    this.rank = rank;
  }

  /** Whether values of the sort are elements or can hold some. */
  public boolean covers(Sort sort) {
    return sort == element || isContainer(sort);
  }

  public boolean isContainer(Sort sort) {
    return holds(sort, element);
  }

  /** Whether values of the first sort can hold values of another, at any depth. */
  public static boolean holds(Sort container, Sort element) {
    return container != element
        && container instanceof Datatype data
        && data.partSorts().contains(element);
  }

  /** That a value of a covered sort holds no element. */
  public Term isEmpty(Term value) {
    return value.sort() == element
        ? BoolLit.FALSE
        : fold("empty", Sort.BOOL, value, fields -> Terms.and(map(fields, this::isEmpty)));
  }

  /** The least rank; of no use for an empty value. */
  public Term least(Term value) {
    return extreme("least", Op.LE, value);
  }

  public Term greatest(Term value) {
    return extreme("greatest", Op.GE, value);
  }

  private Term extreme(String name, Op better, Term value) {
    if (value.sort() == element) {
      return rank.apply(value);
    }
    return fold(
        name,
        Sort.INT,
        value,
        fields -> {
          Term best = fields.isEmpty() ? IntLit.ZERO : extreme(name, better, fields.get(0));
          Term none = BoolLit.TRUE;
          for (Term field : fields) {
            Term own = extreme(name, better, field);
            Term wins = Terms.or(none, Terms.not(Terms.apply(better, best, own)));
            best = Terms.ite(Terms.and(Terms.not(isEmpty(field)), wins), own, best);
            none = Terms.and(none, isEmpty(field));
          }
          return best;
        });
  }

  /** That no element is above one in the containers beside it: a sorted list, or a heap. */
  public Term isAscending(Term value) {
    return order("ascending", null, value);
  }

  /** That each element lies between the first half of the containers beside it and the rest. */
  public Term isSearchTree(Gaps gaps, Term value) {
    return order("search-tree", gaps, value);
  }

  private Term order(String name, @Nullable Gaps gaps, Term value) {
    if (value.sort() == element) {
      return BoolLit.TRUE;
    }
    return fold(
        gaps == null ? name : gaps.prefix + name,
        Sort.BOOL,
        value,
        fields -> {
          List<Term> conditions = map(fields, field -> order(name, gaps, field));
          List<Term> parts = fields.stream().filter(field -> field.sort() != element).toList();
          for (Term key : fields.stream().filter(field -> field.sort() == element).toList()) {
            for (int i = 0; i < parts.size(); i++) {
              Term own = rank.apply(key);
              Term bound =
                  gaps != null && i < parts.size() / 2
                      ? Terms.apply(gaps.left, greatest(parts.get(i)), own)
                      : Terms.apply(gaps == null ? Op.LE : gaps.right, own, least(parts.get(i)));
              conditions.add(Terms.or(isEmpty(parts.get(i)), bound));
            }
          }
          return Terms.and(conditions);
        });
  }

  private interface Step {
    /** The value at one constructor, from its fields of covered sorts. */
    Term of(List<Term> fields);
  }

  private Term fold(String name, Sort result, Term value, Step step) {
    Datatype datatype = (Datatype) value.sort();
    Function function = functions.get(List.of(name, datatype));
    if (function == null) {
      function = new Function(name + "-" + datatype.name(), List.of(datatype), result, 0);
      functions.put(List.of(name, datatype), function);
      Var data = new Var("x", datatype);
      Term body = Terms.byConstructor(data, constructor -> step.of(covered(constructor, data)));
      function.define(new Equation(List.of(data), body));
    }
    return App.of(function, value);
  }

  private List<Term> covered(Constructor constructor, Term data) {
    List<Term> fields = new ArrayList<>();
    for (Selector field : constructor.selectors()) {
      if (covers(field.sort())) {
        fields.add(App.of(field, data));
      }
    }
    return fields;
  }

  private static List<Term> map(List<Term> terms, UnaryOperator<Term> function) {
    List<Term> results = new ArrayList<>(terms);
    results.replaceAll(function);
    return results;
  }
}
