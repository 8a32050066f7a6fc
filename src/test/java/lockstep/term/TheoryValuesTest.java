package lockstep.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import lockstep.runtime.Budget;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;

class TheoryValuesTest {
  private static final TheorySort BITS = Objects.requireNonNull(TheorySort.bitVector(2));

  /** Over a finite domain many chains of stores have the same elements. */
  @Test
  void arraysWithTheSameElementsAreOneValue() {
    TheorySort sort = TheorySort.array(List.of(BITS), Sort.INT);
    List<List<Term>> indices = Domains.tuples(sort.domain());
    Map<List<Term>, Term> byElements = new LinkedHashMap<>();
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      Term chain = Operator.constant(sort, IntLit.of(random.nextInt(3)));
      for (int stores = random.nextInt(6); stores > 0; stores--) {
        chain =
            TheoryOp.STORE.apply(
                chain, indices.get(random.nextInt(4)).get(0), IntLit.of(random.nextInt(3)));
      }
      ArrayValue table = ArrayValue.of(chain);
      Term value = table.toTerm();
      List<Term> elements = indices.stream().map(table::get).toList();
      assertThat(indices.stream().map(ArrayValue.of(value)::get).toList()).isEqualTo(elements);
      assertThat(byElements.computeIfAbsent(elements, first -> value)).isSameAs(value);
      assertThat(value.isValue()).isTrue();
      assertThat(chain.isValue()).isEqualTo(chain == value);
    }
    assertThat(byElements).hasSize(81);
  }

  @Test
  void aFiniteSortHasAsManyValuesAsItsCount() {
    Sort small = Objects.requireNonNull(TheorySort.floatingPoint(2, 3));
    Map<Sort, Integer> counts =
        Map.of(
            BITS,
            4,
            small,
            27,
            TheorySort.ROUNDING_MODE,
            5,
            TheorySort.array(List.of(Sort.BOOL), BITS),
            16);
    counts.forEach(
        (sort, count) -> {
          assertThat(Domains.count(List.of(sort))).isEqualTo((long) count);
          assertThat(Domains.tuples(List.of(sort))).doesNotHaveDuplicates().hasSize(count);
        });
  }

  @Test
  void noPlaceholderIsCaptured() {
    Var x = new Var("x", Sort.INT);
    Var k = new Var("k", Sort.INT);
    App shifted = Lambda.of(List.of(k), App.of(Op.SUB, x, k));
    List<Term> same = Lambda.bound(shifted);
    Term nested = Lambda.over(same, Instance.of(List.of(x), same).apply(shifted));
    Term element = TheoryOp.SELECT.apply(TheoryOp.SELECT.apply(nested, IntLit.of(7)), IntLit.of(2));
    assertThat(new Evaluator(Model.EMPTY, Budget.none()).evaluate(element)).isEqualTo(IntLit.of(5));
    assertThat(Terms.simplify(element)).isEqualTo(IntLit.of(5));
  }

  @Test
  void anInnerLambdaKeepsItsOwnIndex() {
    Term table =
        TheoryOp.STORE.apply(
            Values.first(TheorySort.array(List.of(Sort.INT), Sort.INT)), IntLit.ONE, IntLit.of(9));
    List<Term> bound = Lambda.placeholders(List.of(Sort.INT), List.of());
    Term read = TheoryOp.SELECT.apply(table, bound.get(0));
    Term outer =
        Lambda.over(
            bound,
            App.of(Op.ADD, read, TheoryOp.SELECT.apply(Lambda.over(bound, read), IntLit.ONE)));
    ArrayValue value = ArrayValue.of(new Evaluator(Model.EMPTY, Budget.none()).evaluate(outer));
    assertThat(List.of(value.otherwise(), value.get(List.of(IntLit.ONE))))
        .containsExactly(IntLit.of(9), IntLit.of(18));
  }
}
