package lockstep.smtlib;

import java.math.BigInteger;
import java.util.List;
import lockstep.smtlib.printing.SortText;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Cardinalities;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Values;
import org.jspecify.annotations.Nullable;

/** The operators of sets and bags, in Z3's and cvc5's spellings, as those of arrays. */
final class SetOperators {
  private final Context context;
  private final String name;
  private final Arguments arguments;

  SetOperators(Context context, String name, Arguments arguments) {
    this.context = context;
    this.name = name;
    this.arguments = arguments;
  }

  static boolean has(String name) {
    return switch (name) {
      case "union",
          "intersection",
          "setminus",
          "complement",
          "subset",
          "set.empty",
          "set.universe",
          "set.singleton",
          "set.insert",
          "set.member",
          "set.union",
          "set.inter",
          "set.minus",
          "set.complement",
          "set.subset",
          "set.card",
          "set.choose",
          "set.is_empty",
          "set.is_singleton",
          "set.filter",
          "set.map",
          "set.fold",
          "bag.empty",
          "bag",
          "bag.count",
          "bag.member",
          "bag.union_disjoint",
          "bag.union_max",
          "bag.inter_min",
          "bag.difference_subtract",
          "bag.difference_remove",
          "bag.subbag",
          "bag.setof",
          "bag.duplicate_removal",
          "bag.card",
          "bag.choose",
          "bag.is_singleton",
          "bag.from_set",
          "bag.to_set",
          "bag.filter",
          "bag.map",
          "bag.fold" ->
          true;
      default -> false;
    };
  }

  /** Null for a constant without a hint of its sort. */
  @Nullable Term read(@Nullable Sort hint) {
    if (name.startsWith("set.") || name.endsWith("_set")) {
      context.collections.noteFiniteSets();
    }
    if (!name.endsWith(".empty") && !name.equals("set.universe")) {
      Term result = name.startsWith("bag") ? ofBags(hint) : ofSets(hint);
      if (name.equals("bag") || name.equals("set.singleton") || name.endsWith("_set")) {
        context.collections.named(
            ((TheorySort) result.sort()).range() == Sort.INT ? "Bag" : "Set",
            (TheorySort) result.sort());
      }
      return result;
    }
    arguments.require(name, 0);
    if (hint == null) {
      return null;
    }
    if (!isCollection(hint)) {
      throw arguments.at().error(name + " is no constant of sort " + SortText.text(hint));
    }
    return name.equals("set.universe") ? universe(hint) : Values.first(hint);
  }

  private Term ofSets(@Nullable Sort hint) {
    return switch (name) {
      case "set.singleton" -> single(1, hint, BoolLit.TRUE);
      case "set.insert" -> {
        arguments.requireAtLeast(name, 2);
        Term set = collection(arguments.size() - 1, hint);
        for (int i = arguments.size() - 2; i >= 0; i--) {
          set = TheoryOp.STORE.apply(set, element(i, set), BoolLit.TRUE);
        }
        yield set;
      }
      case "set.member" -> entry();
      case "union", "set.union" -> all(hint).stream().reduce(SetOperators::union).orElseThrow();
      case "intersection", "set.inter" ->
          all(hint).stream().reduce((a, b) -> map(Op.AND, a, b)).orElseThrow();
      case "setminus", "set.minus" -> minus(operands(2, hint));
      case "complement" -> map(Op.NOT, operands(1, hint).get(0));
      case "set.complement" ->
          minus(List.of(universe(operands(1, hint).get(0).sort()), collection(0, hint)));
      case "subset", "set.subset" -> Cardinalities.isEmpty(minus(operands(2, null)));
      case "set.is_empty" -> Cardinalities.isEmpty(operands(1, null).get(0));
      case "set.card" -> TheoryOp.SET_CARD.apply(operands(1, null));
      case "set.choose" -> TheoryOp.CHOOSE.apply(operands(1, null));
      case "set.is_singleton" -> isSingleton(operands(1, null).get(0));
      case "set.filter" -> map(Op.AND, predicate(), collection(1, hint));
      default -> foreign();
    };
  }

  private Term ofBags(@Nullable Sort hint) {
    return switch (name) {
      case "bag" -> {
        arguments.require(name, 2);
        Term count = arguments.get(1, Sort.INT);
        Term clamped =
            count instanceof IntLit n
                ? IntLit.of(n.value().max(BigInteger.ZERO))
                : App.of(Op.ITE, App.of(Op.LT, IntLit.ZERO, count), count, IntLit.ZERO);
        yield single(2, hint, clamped);
      }
      case "bag.count" -> entry();
      case "bag.member" -> App.of(Op.LT, IntLit.ZERO, entry());
      case "bag.union_disjoint" ->
          all(hint).stream().reduce((a, b) -> map(Op.ADD, a, b)).orElseThrow();
      case "bag.union_max" ->
          all(hint).stream().reduce((a, b) -> map(Op.ITE, map(Op.LE, a, b), b, a)).orElseThrow();
      case "bag.inter_min" ->
          all(hint).stream().reduce((a, b) -> map(Op.ITE, map(Op.LE, a, b), a, b)).orElseThrow();
      case "bag.difference_subtract" -> subtract(operands(2, hint));
      case "bag.difference_remove" ->
          only(map(Op.NOT, Cardinalities.support(operands(2, hint).get(1))), collection(0, hint));
      case "bag.subbag" -> Cardinalities.isEmpty(subtract(operands(2, null)));
      case "bag.setof", "bag.duplicate_removal" ->
          once(Cardinalities.support(operands(1, hint).get(0)));
      case "bag.card" -> TheoryOp.BAG_CARD.apply(operands(1, null));
      case "bag.choose" -> TheoryOp.CHOOSE.apply(operands(1, null));
      case "bag.is_singleton" ->
          App.of(Op.EQ, TheoryOp.BAG_CARD.apply(operands(1, null)), IntLit.ONE);
      case "bag.from_set" -> once(operands(1, null).get(0));
      case "bag.to_set" -> Cardinalities.support(operands(1, null).get(0));
      case "bag.filter" -> only(predicate(), collection(1, hint));
      default -> foreign();
    };
  }

