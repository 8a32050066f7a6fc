package lockstep.horn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.prover.Review;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each engine alone, on the kind of problem that it is there for. */
class EnginesTest {
  private static final Backends BACKENDS = Backends.create();

  private static final String LISTS =
      """
      (set-logic HORN)
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-datatype N ((z) (s (pred N))))
      (declare-datatype B ((no) (yes)))
      (declare-datatype T ((leaf) (node (left T) (key Int) (right T))))
      (declare-datatype Ref ((ref (now T) (later T))))
      (declare-var x L) (declare-var y L) (declare-var u L) (declare-var v L) (declare-var w L)
      (declare-var a Int) (declare-var b Int) (declare-var c Int) (declare-var d Int)
      (declare-var m N) (declare-var n N) (declare-var k N) (declare-var j N) (declare-var f B)
      (declare-var p T) (declare-var q T) (declare-var r T) (declare-var t T) (declare-var g Ref)
      (declare-var o Bool) (declare-rel bad ())
      """;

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

  private static final String PEANO =
      """
      (declare-rel le (N N)) (declare-rel gt (N N)) (declare-rel ne (N N)) (declare-rel max (N N N))
      (rule (le z n)) (rule (=> (le m n) (le (s m) (s n))))
      (rule (gt (s m) z)) (rule (=> (gt m n) (gt (s m) (s n))))
      (rule (ne z (s n))) (rule (ne (s n) z)) (rule (=> (ne m n) (ne (s m) (s n))))
      (rule (=> (le m n) (max n m n))) (rule (=> (gt m n) (max m m n)))
      """;

  private static final String BUBBLE_SORT =
      """
      (declare-rel pass (Bool L L)) (declare-rel sort (L L))
      (rule (pass false nil nil)) (rule (pass false (cons a nil) (cons a nil)))
      (rule (=> (and (<= a b) (pass o u (cons b x))) (pass o (cons a u) (cons a (cons b x)))))
      (rule (=> (and (> a b) (pass o u (cons a x))) (pass true (cons %s u) (cons a (cons b x)))))
      (rule (=> (pass false u x) (sort x x)))
      (rule (=> (and (pass true u x) (sort v u)) (sort v x)))
      """;

