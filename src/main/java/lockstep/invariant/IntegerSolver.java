package lockstep.invariant;

import static lockstep.invariant.guess.Template.Level.BASIC;
import static lockstep.invariant.guess.Template.Level.RELATIONAL;
import static lockstep.invariant.guess.Template.Level.RICH;

import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.HornBackend;
import lockstep.invariant.guess.Guessing;
import lockstep.invariant.pass.Inlining;
import lockstep.invariant.pass.Merging;
import lockstep.invariant.pass.Normalisation;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.invariant.pass.Reversal;
import lockstep.invariant.pass.Slicing;
import lockstep.runtime.Budget;
import lockstep.runtime.Engine;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Race;
import lockstep.runtime.Rotation;
import lockstep.runtime.Stats;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;

/**
 * Solves clauses over integers and Booleans, cheap ways first. A safe answer has been checked
 * against each of the caller's clauses and has no quantifier; an unsafe one has been replayed.
 * Thread-safe. Bounded integer sorts count as plain integers.
 */
public final class IntegerSolver {
  private static final long BASIC_MILLIS = 500;
  private static final long TURN_MILLIS = 150;
  private static final long SECOND_THREAD_MILLIS = 40;

  /** About what Eldarica needs to start. */
  private static final long ELDARICA_MILLIS = 2500;

  private static final long PLAIN_SPACER_MILLIS = 1000;
  private static final int SHALLOW_STEPS = 16;

  private final Backends backends;
  private final Stats stats;

  public IntegerSolver(Backends backends, Stats stats) {
    this.backends = backends;
    this.stats = stats;
  }

  /**
   * Uses every engine, or the back end that the user chose.
   *
   * @throws GaveUp if there is no checked answer once the budget is spent
   */
  public Solution solve(ClauseSystem system, Budget budget) {
    HornBackend chosen = backends.chosen();
    return chosen == null ? solve(system, true, budget) : solveWith(chosen, system, budget);
  }

  /**
   * Uses the cheap engines and Spacer, on the caller's thread alone.
   *
   * @throws GaveUp if there is no checked answer once the budget is spent
   */
  public Solution solveQuickly(ClauseSystem system, Budget budget) {
    return solve(system, false, budget);
  }

  private Solution solveWith(HornBackend backend, ClauseSystem system, Budget budget) {
    requireIntegers(system);
    Engine<Solution> engine =
        own -> {
          IntegerEngines engines = new IntegerEngines(system, backends, own);
          Pass pruned = new Pruning(system);
          try {
            return pruned.system().clauses().isEmpty()
                ? trivial(engines, pruned)
                : engines.ask(backend, pruned, own);
          } catch (IntegerEngines.Unsupported verdict) {
            return evidence(verdict, backend.name(), system, own);
          }
        };
    // As a race, so that the limit holds even if the back end ignores it.
    return new Race<Solution>().add(backend.name(), 0, engine).run(budget, stats);
  }

  /** Finds the model or derivation that a back end left out or, as real ones do, got wrong. */
  private Solution evidence(
      IntegerEngines.Unsupported verdict, String backend, ClauseSystem system, Budget budget) {
    stats.note("back end", verdict.reason());
    Solution found = solve(system, true, budget);
    String engine = backend + ", confirmed by " + found.engine();
    if (found instanceof Solution.Safe safe && verdict.safe) {
      return new Solution.Safe(safe.model(), engine);
    }
    if (found instanceof Solution.Unsafe unsafe && !verdict.safe) {
      return new Solution.Unsafe(unsafe.derivation(), engine);
    }
    throw verdict;
  }

  private static Solution trivial(IntegerEngines engines, Pass empty) {
    return engines.confirm(empty, new Solution.Safe(new Interpretation(Map.of()), "pruning"));
  }

  private Solution solve(ClauseSystem system, boolean thorough, Budget budget) {
    Budget overall = budget.child();
    try {
      return stages(system, thorough, overall);
    } finally {
      overall.cancel();
    }
  }

