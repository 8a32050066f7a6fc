package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.runtime.Budget;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.ModelPrinter;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.Problem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuantifiedTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String PRELUDE =
      """
      (declare-sort E 0)
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (define-fun-rec len ((l L)) Int (ite (= l nil) 0 (+ 1 (len (tl l)))))
      (define-fun-rec mem ((x Int) (l L)) Bool (and (distinct l nil) (or (= x (hd l)) (mem x (tl l)))))
      (declare-fun size (L) Int) (declare-fun f (Int) Int) (declare-fun le (E E) Bool)
      (declare-const xs L) (declare-const a E) (declare-const b E)
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static Optional<Verdict.Kind> solve(String script, long work) {
    return Checked.kind(Elaborator.firstQuery(PRELUDE + script), BACKENDS, work);
  }

  @Test
  void aFunctionFromAxiomsIsPrintedAsARecursiveDefinition() {
    String script =
        "(assert (forall ((x Int) (t L)) (= (size (cons x t)) (+ x (size t))))) (assert (= (size nil) 4))";
    Elaborator elaborator = new Elaborator();
    Query query = elaborator.readToCheck(new SExprReader(PRELUDE + script));
    Answer answer =
        new FormulaSolver(BACKENDS, new Stats())
            .decide(new Problem(query.formulas(), query.definitions()), Budget.none());
    assertThat(
            new ModelPrinter(elaborator, query, ((Answer.Decided) answer).verdict().model())
                .model())
        .contains("(define-fun-rec size ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert (forall ((l L)) (>= (len l) 0))) (assert (= (len xs) 3))",
        "(assert (forall ((n Int)) (> (f n) 5))) (assert (= (f (len xs)) 9)) (assert (> (len xs) 1))",
        "(assert (forall ((n Int)) (=> (mem n xs) (> n 10)))) (assert (= (len xs) 2))",
        "(assert (forall ((n Int)) (=> (<= 1 n 4) (mem n xs))))",
        "(assert (forall ((x E)) (or (= x a) (= x b)))) (assert (distinct a b))",
        "(assert (forall ((x E) (y E)) (or (le x y) (le y x)))) (assert (not (le a b))) (assert (mem 1 xs))",
        "(assert (forall ((l L)) (=> (= l nil) (= (hd l) 5))))",
        "(assert (forall ((l L)) (exists ((m L)) (> (len m) (len l)))))",
        "(declare-datatype B ((box (in E)))) (assert (forall ((x B) (y B)) (= x y)))",
        "(assert (_ fmf.card E 3)) (assert (not (_ fmf.card E 2)))",
        "(assert (forall ((n Int)) (exists ((m Int)) (> m (+ n (len xs))))))",
        "(assert (forall ((x Int) (t L)) (= (size (cons x t)) (+ 1 (size t))))) (assert (< (size xs) 0))"
      })
  void aModelHonoursTheAxioms(String script) {
    assertThat(solve(script, 0)).contains(Verdict.Kind.SATISFIED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        (assert (= (size nil) 0))
        (assert (forall ((x Int) (t L)) (= (size (cons x t)) (+ 1 (size t)))))
        (assert (distinct (size xs) (len xs)))""",
        """
        (declare-sort Fuel 0) (declare-fun more (Fuel) Fuel) (declare-const none Fuel)
        (declare-fun g (Fuel L) Int)
        (assert (forall ((k Fuel) (l L)) (= (g (more k) l) (g k l))))
        (assert (forall ((k Fuel) (l L)) (= (g (more k) l) (ite (= l nil) 0 (+ 1 (g k (tl l)))))))
        (assert (< (g (more (more none)) xs) 0))""",
        "(assert (forall ((l L)) (< (len l) 3)))",
        "(assert (forall ((l L)) (= (hd l) 0)))",
        "(assert (forall ((l L)) (<= (len l) (len xs))))",
        "(assert (_ fmf.card E 1)) (assert (distinct a b))",
        "(assert (_ fmf.card E 2)) (assert (not (_ fmf.card E 4)))",
        "(assert (forall ((x E) (y E)) (= x y))) (assert (distinct a b))",
        """
        (assert (forall ((n Int)) (=> (>= n 0) (= (f n) 1))))
        (assert (forall ((n Int)) (=> (<= n 0) (= (f n) 2))))"""
      })
  void axiomsSupportUnsat(String script) {
    assertThat(solve(script, 0)).contains(Verdict.Kind.UNSATISFIABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert (forall ((n Int)) (mem n xs)))",
        "(assert (forall ((l L)) (= (size l) (+ 1 (size (cons 0 l)))))) (assert (forall ((l L)) (>= (size l) 0)))"
      })
  void whatHasNoModelIsNeverSat(String script) {
    assertThat(solve(script, 1_400_000)).isNotEqualTo(Optional.of(Verdict.Kind.SATISFIED));
  }
}
