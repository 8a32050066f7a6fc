package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.horn.Scripts;
import lockstep.kernel.Verdict;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.Evaluator;
import lockstep.term.Problem;
import lockstep.term.Schema;
import lockstep.term.Term;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TeacherTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String LISTS =
      """
      (set-logic HORN)
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-fun p (L Int) Bool)
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  /** The verdict; the values of an invalid one are confirmed by evaluation. */
  private static Review check(String script, String modelText) {
    return DeepStack.call(
        () -> {
          Elaborator scope = new Elaborator();
          Query query = scope.readToCheck(new SExprReader(script));
          Interpretation model = new Interpretation(scope.model(SExprReader.readAll(modelText)));
          Review verdict =
              new Teacher(new Workshop(BACKENDS), new Stats())
                  .check(Scripts.clauses(query), model, Scripts.ample());
          if (verdict instanceof Review.Invalid invalid) {
            Evaluator evaluator = new Evaluator(invalid.values(), Scripts.ample());
            assertThat(evaluator.holds(Teacher.violation(invalid.clause(), model))).isTrue();
          }
          return verdict;
        });
  }

  static List<String> paper() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("benchmarks/paper/chc"))) {
      return files
          .map(Path::toString)
          .filter(name -> name.endsWith(".smt2"))
          .map(name -> name.replace(".smt2", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("paper")
  void tellsThePapersModelsFromWrongOnes(String name) throws IOException {
    String script = Files.readString(Path.of(name + ".smt2"));
    assertThat(check(script, Files.readString(Path.of(name + ".model"))))
        .isEqualTo(new Review.Valid());
    assertThat(check(script, Files.readString(Path.of(name + ".wrong.model"))))
        .isInstanceOf(Review.Invalid.class);
  }

  private static final String CONTENTS =
      """
      (define-fun-rec occ ((x L) (v Int)) Int
        (ite (= x nil) 0 (+ (ite (= v (hd x)) 1 0) (occ (tl x) v))))
      (define-fun-rec up ((x L)) Bool
        (or (= x nil) (= (tl x) nil) (and (<= (hd x) (hd (tl x))) (up (tl x)))))
      (define-fun same ((x L) (y L)) Bool (forall ((v Int)) (= (occ x v) (occ y v))))
      """;

  @ParameterizedTest
  @CsvSource({
    "(same x y), (same (cons a (cons b x)) (cons b (cons a y))), true",
    "(same x y), (same (cons a (cons b x)) (cons a (cons a y))), false",
    "(same (cons a x) y), (> (occ y a) 0), true",
    "(same (cons a x) y), (> (occ y b) 0), false",
    "(and (same x y) (up x) (up y)), (= x y), true",
    "(and (same x y) (up x)), (= x y), false",
    "(and (same (cons a x) (cons b y)) (up x) (up y)), (= x y), false"
  })
  void instancesOfAQuantifierProveOnlyWhatIsTrue(String body, String head, boolean valid) {
    String claim = "(not (=> " + body + " " + head + "))";
    String constants =
        "(declare-const x L) (declare-const y L) (declare-const a Int) (declare-const b Int)";
    String script =
        LISTS.replace("(set-logic HORN)", "") + CONTENTS + constants + "(assert " + claim + ")";
    boolean proved =
        DeepStack.call(
            () -> {
              List<Term> formulas = Elaborator.firstQuery(script).formulas();
              Budget budget = Scripts.ample();
              FormulaSolver solver = new FormulaSolver(BACKENDS, new Stats());
              Subgoals.Method method =
                  (formula, limit) -> solver.solve(new Problem(List.of(formula), List.of()), limit);
              Evidence found =
                  Grounding.refute(
                      Terms.simplify(Schema.flatten(formulas.get(0))),
                      ground -> Subgoals.refutation(Subgoals.attempt(ground, method, budget)),
                      budget);
              return found != null
                  && new Submission(
                              new Problem(formulas, List.of()), new Workshop(BACKENDS), new Stats())
                          .refute(found.and(new Use.Assume(formulas.get(0), true)), budget)
                          .kind()
                      == Verdict.Kind.UNSATISFIABLE;
            });
    assertThat(proved).isEqualTo(valid);
  }

  @Test
  void aModelWhoseDefinitionMayNotEndProvesNothing() {
    assertThat(
            check(
                LISTS + "(assert (p nil 0)) (assert (not (p nil 0)))",
                "(define-fun-rec f ((n Int)) Int (+ (f n) 1))"
                    + " (define-fun p ((x L) (n Int)) Bool (> (f n) 0))"))
        .isInstanceOfSatisfying(
            Review.Unknown.class, unknown -> assertThat(unknown.reason()).contains("terminat"));
  }

  @Test
  void aFunctionThatCanBeNegativeIsNotTakenToBeBounded() {
    assertThat(
            check(
                LISTS + "(assert (forall ((x L)) (p x 0)))",
                "(define-fun-rec f ((x L)) Int (ite (= x nil) 6 (- (f (tl x)) 1)))"
                    + " (define-fun p ((x L) (n Int)) Bool (>= (f x) n))"))
        .isInstanceOf(Review.Invalid.class);
  }

  @Test
  void aClauseThatNothingDecidesDoesNotHideABrokenOne() {
    String fermat =
        "(assert (forall ((a Int) (b Int) (c Int)) (=> (and (> a 0) (> b 0) (> c 0)"
            + " (= (+ (* a a a) (* b b b)) (* c c c))) (p nil a))))\n";
    assertThat(
            check(
                LISTS + fermat + "(assert (p nil 7))", "(define-fun p ((x L) (n Int)) Bool false)"))
        .isInstanceOfSatisfying(
            Review.Invalid.class, invalid -> assertThat(invalid.clause().line()).isEqualTo(5));
  }
}
