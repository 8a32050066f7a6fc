package lockstep.horn.refute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.horn.ClauseEngine;
import lockstep.runtime.Budget;
import lockstep.runtime.Counted;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Schedule;
import lockstep.runtime.Slot;
import lockstep.runtime.Stats;
import lockstep.smtlib.ClauseReader;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefuterTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String PRELUDE =
      """
      (set-logic HORN)
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-fun len (L Int) Bool) (declare-fun rises (L) Bool) (declare-fun app (L L L) Bool)
      (declare-fun p (L Int) Bool)
      (assert (len nil 0))
      (assert (forall ((l L) (n Int)) (=> (and ((_ is cons) l) (len (tl l) n)) (len l (+ n 1)))))
      (assert (forall ((l L)) (=> (or (= l nil) (= (tl l) nil)) (rises l))))
      (assert (forall ((x Int) (y Int) (t L))
        (=> (and (< x y) (rises (cons y t))) (rises (cons x (cons y t))))))
      (assert (forall ((l L)) (app nil l l)))
      (assert (forall ((x Int) (a L) (b L) (c L)) (=> (app a b c) (app (cons x a) b (cons x c)))))
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static ClauseSystem read(String script) {
    Query query = Elaborator.firstQuery(PRELUDE + script);
    return ClauseReader.read(query.all(), query.predicates(), ample());
  }

  private static ClauseSystem query(String body) {
    return read("(assert (forall ((a L) (b L) (c L) (d L) (n Int)) (=> " + body + " false)))");
  }

  private static Budget ample() {
    return Budget.none().timeout(Duration.ofSeconds(60));
  }

  private static Map<ClauseEngine, Job<Derivation>> engines(ClauseSystem system) {
    Refuter refuter = new Refuter(system, BACKENDS, ample());
    Map<ClauseEngine, Job<Derivation>> engines = new EnumMap<>(ClauseEngine.class);
    engines.put(ClauseEngine.RESOLUTION, budget -> refuter.resolve(true, budget));
    engines.put(ClauseEngine.RESOLUTION_WIDE, budget -> refuter.resolve(false, budget));

    engines.put(ClauseEngine.CLAUSE_UNROLLING, refuter::unroll);
    return engines;
  }

  private static void assertRefutes(ClauseSystem system) {
    Schedule<Derivation> all = new Schedule<>(ClauseEngine.values(), ample(), new Stats());
    engines(system).forEach((engine, job) -> all.add(engine, Slot.share(1), job));
    assertThat(Replay.refutes(system, all.run(), ample())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (app a b c) (app b a d) (distinct c d))",
        "(and (len a n) (rises a) (> n 2))",
        "(and (len a n) (= b (ite (> n 1) (tl a) nil)) (len b 1))"
      })
  void everyEngineFindsASmallDerivation(String body) {
    ClauseSystem system = query(body);
    for (Job<Derivation> engine : engines(system).values()) {
      assertThat(Replay.refutes(system, Counted.check(0, engine), ample())).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (len a n) (rises a) (> n 40) (> (hd a) 1000))",
        "(and (app a a b) (len b n) (>= n 50))",
        "(and (len a 0) (= (hd a) 7))"
      })
  void findsLongAndOddDerivations(String body) {
    assertRefutes(query(body));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(and (len a n) (< n 0))", "(app (cons n a) b b)", "(len nil 1)"})
  void givesUpOnSatisfiableClauses(String body) {
    for (Job<Derivation> engine : engines(query(body)).values()) {
      assertThatThrownBy(() -> Counted.check(150_000, engine)).isInstanceOf(GaveUp.class);
    }
  }
}
