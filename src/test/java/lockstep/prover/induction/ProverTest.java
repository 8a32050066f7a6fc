package lockstep.prover.induction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.program.Goal;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Workshop;
import lockstep.prover.Submission;
import lockstep.runtime.Counted;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.term.Problem;
import lockstep.term.Term;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The lemma prover alone. Every proof goes to the kernel. */
class ProverTest {
  private static final Backends BACKENDS = Backends.create();

  /** More than most of the proofs below take. */
  private static final long LITTLE = 500_000;

  private static final String PRELUDE =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-datatype T ((leaf) (node (left T) (key Int) (right T))))
      (define-fun-rec len ((l L)) Int (ite (= l nil) 0 (+ 1 (len (tl l)))))
      (define-fun-rec app ((l L) (m L)) L (ite (= l nil) m (cons (hd l) (app (tl l) m))))
      (define-fun-rec rev ((l L)) L (ite (= l nil) nil (app (rev (tl l)) (cons (hd l) nil))))
      (define-fun-rec onto ((l L) (m L)) L (ite (= l nil) m (onto (tl l) (cons (hd l) m))))
      (define-fun-rec mem ((x Int) (l L)) Bool (and (distinct l nil) (or (= x (hd l)) (mem x (tl l)))))
      (define-fun-rec del ((x Int) (l L)) L
        (ite (= l nil) nil (ite (= x (hd l)) (tl l) (cons (hd l) (del x (tl l))))))
      (define-fun-rec perm ((l L) (m L)) Bool
        (ite (= l nil) (= m nil) (and (mem (hd l) m) (perm (tl l) (del (hd l) m)))))
      (define-fun-rec sorted ((l L)) Bool
        (or (= l nil) (= (tl l) nil) (and (<= (hd l) (hd (tl l))) (sorted (tl l)))))
      (define-fun-rec ins ((x Int) (l L)) L
        (ite (or (= l nil) (<= x (hd l))) (cons x l) (cons (hd l) (ins x (tl l)))))
      (define-fun-rec isort ((l L)) L (ite (= l nil) nil (ins (hd l) (isort (tl l)))))
      (define-fun-rec low ((x Int) (l L)) L
        (ite (= l nil) nil (ite (<= (hd l) x) (cons (hd l) (low x (tl l))) (low x (tl l)))))
      (define-fun-rec high ((x Int) (l L)) L
        (ite (= l nil) nil (ite (> (hd l) x) (cons (hd l) (high x (tl l))) (high x (tl l)))))
      (define-fun-rec qsort ((l L)) L (ite (= l nil) nil
        (app (qsort (low (hd l) (tl l))) (cons (hd l) (qsort (high (hd l) (tl l)))))))
      (define-fun-rec flat ((t T)) L
        (ite (= t leaf) nil (app (flat (left t)) (cons (key t) (flat (right t))))))
      (define-fun-rec walk ((t T) (l L)) L
        (ite (= t leaf) l (walk (left t) (cons (key t) (walk (right t) l)))))
      (declare-fun f (Int) Int)
      (define-fun-rec total ((l L)) Int (ite (= l nil) 0 (+ (f (hd l)) (total (tl l)))))
      (declare-const xs L) (declare-const ys L) (declare-const zs L) (declare-const t T)
      (declare-const n Int)
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static List<Term> denial(String axiom, String claim) {
    return Elaborator.firstQuery(PRELUDE + "(assert " + axiom + ") (assert (not " + claim + "))")
        .formulas();
  }

  /** The kernel's verdict on the prover's evidence, or null if the prover gives up. */
  private static Verdict.Kind prove(List<Term> assertions, long work) {
    BACKENDS.forget();
    Workshop workshop = new Workshop(BACKENDS);
    Evidence evidence;
    try {
      evidence =
          Counted.check(
              work,
              budget -> {
                Goal goal = new Goal(assertions, workshop.termination(), BACKENDS, budget);
                return goal.raise(
                    new Prover(goal, new Products(workshop, new Stats()), budget).refute());
              });
    } catch (GaveUp e) {
      return null;
    }
    Submission submission =
        new Submission(new Problem(assertions, List.of()), workshop, new Stats());
    return Counted.check(0, budget -> submission.refute(evidence, budget)).kind();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          the exact product     ~ (= (len (app xs ys)) (+ (len xs) (len ys)))
          a product that cuts   ~ (= (len (qsort xs)) (len xs))
          equality alone        ~ (=> (= (qsort xs) (qsort ys)) (= (qsort (qsort xs)) (qsort (qsort ys))))
          induction             ~ (= (onto (onto xs ys) zs) (onto ys (app xs zs)))
          generalisation        ~ (= (onto xs nil) (rev xs))
          a discovered equation ~ (= (walk t nil) (flat t))
          dropping other data   ~ (=> (= (qsort ys) (rev (onto ys ys))) (= (onto xs nil) (rev xs)))
          a split on a variable ~ (=> (and (sorted (app xs ys)) (distinct xs nil) (mem n ys)) (<= (hd (rev xs)) n))
          conjunct by conjunct  ~ (and (perm (rev xs) xs) (perm ys (rev ys)) (perm (isort zs) zs))
          equal counts          ~ (= (isort (rev xs)) (isort xs))
          a permutation         ~ (=> (and (perm xs ys) (perm ys zs)) (perm xs zs))
          contracts             ~ (sorted (qsort xs))
          """)
  void provesBy(String tactic, String claim) {
    assertThat(prove(denial("true", claim), 0)).as(tactic).isEqualTo(Verdict.Kind.UNSATISFIABLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          (forall ((x Int)) (mem x xs))  ~ (mem n xs)
          (forall ((x Int)) (> (f x) 0)) ~ (>= (total xs) (len xs))
          """)
  void provesWithAnAxiomAndNotWithout(String axiom, String claim) {
    assertThat(prove(denial(axiom, claim), 0)).isEqualTo(Verdict.Kind.UNSATISFIABLE);
    assertThat(prove(denial("true", claim), LITTLE)).isNull();
  }

  /** An induction on xs may not use what is assumed of xs. */
  @Test
  void anAxiomAboutAConstantIsNoHypothesisForItsParts() {
    String axiom = "(forall ((x Int)) (=> (= x (hd xs)) (> (f x) 0)))";
    assertThat(prove(denial(axiom, "(>= (total xs) 0)"), LITTLE)).isNull();
  }

  /** The last three hold on all small values, so that testing lets them pass. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(= (onto xs ys) (app ys (rev xs)))",
        "(= (walk t xs) (app xs (flat t)))",
        "(=> (perm xs ys) (= xs ys))",
        "(= (isort (del n xs)) (isort xs))",
        "(sorted (app (qsort xs) (qsort ys)))",
        "(< (len (rev xs)) 1000)",
        "(=> (> (len xs) 500) (= (rev xs) xs))",
        "(=> (mem 123456789 xs) (sorted (rev (isort xs))))"
      })
  void provesNothingFalseWithOrWithoutTesting(String claim) {
    List<Term> assertions = denial("true", claim);
    assertThat(prove(assertions, LITTLE)).isNull();
    Stats stats = new Stats();
    assertThatThrownBy(
            () ->
                Counted.check(
                    LITTLE,
                    budget -> {
                      BlindProver.refute(assertions, BACKENDS, stats, budget);
                      return claim;
                    }))
        .isInstanceOf(GaveUp.class);
    assertThat(stats.notes()).doesNotContainKey("refusal");
  }
}
