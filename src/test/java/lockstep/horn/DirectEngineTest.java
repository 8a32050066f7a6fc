package lockstep.horn;

import static lockstep.horn.ClauseEngine.DIRECT;
import static org.assertj.core.api.Assertions.assertThat;

import lockstep.term.Function;
import lockstep.term.clause.Interpretation;
import org.junit.jupiter.api.Test;

/** The engine that reads clauses as functions. */
class DirectEngineTest extends OneEngine {
  private static final String LENGTH =
      """
      (declare-rel len (Int L))
      (rule (len 0 nil))
      (rule (=> (len a x) (len (+ a 1) (cons b x))))
      """;
  private static final String APPEND =
      """
      (declare-rel app (L L L))
      (rule (app y nil y))
      (rule (=> (app u x y) (app (cons a u) (cons a x) y)))
      """;

  @Test
  void directProvesAndRefutesQueriesOverFunctions() {
    String query = "(rule (=> (and (app u x y) (len a x) (len b y) (len c u) %s) bad))";
    assertSafe(DIRECT, LENGTH + APPEND + query.formatted("(distinct c (+ a b))"));
    assertUnsafe(DIRECT, LENGTH + APPEND + query.formatted("(= c (+ a 3)) (> a 1)"));
  }

  @Test
  void directRecognisesDisequalityAndTheNegationOfAnOrder() {
    Interpretation model =
        assertSafe(DIRECT, PEANO + "(rule (=> (and (max k m n) (max j n m) (ne k j)) bad))");
    assertThat(model.functions()).hasSize(1);
  }

  @Test
  void directGivesAPartialFunctionItsDomainWhenADefaultWillNotDo() {
    assertSafe(
        DIRECT,
        """
        (declare-rel last (Int L))
        (rule (last a (cons a nil)))
        (rule (=> (last a x) (last a (cons b x))))
        (rule (=> (and (last a nil) (last b y)) bad))
        """);
  }

  @Test
  void directComputesSeveralOutputs() {
    assertSafe(
        DIRECT,
        LENGTH
            + """
            (declare-rel deal (L L L))
            (rule (deal nil nil nil))
            (rule (=> (deal u v x) (deal (cons a v) u (cons a x))))
            (rule (=> (and (deal u v x) (len a u) (len b v) (< a b)) bad))
            """);
  }

  @Test
  void directGoesByTheClausesWhereCountingHasNoGuard() {
    String rules =
        """
        (declare-rel below (B Int Int))
        (rule (below yes 0 b)) (rule (below no (+ a 1) 0))
        (rule (=> (below f a b) (below f (+ a 1) (+ b 1))))
        """;
    assertSafe(DIRECT, rules + "(rule (=> (and (below yes a b) (< a 0)) bad))");
    assertUnsafe(DIRECT, rules + "(rule (=> (and (below yes 9 2) (below no 9 2)) bad))");
  }

  @Test
  void directLeavesOutInputsOnWhichTheClausesRecurForEver() {
    assertSafe(
        DIRECT,
        LENGTH
            + """
            (declare-rel copies (L Int))
            (rule (copies nil 0))
            (rule (=> (copies x a) (copies (cons 7 x) (+ a 1))))
            (rule (=> (and (copies x a) (len b x) (distinct a b)) bad))
            """);
  }

  @Test
  void directRecognisesALengthThatIsLenientWithTheEmptyList() {
    Interpretation model =
        assertSafe(
            DIRECT,
            """
            (declare-rel len (Int L))
            (rule (=> (<= a 0) (len a nil)))
            (rule (=> (and (len a x) (>= a 0)) (len (+ a 1) (cons b x))))
            (rule (=> (and (len a (cons c x)) (len b (cons d x)) (distinct a b)) bad))
            """);
    assertThat(model.functions()).extracting(Function::name).containsExactly("length-L");
  }
}
