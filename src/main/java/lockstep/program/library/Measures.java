package lockstep.program.library;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lockstep.program.library.Fold.Layer;
import lockstep.program.library.Ordering.Against;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Measures of the elements that a value holds, at any depth. The value may be a single element. One
 * instance gives one function for each measure and datatype. For one thread.
 */
public final class Measures {
  static final Sort NATURAL = new Sort.Int(BigInteger.ZERO, null);

  /** The measures that compare each element with a pivot. */
  public enum Pivoted {
    OCCURRENCES("occurrences"),
    AVOIDS("avoids"),
    ALL_EQUAL("all-equal"),
    AT_MOST("all-at-most"),
    AT_LEAST("all-at-least"),
    BELOW("all-below"),
    ABOVE("all-above");

    private final String label;

    Pivoted(String label) {
      this.label = label;
    }
  }

  private final Map<Object, Fold> folds = new LinkedHashMap<>();
  private final Sort element;
  private final @Nullable Selector only;
  private final UnaryOperator<Term> rank;
  private final Sort count;

  private Measures(Sort element, @Nullable Selector only, UnaryOperator<Term> rank, Sort count) {
    this.element = element;
    this.only = only;
    this.rank = rank;
    this.count = count;
  }

  /** Measures of the integers in a lowered value, whose counts have a sort that starts at zero. */
  public Measures() {
    this(Sort.INT, null, UnaryOperator.identity(), NATURAL);
  }

  /**
   * Measures that use only sorts that a script can name.
   *
   * @param rank the integer by which an element is ordered
   */
  public Measures(Sort element, UnaryOperator<Term> rank) {
    this(element, null, rank, Sort.INT);
  }

  /** Measures whose elements are what this one field holds, throughout its datatype's family. */
  public Measures(Selector field, UnaryOperator<Term> rank) {
    this(field.sort(), field, rank, Sort.INT);
  }

  public Term rank(Term value) {
    return rank.apply(value);
  }

  /** Whether values of the sort can hold elements, without being one. */
  public boolean isContainer(Sort sort) {
    if (only != null) {
      return only.constructor().datatype().shape().family().contains(sort);
    }
    return sort != element
        && sort instanceof Datatype datatype
        && datatype.partSorts().stream().anyMatch(this::isElement);
  }

  private boolean isElement(Sort sort) {
    return sort == element || (sort instanceof Sort.Int && element == Sort.INT);
  }

  private boolean isElement(Selector field) {
    return only == null ? isElement(field.sort()) : field == only;
  }

  private List<Selector> elements(Constructor constructor) {
    return constructor.selectors().stream().filter(this::isElement).toList();
  }

  private List<Selector> containers(Constructor constructor) {
    return constructor.selectors().stream().filter(field -> isContainer(field.sort())).toList();
  }

  /** The fields that are elements, and then those that are containers. */
  private List<Term> contents(Layer layer) {
    return Stream.concat(
            elements(layer.constructor()).stream(), containers(layer.constructor()).stream())
        .map(layer::field)
        .toList();
  }

  /** The measure of a value of any sort. */
  public Term of(Pivoted measure, Term value, Term pivot) {
    if (isContainer(value.sort())) {
      return fold(measure).of(value, pivot);
    }
    if (!isElement(value.sort())) {
      return measure == Pivoted.OCCURRENCES ? IntLit.ZERO : BoolLit.TRUE;
    }
    return switch (measure) {
      case OCCURRENCES -> Terms.ite(Terms.eq(pivot, value), IntLit.ONE, IntLit.ZERO);
      case AVOIDS -> Terms.not(Terms.eq(pivot, value));
      case ALL_EQUAL -> Terms.eq(pivot, value);
      case AT_MOST -> Terms.le(rank(value), rank(pivot));
      case AT_LEAST -> Terms.le(rank(pivot), rank(value));
      case BELOW -> Terms.lt(rank(value), rank(pivot));
      case ABOVE -> Terms.lt(rank(pivot), rank(value));
    };
  }

  public Fold fold(Pivoted measure) {
    Sort result = measure == Pivoted.OCCURRENCES ? count : Sort.BOOL;
    return folds.computeIfAbsent(
        measure,
        key ->
            new Fold(
                measure.label,
                element,
                result,
                layer -> total(result, layer, own -> of(measure, own, layer.pivot()))));
  }

  /** A new fold: the sum of what each element contributes, or for formulas their conjunction. */
  public Fold total(String name, Sort result, UnaryOperator<Term> share) {
    return new Fold(name, result, layer -> total(result, layer, share));
  }

