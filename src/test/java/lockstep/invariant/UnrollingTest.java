package lockstep.invariant;

import static lockstep.invariant.Systems.ample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lockstep.backend.Backends;
import lockstep.runtime.GaveUp;
import lockstep.term.IntLit;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnrollingTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String LISTS =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-fun len (L Int) Bool) (declare-fun sum (Int L) Bool) (declare-fun app (L L L) Bool)
      (declare-fun either (Int) Bool)
      (assert (len nil 0))
      (assert (forall ((l L) (n Int)) (=> (and ((_ is cons) l) (len (tl l) n)) (len l (+ n 1)))))
      (assert (sum 0 nil))
      (assert (forall ((l L) (n Int) (x Int)) (=> (sum n l) (sum (+ n x) (cons x l)))))
      (assert (forall ((l L)) (app nil l l)))
      (assert (forall ((x Int) (a L) (b L) (c L)) (=> (app a b c) (app (cons x a) b (cons x c)))))
      (assert (forall ((l L) (n Int)) (=> (len l n) (either n))))
      (assert (forall ((l L) (n Int)) (=> (and (sum n l) (< n 0)) (either n))))
      (assert (forall ((a L) (b L) (c L) (d L) (n Int)) (=> %s false)))
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static Derivation refute(String script, int mostSteps) {
    ClauseSystem system = Systems.parse(script);
    Derivation derivation = Unrolling.search(system, mostSteps, BACKENDS, ample());
    assertThat(Replay.refutes(system, derivation, ample())).isTrue();
    return derivation;
  }

  @Test
  void followsAPath() {
    assertThat(refute(Systems.sortedList(40), Unrolling.MOST_STEPS).steps()).hasSize(41);
  }

  @Test
  void growsATree() {
    // Five nodes, six leaves and the query.
    assertThat(refute(Systems.tree(3, 5), Unrolling.MOST_STEPS).steps()).hasSize(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (app a b c) (app b a d) (distinct c d))",
        "(and (len a n) (sum n a) (> n 2))",
        "(and (len a n) (= b (ite (> n 1) (tl a) nil)) (len b 1))"
      })
  void findsValuesOfDatatypes(String body) {
    assertThat(refute(LISTS.formatted(body), Unrolling.MOST_STEPS).clause().isQuery()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2, len", "(- 2), sum"})
  void linearPremisesOfDifferentSortsShareAPosition(String value, String predicate) {
    Derivation query = refute(LISTS.formatted("(either " + value + ")"), Unrolling.MOST_STEPS);
    assertThat(query.premises().get(0).clause().body())
        .extracting(atom -> Clauses.predicate(atom).name())
        .containsExactly(predicate);
  }

  @Test
  void saysWhatItChoseForAnUnspecifiedValue() {
    Derivation query =
        refute(LISTS.formatted("(and (len a 0) (= (hd a) 7))"), Unrolling.MOST_STEPS);
    assertThat(query.values().values()).containsValue(IntLit.of(7));
  }

  @Test
  void givesUpAtItsBoundOrWhenNoLeafCanHelp() {
    assertThatThrownBy(() -> refute(Systems.sortedList(40), 8)).isExactlyInstanceOf(GaveUp.class);
    assertThatThrownBy(() -> refute(LISTS.formatted("(len nil 1)"), Integer.MAX_VALUE))
        .isExactlyInstanceOf(GaveUp.class);
  }
}
