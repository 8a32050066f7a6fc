package lockstep.horn;

import static lockstep.horn.ClauseEngine.FEATURES;
import static org.assertj.core.api.Assertions.assertThat;

import lockstep.term.clause.Interpretation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine that replaces values by numbers that measure them. */
class FeaturesEngineTest extends OneEngine {

  @Test
  void featuresFlattenRecordsAndFindTheSumOfATree() {
    String rules =
        """
        (declare-rel bump (Ref)) (declare-rel total (T Int))
        (rule (=> (and (= (now g) (node p a q)) (= (later g) (node p (+ a 1) q))) (bump g)))
        (rule (=> (bump (ref p r)) (bump (ref (node p a q) (node r a q)))))
        (rule (=> (bump (ref q r)) (bump (ref (node p a q) (node p a r)))))
        (rule (total leaf 0))
        (rule (=> (and (total p a) (total q b)) (total (node p c q) (+ a b c))))
        (rule (=> (and (bump g) (total (now g) a) (total (later g) b) %s) bad))
        """;
    assertSafe(FEATURES, rules.formatted("(distinct b (+ a 1))"));
    assertUnsafe(FEATURES, rules.formatted("(= b 5)"));
  }

  @Test
  void featuresDoNotTakeAPartialConstantFunctionForATotalOne() {
    assertSafe(
        FEATURES,
        """
        (declare-rel zeros (L L))
        (rule (zeros nil nil))
        (rule (=> (zeros nil x) (zeros nil (cons 0 x))))
        (rule (=> (and (zeros y (cons a x)) (> a 0)) bad))
        """);
  }

  @Test
  void featuresTurnPeanoNumbersIntoIntegersAndBack() {
    String rules =
        PEANO
            + """
            (declare-rel walk (N N))
            (rule (walk z z))
            (rule (=> (walk m n) (walk (s m) (s (s n)))))
            (rule (=> (walk m n) (walk m (s n))))
            (rule (=> (and (walk m n) %s) bad))
            """;
    assertSafe(FEATURES, rules.formatted("(gt m n)"));
    assertUnsafe(FEATURES, rules.formatted("(gt m (s (s z))) (le n (s (s (s (s (s (s z)))))))"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(- 1)", "2", "3"})
  void featuresSynthesiseTheWeightOfATail(String weight) {
    Interpretation model =
        assertSafe(
            FEATURES,
            """
            (declare-rel state (L Int))
            (rule (state nil 0))
            (rule (=> (state x c) (state (cons a x) (+ a (* %1$s c)))))
            (rule (=> (state (cons a x) (+ a (* %1$s c))) (state x c)))
            (rule (=> (and (state nil c) (distinct c 0)) bad))
            """
                .formatted(weight));
    assertThat(model.functions()).anyMatch(function -> function.name().startsWith("fold"));
  }

  @Test
  void featuresSynthesiseTheSumsOfTheOddAndTheEvenPlaces() {
    assertSafe(
        FEATURES,
        """
        (declare-rel state (L Int Int))
        (rule (state nil 0 0))
        (rule (=> (state x b c) (state (cons a x) (+ a c) b)))
        (rule (=> (state (cons a x) b c) (state x c (- b a))))
        (rule (=> (and (state nil b c) (distinct c 0)) bad))
        """);
  }

  @Test
  void featuresSynthesiseAFoldOfATree() {
    assertSafe(
        FEATURES,
        """
        (declare-rel state (T Int))
        (rule (state leaf 0))
        (rule (=> (and (state p b) (state q c)) (state (node p a q) (- (+ a b) c))))
        (rule (=> (and (state (node p a q) b) (state q c)) (state p (- (+ b c) a))))
        (rule (=> (and (state leaf c) (distinct c 0)) bad))
        """);
  }
}
