package lockstep.invariant.pass;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.invariant.Systems;
import lockstep.invariant.Unrolling;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What each pass removes, and its way back. */
class PassesTest {
  private final Backends backends = Backends.create();
  private final Budget budget = Systems.ample();

  @AfterEach
  void close() {
    backends.close();
  }

  @Test
  void flatteningPutsTheFieldsOfNestedRecordsInTheirPlace() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-datatype In ((in (x Int) (on Bool))))
            (declare-datatype Out ((out (inner In) (y Int))))
            (declare-fun p (Out) Bool)
            (assert (forall ((a In) (b In)) (=> (distinct a b) (p (out (ite (on a) a b) 3)))))
            (assert (forall ((r Out)) (not (and (p r) (= (inner r) (in (y r) false))))))
            """);
    Pass pass = new Unpacking(system, budget);
    assertThat(sorts(pass)).containsExactly(List.of(Sort.INT, Sort.BOOL, Sort.INT));
    assertRefutes(system, pass);
  }

  @Test
  void aliasingDropsCopiesAndConstants() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int Int Int Int) Bool)
            (assert (forall ((x Int)) (p x x 7 x)))
            (assert (forall ((x Int) (y Int) (c Int) (z Int)) (=> (p x y c z) (p y x c (+ z c)))))
            (assert (forall ((x Int) (y Int) (c Int)) (not (and (p x y c 20) (= y 6)))))
            """);
    Pass normal = new Normalisation(system, budget);
    Pass pass = normal.then(Aliasing.of(normal.system(), budget));
    assertThat(sorts(pass)).containsExactly(List.of(Sort.INT, Sort.INT));
    assertRefutes(system, pass);
  }

  @Test
  void oneFactServesWithDifferentValuesOfAFreeArgument() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int Int) Bool)
            (assert (forall ((c Int)) (p 0 c)))
            (assert (forall ((n Int) (c Int)) (=> (and (p n c) (p n (+ c 1))) (p (+ n 1) c))))
            (assert (not (p 2 5)))
            """);
    Pass pass = FreeArguments.of(system, budget);
    assertThat(sorts(pass)).containsExactly(List.of(Sort.INT));
    assertRefutes(system, pass);
  }

  @Test
  void aRepeatedVariableIsNotFree() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int Int) Bool)
            (assert (forall ((c Int)) (p c c)))
            (assert (not (p 2 5)))
            """);
    assertThat(sorts(FreeArguments.of(system, budget)))
        .containsExactly(List.of(Sort.INT, Sort.INT));
  }

  @Test
  void anIslandIsSolvedOrEndsItsClause() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int) Bool)
            (assert (forall ((u Int) (v Int)) (=> (< 3 u v 9) (p 1))))
            (assert (forall ((u Int) (v Int)) (=> (< 3 u v 5) (p 2))))
            (assert (forall ((x Int)) (not (p x))))
            """);
    Pass pass = new Islands(system, backends, budget);
    assertThat(pass.system().clauses())
        .extracting(Clause::constraint)
        .containsExactly(BoolLit.TRUE, BoolLit.FALSE, BoolLit.TRUE);
    assertRefutes(system, pass);
  }

  @Test
  void interpolationFindsTheMeaningThatAModelLacks() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int) Bool) (declare-fun step (Int Int) Bool)
            (assert (p 0))
            (assert (forall ((x Int) (d Int)) (=> (< 0 d) (step x (+ x (* 3 d))))))
            (assert (forall ((x Int) (y Int)) (=> (and (p x) (step x y)) (p y))))
            """);
    Function p = system.predicates().get(0);
    List<Var> x = Clauses.parameters(p);
    Interpretation known =
        new Interpretation(Map.of(p, new Equation(x, Terms.le(IntLit.ZERO, x.get(0)))));
    Interpretation model = Interpolation.complete(system, known, backends, budget);
    try (Smt smt = backends.smt()) {
      assertThat(system.clauses())
          .noneMatch(
              clause -> smt.isSatisfiable(List.of(Teacher.violation(clause, model)), budget));
    }
  }

  private static List<List<Sort>> sorts(Pass pass) {
    return pass.system().predicates().stream().map(Function::parameterSorts).toList();
  }

  private void assertRefutes(ClauseSystem original, Pass pass) {
    Derivation found = Unrolling.search(pass.system(), Unrolling.MOST_STEPS, backends, budget);
    assertThat(Replay.refutes(original, pass.lift(found, budget), budget)).isTrue();
  }
}
