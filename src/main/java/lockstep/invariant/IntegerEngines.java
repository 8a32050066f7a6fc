package lockstep.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.HornBackend;
import lockstep.backend.Smt;
import lockstep.invariant.guess.Guessing;
import lockstep.invariant.guess.Template;
import lockstep.invariant.pass.Acceleration;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;

/** The ways to solve one system. Each ends by checking its answer against the original clauses. */
final class IntegerEngines {
  private final ClauseSystem original;
  private final Backends backends;

  /** Checking is not cut short with the turn of the engine that found the answer. */
  private final Budget overall;

  IntegerEngines(ClauseSystem original, Backends backends, Budget overall) {
    this.original = original;
    this.backends = backends;
    this.overall = overall;
  }

  /** Takes a solution of the pass's system back to the original, and checks it there. */
  Solution confirm(Pass pass, Solution found) {
    Solution solution = pass.lift(found, overall);
    if (solution instanceof Solution.Safe safe) {
      if (!InvariantCheck.holds(original, safe.model(), backends, overall)) {
        throw new GaveUp("the invariant failed its check");
      }
    } else if (!Replay.refutes(original, ((Solution.Unsafe) solution).derivation(), overall)) {
      throw new GaveUp("the counterexample failed its replay");
    }
    return solution;
  }

  /** The guessing must be of the pass's system. */
  Solution guess(Pass pass, Guessing guessing, Template.Level level, Budget budget) {
    Solution found = guessing.attempt(level, budget);
    if (found == null) {
      throw new GaveUp("no invariant of the integer clauses was found");
    }
    return confirm(pass, found);
  }

  Solution unroll(Pass pass, int mostSteps, Budget budget) {
    Derivation derivation = Unrolling.search(pass.system(), mostSteps, backends, budget);
    return confirm(pass, new Solution.Unsafe(derivation, "unrolling"));
  }

  /** Unrolling with shortcuts through the loops. */
  Solution accelerate(Pass pass, Budget budget) {
    Pass fast = new Acceleration(pass.system(), backends, budget);
    if (fast.system().clauses().size() == pass.system().clauses().size()) {
      throw new GaveUp("the integer clauses have no loop to accelerate");
    }
    Derivation derivation = Unrolling.search(fast.system(), Unrolling.MOST_STEPS, backends, budget);
    return confirm(pass.then(fast), new Solution.Unsafe(derivation, "acceleration"));
  }

  /** The back end's answer, or {@link Unsupported} if its evidence is missing or wrong. */
  Solution ask(HornBackend backend, Pass pass, Budget budget) {
    HornBackend.Claim claim = backend.solve(pass.system(), budget);
    try {
      return confirm(pass, evidence(claim, pass.system(), backend.name()));
    } catch (GaveUp e) {
      overall.check();
      throw new Unsupported(backend.name(), claim instanceof HornBackend.Satisfiable, e.reason());
    }
  }

  private Solution evidence(HornBackend.Claim claim, ClauseSystem system, String engine) {
    if (claim instanceof HornBackend.Unsatisfiable refuted) {
      Derivation derivation = Reconstruction.of(system, refuted.facts(), backends, overall);
      if (derivation == null) {
        throw new GaveUp("it gave no valid derivation");
      }
      return new Solution.Unsafe(derivation, engine);
    }
    Interpretation model = ((HornBackend.Satisfiable) claim).model();
    if (model == null) {
      throw new GaveUp("it gave no model");
    }
    return new Solution.Safe(complete(model, system), engine);
  }

  /** A back end's verdict that its own evidence does not bear out. */
  static final class Unsupported extends GaveUp {
    private static final long serialVersionUID = 1L;

    final boolean safe;

    Unsupported(String backend, boolean safe, String flaw) {
      super(
          backend
              + " answered "
              + (safe ? "sat" : "unsat")
              + " on the integer clauses, but "
              + flaw);
      this.safe = safe;
    }
  }

  /** The model without quantifiers, and with the predicates that it leaves out. */
  private Interpretation complete(Interpretation model, ClauseSystem system) {
    Map<Function, Equation> meanings = new LinkedHashMap<>();
    for (Map.Entry<Function, Equation> entry : model.predicates().entrySet()) {
      Term body = backends.eliminateQuantifiers(entry.getValue().body(), overall);
      meanings.put(entry.getKey(), new Equation(entry.getValue().parameters(), body));
    }
    if (meanings.keySet().containsAll(system.predicates())) {
      return new Interpretation(meanings);
    }
    // Solvers are silent about what their own pruning removed.
    List<Clause> feasible = new ArrayList<>();
    try (Smt smt = backends.smt()) {
      for (Clause clause : system.clauses()) {
        if (smt.isSatisfiable(List.of(clause.constraint()), overall)) {
          feasible.add(clause);
        }
      }
    }
    return new Pruning(new ClauseSystem(system.predicates(), feasible))
        .lift(new Interpretation(meanings), overall);
  }
}
