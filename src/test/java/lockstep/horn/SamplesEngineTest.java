package lockstep.horn;

import static lockstep.horn.ClauseEngine.FEATURES;
import static lockstep.horn.ClauseEngine.SAMPLES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lockstep.term.Equation;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.clause.Interpretation;
import org.junit.jupiter.api.Test;

/** The engine that learns from samples. */
class SamplesEngineTest extends OneEngine {

  @Test
  void aWrapperAndAnUnusedArgumentAreRemovedAndRestored() {
    String rules =
        """
        (declare-rel state (L L T)) (declare-rel wrapped (L T))
        (rule (state nil nil p))
        (rule (=> (state x y p) (state (cons a x) (cons a y) (node p b q))))
        (rule (=> (state (cons a x) (cons b y) p) (state x y q)))
        (rule (=> (and (state x x p) (> a 0)) (wrapped (cons a x) p)))
        (rule (=> (and (wrapped (cons a (cons b x)) p) (wrapped y q) %s) bad))
        """;
    Interpretation model = assertSafe(SAMPLES, rules.formatted("(< a 0)"));
    List<Term> formulas = model.predicates().values().stream().map(Equation::body).toList();
    assertThat(Signature.of(formulas).hasQuantifier()).isFalse();
    assertUnsafe(FEATURES, rules.formatted("(> b a)"));
  }

  @Test
  void samplesLearnThatTwoListsAreEqual() {
    assertSafe(
        SAMPLES,
        """
        (declare-rel state (L L Int))
        (rule (state nil nil a))
        (rule (=> (state x y a) (state (cons a x) (cons a y) b)))
        (rule (=> (state (cons a x) (cons b y) c) (state x y c)))
        (rule (=> (and (state x y a) (distinct x y)) bad))
        """);
  }

  @Test
  void samplesLearnAPointwiseOrder() {
    assertSafe(
        SAMPLES,
        """
        (declare-rel state (L L))
        (rule (state nil nil))
        (rule (=> (and (state x y) (<= a b)) (state (cons a x) (cons b y))))
        (rule (=> (state (cons a x) (cons b y)) (state x y)))
        (rule (=> (and (state (cons a x) (cons b y)) (> a b)) bad))
        """);
  }

  @Test
  void samplesLearnARelationThatOnlyTheQuerySuggests() {
    assertSafe(
        SAMPLES,
        """
        (declare-rel state (L Int))
        (rule (state nil 0))
        (rule (=> (state x a) (state (cons (* 3 a) x) (+ a 1))))
        (rule (=> (state (cons b x) a) (state x (- a 1))))
        (rule (=> (and (state (cons b x) a) (distinct (+ b 3) (* 3 a))) bad))
        """);
  }

  @Test
  void samplesLearnABoundOnATree() {
    assertSafe(
        SAMPLES,
        """
        (declare-rel state (T Int)) (declare-rel has (T Int))
        (rule (state leaf a))
        (rule (=> (and (state p a) (state q a) (< b a)) (state (node p b q) a)))
        (rule (=> (state p a) (state p (+ a 1))))
        (rule (has (node p a q) a))
        (rule (=> (or (has p a) (has q a)) (has (node p b q) a)))
        (rule (=> (and (state p a) (has p b) (>= b a)) bad))
        """);
  }

  @Test
  void samplesLearnAPrefix() {
    assertSafe(
        SAMPLES,
        """
        (declare-rel state (L L))
        (rule (state nil y))
        (rule (=> (state x y) (state (cons a x) (cons a y))))
        (rule (=> (state (cons a x) (cons b y)) (state x y)))
        (rule (=> (and (state (cons a x) (cons b y)) (distinct a b)) bad))
        """);
  }

  @Test
  void samplesLearnThatAZipperHoldsItsList() {
    assertSafe(
        SAMPLES,
        """
        (declare-rel zipper (L L L))
        (rule (zipper nil w w))
        (rule (=> (zipper x (cons a y) w) (zipper (cons a x) y w)))
        (rule (=> (zipper (cons a x) y w) (zipper x (cons a y) w)))
        (rule (=> (and (zipper nil y w) (distinct y w)) bad))
        """);
  }
}
