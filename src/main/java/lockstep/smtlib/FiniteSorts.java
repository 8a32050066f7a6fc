package lockstep.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.term.App;
import lockstep.term.ArrayValue;
import lockstep.term.Cardinalities;
import lockstep.term.Domains;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Sorting;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Values;
import lockstep.term.Var;

/**
 * The sorts of arrays that the script means as cvc5's sets or bags, whose values are finite and
 * have no negative count. A {@code Set} is Z3's, and so any array, until the script uses a {@code
 * set.} operator. Nothing is forgotten at a {@code pop}, as a program may still hold the terms.
 */
final class FiniteSorts {
  static final String THEORY = "the finiteness of sets and bags";

  private static final int MOST_RELATED = 12;

  private final Set<Sort> collections = new LinkedHashSet<>();
  private final Set<Sort> arrays = new LinkedHashSet<>();
  private boolean finiteSets;

  /** Notes the name by which the script has made a sort. */
  void named(String name, TheorySort sort) {
    if (sort.kind() == TheorySort.Kind.ARRAY) {
      (name.equals("Array") ? arrays : collections).add(sort);
    }
  }

  void noteFiniteSets() {
    finiteSets = true;
  }

  void reset() {
    collections.clear();
    arrays.clear();
    finiteSets = false;
  }

  boolean isEmpty() {
    return collections.isEmpty() || collections.stream().noneMatch(this::contains);
  }

  /** Whether some terms of the sort must be finite. */
  boolean contains(Sort sort) {
    return collections.contains(sort) && (finiteSets || isBag(sort));
  }

  /** Whether all must, as the script never calls it an array. */
  boolean isOnly(Sort sort) {
    return contains(sort) && !arrays.contains(sort);
  }

  private static boolean isBag(Sort sort) {
    return ((TheorySort) sort).range() == Sort.INT;
  }

  boolean isBoundIn(Collection<Term> subterms) {
    return subterms.stream()
        .anyMatch(
            term ->
                term instanceof Quantifier quantifier
                    && quantifier.variables().stream()
                        .anyMatch(
                            variable ->
                                Domains.within(variable.sort()).stream().anyMatch(this::contains)));
  }

  /** Whether each set and bag in the terms is finite, given that those of their symbols are. */
  boolean areFinite(Collection<Term> terms) {
    Set<Term> seen = new LinkedHashSet<>();
    Deque<Term> work = new ArrayDeque<>(terms);
    while (!work.isEmpty()) {
      Term term = work.pop();
      if (seen.add(term)) {
        if (contains(term.sort()) && !keepsFinite(term)) {
          return false;
        }
        boolean subtracts =
            Operator.maps(term, Op.AND)
                && term.args().size() == 2
                && Operator.maps(term.arg(1), Op.NOT);
        work.addAll(subtracts ? List.of(term.arg(0), term.arg(1).arg(0)) : term.args());
      }
    }
    return true;
  }

  private static boolean keepsFinite(Term term) {
    TheoryOp op = TheoryOp.of(term);
    if (op == TheoryOp.CONST || op == TheoryOp.STORE) {
      Term entry = ArrayValue.stored(term);
      boolean few =
          op == TheoryOp.STORE || Domains.count(((TheorySort) term.sort()).domain()) < Domains.MANY;
      return entry == Values.first(entry.sort())
          || (few
              && (entry.sort() == Sort.BOOL
                  || (entry instanceof IntLit count && count.value().signum() > 0)));
    }
    return op == TheoryOp.MAP
        ? Operator.maps(term, Op.AND) || Operator.maps(term, Op.OR) || Operator.maps(term, Op.ADD)
        : op != TheoryOp.LAMBDA;
  }

  /** The closed terms among these whose value is a set or a bag that a model chooses. */
  private List<Term> chosen(Set<Term> subterms, Set<Var> constants) {
    List<Term> chosen = new ArrayList<>();
    for (Term term : subterms) {
      boolean computed =
          term instanceof App app
              && (app.symbol() instanceof Function function
                  ? function.equation() != null
                  : !(app.symbol() instanceof Selector)
                      && !TheoryOp.SELECT.heads(app)
                      && !TheoryOp.SEQ_NTH.heads(app)
                      && !TheoryOp.CHOOSE.heads(app));
      if (!computed && contains(term.sort()) && isClosed(term, constants)) {
        chosen.add(term);
      }
    }
    return chosen;
  }

