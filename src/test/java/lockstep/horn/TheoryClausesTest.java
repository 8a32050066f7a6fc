package lockstep.horn;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import lockstep.api.ClauseResult;
import lockstep.api.ModelCheck;
import lockstep.api.Solver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Clauses over reals, bit-vectors and arrays, alone, inside records and beside lists. */
class TheoryClausesTest {
  private static final String PRELUDE =
      """
      (set-logic HORN)
      (declare-datatype Table ((table (cells (Array Int Int)) (used Int))))
      (declare-datatype State ((state (store_ Table) (steps Int))))
      (declare-datatype Link ((link (item Int) (next Int))))
      (declare-datatype Object ((number (value Int)) (node (link_ Link)) (freed)))
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (define-fun push ((t Table) (x Int)) Table (table (store (cells t) (used t) x) (+ (used t) 1)))
      """;

  /** Each has a place for a bound: the first makes it safe, and the second unsafe. */
  static Stream<Arguments> systems() {
    return Stream.of(
        Arguments.of(
            """
            (declare-fun p (Real) Bool)
            (assert (p 1.0))
            (assert (forall ((x Real)) (=> (p x) (p (+ (/ x 2.0) 1.0)))))
            (assert (forall ((x Real)) (=> (p x) (< x %s))))
            """,
            "2.0", "1.9"),
        Arguments.of(
            """
            (declare-fun p ((_ BitVec 8)) Bool)
            (assert (p #x00))
            (assert (forall ((x (_ BitVec 8))) (=> (and (p x) (bvult x #x05)) (p (bvadd x #x01)))))
            (assert (forall ((x (_ BitVec 8))) (=> (p x) (bvule x %s))))
            """,
            "#x05", "#x04"),
        Arguments.of(
            """
            (declare-fun p (State) Bool)
            (assert (p (state (table ((as const (Array Int Int)) 0) 0) 0)))
            (assert (forall ((s State) (x Int))
              (=> (and (p s) (<= 0 x 7)) (p (state (push (store_ s) x) (+ (steps s) 1))))))
            (assert (forall ((s State))
              (=> (p s) (and (= (used (store_ s)) (steps s)) (<= (select (cells (store_ s)) 2) %s)))))
            """,
            "7", "6"),
        Arguments.of(
            """
            (declare-fun p ((Array Int Object) Int) Bool)
            (assert (p (store ((as const (Array Int Object)) freed) 1 (node (link 0 0))) 0))
            (assert (forall ((h (Array Int Object)) (n Int))
              (=> (and (p h n) (< n 3))
                  (p (store h 1 (node (link (+ (item (link_ (select h 1))) 1) 0))) (+ n 1)))))
            (assert (forall ((h (Array Int Object)) (n Int))
              (=> (p h n) (<= (item (link_ (select h 1))) %s))))
            """,
            "3", "2"),
        Arguments.of(
            """
            (declare-fun p (L (Array Int Int)) Bool)
            (assert (p nil ((as const (Array Int Int)) 0)))
            (assert (forall ((l L) (a (Array Int Int)) (x Int))
              (=> (p l a) (p (cons x l) (store a 0 (+ (select a 0) 1))))))
            (assert (forall ((l L) (a (Array Int Int)) (x Int))
              (=> (p (cons x l) a) (p l (store a 0 (- (select a 0) 1))))))
            (assert (forall ((l L) (a (Array Int Int)) (x Int))
              (=> (p (cons x l) a) (>= (select a 0) %s))))
            """,
            "1", "2"));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aModelIsFoundAndReadsBack(String clauses, String safe, String unsafe) {
    try (Solver solver = load(clauses.formatted(safe))) {
      ClauseResult result = solver.solveClauses();
      assertThat(result).isInstanceOf(ClauseResult.Sat.class);
      String model = ((ClauseResult.Sat) result).model().toString();
      assertThat(solver.checkModel(model)).as(model).isInstanceOf(ModelCheck.Valid.class);
    }
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aDerivationIsFound(String clauses, String safe, String unsafe) {
    try (Solver solver = load(clauses.formatted(unsafe))) {
      assertThat(solver.solveClauses()).isInstanceOf(ClauseResult.Unsat.class);
    }
  }

  private static Solver load(String clauses) {
    Solver solver = Solver.create();
    solver.setTimeout(Duration.ofMinutes(2));
    solver.load(PRELUDE + clauses);
    return solver;
  }
}
