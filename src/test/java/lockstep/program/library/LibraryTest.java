package lockstep.program.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import lockstep.program.RandomValues;
import lockstep.program.library.Measures.Kind;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.junit.jupiter.api.Test;

/** Compares the functions with Java's own collections, on random values. */
class LibraryTest {
  private final Datatype list = new Datatype("L", List.of());
  private final Datatype tree = new Datatype("T", List.of());
  private final Datatype forest = new Datatype("F", List.of());
  private final RandomValues random = new RandomValues(0);
  private final Evaluator evaluator = new Evaluator(Model.EMPTY, Budget.none());
  private final Measures measures = new Measures(Sort.INT, UnaryOperator.identity());
  private final Extremes extremes = new Extremes(Sort.INT, UnaryOperator.identity());

  LibraryTest() {
    list.addConstructor("cons", List.of("head", "tail"), List.of(Sort.INT, list));
    list.addConstructor("nil", List.of(), List.of());
    tree.addConstructor("leaf", List.of(), List.of());
    tree.addConstructor("node", List.of("l", "key", "r"), List.of(tree, Sort.INT, tree));
    forest.addConstructor("none", List.of(), List.of());
    forest.addConstructor("more", List.of("first", "rest"), List.of(tree, forest));
  }

  private static List<Integer> elements(Term value) {
    return value instanceof IntLit number
        ? List.of(number.value().intValueExact())
        : value.args().stream().flatMap(field -> elements(field).stream()).toList();
  }

  private static boolean isSorted(List<Integer> numbers) {
    return numbers.equals(numbers.stream().sorted().toList());
  }

  private List<Term> values(Datatype sort) {
    return IntStream.range(0, 200).mapToObj(i -> random.value(sort, 1 + i % 7)).toList();
  }

  @Test
  void measuresAndExtremesSeeElementsAtAnyDepth() {
    for (Term value : values(forest)) {
      List<Integer> all = elements(value);
      assertThat(evaluator.evaluate(measures.of(Kind.OCCURRENCES, value, IntLit.ONE)))
          .isEqualTo(IntLit.of(Collections.frequency(all, 1)));
      assertThat(evaluator.holds(measures.of(Kind.BELOW, value, IntLit.ONE)))
          .isEqualTo(all.stream().allMatch(n -> n < 1));
      assertThat(evaluator.holds(extremes.isEmpty(value))).isEqualTo(all.isEmpty());
      if (!all.isEmpty()) {
        assertThat(evaluator.evaluate(extremes.least(value)))
            .isEqualTo(IntLit.of(Collections.min(all)));
        assertThat(evaluator.evaluate(extremes.greatest(value)))
            .isEqualTo(IntLit.of(Collections.max(all)));
      }
    }
  }

  @Test
  void aSearchTreeIsSortedInOrder() {
    for (Term value : values(tree)) {
      boolean sorted = isSorted(elements(value));
      assertThat(evaluator.holds(extremes.isSearchTree(Extremes.Gaps.NONE, value)))
          .isEqualTo(sorted);
      assertThat(evaluator.holds(extremes.isSearchTree(Extremes.Gaps.BOTH, value)))
          .isEqualTo(sorted && Set.copyOf(elements(value)).size() == elements(value).size());
      assertThat(evaluator.holds(measures.of(Kind.SEARCH_TREE, value))).isEqualTo(sorted);
      assertThat(evaluator.holds(extremes.isAscending(value)))
          .isEqualTo(evaluator.holds(measures.of(Kind.HEAP, value)));
    }
  }

  @Test
  void listFunctionsDoWhatTheirNamesSay() {
    ListFunctions library = new ListFunctions(list);
    for (Term xs : values(list)) {
      Term reversed = App.of(library.reverse(), xs);
      Term both = evaluator.evaluate(App.of(library.append(), xs, reversed));
      List<Integer> expected = new ArrayList<>(elements(xs));
      Collections.reverse(expected);
      expected.addAll(0, elements(xs));
      assertThat(elements(both)).isEqualTo(expected);
      assertThat(evaluator.holds(App.of(library.prefix(), xs, both))).isTrue();
      assertThat(evaluator.holds(App.of(library.suffix(), both, xs))).isEqualTo(expected.isEmpty());
      assertThat(evaluator.holds(App.of(library.ascending(), xs)))
          .isEqualTo(isSorted(elements(xs)));
      expected.remove(Integer.valueOf(1));
      assertThat(elements(evaluator.evaluate(App.of(library.remove(), IntLit.ONE, both))))
          .isEqualTo(expected);
    }
  }
}
