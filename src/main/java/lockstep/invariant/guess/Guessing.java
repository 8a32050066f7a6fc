package lockstep.invariant.guess;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Strengthening;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Solves normalised clauses by sampling and by guessed invariants. One thread at a time may make an
 * attempt.
 */
public final class Guessing {
  private static final int FIRST_ROUNDS = 6;
  private static final int LATER_ROUNDS = 30;

  private final ClauseSystem system;
  private final Backends backends;
  private @Nullable Simulation simulation;
  private @Nullable Hints hints;
  private volatile @Nullable Interpretation invariant;

  public Guessing(ClauseSystem system, Backends backends) {
    this.system = system;
    this.backends = backends;
  }

  /** An unchecked solution, or null if the level's guesses do not settle the clauses. */
  public @Nullable Solution attempt(Template.Level level, Budget budget) {
    if (simulation == null) {
      simulation = new Simulation(system);
    }
    boolean basic = level == Template.Level.BASIC;
    Derivation derivation = simulation.run(basic ? FIRST_ROUNDS : LATER_ROUNDS, budget);
    if (derivation != null) {
      return new Solution.Unsafe(derivation, "simulation");
    }
    if (hints == null) {
      hints = new Hints(system, budget);
    }
    Map<Function, Approximation> guesses = new LinkedHashMap<>();
    for (Function predicate : system.predicates()) {
      budget.check();
      List<Var> parameters = hints.parameters(predicate);
      if (simulation.firesAll()) {
        Guesses own = new Guesses(new Template(parameters, hints.atoms(predicate), level));
        simulation.points(predicate).forEach(own::add);
        guesses.put(predicate, own);
      } else {
        guesses.put(predicate, new TheoryGuesses(parameters, hints.atoms(predicate), level));
      }
    }
    try (Smt smt = backends.smt()) {
      Houdini houdini = new Houdini(guesses, smt, budget);
      if (houdini.run(system.clauses(), basic)) {
        return new Solution.Safe(houdini.proof(new Clauses(system.clauses()), smt), "houdini");
      }
      if (basic) {
        invariant = houdini.model();
      }
      return null;
    }
  }

  /** The clauses with what the basic level has shown, if it has run to its end. */
  public Pass strengthened() {
    Interpretation known = invariant;
    if (known != null) {
      return new Strengthening(system, known);
    }
    Map<Function, Equation> nothing = new LinkedHashMap<>();
    for (Function predicate : system.predicates()) {
      nothing.put(predicate, new Equation(Clauses.parameters(predicate), BoolLit.TRUE));
    }
    return new Strengthening(system, new Interpretation(nothing));
  }
}
