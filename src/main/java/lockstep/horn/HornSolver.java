package lockstep.horn;

import java.util.LinkedHashSet;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.invariant.IntegerSolver;
import lockstep.invariant.pass.Fragment;
import lockstep.kernel.Verdict;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Schedule;
import lockstep.runtime.Scheduler;
import lockstep.runtime.Stats;
import lockstep.runtime.Turnstile;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.TheorySort;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Solution;

/** Solves Horn clauses over any sorts. Whatever engine answers, the kernel has the last word. */
public final class HornSolver {

  private final Backends backends;
  private final Stats stats;

  public HornSolver(Backends backends, Stats stats) {
    this.backends = backends;
    this.stats = stats;
  }

  /** A solution, and the kernel's verdict on it. */
  public record Solved(Solution solution, Verdict verdict) {}

  /**
   * Solves the clauses.
   *
   * @throws GaveUp if there is no verdict once the budget is spent
   */
  public Solved solve(HornProblem problem, Budget budget) {
    Teacher teacher = new Teacher(problem.workshop(), stats);
    return DeepStack.call(
        () -> search(problem.system(), teacher, new Judge(problem, teacher)::judge, budget));
  }

  /** What becomes of a solution while the other engines wait. If it gives up, they go on. */
  private interface Finish<T> {
    T of(Solution solution, Budget budget);
  }

  /** Puts solutions to the kernel. */
  private final class Judge {
    private final HornProblem problem;
    private final Teacher teacher;

    /** A problem keeps the witnesses that a check brings in. */
    private final Turnstile turnstile = new Turnstile();

    Judge(HornProblem problem, Teacher teacher) {
      this.problem = problem;
      this.teacher = teacher;
    }

    Solved judge(Solution solution, Budget budget) {
      Scheduler.extendTurn();
      return turnstile.pass(budget, own -> verdict(solution, own));
    }

    private Solved verdict(Solution solution, Budget budget) {
      if (solution instanceof Solution.Safe safe) {
        return new Solved(
            safe, problem.satisfy(safe.model(), teacher.evidence(safe.model()), budget));
      }
      Generality.General general =
          new Generality(problem, backends, budget)
              .ensure(
                  ((Solution.Unsafe) solution).derivation(),
                  guarded -> search(guarded, teacher, (found, unused) -> found, budget));
      return new Solved(
          new Solution.Unsafe(general.derivation(), solution.engine()), general.verdict());
    }
  }

  private <T> T search(ClauseSystem system, Teacher teacher, Finish<T> finish, Budget budget) {
    Signature signature = Signature.of(system.terms());
    if (suitsBackEnds(system, signature)) {
      return finish.of(new IntegerSolver(backends, stats).solve(system, budget), budget);
    }
    Function endless = teacher.workshop().termination().firstUnproved(signature, budget);
    if (endless != null) {
      throw new GaveUp("the termination of " + endless.describe() + " could not be shown");
    }
    ClauseJobs jobs = new ClauseJobs(new Task(system, teacher, stats, budget), stats, budget);
    Schedule<T> schedule = new Schedule<>(ClauseEngine.values(), budget, stats);
    for (ClauseEngine engine : ClauseEngine.values()) {
      if (jobs.suits(engine)) {
        schedule.add(
            engine,
            engine.slot(jobs.isFunctional()),
            own -> finish.of(jobs.run(engine, own).by(engine.label()), own));
      }
    }
    return schedule.run();
  }

  /** Datatypes without another theory are left to the engines that are made for them. */
  private static boolean suitsBackEnds(ClauseSystem system, Signature signature) {
    Set<Sort> sorts = new LinkedHashSet<>(signature.sorts());
    system.predicates().forEach(predicate -> sorts.addAll(predicate.parameterSorts()));
    if (sorts.stream().anyMatch(TheorySort.class::isInstance)) {
      return !signature.hasRecursion() && sorts.stream().allMatch(Fragment::isFlat);
    }
    return Set.of(Sort.INT, Sort.BOOL).containsAll(sorts)
        && signature.functions().stream().allMatch(function -> function.equation() == null);
  }
}
