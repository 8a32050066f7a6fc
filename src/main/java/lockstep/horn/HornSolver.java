package lockstep.horn;

import static lockstep.runtime.Race.AFTERWARDS;

import java.util.LinkedHashSet;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.invariant.IntegerSolver;
import lockstep.kernel.Verdict;
import lockstep.program.termination.Termination;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.Engine;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Race;
import lockstep.runtime.Stats;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Solution;

/** Solves Horn clauses over any sorts. Whatever engine answers, the kernel has the last word. */
public final class HornSolver {

  /** Shares of the time are taken of at most this much. */
  private static final long HORIZON_MILLIS = 120_000;

  private static final long GLANCE_MILLIS = 250;
  private static final long SECOND_THREAD_MILLIS = 100;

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
    return DeepStack.call(
        () -> {
          Teacher teacher = new Teacher(backends, stats);
          Solution solution = search(problem.system(), teacher, budget);
          if (solution instanceof Solution.Safe safe) {
            return new Solved(
                safe, problem.satisfy(safe.model(), teacher.evidence(safe.model()), budget));
          }
          Generality.General general =
              new Generality(problem, backends, budget)
                  .ensure(
                      ((Solution.Unsafe) solution).derivation(),
                      guarded -> search(guarded, teacher, budget));
          return new Solved(
              new Solution.Unsafe(general.derivation(), solution.engine()), general.verdict());
        });
  }

  private Solution search(ClauseSystem system, Teacher teacher, Budget budget) {
    Signature signature = Signature.of(system.terms());
    if (isArithmetic(system, signature)) {
      return new IntegerSolver(backends, stats).solve(system, budget);
    }
    Function endless = new Termination().firstUnproved(signature, budget);
    if (endless != null) {
      throw new GaveUp("the termination of " + endless.describe() + " could not be shown");
    }
    Task task = new Task(system, teacher, stats, budget);
    HornEngines engines = new HornEngines(task, backends, stats, budget);
    return (engines.isFunctional() ? forProgram(engines) : forRelations(engines))
        .run(budget, stats);
  }

  /** The formula solver gets most of the time; the others get a turn each beside it. */
  private Race<Solution> forProgram(HornEngines engines) {
    Race<Solution> turns =
        new Race<Solution>()
            .add("refutation", 0, own -> engines.refute(own.withinMillis(GLANCE_MILLIS)))
            .add("multisets", AFTERWARDS, quietly(30, engines::multisets))
            .add("orders", AFTERWARDS, quietly(35, own -> engines.orders(false, own)))
            .add("features", AFTERWARDS, own -> engines.features(false, share(own, 40)))
            .add("orders", AFTERWARDS, quietly(60, own -> engines.orders(true, own)))
            .add("refutation", AFTERWARDS, own -> engines.refute(share(own, 15)));
    Race<Solution> fallback =
        new Race<Solution>()
            .add("features", 0, own -> engines.features(true, own))
            .add("refutation", 0, engines::refute);
    return new Race<Solution>()
        .add("direct", 0, engines::direct)
        .add("other engines", SECOND_THREAD_MILLIS, own -> turns.run(own, stats))
        .add("other engines", AFTERWARDS, own -> fallback.run(own, stats));
  }

  /** Features get all the time; the others take turns beside them. */
  private Race<Solution> forRelations(HornEngines engines) {
    Race<Solution> turns =
        new Race<Solution>()
            .add("refutation", 0, own -> engines.refute(own.withinMillis(GLANCE_MILLIS)));
    if (engines.featuresAreExact()) {
      turns.add("refutation", AFTERWARDS, own -> engines.refute(share(own, 25)));
    } else {
      turns
          .add("multisets", AFTERWARDS, quietly(30, engines::multisets))
          .add("direct", AFTERWARDS, own -> engines.direct(share(own, 10)))
          .add("orders", AFTERWARDS, quietly(25, own -> engines.orders(false, own)))
          .add("samples", AFTERWARDS, own -> engines.samples(share(own, 50)))
          .add("orders", AFTERWARDS, quietly(35, own -> engines.orders(true, own)))
          .add("refutation", AFTERWARDS, engines::refute);
    }
    return new Race<Solution>()
        .add("features", 0, own -> engines.features(true, own))
        .add("other engines", 0, own -> turns.run(own, stats));
  }

  /** An engine for one kind of model. That it finds none says little, so it gives no reason. */
  private static Engine<Solution> quietly(int percent, Engine<Solution> engine) {
    return budget -> {
      try {
        return engine.run(share(budget, percent));
      } catch (GaveUp e) {
        throw new Budget.Expired();
      }
    };
  }

  private static Budget share(Budget budget, int percent) {
    return budget.withinMillis(Math.min(budget.remainingMillis(), HORIZON_MILLIS) * percent / 100);
  }

  private static boolean isArithmetic(ClauseSystem system, Signature signature) {
    Set<Sort> sorts = new LinkedHashSet<>(signature.sorts());
    system.predicates().forEach(predicate -> sorts.addAll(predicate.parameterSorts()));
    return Set.of(Sort.INT, Sort.BOOL).containsAll(sorts)
        && signature.functions().stream().allMatch(function -> function.equation() == null);
  }
}
