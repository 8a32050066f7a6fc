package lockstep.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.api.Recorder.Transcript;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * With one thread, nothing but the input decides the answer, its evidence, the trace or the work.
 */
class ReproducibilityTest {
  private static final String FUNCTIONS =
      """
      (declare-sort E 0)
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (define-fun-rec len ((l L)) Int (ite (= l nil) 0 (+ 1 (len (tl l)))))
      (define-fun-rec app ((l L) (m L)) L (ite (= l nil) m (cons (hd l) (app (tl l) m))))
      (define-fun-rec rev ((l L)) L (ite (= l nil) nil (app (rev (tl l)) (cons (hd l) nil))))
      (define-fun-rec onto ((l L) (m L)) L (ite (= l nil) m (onto (tl l) (cons (hd l) m))))
      (define-fun-rec mem ((x Int) (l L)) Bool (and (distinct l nil) (or (= x (hd l)) (mem x (tl l)))))
      (declare-fun size (L) Int) (declare-fun le (E E) Bool)
      (declare-const xs L) (declare-const ys L) (declare-const a E) (declare-const b E)
      """;
  private static final String PREDICATES =
      """
      (set-logic HORN)
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-fun stack (L Int) Bool) (declare-fun p (Int Int) Bool)
      """;
  private static final String STACK =
      """
      (assert (stack nil 0))
      (assert (forall ((s L) (n Int) (x Int)) (=> (stack s n) (stack (cons x s) (+ n 1)))))
      (assert (forall ((s L) (n Int) (x Int)) (=> (stack (cons x s) n) (stack s (- n 1)))))
      (assert (forall ((s L) (n Int)) (=> (and (stack s n) %s) false)))
      """;
  private static final String SUMS =
      """
      (assert (p 0 0))
      (assert (forall ((n Int) (s Int)) (=> (p n s) (p (+ n 1) (+ s n)))))
      (assert (forall ((n Int) (s Int)) (=> (and (p n s) %s) false)))
      """;

