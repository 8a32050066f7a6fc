package lockstep.invariant;

import static lockstep.invariant.guess.Template.Level.BASIC;
import static lockstep.invariant.guess.Template.Level.RELATIONAL;

import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.HornBackend;
import lockstep.invariant.guess.Guessing;
import lockstep.invariant.guess.Template;
import lockstep.invariant.pass.Acceleration;
import lockstep.invariant.pass.Fragment;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Schedule;
import lockstep.runtime.Stats;
import lockstep.runtime.Turnstile;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;

/**
 * Solves clauses without recursive datatypes, cheap ways first. A safe answer has been checked
 * against each of the caller's clauses, and over integers and Booleans it has no quantifier; an
 * unsafe one has been replayed. Thread-safe. Bounded integer sorts count as plain integers.
 */
public final class IntegerSolver {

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
   * Uses the cheap engines and Spacer. Over other theories Spacer is seldom quick, and guesses must
   * do.
   *
   * @throws GaveUp if there is no checked answer once the budget is spent
   */
  public Solution solveQuickly(ClauseSystem system, Budget budget) {
    return solve(system, false, budget);
  }

  private Solution solveWith(HornBackend backend, ClauseSystem system, Budget budget) {
    IntegerAnswers answers = new IntegerAnswers(system, backends);
    Simplification passes = new Simplification(system, backends, budget);
    Pass pruned = passes.isArithmetic() ? new Pruning(system) : passes.tidy();
    if (pruned.system().clauses().isEmpty()) {
      return trivial(answers, pruned, budget);
    }
    try {
      return stats.time(backend.name(), () -> answers.ask(backend, pruned, budget));
    } catch (IntegerAnswers.Unsupported verdict) {
      return evidence(verdict, backend.name(), system, budget);
    }
  }

  /** Finds the model or derivation that a back end left out or, as real ones do, got wrong. */
  private Solution evidence(
      IntegerAnswers.Unsupported verdict, String backend, ClauseSystem system, Budget budget) {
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

  private static Solution trivial(IntegerAnswers answers, Pass empty, Budget budget) {
    Solution safe = new Solution.Safe(new Interpretation(Map.of()), "pruning");
    return answers.confirm(empty, safe, budget);
  }

  private Solution solve(ClauseSystem system, boolean thorough, Budget budget) {
    Simplification passes = new Simplification(system, backends, budget);
    IntegerAnswers answers = new IntegerAnswers(system, backends);
    Pass tidy = stats.time("simplify clauses", passes::tidy);
    Pass small = stats.time("simplify clauses", () -> passes.shrink(tidy));
    if (small.system().clauses().isEmpty()) {
      return trivial(answers, small, budget);
    }
    Forms forms = new Forms(answers, tidy, small);
    Schedule<Solution> schedule = new Schedule<>(IntegerEngine.values(), budget, stats);
    boolean all =
        thorough
            || small.system().predicates().stream()
                .flatMap(predicate -> predicate.parameterSorts().stream())
                .allMatch(Fragment::isArithmetic);
    for (IntegerEngine engine : IntegerEngine.values()) {
      if (all || engine == IntegerEngine.HOUDINI) {
        schedule.add(engine, engine.slot(thorough), own -> forms.solve(engine, own));
      }
    }
    return schedule.run();
  }

  /** The clauses at each stage of simplification, and which of them each engine takes. */
  private final class Forms {
    private final IntegerAnswers answers;
    private final Pass tidy;
    private final Pass small;
    private final Guessing guessing;

    /** The levels of guesses share their samples. */
    private final Turnstile guesser = new Turnstile();

    Forms(IntegerAnswers answers, Pass tidy, Pass small) {
      this.answers = answers;
      this.tidy = tidy;
      this.small = small;
      this.guessing = new Guessing(small.system(), backends);
    }

    Solution solve(IntegerEngine engine, Budget budget) {
      return switch (engine) {
        case HOUDINI -> guess(BASIC, engine, budget);
        case HOUDINI_RELATIONAL -> guess(RELATIONAL, engine, budget);

        case UNROLLING -> answers.unroll(strong(), engine, budget);
        case ACCELERATION -> answers.unroll(accelerated(budget), engine, budget);
        case SPACER -> answers.ask(backends.spacer(), strong(), budget);
        case SPACER_GLOBAL -> answers.ask(backends.globalSpacer(), strong(), budget);
        case SPACER_PLAIN -> answers.ask(backends.spacer(), tidy, budget);

        case ELDARICA -> answers.ask(backends.eldarica(), strong(), budget);
      };
    }

    private Solution guess(Template.Level level, IntegerEngine engine, Budget budget) {
      Solution found = guesser.pass(budget, own -> guessed(level, own));
      return answers.confirm(small, found.by(engine.label()), budget);
    }

    private Solution guessed(Template.Level level, Budget budget) {
      Solution found = guessing.attempt(level, budget);
      if (found == null) {
        throw new GaveUp.Routine("no invariant of the integer clauses was guessed");
      }
      return found;
    }

    /** With the invariants that have been guessed so far. */
    private Pass strong() {
      Pass pass = small.then("strengthening", unused -> guessing.strengthened());
      return pass.then(new Pruning(pass.system()));
    }

    private Pass accelerated(Budget budget) {
      Pass fast = new Acceleration(small.system(), backends, budget);
      if (fast.system().clauses().size() == small.system().clauses().size()) {
        throw new GaveUp.Routine("the integer clauses have no loop to accelerate");
      }
      return small.then(fast);
    }
  }
}
