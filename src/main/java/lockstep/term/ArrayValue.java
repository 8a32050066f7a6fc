package lockstep.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An array as a table. Its one term that {@linkplain Term#isValue is a value} is a constant array
 * of the commonest element, under stores of the others in the order of their indices.
 *
 * @param entries values at tuples of values
 * @param otherwise the value at all other indices
 */
public record ArrayValue(TheorySort sort, Map<List<Term>, Term> entries, Term otherwise) {

  /** The table of a chain of stores over a constant array. The caller may change its entries. */
  public static ArrayValue of(Term value) {
    Map<List<Term>, Term> entries = new LinkedHashMap<>();
    Term rest = value;
    for (; TheoryOp.STORE.heads(rest); rest = rest.arg(0)) {
      entries.putIfAbsent(index(rest), stored(rest));
    }
    return new ArrayValue((TheorySort) value.sort(), entries, rest.arg(0));
  }

  /** The indices of a store. */
  public static List<Term> index(Term store) {
    return store.args().subList(1, store.args().size() - 1);
  }

  /** The element of a store. */
  public static Term stored(Term store) {
    return store.arg(store.args().size() - 1);
  }

  public Term get(List<Term> index) {
    return entries.getOrDefault(index, otherwise);
  }

  /** The value. */
  public Term toTerm() {
    Term commonest = commonest();
    List<List<Term>> indices =
        commonest == otherwise ? new ArrayList<>(entries.keySet()) : Domains.tuples(sort.domain());
    indices.sort(ArrayValue::compare);
    Term array = Operator.constant(sort, commonest);
    for (List<Term> index : indices) {
      if (get(index) != commonest) {
        List<Term> args = new ArrayList<>(List.of(array));
        args.addAll(index);
        args.add(get(index));
        array = TheoryOp.STORE.apply(args);
      }
    }
    return array;
  }

  private Term commonest() {
    long size = Domains.count(sort.domain());
    if (2L * entries.size() < size) {
      return otherwise;
    }
    Map<Term, Long> counts = new TreeMap<>();
    counts.put(otherwise, size - entries.size());
    entries.values().forEach(element -> counts.merge(element, 1L, Long::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static int compare(List<Term> left, List<Term> right) {
    return Arrays.compare(left.toArray(new Term[0]), right.toArray(new Term[0]));
  }

  /** Whether a store, all of whose arguments are values, is one itself. */
  static boolean isCanonical(Term store) {
    Term rest = store.arg(0);
    if (TheoryOp.STORE.heads(rest) && compare(index(rest), index(store)) >= 0) {
      return false;
    }
    long stores = 1;
    for (; rest.args().size() > 1; rest = rest.arg(0)) {
      stores++;
    }
    return stored(store) != rest.arg(0)
        && (2 * stores < Domains.count(((TheorySort) store.sort()).domain())
            || of(store).commonest() == rest.arg(0));
  }
}
