package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.runtime.DeepStack;
import lockstep.smtlib.Elaborator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which the engines change a problem leaves evidence that the kernel accepts. */
class EvidenceTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String PRELUDE =
      """
      (declare-sort E 0)
      (declare-datatype Nat ((Z) (S (p Nat))))
      (declare-datatype Light ((red) (amber) (green)))
      (declare-datatype L (par (T) ((nil) (cons (hd T) (tl (L T))))))
      (define-fun-rec plus ((a Nat) (b Nat)) Nat (match a ((Z b) ((S c) (S (plus c b))))))
      (define-fun-rec times ((a Nat) (b Nat)) Nat (match a ((Z Z) ((S c) (plus b (times c b))))))
      (define-fun-rec len (par (T) (((l (L T))) Int)) (match l ((nil 0) ((cons h t) (+ 1 (len t))))))
      (define-fun-rec count (par (T) (((x T) (l (L T))) Int))
        (match l ((nil 0) ((cons h t) (+ (ite (= x h) 1 0) (count x t))))))
      (declare-const k Int) (declare-const xs (L Int)) (declare-const n Nat) (declare-const m Nat)
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static Optional<Verdict.Kind> decide(String script) {
    return Checked.kind(Elaborator.firstQuery(PRELUDE + script), BACKENDS, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Closed forms, linear and not.
        "(assert (distinct (plus n m) (plus m n)))",
        "(assert (distinct (times (times n m) n) (times n (times m n))))",
        // Twins.
        """
    (define-fun-rec size ((l (L Int))) Int (match l ((nil 0) ((cons h t) (+ 1 (size t))))))
    (assert (distinct (size xs) (len xs)))""",
        // A constant in a definition, which the induction may vary.
        """
    (define-fun-rec above ((l (L Int))) Bool (match l ((nil true) ((cons h t) (and (> h k) (above t))))))
    (assert (and (above xs) (> (count k xs) 0)))""",
        // Scaling.
        "(assert (and (>= k 0) (< (* k (len xs)) 0)))",
        // A recursion that ends only on some arguments, and reads a constant.
        """
    (define-fun-rec rep ((i Int)) (L Int) (ite (= i 0) (as nil (L Int)) (cons k (rep (- i 1)))))
    (assert (not (forall ((i Int)) (=> (>= i 0) (= (count k (rep i)) i)))))""",
        // Declared sorts and enumerations as integers.
        "(assert (not (forall ((x E) (y E) (l (L E))) (or (= x y) (<= (+ (count x l) (count y l)) (len l))))))",
        "(assert (not (forall ((l (L Light))) (= (len l) (+ (count red l) (count amber l) (count green l))))))",
        // A cut on a cycle, which needs the bounds from the termination analysis.
        """
    (define-fun-rec drop ((x Int) (l (L Int))) (L Int)
      (match l ((nil l) ((cons h t) (ite (= h x) (drop x t) (cons h (drop x t)))))))
    (define-fun-rec nub ((l (L Int))) (L Int) (match l ((nil l) ((cons h t) (cons h (nub (drop h t)))))))
    (assert (> (len (nub xs)) (len xs)))""",
        // Axioms as definitions, with and without recursion.
        """
    (declare-fun sum (Int) Int) (declare-fun twice (Int) Int)
    (assert (forall ((i Int)) (= (twice i) (* 2 i))))
    (assert (forall ((i Int)) (=> (<= i 0) (= (sum i) 0))))
    (assert (forall ((i Int)) (=> (>= i 0) (= (sum (+ i 1)) (+ (sum i) (twice i))))))
    (assert (< (sum k) 0))""",
        // A witness that the reader leaves to the solver.
        "(assert (or (< (len xs) 0) (exists ((l (L Int))) (< (len l) (count k l)))))"
      })
  void aRefutationIsAccepted(String script) {
    assertThat(decide(script)).contains(Verdict.Kind.UNSATISFIABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Recursion that is not structural: on an integer, and nested.
        "(define-fun-rec f ((i Int)) Int (ite (<= i 0) 0 (+ i (f (- i 1))))) (assert (= (f k) 10))",
        "(define-fun-rec f ((i Int)) Int (ite (> i 100) (- i 10) (f (f (+ i 11))))) (assert (= (f k) 95))",
        // One quantifier with two witnesses, and quantifiers that simplification removes.
        "(define-fun even ((i Int)) Bool (exists ((j Int)) (= i (* 2 j)))) (assert (and (even k) (even (+ k 6))))",
        "(assert (forall ((i Int)) (<= 0 2)))",
        "(define-fun some () Bool (forall ((i Int)) (> i k))) (assert (= some some))"
      })
  void aModelIsAccepted(String script) {
    assertThat(decide(script)).contains(Verdict.Kind.SATISFIED);
  }

  @Test
  void aLongComputationIsEvaluated() {
    String list = "(cons 1 ".repeat(2000) + "(as nil (L Int))" + ")".repeat(2000);
    assertThat(DeepStack.call(() -> decide("(assert (distinct (len " + list + ") 2000))")))
        .contains(Verdict.Kind.UNSATISFIABLE);
  }
}
