package lockstep.horn;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.backend.Backends;
import lockstep.program.evidence.Workshop;
import lockstep.prover.Review;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.Stats;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;

/** Runs an engine alone, on the kind of problem that it is there for. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OneEngine {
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
  static final String PEANO =
      """
      (declare-rel le (N N)) (declare-rel gt (N N)) (declare-rel ne (N N)) (declare-rel max (N N N))
      (rule (le z n)) (rule (=> (le m n) (le (s m) (s n))))
      (rule (gt (s m) z)) (rule (=> (gt m n) (gt (s m) (s n))))
      (rule (ne z (s n))) (rule (ne (s n) z)) (rule (=> (ne m n) (ne (s m) (s n))))
      (rule (=> (le m n) (max n m n))) (rule (=> (gt m n) (max m m n)))
      """;

  private final Backends backends = Backends.create();

  @AfterAll
  void close() {
    backends.close();
  }

  /** Solves the rules with the query {@code bad}, and checks the answer once more. */
  Solution solve(ClauseEngine engine, String rules) {
    return DeepStack.call(
        () -> {
          ClauseSystem system = Scripts.clauses(LISTS + rules + "(query bad)");
          Budget budget = Scripts.ample();
          Stats stats = new Stats();
          Task task = new Task(system, new Teacher(new Workshop(backends), stats), stats, budget);
          Solution solution = new ClauseJobs(task, stats, budget).run(engine, budget);
          if (solution instanceof Solution.Safe safe) {
            assertThat(
                    new Teacher(new Workshop(backends), stats).check(system, safe.model(), budget))
                .isEqualTo(new Review.Valid());
          } else {
            Derivation derivation = ((Solution.Unsafe) solution).derivation();
            assertThat(Replay.refutes(system, derivation, budget)).isTrue();
          }
          return solution;
        });
  }

  Interpretation assertSafe(ClauseEngine engine, String rules) {
    Solution solution = solve(engine, rules);
    assertThat(solution).isInstanceOf(Solution.Safe.class);
    return ((Solution.Safe) solution).model();
  }

  void assertUnsafe(ClauseEngine engine, String rules) {
    assertThat(solve(engine, rules)).isInstanceOf(Solution.Unsafe.class);
  }
}
