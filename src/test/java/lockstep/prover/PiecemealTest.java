package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.backend.Backends;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.term.Evaluator;
import lockstep.term.Problem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PiecemealTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String PRELUDE =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (define-fun-rec len ((l L)) Int (ite (= l nil) 0 (+ 1 (len (tl l)))))
      (declare-const xs L) (declare-const ys L) (declare-const n Int) (declare-fun f (Int) Int)
      """;

  private final FormulaSolver solver = new FormulaSolver(BACKENDS, new Stats());
  private final List<Integer> sizes = new ArrayList<>();

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private Answer piecemeal(Query query) {
    Piecemeal.Method method =
        (some, budget) -> {
          sizes.add(some.size());
          return solver.solve(new Problem(some, List.of()), budget);
        };
    return new Piecemeal(method, new Termination(), Budget.none())
        .solve(query.formulas(), query.definitions());
  }

  private static Query read(String script) {
    return Elaborator.firstQuery(PRELUDE + script);
  }

  @Test
  void joinsTheModelsOfIndependentParts() {
    Query query =
        read(
            """
            (define-fun m () Int (+ n 1))
            (assert (> m 3)) (assert (= (f n) 2)) (assert (= (f 9) 1))
            (assert (= (len ys) 1)) (assert (= (len xs) 2))""");
    Evaluator evaluator = new Evaluator(((Answer.Sat) piecemeal(query)).model(), Budget.none());
    assertThat(query.formulas()).allMatch(evaluator::holds);
    assertThat(sizes).allMatch(size -> size < 5);
  }

  @Test
  void addsTheConjunctsThatAModelBreaks() {
    Query query = read("(assert (<= n 7)) (assert (>= n 0)) (assert (> n 7))");
    assertThat(piecemeal(query)).isInstanceOf(Answer.Unsat.class);
    assertThat(sizes).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert (and (= xs nil) (= (hd xs) 1))) (assert (and (= ys nil) (= (hd ys) 2)))",
        "(define-fun-rec g ((x Int)) Int (+ 1 (g x))) (assert (> n 0))",
        "(assert (= (int.pow2 n) 0))",
        "(assert (forall ((x Int)) (> (f x) 0)))"
      })
  void leavesToTheWholeWhatPartsCannotShow(String script) {
    assertThat(piecemeal(read(script))).isNull();
  }

  @Test
  void theSolverTakesAHugeConjunctionInPieces() {
    String bounds =
        IntStream.range(0, FormulaSolver.MANY_CONJUNCTS)
            .mapToObj(i -> "(<= n " + i + ")")
            .collect(Collectors.joining(" ", "(assert (and ", " (= (len xs) 2)))"));
    Query query = read(bounds);
    assertThat(solver.solve(new Problem(query.formulas(), query.definitions()), Budget.none()))
        .isInstanceOfSatisfying(
            Answer.Sat.class, sat -> assertThat(sat.engine()).isEqualTo("piecemeal"));
  }
}
