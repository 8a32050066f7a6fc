package lockstep.prover.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.kernel.Verdict;
import lockstep.program.RandomValues;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.prover.FormulaEngine;
import lockstep.prover.Submission;
import lockstep.runtime.Budget;
import lockstep.runtime.Counted;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Schedule;
import lockstep.runtime.Slot;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String PRELUDE =
      """
      (declare-sort E 0)
      (declare-datatypes ((L 0) (T 0))
        (((nil) (cons (hd Int) (tl L))) ((leaf) (node (left T) (key Bool) (right T)))))
      (define-fun-rec len ((xs L)) Int (ite (= xs nil) 0 (+ 1 (len (tl xs)))))
      (define-fun-rec sum ((xs L)) Int (ite (= xs nil) 0 (+ (hd xs) (sum (tl xs)))))
      (define-fun-rec app ((xs L) (ys L)) L (ite (= xs nil) ys (cons (hd xs) (app (tl xs) ys))))
      (define-fun-rec rev ((xs L)) L (ite (= xs nil) nil (app (rev (tl xs)) (cons (hd xs) nil))))
      (define-fun-rec rises ((m Int) (xs L)) Bool
        (or (= xs nil) (and (< m (hd xs)) (rises (hd xs) (tl xs)))))
      (define-fun-rec bits ((n Int) (xs L)) Bool
        (or (= xs nil) (and (> n 0) (<= 0 (hd xs) 1) (bits (- n 1) (tl xs)))))
      (define-fun-rec ones ((n Int)) L (ite (<= n 0) nil (cons 1 (ones (- n 1)))))
      (define-fun-rec size ((t T)) Int (ite (= t leaf) 0 (+ 1 (size (left t)) (size (right t)))))
      (declare-const xs L) (declare-const ys L) (declare-const t T) (declare-const n Int)
      (declare-const a E) (declare-const b E) (declare-fun g (L) Int)
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static List<Term> parse(String script) {
    return Elaborator.firstQuery(PRELUDE + script).formulas().stream()
        .map(Terms::simplify)
        .toList();
  }

  private static List<Term> formula(String formula) {
    return parse("(assert " + formula + ")");
  }

  private static Budget ample() {
    return Budget.none().timeout(Duration.ofSeconds(60));
  }

  private static Finding run(Job<Finding> engine) {
    return Counted.check(0, engine);
  }

  private static Search search(List<Term> assertions) {
    return new Search(assertions, true, BACKENDS);
  }

  /** The engines that look for models, side by side. */
  private static Finding together(List<Term> assertions, Budget budget) {
    Search search = search(assertions);
    return new Schedule<Finding>(FormulaEngine.values(), budget, new Stats())
        .add(FormulaEngine.NARROWING, Slot.share(1), search::narrowing)
        .add(FormulaEngine.BOUNDED_MODELS, Slot.share(3), search::boundedModels)
        .add(FormulaEngine.RANDOM_VALUES, Slot.share(1), search::randomValues)
        .add(FormulaEngine.UNFOLDING, Slot.share(1), search::unfolding)
        .run();
  }

  private static void assertWitness(Finding finding, List<Term> assertions) {
    assertThat(finding).isInstanceOf(Finding.Witness.class);
    Evaluator evaluator = new Evaluator(((Finding.Witness) finding).model(), ample());
    assertThat(DeepStack.call(() -> evaluator.holds(Terms.and(assertions)))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(distinct (rev (app xs ys)) (app (rev xs) (rev ys)))",
        "(and (= (size t) 3) (distinct (left t) leaf) (key t))",
        "(and (distinct a b) (= (len xs) 1))",
        "(distinct (g (rev xs)) (g xs))",
        "(= (len (ones n)) 3)",
        "(and (= (len xs) 1) (= (div 3 (hd xs)) 1) (= (mod (- 3) (hd xs)) 1))"
      })
  void everyEngineFindsASmallWitness(String formula) {
    List<Term> assertions = formula(formula);
    Search search = search(assertions);
    for (Job<Finding> engine :
        List.<Job<Finding>>of(
            search::narrowing, search::randomValues, search::boundedModels, search::unfolding)) {
      assertWitness(run(engine), assertions);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (= (len xs) 200) (rises 0 xs))",
        "(and (= (len xs) 40) (= (rev xs) xs) (= (sum xs) 1234))",
        "(= (size t) 25)",
        "(= (sum (ones n)) 150)",
        "(and (= (len xs) 0) (= (hd xs) 7) (= (div n 0) 5) (= (len (tl xs)) 2))",
        "(= (sum xs) 123456789012345678901234567890)"
      })
  void theScheduleFindsLongAndOddWitnesses(String formula) {
    List<Term> assertions = formula(formula);
    assertWitness(run(budget -> together(assertions, budget)), assertions);
  }

  @Test
  void theKernelAcceptsTheInstancesOfARefutation() {
    SearchProblem query =
        SearchProblem.of(formula("(distinct (len (app (cons n nil) xs)) (+ 1 (len xs)))"));
    Evidence evidence =
        ((Finding.Refutation) run(search(query.assertions())::unfolding)).evidence();
    for (Term assertion : query.assertions()) {
      evidence = evidence.and(new Use.Assume(assertion, false));
    }
    Submission submission =
        new Submission(
            new Problem(query.assertions(), List.of()), new Workshop(BACKENDS), new Stats());
    assertThat(submission.refute(evidence, ample()).kind()).isEqualTo(Verdict.Kind.UNSATISFIABLE);
  }

  @Test
  void anAxiomMeetsADefinitionInTheSolver() {
    List<Term> assertions =
        parse(
            """
            (assert (forall ((l L)) (= (g l) (len (cons 0 l)))))
            (assert (distinct (g xs) (+ 1 (len xs))))
            """);
    assertThat(run(search(assertions)::smt)).isInstanceOf(Finding.Refutation.class);
  }

  @Test
  void aFormulaWithoutRecursionIsDecided() {
    List<Term> assertions = formula("(and (= (* 7 (g xs)) (+ n 100003)) (> n 5000) (= (hd xs) n))");
    assertWitness(run(search(assertions)::smt), assertions);
  }

  @Test
  void anEndlessDefinitionIsOnlyUnfolded() {
    String endless = "(define-fun-rec f ((n Int)) Int (ite (> n 0) (+ 1 (f n)) 0))";
    List<Term> absurd = parse(endless + "(assert (= (f 1) 3))");
    assertThat(run(new Search(absurd, false, BACKENDS)::unfolding))
        .isInstanceOf(Finding.Refutation.class);
    List<Term> harmless = parse(endless + "(assert (= (f 0) 0))");
    assertThatThrownBy(() -> run(new Search(harmless, false, BACKENDS)::unfolding))
        .isInstanceOf(GaveUp.class);
  }

  @Test
  void aTheoremRunsToTheLimit() {
    List<Term> theorem = formula("(distinct (rev (rev xs)) xs)");
    assertThat(SmallValues.find(theorem, SmallValues.FEW_STEPS, ample())).isNull();
    assertThatThrownBy(() -> Counted.check(400_000, budget -> together(theorem, budget)))
        .isInstanceOf(GaveUp.class)
        .hasMessageStartingWith("timeout");
  }

  /** Z3 can forget an interrupt while it instantiates a quantifier. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aQuantifiedCheckAlwaysReturns() {
    List<Term> assertions =
        parse(
            """
            (declare-datatype Es ((none) (more (first E) (rest Es)))) (declare-const es Es)
            (declare-fun has (E Es) Bool) (declare-fun at (Es Int) E)
            (assert (forall ((e E) (l Es))
              (= (has e l) (and (distinct l none) (or (= (first l) e) (has e (rest l)))))))
            (assert (forall ((l Es) (i Int)) (= (at l i)
              (ite (or (= l none) (< i 0)) b (ite (= i 0) (first l) (at (rest l) (- i 1)))))))
            (assert (has a es)) (assert (forall ((i Int)) (distinct a (at es i))))
            """);
    for (int round = 0; round < 20; round++) {
      Budget soon = Budget.none().timeout(Duration.ofMillis(20 + 3 * round));
      try (Smt smt = BACKENDS.smt()) {
        assertThat(smt.check(assertions, soon)).isNotEqualTo(Smt.Status.SAT);
      }
    }
  }

  @Test
  void aForeignTheoryHasNoWitness() {
    List<Term> assertions = parse("(declare-const r Real) (assert (< (sin r) r))");
    assertThat(SmallValues.find(assertions, SmallValues.FEW_STEPS, ample())).isNull();
    assertThat(search(assertions).isEvaluable()).isFalse();
    assertThatThrownBy(() -> run(search(assertions)::smt)).isInstanceOf(GaveUp.class);
  }

  @Test
  void randomValuesKeepToBoundsAndToTheSeed() {
    Sort digit = new Sort.Int(BigInteger.ZERO, BigInteger.TWO);
    RandomValues values = new RandomValues(3);
    Set<Term> seen = new HashSet<>();
    for (int i = 0; i < 100; i++) {
      seen.add(values.value(digit, 20));
    }
    assertThat(seen).containsExactlyInAnyOrder(IntLit.of(0), IntLit.of(1), IntLit.of(2));
    Signature signature = Signature.of(formula("(and (= xs ys) (= t leaf) (= a b))"));
    assertThat(new RandomValues(5).model(signature, 9))
        .isEqualTo(new RandomValues(5).model(signature, 9));
  }

  /** The formulas confine the lists to three bits, so that all inputs can be tried. */
  @Test
  void enginesAgreeWithExhaustiveEvaluation() {
    Random random = new Random(11);
    int satisfiable = 0;
    int rounds = 150;
    for (int round = 0; round < rounds; round++) {
      String text =
          "(and (bits 3 xs) (bits 3 ys) %s %s (or %s %s))"
              .formatted(atom(random), atom(random), atom(random), atom(random));
      SearchProblem query = SearchProblem.of(formula(text));
      boolean expected = hasModel(query);
      satisfiable += expected ? 1 : 0;
      assertThat(SmallValues.find(query.assertions(), 100_000, ample()) != null)
          .as(text)
          .isEqualTo(expected);
      SymbolicEvaluator symbolic = new SymbolicEvaluator(3, false, ample());
      try (Smt smt = BACKENDS.smt()) {
        smt.add(symbolic.encode(query.formula()));
        assertThat(smt.check(List.of(), ample()) == Smt.Status.SAT).as(text).isEqualTo(expected);
        if (expected) {
          assertThat(query.holdsIn(symbolic.decode(smt.model()), ample())).as(text).isTrue();
        }
      }
    }
    assertThat(satisfiable).isBetween(rounds / 5, rounds * 4 / 5);
  }

  private static boolean hasModel(SearchProblem query) {
    List<Var> lists = List.copyOf(query.signature().constants());
    if (lists.isEmpty()) {
      return query.holdsIn(Model.EMPTY, ample());
    }
    List<Constructor> shapes = ((Datatype) lists.get(0).sort()).constructors();
    List<Term> all = new ArrayList<>(List.of(App.of(shapes.get(0))));
    for (int i = 0; i < 7; i++) {
      all.add(App.of(shapes.get(1), IntLit.ZERO, all.get(i)));
      all.add(App.of(shapes.get(1), IntLit.ONE, all.get(i)));
    }
    return all.stream()
        .anyMatch(
            x ->
                all.stream().anyMatch(y -> query.holdsIn(Model.of(lists, List.of(x, y)), ample())));
  }

  private static String atom(Random random) {
    String atom =
        switch (random.nextInt(4)) {
          case 0 -> "(= %s %s)".formatted(list(random, 2), list(random, 1));
          case 1 -> "(= (sum %s) %d)".formatted(list(random, 2), random.nextInt(5));
          case 2 -> "(< (len %s) (sum %s))".formatted(list(random, 1), list(random, 2));
          default -> "(rises (- 1) %s)".formatted(list(random, 2));
        };
    return random.nextInt(3) == 0 ? "(not " + atom + ")" : atom;
  }

  private static String list(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> "xs";
      case 1 -> "ys";
      case 2 -> "(rev " + list(random, depth - 1) + ")";
      case 3 -> "(ones (sum " + list(random, 0) + "))";
      case 4 -> "(cons 0 " + list(random, depth - 1) + ")";
      default -> "(app " + list(random, depth - 1) + " " + list(random, depth - 1) + ")";
    };
  }
}