  private boolean isCollection(Sort sort) {
    TheorySort array = TheorySort.as(sort, TheorySort.Kind.ARRAY);
    boolean bag = name.startsWith("bag") && !name.equals("bag.from_set");
    return array != null
        && array.range() == (bag ? Sort.INT : Sort.BOOL)
        && (array.domain().size() == 1 || !name.contains("."));
  }

  private Term collection(int index, @Nullable Sort hint) {
    Term term = context.lambdas.asArray(arguments.force(index, hint), arguments.expr(index));
    if (!isCollection(term.sort())) {
      throw Sorts.mismatch(
          arguments.expr(index), name.startsWith("bag") ? "a bag" : "a set", term.sort());
    }
    return term;
  }

  private List<Term> operands(int count, @Nullable Sort hint) {
    arguments.require(name, count);
    return all(hint);
  }

  private List<Term> all(@Nullable Sort hint) {
    arguments.requireAtLeast(name, 1);
    int known = arguments.attempt(0) == null ? arguments.size() - 1 : 0;
    return arguments.all(0, collection(known, hint).sort());
  }

  private Term element(int index, Term collection) {
    return arguments.get(index, ((TheorySort) collection.sort()).domain().get(0));
  }

  /** The collection that has this entry for the first argument, and nothing else. */
  private Term single(int count, @Nullable Sort hint, Term entry) {
    arguments.require(name, count);
    TheorySort hinted = hint == null ? null : TheorySort.as(hint, TheorySort.Kind.ARRAY);
    Term element =
        hinted == null ? arguments.force(0, null) : arguments.get(0, hinted.domain().get(0));
    return TheoryOp.STORE.apply(
        Values.first(TheorySort.array(List.of(element.sort()), entry.sort())), element, entry);
  }

  private Term entry() {
    arguments.require(name, 2);
    Term collection = collection(1, null);
    return TheoryOp.SELECT.apply(collection, element(0, collection));
  }

  private Term predicate() {
    arguments.require(name, 2);
    return arguments.get(
        0, TheorySort.array(((TheorySort) collection(1, null).sort()).domain(), Sort.BOOL));
  }

  /** In cvc5 it is some finite set that holds all the others. */
  private Term universe(Sort sort) {
    return context.theories.uninterpreted("universe sets", "set.universe", List.of(), sort);
  }

  private Term foreign() {
    boolean folds = name.endsWith("fold");
    arguments.require(name, folds ? 3 : 2);
    Term function = context.lambdas.asArray(arguments.force(0, null), arguments.expr(0));
    TheorySort sort = TheorySort.as(function.sort(), TheorySort.Kind.ARRAY);
    if (sort == null) {
      throw Sorts.mismatch(arguments.expr(0), "a function", function.sort());
    }
    Term collection = collection(arguments.size() - 1, null);
    return context.theories.uninterpreted(
        "maps and folds of sets and bags",
        name,
        folds
            ? List.of(function, arguments.get(1, sort.range()), collection)
            : List.of(function, collection),
        folds
            ? sort.range()
            : TheorySort.array(List.of(sort.range()), ((TheorySort) collection.sort()).range()));
  }

  private static Term map(Op op, Term... arrays) {
    return Operator.map(op, List.of(arrays));
  }

  /** Adding one element is a store, which Z3 and the engines find easier. */
  private static Term union(Term left, Term right) {
    if (isUnit(left)) {
      return TheoryOp.STORE.apply(right, left.arg(1), BoolLit.TRUE);
    }
    return isUnit(right)
        ? TheoryOp.STORE.apply(left, right.arg(1), BoolLit.TRUE)
        : map(Op.OR, left, right);
  }

  private static boolean isUnit(Term set) {
    return TheoryOp.STORE.heads(set)
        && set.args().size() == 3
        && set.arg(0) == Values.first(set.sort())
        && set.arg(2) == BoolLit.TRUE;
  }

  private static Term minus(List<Term> sets) {
    return map(Op.AND, sets.get(0), map(Op.NOT, sets.get(1)));
  }

  private static Term isSingleton(Term set) {
    return App.of(
        Op.EQ,
        set,
        TheoryOp.STORE.apply(Values.first(set.sort()), TheoryOp.CHOOSE.apply(set), BoolLit.TRUE));
  }

  private static Term subtract(List<Term> bags) {
    return only(map(Op.LT, bags.get(1), bags.get(0)), map(Op.SUB, bags.get(0), bags.get(1)));
  }

  private static Term only(Term set, Term bag) {
    return map(Op.ITE, set, bag, Values.first(bag.sort()));
  }

  private static Term once(Term set) {
    return only(
        set,
        Operator.constant(
            TheorySort.array(((TheorySort) set.sort()).domain(), Sort.INT), IntLit.ONE));
  }
}
