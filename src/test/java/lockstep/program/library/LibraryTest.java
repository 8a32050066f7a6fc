package lockstep.program.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import lockstep.program.RandomValues;
import lockstep.program.library.Measures.Pivoted;
import lockstep.program.library.Ordering.Against;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the functions with Java's own collections, on random values. */
class LibraryTest {
  private static final Map<Pivoted, Predicate<Integer>> BOUNDS =
      Map.of(
          Pivoted.AVOIDS,
          n -> n != 1,
          Pivoted.ALL_EQUAL,
          n -> n == 1,
          Pivoted.AT_MOST,
          n -> n <= 1,
          Pivoted.AT_LEAST,
          n -> n >= 1,
          Pivoted.BELOW,
          n -> n < 1,
          Pivoted.ABOVE,
          n -> n > 1);

  private final Datatype list = new Datatype("L", List.of());
  private final Datatype tree = new Datatype("T", List.of());
  private final Datatype forest = new Datatype("F", List.of());
  private final Datatype keyFirst = new Datatype("K", List.of());
  private final Datatype rose = new Datatype("R", List.of());
  private final Datatype roses = new Datatype("Rs", List.of());
  private final RandomValues random = new RandomValues(0);
  private final Evaluator evaluator = new Evaluator(Model.EMPTY, Budget.none());
  private final Measures measures = new Measures(Sort.INT, UnaryOperator.identity());

  LibraryTest() {
    list.addConstructor("cons", List.of("head", "tail"), List.of(Sort.INT, list));
    list.addConstructor("nil", List.of(), List.of());
    tree.addConstructor("leaf", List.of(), List.of());
    tree.addConstructor("node", List.of("l", "key", "r"), List.of(tree, Sort.INT, tree));
    forest.addConstructor("none", List.of(), List.of());
    forest.addConstructor("more", List.of("first", "rest"), List.of(tree, forest));
    keyFirst.addConstructor("leaf", List.of(), List.of());
    keyFirst.addConstructor(
        "node", List.of("key", "l", "r"), List.of(Sort.INT, keyFirst, keyFirst));
    rose.addConstructor("rose", List.of("label", "below"), List.of(Sort.INT, roses));
    roses.addConstructor("none", List.of(), List.of());
    roses.addConstructor("more", List.of("first", "rest"), List.of(rose, roses));
  }

  private static List<Integer> elements(Term value) {
    return value instanceof IntLit number
        ? List.of(number.value().intValueExact())
        : value.args().stream().flatMap(field -> elements(field).stream()).toList();
  }

  private static int height(Term value) {
    return value.args().stream()
        .filter(field -> field.sort() == value.sort())
        .mapToInt(child -> 1 + height(child))
        .max()
        .orElse(0);
  }

  /** Compares each key with each number below it. A first child of two is on the left. */
  private boolean isOrdered(Ordering order, Term value) {
    List<Term> parts = value.args().stream().filter(field -> field.sort() != Sort.INT).toList();
    for (Term key : value.args().stream().filter(field -> field.sort() == Sort.INT).toList()) {
      for (int i = 0; i < parts.size(); i++) {
        Op relation = i == 0 && parts.size() == 2 ? order.left : order.right;
        if (!elements(parts.get(i)).stream()
            .allMatch(n -> evaluator.holds(Terms.apply(relation, key, IntLit.of(n))))) {
          return false;
        }
      }
    }
    return parts.stream().allMatch(part -> isOrdered(order, part));
  }

  private int number(Term term) {
    return ((IntLit) evaluator.evaluate(term)).value().intValueExact();
  }

  private List<Term> values(Datatype sort) {
    return IntStream.range(0, 200).mapToObj(i -> random.value(sort, 1 + i % 7)).toList();
  }

  @Test
  void measuresSeeElementsAtAnyDepth() {
    Fold sum = measures.total("sum", Sort.INT, UnaryOperator.identity());
    Fold scalars = Fold.scalars();
    for (Datatype sort : List.of(list, tree, forest, roses)) {
      for (Term value : values(sort)) {
        List<Integer> all = elements(value);
        assertThat(number(scalars.of(value))).isEqualTo(all.size());
        assertThat(number(sum.of(value))).isEqualTo(all.stream().mapToInt(n -> n).sum());
        assertThat(number(measures.of(Pivoted.OCCURRENCES, value, IntLit.ONE)))
            .isEqualTo(Collections.frequency(all, 1));
        BOUNDS.forEach(
            (measure, test) ->
                assertThat(evaluator.holds(measures.of(measure, value, IntLit.ONE)))
                    .isEqualTo(all.stream().allMatch(test)));
        assertThat(evaluator.holds(measures.isEmpty(value))).isEqualTo(all.isEmpty());
        if (!all.isEmpty()) {
          assertThat(number(measures.least(value))).isEqualTo(Collections.min(all));
          assertThat(number(measures.greatest(value))).isEqualTo(Collections.max(all));
        }
      }
    }
  }

  @Test
  void theMeasuresOfOneFieldIgnoreTheOthers() {
    Datatype pairs = new Datatype("P", List.of());
    pairs.addConstructor("nil", List.of(), List.of());
    Constructor cons =
        pairs.addConstructor("cons", List.of("a", "b", "tail"), List.of(Sort.INT, Sort.INT, pairs));
    Measures seconds = new Measures(cons.selectors().get(1), UnaryOperator.identity());
    for (Term value : values(pairs)) {
      List<Integer> all = elements(value);
      List<Integer> own =
          IntStream.range(0, all.size() / 2).mapToObj(i -> all.get(2 * i + 1)).toList();
      assertThat(evaluator.holds(seconds.isOrdered(Ordering.ASCENDING, Against.FIRST, value)))
          .isEqualTo(own.equals(own.stream().sorted().toList()));
      if (!own.isEmpty()) {
        assertThat(number(seconds.least(value))).isEqualTo(Collections.min(own));
        assertThat(number(seconds.last(value))).isEqualTo(own.get(own.size() - 1));
      }
    }
  }

  @Test
  void sizeAndHeightFollowOnlyChildren() {
    for (Term value : values(tree)) {
      assertThat(number(Fold.size("size").of(value))).isEqualTo(elements(value).size());
      assertThat(number(Fold.height().of(value))).isEqualTo(height(value));
    }
    for (Term value : values(forest)) {
      assertThat(number(Fold.size("length").of(value))).isEqualTo(height(value));
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOrderMeansTheSameWhateverItsElementsAreComparedWith(Ordering order) {
    for (Datatype sort : List.of(list, tree, keyFirst, forest, rose)) {
      boolean byFirst = order.left == order.right && sort != rose;
      for (Term value : values(sort)) {
        for (Against against : Against.values()) {
          if (against != Against.FIRST || byFirst) {
            assertThat(evaluator.holds(measures.isOrdered(order, against, value)))
                .as("%s of %s", against, value)
                .isEqualTo(isOrdered(order, value));
          }
        }
      }
    }
  }

  @Test
  void theElementsOfAListMayHoldSuchLists() {
    Function append = new ListFunctions(roses).append();
    for (Term xs : values(roses)) {
      List<Integer> twice = new ArrayList<>(elements(xs));
      twice.addAll(elements(xs));
      assertThat(elements(evaluator.evaluate(App.of(append, xs, xs)))).isEqualTo(twice);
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

      expected.remove(Integer.valueOf(1));
      assertThat(elements(evaluator.evaluate(App.of(library.remove(), IntLit.ONE, both))))
          .isEqualTo(expected);
    }
  }
}