  private Solution stages(ClauseSystem system, boolean thorough, Budget budget) {
    requireIntegers(system);
    IntegerEngines engines = new IntegerEngines(system, backends, budget);
    Pass tidy = stats.time("simplify clauses", () -> tidy(system, budget));
    Pass small = stats.time("simplify clauses", () -> shrink(tidy, budget));
    Guessing guessing = new Guessing(small.system(), backends);
    Budget first = budget.withinMillis(Math.min(BASIC_MILLIS, budget.remainingMillis() / 2));
    try {
      return small.system().clauses().isEmpty()
          ? trivial(engines, small)
          : stats.time("houdini", () -> engines.guess(small, guessing, BASIC, first));
    } catch (GaveUp e) {
      budget.check();
    }
    Rotation<Solution> turns = new Rotation<>();
    long turn = Math.min(TURN_MILLIS, budget.remainingMillis() / 3 + 1);
    if (first.expired() && thorough) {
      turns.add(
          4 * BASIC_MILLIS,
          stats.timed("houdini", slice -> engines.guess(small, guessing, BASIC, slice)));
    }
    turns.add(
        turn, stats.timed("houdini", slice -> engines.guess(small, guessing, RELATIONAL, slice)));
    turns.add(turn, stats.timed("unrolling", slice -> engines.unroll(small, SHALLOW_STEPS, slice)));
    Pass strengthened = small.then(guessing.strengthened());
    Pass strong = strengthened.then(new Pruning(strengthened.system()));
    if (!thorough) {
      turns.add(2 * turn, stats.timed("spacer", slice -> spacer(engines, strong, slice)));
      turns.add(turn, stats.timed("houdini", slice -> engines.guess(small, guessing, RICH, slice)));
      turns.add(turn, stats.timed("acceleration", slice -> engines.accelerate(small, slice)));
      return turns.run(budget);
    }
    turns.add(turn, stats.timed("acceleration", slice -> engines.accelerate(small, slice)));
    turns.add(
        turn,
        stats.timed("unrolling", slice -> engines.unroll(strong, Unrolling.MOST_STEPS, slice)));
    turns.add(
        2 * turn, stats.timed("houdini", slice -> engines.guess(small, guessing, RICH, slice)));
    if (Clauses.isLinear(strong.system())) {
      Pass reversed = strong.then(new Reversal(strong.system()));
      turns.add(turn, stats.timed("spacer reversed", slice -> spacer(engines, reversed, slice)));
    }
    turns.add(turn, stats.timed("spacer", slice -> spacer(engines, tidy, slice)));
    return new Race<Solution>()
        .add("integer engines in turn", 0, turns)
        .add("spacer", SECOND_THREAD_MILLIS, own -> longSpacer(engines, strong, own))
        .add("eldarica", ELDARICA_MILLIS, own -> eldarica(engines, strong, own))
        .run(budget, stats);
  }

  private Solution spacer(IntegerEngines engines, Pass pass, Budget budget) {
    return engines.ask(backends.spacer(), pass, budget);
  }

  /** Plain Spacer is the quicker on easy clauses, and global guidance solves more. */
  private Solution longSpacer(IntegerEngines engines, Pass pass, Budget budget) {
    try {
      return spacer(engines, pass, budget.withinMillis(PLAIN_SPACER_MILLIS));
    } catch (GaveUp e) {
      budget.check();
      return engines.ask(backends.globalSpacer(), pass, budget);
    }
  }

  /** Not started when it would only take time from the others. */
  private Solution eldarica(IntegerEngines engines, Pass pass, Budget budget) {
    if (budget.remainingMillis() < ELDARICA_MILLIS) {
      throw new Budget.Expired();
    }
    return engines.ask(backends.eldarica(), pass, budget);
  }

  private static void requireIntegers(ClauseSystem system) {
    for (Function predicate : system.predicates()) {
      for (Sort sort : predicate.parameterSorts()) {
        requireInteger(sort);
      }
    }
    for (Clause clause : system.clauses()) {
      for (Term term : Subterms.of(clause.terms())) {
        requireInteger(term.sort());
      }
    }
  }

  private static void requireInteger(Sort sort) {
    if (sort != Sort.BOOL && !(sort instanceof Sort.Int)) {
      throw new GaveUp("the clauses are not over integers: they use the sort " + sort);
    }
  }

  private static Pass tidy(ClauseSystem system, Budget budget) {
    Pass pass = new Pruning(system);
    pass = pass.then(new Normalisation(pass.system(), budget));
    pass = pass.then(new Pruning(pass.system()));
    return pass.then(new Slicing(pass.system(), budget));
  }

  private Pass shrink(Pass tidy, Budget budget) {
    Pass pass = tidy.then(new Merging(tidy.system(), budget));
    pass = pass.then(new Inlining(pass.system(), backends, budget));
    pass = pass.then(new Pruning(pass.system()));
    return pass.then(new Slicing(pass.system(), budget));
  }
}