  /** Assertions after some declarations, for these engines or for all. */
  private record Case(
      String name, String declarations, String assertions, String answer, List<String> engines) {
    static Case formula(String name, String assertions, String answer, String... engines) {
      return new Case(name, FUNCTIONS, assertions, answer, List.of(engines));
    }

    static Case clauses(String name, String assertions, String answer, String... engines) {
      return new Case(name, PREDICATES, assertions, answer, List.of(engines));
    }

    String check() {
      return answer.equals("sat") ? "(check-sat) (get-model)" : "(check-sat) (get-proof)";
    }

    Transcript in(Recorder recorder) throws IOException {
      recorder.session.setEngines(engines);
      return recorder.run("(push)" + assertions + check());
    }

    Transcript alone(long limit) throws IOException {
      try (Recorder recorder = new Recorder()) {
        recorder.session.setResourceLimit(limit);
        recorder.run(declarations);
        return in(recorder);
      }
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<Case> CASES =
      List.of(
          Case.formula(
              "a product", "(assert (distinct (len (app xs ys)) (+ (len xs) (len ys))))", "unsat"),
          Case.formula("lemmas", "(assert (distinct (onto xs nil) (rev xs)))", "unsat"),
          Case.formula(
              "a long witness", "(assert (and (= (len xs) 12) (mem 1234 (rev xs))))", "sat"),
          Case.formula(
              "a quantified model",
              "(assert (forall ((n Int)) (=> (<= 1 n 4) (mem n xs))))",
              "sat"),
          Case.formula(
              "a declared sort",
              "(assert (forall ((x E) (y E)) (or (le x y) (le y x)))) (assert (not (le a b)))",
              "sat"),
          Case.formula("an instance", "(assert (forall ((l L)) (<= (len l) (len xs))))", "unsat"),
          Case.formula(
              "axioms",
              """
          (assert (= (size nil) 0))
          (assert (forall ((x Int) (t L)) (= (size (cons x t)) (+ 1 (size t)))))
          (assert (distinct (size xs) (len xs)))""",
              "unsat"),
          Case.clauses("an invariant", STACK.formatted("(= n 0) (distinct s nil)"), "sat"),
          Case.clauses("a derivation", STACK.formatted("(= n 6) (> (hd s) 50)"), "unsat"),
          Case.clauses("integers", SUMS.formatted("(= s 45)"), "unsat"),
          Case.clauses(
              "Spacer's invariant", SUMS.formatted("(= n 3) (distinct s 3)"), "sat", "spacer"),
          Case.clauses("Spacer's derivation", SUMS.formatted("(= s 6)"), "unsat", "spacer"));

  private static final Map<Case, Transcript> FIRST = new LinkedHashMap<>();

  static List<Case> cases() {
    return CASES;
  }

  @BeforeAll
  static void solveEach() throws IOException {
    for (Case one : CASES) {
      Transcript first = one.alone(0);
      assertThat(first.replies())
          .as(one.name)
          .hasSize(2)
          .startsWith(one.answer)
          .noneMatch(reply -> reply.startsWith("(error"));
      assertThat(first.trace()).as(one.name).anyMatch(line -> line.endsWith("answered"));
      FIRST.put(one, first);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aNewSessionAfterOthersDoesTheSame(Case one) throws IOException {
    // Terms that are collected get built anew, in another order.
    System.gc();
    assertThat(one.alone(0)).isEqualTo(FIRST.get(one));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theReportedWorkSufficesAndMoreChangesNothing(Case one) throws IOException {
    Transcript first = FIRST.get(one);
    assertThat(one.alone(first.work())).isEqualTo(first);
    assertThat(one.alone(first.work() * 3 / 2)).isEqualTo(first);
    assertThat(one.alone(first.work() / 2).replies()).startsWith("unknown");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void earlierChecksOfTheSessionLeaveNoMark(boolean horn) throws IOException {
    String declarations = horn ? PREDICATES : FUNCTIONS;
    List<Case> cases = new ArrayList<>(CASES);
    cases.removeIf(one -> !one.declarations.equals(declarations));
    Collections.reverse(cases);
    SoftAssertions all = new SoftAssertions();
    try (Recorder recorder = new Recorder()) {
      recorder.run(declarations);
      for (Case one : cases) {
        all.assertThat(one.in(recorder)).as(one.name).isEqualTo(FIRST.get(one));
        all.assertThat(recorder.run(one.check() + "(pop)"))
            .as("%s, again", one)
            .isEqualTo(FIRST.get(one));
      }
    }
    all.assertAll();
  }

  /** No linear invariant shows that the sum is never this large one. */
  @Test
  void aCheckThatRunsOutOfWorkDoesSoAtTheSamePlace() throws IOException {
    Case open =
        Case.clauses(
            "open",
            SUMS.formatted("(= s 1000000000001)"),
            "unknown",
            "houdini",
            "unrolling",
            "spacer");
    Transcript first = open.alone(1_500_000);
    assertThat(first.replies()).startsWith("unknown");
    assertThat(first.trace()).anyMatch(line -> line.contains("spacer:"));
    assertThat(open.alone(1_500_000)).isEqualTo(first);
  }

  @Test
  void aSolverRepeatsItsModelAndItsProof() {
    try (Solver solver = Solver.create()) {
      solver.setThreads(1);
      solver.load(FUNCTIONS);
      List<String> first = outputs(solver);
      assertThat(outputs(solver)).isEqualTo(first);
    }
  }

  private static List<String> outputs(Solver solver) {
    Result.Sat sat = (Result.Sat) solver.check(solver.terms().parse("(> (len (rev xs)) 9)"));
    long work = solver.statistics().work();
    solver.prove(solver.terms().parse("(= (len (rev xs)) (len xs))"));
    return List.of(
        sat.model().toString(),
        solver.proof().orElseThrow().text(),
        work + " " + solver.statistics().work());
  }
}
