package lockstep.automata.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.InputError;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutomatonTest {
  private static final String SORTS =
      """
      (declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
      (declare-datatype Tree ((leaf) (node (left Tree) (key Int) (right Tree))))
      (declare-datatypes ((Rose 0) (Forest 0))
        (((rose (label Int) (kids Forest))) ((bare) (grow (eldest Rose) (younger Forest)))))
      """;

  private static boolean holds(String script) {
    Query query = Elaborator.firstQuery(SORTS + script);
    return new Evaluator(Model.EMPTY, Budget.none()).holds(query.formulas().get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "(= xs xs), false",
    "(distinct xs xs), true",
    "(< xs ys), false",
    "(not (>= xs ys)), true",
    "(= (* 0 xs) 0), false",
    "(or (< xs 0) (>= xs 0)), false",
    "(= ys (ite (pad? xs) 1 xs)), true",
    "(= (> xs 0) (> ys 5)), true",
    "(positive (+ 1 (abs xs))), false",
    "(and (pad? xs) (not (pad? ys))), true"
  })
  void aComparisonThatTouchesPaddingIsFalse(String guard, boolean expected) {
    String script =
        """
        (define-fun positive ((n Int)) Bool (> n 0))
        (define-automaton A ((xs Lst) (ys Lst)) :initial (q) :final (q) :transitions ((q %s q)))
        (assert (A nil (cons 1 nil)))
        """;
    assertThat(holds(script.formatted(guard))).isEqualTo(expected);
  }

  @Test
  void theModelDecidesAConstantInAGuard() {
    Query query =
        Elaborator.firstQuery(
            SORTS
                + """
                (declare-const k Int)
                (define-automaton A ((xs Lst)) :initial (q) :final (q) :transitions ((q (= xs k) q)))
                (assert (A (cons 7 nil)))
                """);
    for (int k = 6; k <= 7; k++) {
      Model model = Model.of(Map.of(query.constants().get(0), IntLit.of(k)));
      assertThat(new Evaluator(model, Budget.none()).holds(query.formulas().get(0)))
          .isEqualTo(k == 7);
    }
  }

  @Test
  void theListFormReadsWholeElementsAndKeepsTreesConstant() {
    assertThat(
            holds(
                """
                (define-automaton All ((ts Forest) (t Rose))
                  :initial (q) :final (q) :transitions ((q (= ts t) q)))
                (assert (All (grow (rose 1 bare) (grow (rose 1 bare) bare)) (rose 1 bare)))
                """))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2, true", "3, false"})
  void theTreeFormFollowsMutualRecursion(int sought, boolean expected) {
    String script =
        """
        (define-automaton Has ((t Rose) (x Int)) :initial (seek) :final (any)
          :transitions ((seek (= t x) ()) (seek true (seek)) (seek t.grow (any seek))
                        (any true (any any))))
        (assert (Has (rose 0 (grow (rose 1 bare) (grow (rose 2 bare) bare))) %d))
        """;
    assertThat(holds(script.formatted(sought))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "(t Tree), (q q q), at most 2",
    "(t Tree), q, one for each child",
    "(x Int), q, needs a list or a tree"
  })
  void refusesTargetsThatDoNotFitTheTracks(String parameter, String targets, String message) {
    String script = "(define-automaton A (%s) :initial (q) :final (q) :transitions ((q true %s)))";
    assertThatThrownBy(() -> holds(script.formatted(parameter, targets)))
        .isInstanceOf(InputError.class)
        .hasMessageContaining(message);
  }
}