  private Term total(Sort result, Layer layer, UnaryOperator<Term> share) {
    List<Term> shares = new ArrayList<>();
    for (Selector field : layer.constructor().selectors()) {
      if (isElement(field)) {
        shares.add(share.apply(layer.field(field)));
      } else if (isContainer(field.sort())) {
        shares.add(layer.recur(layer.field(field)));
      }
    }
    return result == Sort.BOOL ? Terms.and(shares) : Terms.add(shares);
  }

  /** That an element or a container holds no element. */
  public Term isEmpty(Term value) {
    if (!isContainer(value.sort())) {
      return BoolLit.FALSE;
    }
    if (((Datatype) value.sort())
        .constructors().stream().allMatch(c -> !elements(c).isEmpty() || containers(c).isEmpty())) {
      return Terms.byConstructor(value, constructor -> BoolLit.of(elements(constructor).isEmpty()));
    }
    return folds
        .computeIfAbsent(
            "empty",
            key ->
                new Fold(
                    "empty",
                    Sort.BOOL,
                    layer -> Terms.and(contents(layer).stream().map(this::isEmpty).toList())))
        .of(value);
  }

  /** The least rank; of no use for an empty value. */
  public Term least(Term value) {
    return pick("least", (best, next) -> Terms.lt(next, best), value);
  }

  public Term greatest(Term value) {
    return pick("greatest", Terms::lt, value);
  }

  /** The rank at the far end of a list. */
  public Term last(Term value) {
    return pick("last", (best, next) -> BoolLit.TRUE, value);
  }

  /** One of the ranks, by a test of whether the best so far gives way to the next. */
  private Term pick(String name, BinaryOperator<Term> givesWay, Term value) {
    if (!isContainer(value.sort())) {
      return rank(value);
    }
    Fold.Algebra algebra =
        layer -> {
          Term best = null;
          Term none = BoolLit.TRUE;
          for (Term part : contents(layer)) {
            Term next = pick(name, givesWay, part);
            Term wins = best == null ? BoolLit.TRUE : Terms.or(none, givesWay.apply(best, next));
            best =
                best == null
                    ? next
                    : Terms.ite(Terms.and(Terms.not(isEmpty(part)), wins), next, best);
            none = Terms.and(none, isEmpty(part));
          }
          return best == null ? IntLit.ZERO : best;
        };
    return folds.computeIfAbsent(name, key -> new Fold(name, Sort.INT, algebra)).of(value);
  }

  /** That a value of any sort is in order. */
  public Term isOrdered(Ordering order, Against against, Term value) {
    return isContainer(value.sort()) ? fold(order, against).of(value) : BoolLit.TRUE;
  }

  /**
   * Of two containers in a node, the first is on the left of its elements, wherever they are
   * written. Otherwise the order of the fields tells the side.
   */
  public Fold fold(Ordering order, Against against) {
    Fold.Algebra algebra =
        layer -> {
          List<Selector> parts = containers(layer.constructor());
          List<Term> conditions = new ArrayList<>();
          for (Selector key : elements(layer.constructor())) {
            for (Selector part : parts) {
              boolean left = parts.size() == 2 ? part == parts.get(0) : part.index() < key.index();
              conditions.add(
                  compare(
                      layer.field(key),
                      left ? order.left : order.right,
                      against,
                      layer.field(part)));
            }
          }
          parts.forEach(part -> conditions.add(layer.recur(layer.field(part))));
          return Terms.and(conditions);
        };
    return folds.computeIfAbsent(
        List.of(order, against), key -> new Fold(order.label, Sort.BOOL, algebra));
  }

  /** That the key stands in this relation to what the container holds. */
  private Term compare(Term key, Op relation, Against against, Term part) {
    boolean lower = relation == Op.LE || relation == Op.LT;
    boolean strict = relation == Op.LT || relation == Op.GT;
    UnaryOperator<Term> with = other -> Terms.apply(relation, rank(key), other);
    return switch (against) {
      case EACH ->
          of(
              lower
                  ? (strict ? Pivoted.ABOVE : Pivoted.AT_LEAST)
                  : (strict ? Pivoted.BELOW : Pivoted.AT_MOST),
              part,
              key);
      case EXTREME -> Terms.or(isEmpty(part), with.apply(lower ? least(part) : greatest(part)));
      case FIRST ->
          Terms.byConstructor(
              part,
              top ->
                  Terms.and(
                      elements(top).stream()
                          .map(first -> with.apply(rank(App.of(first, part))))
                          .toList()));
    };
  }
}
