package lockstep.horn;

import java.util.Objects;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.prover.Review;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;

/** The pruned clauses that the engines work on, and the checks on the originals. */
final class Task {
  private final ClauseSystem original;
  private final GoalPredicates goals;
  private final Pass pruning;
  private final ClauseSystem system;
  private final Teacher teacher;
  private final Stats stats;

  Task(ClauseSystem original, Teacher teacher, Stats stats, Budget budget) {
    this.original = original;
    Pass live = new Pruning(original);
    this.goals = new GoalPredicates(live.system(), budget);
    this.pruning = live.then(goals);
    this.system = pruning.system();
    this.teacher = teacher;
    this.stats = stats;
  }

  ClauseSystem system() {
    return system;
  }

  Teacher teacher() {
    return teacher;
  }

  /** Asks the teacher about a model of the pruned clauses. A broken clause is one of them. */
  Review check(Interpretation model, Budget budget) {

    Review verdict =
        stats.time("teacher", () -> teacher.check(original, pruning.lift(model, budget), budget));
    if (verdict instanceof Review.Invalid invalid) {
      return new Review.Invalid(
          Objects.requireNonNull(goals.image(invalid.clause())), invalid.values());
    }
    return verdict;
  }

  /** The solution for a model that {@link #check} has found valid. */
  Solution safe(Interpretation model, String engine, Budget budget) {
    return new Solution.Safe(pruning.lift(model, budget), engine);
  }

  /**
   * Maps a solution of the pruned clauses back, and checks it.
   *
   * @throws GaveUp if it is not confirmed
   */
  Solution confirm(Solution solution, Budget budget) {
    if (solution instanceof Solution.Safe safe) {
      Review verdict = check(safe.model(), budget);
      if (verdict instanceof Review.Valid) {
        return safe(safe.model(), safe.engine(), budget);
      }
      throw new GaveUp(
          "a model was found but not confirmed"
              + (verdict instanceof Review.Unknown unknown ? ": " + unknown.reason() : ""));
    }
    Derivation derivation = pruning.lift(((Solution.Unsafe) solution).derivation(), budget);
    if (!Replay.refutes(original, derivation, budget)) {
      throw new GaveUp("a derivation was found but not confirmed");
    }
    return new Solution.Unsafe(derivation, solution.engine());
  }
}
