package lockstep.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the values of a sort are made of, and how many there are. */
public final class Domains {
  /** Stands for infinitely many, and for more than any array could list. */
  public static final long MANY = 1L << 31;

  private Domains() {}

  /** The sort, and all that its fields and arguments lead to. */
  public static Set<Sort> within(Sort sort) {
    Set<Sort> seen = new LinkedHashSet<>(List.of(sort));
    Deque<Sort> work = new ArrayDeque<>(seen);
    while (!work.isEmpty()) {
      for (Sort part : parts(work.remove())) {
        if (seen.add(part)) {
          work.add(part);
        }
      }
    }
    return seen;
  }

  /** The sorts of a datatype's fields, or the arguments of a theory's sort. */
  public static List<Sort> parts(Sort sort) {
    if (!(sort instanceof Datatype datatype)) {
      return sort instanceof TheorySort theory ? theory.arguments() : List.of();
    }
    List<Sort> fields = new ArrayList<>();
    for (Constructor constructor : datatype.constructors()) {
      fields.addAll(constructor.parameterSorts());
    }
    return fields;
  }

  /** Whether the sort surely has an injection into the integers, given that declared sorts do. */
  public static boolean isCountable(Sort sort) {
    for (Sort part : within(sort)) {
      if (TheorySort.is(part, TheorySort.Kind.REAL)
          || TheorySort.is(part, TheorySort.Kind.ARRAY)
          || TheorySort.is(part, TheorySort.Kind.REGEX)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The declared sorts in the indices of the arrays within a sort. Different values of such arrays
   * differ only if those sorts have elements to spare.
   */
  public static Set<Sort> declaredIndices(Sort sort) {
    Set<Sort> declared = new LinkedHashSet<>();
    for (Sort part : within(sort)) {
      TheorySort array = TheorySort.as(part, TheorySort.Kind.ARRAY);
      for (Sort index : array == null ? List.<Sort>of() : array.domain()) {
        within(index).stream().filter(Sort.Opaque.class::isInstance).forEach(declared::add);
      }
    }
    return declared;
  }

  /**
   * The number of tuples of these sorts, up to {@link #MANY}. A declared sort counts as infinite.
   */
  public static long count(List<Sort> sorts) {
    return count(sorts, new LinkedHashMap<>());
  }

  private static long count(List<Sort> sorts, Map<Sort, Long> known) {
    long product = 1;
    for (Sort sort : sorts) {
      // A sort that is met inside itself is recursive.
      Long count = known.putIfAbsent(sort, MANY);
      if (count == null) {
        count = Math.min(MANY, count(sort, known));
        known.put(sort, count);
      }
      product = Math.min(MANY, product * count);
    }
    return product;
  }

  private static long count(Sort sort, Map<Sort, Long> known) {
    if (sort instanceof Datatype datatype) {
      long sum = 0;
      for (Constructor constructor : datatype.constructors()) {
        sum += count(constructor.parameterSorts(), known);
      }
      return sum;
    }
    if (!(sort instanceof TheorySort theory)) {
      return sort == Sort.BOOL ? 2 : MANY;
    }
    return switch (theory.kind()) {
      case BIT_VECTOR -> (long) Math.pow(2, theory.width());
      // Of the patterns with all ones in the exponent, two are infinite and the rest are one NaN.
      case FLOAT ->
          theory.width() > Integer.SIZE
              ? MANY
              : (1L << theory.width()) - (1L << theory.indices().get(1)) + 3;
      case ROUNDING_MODE -> TheoryLit.ROUNDING_MODES.size();
      case CHARACTER -> TheoryLit.CHARACTERS;
      case ARRAY ->
          (long)
              Math.pow(
                  (double) count(List.of(theory.range()), known),
                  (double) count(theory.domain(), known));
      case REAL, SEQUENCE, REGEX -> MANY;
    };
  }

  /** All tuples of values of these sorts, of which there must be few. */
  public static List<List<Term>> tuples(List<Sort> sorts) {
    List<List<Term>> tuples = List.of(List.of());
    for (Sort sort : sorts) {
      List<List<Term>> longer = new ArrayList<>();
      for (Term value : values(sort)) {
        for (List<Term> tuple : tuples) {
          List<Term> extended = new ArrayList<>(tuple);
          extended.add(value);
          longer.add(extended);
        }
      }
      tuples = longer;
    }
    return tuples;
  }

  private static Set<Term> values(Sort sort) {
    Set<Term> values = new LinkedHashSet<>();
    if (sort instanceof Datatype datatype) {
      for (Constructor constructor : datatype.constructors()) {
        tuples(constructor.parameterSorts())
            .forEach(fields -> values.add(App.of(constructor, fields)));
      }
    } else if (!(sort instanceof TheorySort theory)) {
      values.addAll(List.of(BoolLit.FALSE, BoolLit.TRUE));
    } else if (theory.kind() == TheorySort.Kind.ARRAY) {
      long size = count(List.of(theory.range())) == 1 ? 0 : count(theory.domain());
      List<List<Term>> indices = size == 0 ? List.of() : tuples(theory.domain());
      for (List<Term> row : tuples(Collections.nCopies(indices.size(), theory.range()))) {
        Map<List<Term>, Term> entries = new LinkedHashMap<>();
        indices.forEach(index -> entries.put(index, row.get(entries.size())));
        values.add(new ArrayValue(theory, entries, Values.first(theory.range())).toTerm());
      }
    } else {
      long count = count(List.of(sort));
      for (long bits = 0; values.size() < count; bits++) {
        values.add(TheoryLit.bits(theory, BigInteger.valueOf(bits)));
      }
    }
    return values;
  }
}