  private static final String UNSORTED =
      """
      (declare-rel falls (L))
      (rule (=> (> a b) (falls (cons a (cons b x)))))
      (rule (=> (falls x) (falls (cons a x))))
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private interface Engine {
    Solution run(HornEngines engines, Budget budget);
  }

  private static final Engine FEATURES = (engines, budget) -> engines.features(true, budget);

  /** Solves the rules with the query {@code bad}, and checks the answer once more. */
  private static Solution solve(Engine engine, String rules) {
    return DeepStack.call(
        () -> {
          ClauseSystem system = Scripts.clauses(LISTS + rules + "(query bad)");
          Budget budget = Scripts.ample();
          Stats stats = new Stats();
          Task task = new Task(system, new Teacher(BACKENDS, stats), stats, budget);
          Solution solution = engine.run(new HornEngines(task, BACKENDS, stats, budget), budget);
          if (solution instanceof Solution.Safe safe) {
            assertThat(new Teacher(BACKENDS, stats).check(system, safe.model(), budget))
                .isEqualTo(new Review.Valid());
          } else {
            Derivation derivation = ((Solution.Unsafe) solution).derivation();
            assertThat(Replay.refutes(system, derivation, budget)).isTrue();
          }
          return solution;
        });
  }

  private static Interpretation assertSafe(Engine engine, String rules) {
    Solution solution = solve(engine, rules);
    assertThat(solution).isInstanceOf(Solution.Safe.class);
    return ((Solution.Safe) solution).model();
  }

  private static void assertUnsafe(Engine engine, String rules) {
    assertThat(solve(engine, rules)).isInstanceOf(Solution.Unsafe.class);
  }

  @Test
  void directProvesAndRefutesQueriesOverFunctions() {
    String query = "(rule (=> (and (app u x y) (len a x) (len b y) (len c u) %s) bad))";
    assertSafe(HornEngines::direct, LENGTH + APPEND + query.formatted("(distinct c (+ a b))"));
    assertUnsafe(HornEngines::direct, LENGTH + APPEND + query.formatted("(= c (+ a 3)) (> a 1)"));
  }

  @Test
  void directRecognisesDisequalityAndTheNegationOfAnOrder() {
    Interpretation model =
        assertSafe(
            HornEngines::direct, PEANO + "(rule (=> (and (max k m n) (max j n m) (ne k j)) bad))");
    assertThat(model.functions()).hasSize(1);
  }

  @Test
  void directGivesAPartialFunctionItsDomainWhenADefaultWillNotDo() {
    assertSafe(
        HornEngines::direct,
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
        HornEngines::direct,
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
    assertSafe(HornEngines::direct, rules + "(rule (=> (and (below yes a b) (< a 0)) bad))");
    assertUnsafe(
        HornEngines::direct, rules + "(rule (=> (and (below yes 9 2) (below no 9 2)) bad))");
  }

  @Test
  void directLeavesOutInputsOnWhichTheClausesRecurForEver() {
    assertSafe(
        HornEngines::direct,
        LENGTH
            + """
            (declare-rel copies (L Int))
            (rule (copies nil 0))
            (rule (=> (copies x a) (copies (cons 7 x) (+ a 1))))
            (rule (=> (and (copies x a) (len b x) (distinct a b)) bad))
            """);
  }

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

  @Test
  void directRecognisesALengthThatIsLenientWithTheEmptyList() {
    Interpretation model =
        assertSafe(
            HornEngines::direct,
            """
            (declare-rel len (Int L))
            (rule (=> (<= a 0) (len a nil)))
            (rule (=> (and (len a x) (>= a 0)) (len (+ a 1) (cons b x))))
            (rule (=> (and (len a (cons c x)) (len b (cons d x)) (distinct a b)) bad))
            """);
    assertThat(model.functions()).extracting(Function::name).containsExactly("length-L");
  }

  @Test
  void multisetsShowThatASortKeepsEachCountWithoutItsTermination() {
    String count =
        """
        (declare-rel count (Int Int L))
        (rule (count 0 a nil))
        (rule (=> (count c a x) (count (ite (= a b) (+ c 1) c) a (cons b x))))
        (rule (=> (and (sort y x) (count c a x) (count d a y) (distinct c d)) bad))
        """;
    assertSafe(HornEngines::multisets, BUBBLE_SORT.formatted("b") + count);
    assertThatThrownBy(() -> solve(HornEngines::multisets, BUBBLE_SORT.formatted("a") + count))
        .isInstanceOf(GaveUp.class);
  }

  @Test
  void ordersShowThatATreeSortSorts() {
    String rules =
        UNSORTED
            + """
            (declare-rel add (T Int T)) (declare-rel grown (T)) (declare-rel flat (L T L))
            (rule (add (node leaf a leaf) a leaf))
            (rule (=> (and (<= a b) (add r a p)) (add (node r b q) a (node p b q))))
            (rule (=> (and %s (add r a q)) (add (node p b r) a (node p b q))))
            (rule (grown leaf)) (rule (=> (and (grown p) (add q a p)) (grown q)))
            (rule (flat x leaf x))
            (rule (=> (and (flat y q x) (flat u p (cons a y))) (flat u (node p a q) x)))
            (rule (=> (and (grown p) (flat x p nil) (falls x)) bad))
            """;
    Engine trees = (engines, budget) -> engines.orders(true, budget);
    assertSafe(trees, rules.formatted("(> a b)"));
    assertThatThrownBy(() -> solve(trees, rules.formatted("(> a (- b 2))")))
        .isInstanceOf(GaveUp.class);
  }

  @Test
  void ordersAndMultisetsTogetherShowThatTwoSortsAgree() {
    String insertion =
        """
        (declare-rel insert (L Int L)) (declare-rel isort (L L))
        (rule (insert (cons a nil) a nil))
        (rule (=> (<= a b) (insert (cons a (cons b x)) a (cons b x))))
        (rule (=> (and (> a b) (insert u a x)) (insert (cons b u) a (cons b x))))
        (rule (isort nil nil))
        (rule (=> (and (isort u x) (insert v a u)) (isort v (cons a x))))
        (rule (=> (and (sort u x) (isort v x) (distinct u v)) bad))
        """;
    assertSafe(
        (engines, budget) -> engines.orders(false, budget), BUBBLE_SORT.formatted("b") + insertion);
  }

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
    Interpretation model = assertSafe(HornEngines::samples, rules.formatted("(< a 0)"));
    List<Term> formulas = model.predicates().values().stream().map(Equation::body).toList();
    assertThat(Signature.of(formulas).hasQuantifier()).isFalse();
    assertUnsafe(FEATURES, rules.formatted("(> b a)"));
  }

  @Test
  void samplesLearnThatTwoListsAreEqual() {
    assertSafe(
        HornEngines::samples,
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
        HornEngines::samples,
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
        HornEngines::samples,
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
        HornEngines::samples,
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
        HornEngines::samples,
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
        HornEngines::samples,
        """
        (declare-rel zipper (L L L))
        (rule (zipper nil w w))
        (rule (=> (zipper x (cons a y) w) (zipper (cons a x) y w)))
        (rule (=> (zipper (cons a x) y w) (zipper x (cons a y) w)))
        (rule (=> (and (zipper nil y w) (distinct y w)) bad))
        """);
  }
}
