package lockstep.horn;

import static lockstep.horn.ClauseEngine.MULTISETS;
import static lockstep.horn.ClauseEngine.ORDERS;
import static lockstep.horn.ClauseEngine.SEARCH_TREES;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lockstep.runtime.GaveUp;
import org.junit.jupiter.api.Test;

/** The engines for the order and the multiset of a container's elements. */
class ContainerEnginesTest extends OneEngine {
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

  @Test
  void multisetsShowThatASortKeepsEachCountWithoutItsTermination() {
    String count =
        """
        (declare-rel count (Int Int L))
        (rule (count 0 a nil))
        (rule (=> (count c a x) (count (ite (= a b) (+ c 1) c) a (cons b x))))
        (rule (=> (and (sort y x) (count c a x) (count d a y) (distinct c d)) bad))
        """;
    assertSafe(MULTISETS, BUBBLE_SORT.formatted("b") + count);
    assertThatThrownBy(() -> solve(MULTISETS, BUBBLE_SORT.formatted("a") + count))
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
    assertSafe(SEARCH_TREES, rules.formatted("(> a b)"));
    assertThatThrownBy(() -> solve(SEARCH_TREES, rules.formatted("(> a (- b 2))")))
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
    assertSafe(ORDERS, BUBBLE_SORT.formatted("b") + insertion);
  }
}
