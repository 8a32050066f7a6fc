package lockstep.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lockstep.backend.Backends;
import lockstep.program.termination.Termination;
import lockstep.prover.induction.EachProduct;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionsTest {
  private static final Backends BACKENDS = Backends.create();

  private static final String DECLARATIONS =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-const xs L)
      (declare-datatype T ((leaf) (node (l T) (r T)))) (declare-const t T)
      (declare-datatype N ((z) (s (p N)))) (declare-const a N) (declare-const b N)
      (declare-const n Int) (declare-const m Int)
      (define-fun-rec len ((ys L)) Int (ite (= ys nil) 0 (+ 1 (len (tl ys)))))
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static List<Term> parse(String script) {
    return Elaborator.firstQuery(DECLARATIONS + script).formulas();
  }

  private static Budget ample() {
    return Budget.none().timeout(Duration.ofSeconds(60));
  }

  private static Goal goal(String script) {
    return new Goal(parse(script), new Termination(), BACKENDS, ample());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (and (>= n 0) (distinct (zero n) 0))                       | true
          (distinct (zero n) 0)                                      | false
          (= (zero (- 1)) 7)                                         | false
          (and (<= n m) (distinct (len (range n m)) (- m n)))        | true
          (and (> n m) (= (len (range n m)) 3))                      | false
          (and (>= n 0) (> (* 2 (half n)) n))                        | true
          (and (> m 0) (>= n 0) (>= (rest n m) m))                   | true
          (and (>= n 0) (>= (rest n m) 5) (= m 0))                   | false
          (and (less a b) (= (upto a b) nil))                        | true
          (distinct (zeros xs) 0)                                    | false
          (distinct (zeros (cons (len xs) nil)) 0)                   | true
          """)
  void aRecursionCountsOnlyWhereItEnds(String formula, boolean refuted) {
    String definitions =
        """
        (define-fun-rec zero ((k Int)) Int (ite (= k 0) 0 (zero (- k 1))))
        (define-fun-rec zeros ((ys L)) Int (ite (= ys nil) 0 (+ (zero (hd ys)) (zeros (tl ys)))))
        (define-fun-rec half ((k Int)) Int (ite (or (= k 0) (= k 1)) 0 (+ 1 (half (- k 2)))))
        (define-fun-rec rest ((k Int) (d Int)) Int (ite (< k d) k (rest (- k d) d)))
        (define-fun-rec range ((i Int) (j Int)) L
          (ite (= i j) nil (ite (< i j) (cons i (range (+ i 1) j)) (range (+ i 1) j))))
        (define-fun-rec less ((x N) (y N)) Bool
          (and (distinct y z) (or (= x z) (less (p x) (p y)))))
        (define-fun-rec upto ((x N) (y N)) L (ite (less x y) (cons 0 (upto (s x) y)) nil))
        """;
    List<Term> assertions = parse(definitions + "(assert " + formula + ")");
    assertThat(EachProduct.proves(assertions, BACKENDS, new Stats(), 100_000_000))
        .isEqualTo(refuted);
  }

  /** Where evaluation ends, every solution of the equation has that value, so it must be kept. */
  @Test
  void aRestrictionLosesNoValueThatEvaluationFinds() {
    Random random = new Random(1);
    int evaluated = 0;
    for (int i = 0; i < 120; i++) {
      String definition =
          "(define-fun-rec f ((k Int) (j Int)) Int (ite %s %s (+ %s (f %s %s))))"
              .formatted(
                  pick(random, "(= k 0)", "(= k j)", "(= k (- 2))", "(< k j)", "(<= 0 k 1)"),
                  pick(random, "0", "j", "k"),
                  pick(random, "0", "1", "j", "k"),
                  pick(random, "(- k 1)", "(+ k 1)", "(- k 2)", "(- k j)"),
                  pick(random, "j", "j", "(+ j 1)", "(- j 1)"));
      String point =
          "(assert (= (+ n 4) %d)) (assert (= (+ m 4) %d))"
              .formatted(random.nextInt(9), random.nextInt(9));
      List<Term> assertions = new ArrayList<>(parse(definition + point + "(assert (= (f n m) 0))"));
      Term equation = assertions.remove(2);
      Term call = Subterms.of(equation).stream().filter(Calls::isPending).findFirst().orElseThrow();
      Map<Term, Term> values = new HashMap<>();
      for (Term assertion : assertions) {
        Equality binding = Equality.solve(Terms.simplify(assertion));
        values.put(binding.left(), binding.right());
      }
      try {
        assertions.add(
            Terms.eq(call, new Evaluator(Model.of(values), ample(), 100).evaluate(call)));
      } catch (GaveUp endless) {
        continue;
      }
      evaluated++;
      try {
        assertThat(EachProduct.proves(assertions, BACKENDS, new Stats(), 400_000))
            .as(definition + point)
            .isFalse();
      } catch (GaveUp undecided) {
        // Only a proof would be wrong.
      }
    }
    assertThat(evaluated).isGreaterThan(30);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void aRestrictedFunctionIsAnOmission() {
    Goal goal =
        goal(
            """
            (define-fun-rec zero ((k Int)) Int (ite (= k 0) 0 (zero (- k 1))))
            (assert (= (zero n) 1))
            """);
    assertThat(goal.omission()).contains("termination of zero");
  }

  @Test
  void twinsBecomeOneFunction() {
    Goal goal =
        goal(
            """
            (define-fun-rec size ((zs L)) Int (match zs ((nil 0) ((cons h rest) (+ (size rest) 1)))))
            (assert (distinct (len xs) (size xs)))
            """);
    assertThat(goal.formula()).isSameAs(BoolLit.FALSE);
  }

  @Test
  void twinsHaveOneSignature() {
    Goal goal =
        goal(
            """
            (define-fun-rec f ((u T)) Int (ite true 0 (f (l u))))
            (define-fun-rec g ((ys L) (k Int)) Int (ite true 0 (g (tl ys) k)))
            (assert (distinct (f t) (g xs n)))
            """);
    assertThat(Subterms.functions(List.of(goal.formula()))).hasSize(2);
  }

  @Test
  void callingATwinIsNotRecursion() {
    Goal goal =
        goal(
            """
            (define-fun-rec f ((u T)) Int (ite (= u leaf) 0 (+ 1 (f (l u)))))
            (define-fun-rec g ((u T)) Int (ite (= u leaf) 0 (+ 1 (g (l u)) (f (r u)))))
            (define-fun-rec h ((u T)) Int (ite (= u leaf) 0 (+ 1 (f (l u)) (h (r u)))))
            (assert (distinct (g t) (h t)))
            """);
    assertThat(Subterms.functions(List.of(goal.formula()))).hasSize(2);
  }
}
