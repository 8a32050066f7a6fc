package lockstep.prover.induction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import lockstep.program.RandomValues;
import lockstep.program.evidence.Aliases;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContentsTest {
  private final RandomValues random = new RandomValues(0);
  private final Evaluator evaluator = new Evaluator(Model.EMPTY, Budget.none());

  private static int number(Term value) {
    return value instanceof IntLit literal
        ? literal.value().intValueExact()
        : value.args().isEmpty() ? 0 : 1 + number(value.arg(0));
  }

  private static boolean isSorted(Term list) {
    List<Integer> numbers = new ArrayList<>();
    for (Term rest = list; !rest.args().isEmpty(); rest = rest.arg(1)) {
      numbers.add(number(rest.arg(0)));
    }
    return numbers.equals(numbers.stream().sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sortedListsDifferJustIfTheyDisagreeOnTheElement(boolean peano) {
    Datatype nat = new Datatype("N", List.of());
    nat.addConstructor("z", List.of(), List.of());
    nat.addConstructor("s", List.of("p"), List.of(nat));
    Datatype list = new Datatype("L", List.of());
    list.addConstructor("nil", List.of(), List.of());
    list.addConstructor("cons", List.of("head", "tail"), List.of(peano ? nat : Sort.INT, list));
    List<Var> sides = List.of(new Var("xs", list), new Var("ys", list));
    Term differ = Terms.not(App.of(Op.EQ, sides));
    Aliases aliases = new Aliases();
    List<Term> ways = Contents.of(list).mismatch(List.of(differ), differ, aliases).ways();
    for (int i = 0; i < 500; i++) {
      Term xs = random.value(list, 1 + i % 4);
      Term ys = i % 5 == 0 && !xs.args().isEmpty() ? xs : random.value(list, 1 + i % 4);
      List<Term> instances =
          Substitution.of(sides, List.of(xs, ys))
              .apply(ways.stream().map(aliases.resolver()).toList());
      assertThat(evaluator.holds(instances.get(0))).isEqualTo(!isSorted(xs));
      assertThat(evaluator.holds(instances.get(1))).isEqualTo(!isSorted(ys));
      if (isSorted(xs) && isSorted(ys) && !(xs.args().isEmpty() && xs == ys)) {
        assertThat(evaluator.holds(instances.get(2))).isEqualTo(xs != ys);
      }
    }
  }
}
