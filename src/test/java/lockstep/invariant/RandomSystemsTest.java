package lockstep.invariant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import lockstep.backend.Backends;
import lockstep.invariant.guess.Guessing;
import lockstep.invariant.guess.Template;
import lockstep.invariant.pass.Acceleration;
import lockstep.invariant.pass.Inlining;
import lockstep.invariant.pass.Merging;
import lockstep.invariant.pass.Normalisation;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.invariant.pass.Slicing;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.smtlib.printing.ClauseWriter;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Every pass and engine against the naive solver, on seeded random systems. */
class RandomSystemsTest {
  private static final int SYSTEMS = Integer.getInteger("lockstep.systems", 120);
  private static final Backends BACKENDS = Backends.create();

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static Budget budget() {
    return Systems.ample();
  }

  private static void assertRight(ClauseSystem system, long seed, Supplier<Solution> solver) {
    try {
      assertThat(solver.get() instanceof Solution.Safe)
          .as("seed %d is safe:%n%s", seed, ClauseWriter.write(system))
          .isEqualTo(FiniteSystems.isSafe(system));
    } catch (GaveUp e) {
      throw new AssertionError("seed " + seed + "\n" + ClauseWriter.write(system), e);
    }
  }

  @Test
  void thePortfolioIsRight() {
    IntegerSolver solver = new IntegerSolver(BACKENDS, new Stats());
    for (int seed = 0; seed < SYSTEMS; seed++) {
      ClauseSystem system = FiniteSystems.generate(seed, seed % 2 == 0);
      assertRight(system, seed, () -> solver.solve(system, budget()));
    }
  }

  @Test
  void everyPassLeadsBack() {
    for (int seed = 0; seed < SYSTEMS; seed++) {
      ClauseSystem system = FiniteSystems.generate(seed, seed % 2 == 0);
      Pass pass = new Normalisation(system, budget());
      pass = pass.then(new Merging(pass.system(), budget()));
      pass = pass.then(new Inlining(pass.system(), BACKENDS, budget()));
      pass = pass.then(new Slicing(pass.system(), budget()));

      Pass all = pass.then(new Pruning(pass.system()));
      IntegerAnswers answers = new IntegerAnswers(system, BACKENDS);
      assertRight(system, seed, () -> answers.ask(BACKENDS.spacer(), all, budget()));
    }
  }

  @Test
  void unrollingFindsEveryCounterexample() {
    for (int seed = 0; seed < SYSTEMS; seed++) {
      ClauseSystem system = FiniteSystems.generate(seed, seed % 2 == 0);
      if (!FiniteSystems.isSafe(system)) {
        Derivation derivation = Unrolling.search(system, Unrolling.MOST_STEPS, BACKENDS, budget());
        assertThat(Replay.refutes(system, derivation, budget())).as("seed %d", seed).isTrue();
      }
    }
  }

  @Test
  void shortcutsAddNoFact() {
    int shortcuts = 0;
    for (int seed = 0; seed < 4 * SYSTEMS; seed++) {
      ClauseSystem system = FiniteSystems.generate(seed, seed % 2 == 0);
      Pass normal = new Normalisation(system, budget());
      Pass pass = normal.then(new Acceleration(normal.system(), BACKENDS, budget()));
      if (pass.system().clauses().size() > system.clauses().size()) {
        shortcuts++;
        IntegerAnswers answers = new IntegerAnswers(system, BACKENDS);
        assertRight(system, seed, () -> answers.ask(BACKENDS.spacer(), pass, budget()));
      }
    }
    assertThat(shortcuts).isPositive();
  }

  @Test
  void guessesAreInductiveAtEveryLevel() {
    for (int seed = 0; seed < SYSTEMS; seed++) {
      ClauseSystem system = FiniteSystems.generate(seed, seed % 2 == 0);
      Pass pass = new Normalisation(system, budget());
      Guessing guessing = new Guessing(pass.system(), BACKENDS);
      for (Template.Level level : Template.Level.values()) {
        Solution found = guessing.attempt(level, budget());
        if (found != null) {
          IntegerAnswers answers = new IntegerAnswers(system, BACKENDS);
          assertRight(system, seed, () -> answers.confirm(pass, found, budget()));
        }
      }
    }
  }
}
