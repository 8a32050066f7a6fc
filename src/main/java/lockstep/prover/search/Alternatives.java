package lockstep.prover.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import lockstep.program.RandomValues;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.IntLit;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Values;
import org.jspecify.annotations.Nullable;

/** The ways to fill a hole one level deep, each with what it adds to the size of the input. */
final class Alternatives {
  private static final int MOST_LITERALS = 6;
  private static final int RANDOM_NUMBERS = 4;
  private static final int DEAREST_CONSTANT = 12;
  private static final int DRAWS_PER_COST = 3;

  /** An outermost form: a constructor with a hole in each field, a number, or a theory's value. */
  record Alternative(int cost, long number, List<Sort> fields, @Nullable Term constant) {
    Alternative(int cost, long number, List<Sort> fields) {
      this(cost, number, fields, null);
    }

    Node build() {
      if (constant != null) {
        return Node.constant(constant);
      }
      Node[] holes = new Node[fields.size()];
      for (int i = 0; i < holes.length; i++) {
        holes[i] = Node.hole(fields.get(i));
      }
      return Node.value(number, holes);
    }
  }

  /** The integers that the problem mentions, which count as small. */
  private final List<Long> literals = new ArrayList<>();

  private final List<Term> constants = new ArrayList<>();
  private final Map<Sort, List<Alternative>> known = new LinkedHashMap<>();

  Alternatives(Signature signature) {
    for (Term term : signature.subterms()) {
      if (term.isValue() && term.sort() instanceof TheorySort) {
        constants.add(term);
      }
      if (term instanceof IntLit literal
          && literal.value().bitLength() > 1
          && literal.value().bitLength() < Long.SIZE - 2
          && literals.size() < MOST_LITERALS) {
        literals.add(literal.value().longValue());
      }
    }
  }

  /**
   * Cheapest first: all that are within the allowance and, if there are others, at least one more.
   */
  List<Alternative> inOrder(Sort sort, int allowance) {
    List<Alternative> list = known.get(sort);
    boolean endless = sort instanceof Sort.Int || sort instanceof Sort.Opaque;
    if (list == null || (endless && !isComplete(sort, list, allowance))) {
      list =
          endless
              ? numbers(sort, 2 * allowance + 3)
              : sort instanceof TheorySort ? samples(sort) : constructors(sort);
      known.put(sort, list);
    }
    return list;
  }

  private static boolean isComplete(Sort sort, List<Alternative> list, int allowance) {
    return list.get(list.size() - 1).cost() > allowance
        || (sort instanceof Sort.Int range
            && range.min() != null
            && range.max() != null
            && range.max().subtract(range.min()).compareTo(BigInteger.valueOf(list.size())) < 0);
  }

  private static List<Alternative> constructors(Sort sort) {
    if (!(sort instanceof Datatype datatype)) {
      return List.of(new Alternative(0, 0, List.of()), new Alternative(0, 1, List.of()));
    }
    List<Alternative> list = new ArrayList<>();
    int free = 0;
    for (Constructor constructor : datatype.constructors()) {
      List<Sort> fields = constructor.parameterSorts();
      if (fields.isEmpty() || (datatype.constructors().size() == 1 && !datatype.isRecursive())) {
        list.add(free++, new Alternative(0, constructor.index(), fields));
      } else {
        list.add(new Alternative(1, constructor.index(), fields));
      }
    }
    return list;
  }

  /**
   * Some values of a theory's sort: the first, those that the problem mentions, and random ones.
   */
  private List<Alternative> samples(Sort sort) {
    Map<Term, Integer> costs = new LinkedHashMap<>();
    costs.put(Values.first(sort), 0);
    constants.stream()
        .filter(value -> value.sort() == sort)
        .limit(MOST_LITERALS)
        .forEach(value -> costs.putIfAbsent(value, 1));
    RandomValues random = new RandomValues(1);
    for (int cost = 1; cost <= DEAREST_CONSTANT; cost++) {
      for (int i = 0; i < DRAWS_PER_COST; i++) {
        costs.putIfAbsent(random.value(sort, cost), cost);
      }
    }
    List<Alternative> list = new ArrayList<>();
    costs.forEach((value, cost) -> list.add(new Alternative(cost, 0, List.of(), value)));
    return list;
  }

  private List<Alternative> numbers(Sort sort, int dearest) {
    Map<Long, Alternative> list = new LinkedHashMap<>();
    for (int cost = 0; cost <= dearest; cost++) {
      offer(list, sort, cost, cost);
      if (sort instanceof Sort.Int) {
        offer(list, sort, cost, -cost);
        for (int i = 0; i < literals.size() && (cost == 2 || cost == 3); i++) {
          offer(list, sort, cost, literals.get(i) + cost - 2);
          offer(list, sort, cost, literals.get(i) - cost + 2);
        }
      }
    }
    return new ArrayList<>(list.values());
  }

  private static void offer(Map<Long, Alternative> list, Sort sort, int cost, long number) {
    if (SearchProblem.inRange(IntLit.of(number), sort)) {
      list.putIfAbsent(number, new Alternative(cost, number, List.of()));
    }
  }

  /** A few at random, mostly with a growing one first. Numbers are free, and about the scale. */
  List<Alternative> atRandom(Sort sort, int scale, SplittableRandom random) {
    List<Alternative> list = new ArrayList<>();
    if (sort != Sort.BOOL && !(sort instanceof Datatype)) {
      List<Alternative> numbers = inOrder(sort, scale);
      int range = Math.min(numbers.size(), 2 * scale + 1 + 3 * literals.size());
      for (int i = 0; i < RANDOM_NUMBERS; i++) {
        Alternative drawn = numbers.get(random.nextInt(range));
        list.add(new Alternative(0, drawn.number(), List.of(), drawn.constant()));
      }
      return list;
    }
    boolean grow = random.nextInt(scale + 1) > 0;
    for (Alternative alternative : inOrder(sort, 0)) {
      list.add(random.nextInt(list.size() + 1), alternative);
    }
    if (grow) {
      list.sort(Comparator.comparingInt(alternative -> -alternative.cost()));
    }
    return list;
  }
}