  private static boolean isClosed(Term term, Set<Var> constants) {
    return Sorting.isClosed(term) && constants.containsAll(Subterms.variables(term));
  }

  static boolean isCardinality(Term term) {
    return TheoryOp.SET_CARD.heads(term) || TheoryOp.BAG_CARD.heads(term);
  }

  /**
   * What the formulas take for granted: that no count is negative, and that each cardinality exists
   * and counts the members that they name.
   */
  List<Term> facts(List<Term> formulas) {
    Signature signature = Signature.of(formulas);
    List<Term> counted = counted(signature);
    List<Term> facts = new ArrayList<>();
    for (Term term : chosen(signature.subterms(), signature.constants())) {
      if (isOnly(term.sort()) && isBag(term.sort())) {
        Term negative = Operator.map(Op.LT, List.of(term, Values.first(term.sort())));
        facts.add(App.of(Op.EQ, negative, Values.first(negative.sort())));
      }
      if (isOnly(term.sort()) && !counted.isEmpty()) {
        facts.add(Cardinalities.isFinite(term));
      }
    }
    counted.removeIf(collection -> !isOnly(collection.sort()) || !areFinite(List.of(collection)));
    for (int i = 0; i < Math.min(counted.size(), MOST_RELATED); i++) {
      Term collection = counted.get(i);
      List<Term> elements =
          signature.subterms().stream()
              .filter(
                  term ->
                      (TheoryOp.SELECT.heads(term) || TheoryOp.STORE.heads(term))
                          && term.arg(0).sort() == collection.sort())
              .map(term -> term.arg(1))
              .distinct()
              .filter(element -> isClosed(element, signature.constants()))
              .limit(MOST_RELATED)
              .toList();
      facts.add(App.of(Op.LE, weight(collection, elements), Cardinalities.of(collection)));
      for (Term other : counted.subList(0, i)) {
        if (other.sort() == collection.sort() && !isBag(other.sort())) {
          facts.add(Cardinalities.isFinite(Operator.map(Op.AND, List.of(other, collection))));
        }
      }
    }
    return facts;
  }

  /** The closed terms whose cardinalities are asked for. */
  private static List<Term> counted(Signature signature) {
    return new ArrayList<>(
        signature.subterms().stream()
            .filter(term -> isCardinality(term) && isClosed(term, signature.constants()))
            .map(term -> term.arg(0))
            .toList());
  }

  /** How often these elements, which need not differ, occur in the collection. */
  private static Term weight(Term collection, List<Term> elements) {
    List<Term> weights = new ArrayList<>(List.of(IntLit.ZERO));
    for (Term element : elements) {
      List<Term> repeats =
          elements.subList(0, weights.size() - 1).stream()
              .<Term>map(earlier -> App.of(Op.EQ, earlier, element))
              .toList();
      Term weight = Cardinalities.weight(TheoryOp.SELECT.apply(collection, element));
      weights.add(App.of(Op.ITE, Operators.junction(Op.OR, repeats), IntLit.ZERO, weight));
    }
    return App.of(Op.ADD, weights);
  }

  /**
   * That the sets and bags of each sort have their elements among so many, which fixes the
   * cardinalities.
   */
  List<Term> bounds(List<Term> formulas, int size) {
    Signature signature = Signature.of(formulas);
    Set<Term> bounded = new LinkedHashSet<>(chosen(signature.subterms(), signature.constants()));
    List<Term> counted = counted(signature);
    bounded.addAll(counted);
    Map<Sort, List<Term>> universes = new LinkedHashMap<>();
    List<Term> bounds = new ArrayList<>();
    for (Term collection : bounded) {
      List<Term> universe =
          universes.computeIfAbsent(
              ((TheorySort) collection.sort()).domain().get(0),
              sort -> Stream.<Term>generate(() -> new Var("element", sort)).limit(size).toList());
      Term table = Values.first(collection.sort());
      for (Term element : universe) {
        Term entry = TheoryOp.SELECT.apply(collection, element);
        if (isBag(collection.sort())) {
          bounds.add(App.of(Op.LE, IntLit.ZERO, entry));
        }
        table = TheoryOp.STORE.apply(table, element, entry);
      }
      bounds.add(App.of(Op.EQ, collection, table));
      if (counted.contains(collection)) {
        bounds.add(App.of(Op.EQ, Cardinalities.of(collection), weight(collection, universe)));
      }
    }
    return bounds;
  }
}
