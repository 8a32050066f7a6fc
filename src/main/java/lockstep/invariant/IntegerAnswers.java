package lockstep.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.HornBackend;
import lockstep.backend.Smt;
import lockstep.invariant.pass.Fragment;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.runtime.Budget;
import lockstep.runtime.Engine;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;

/** Gets answers about forms of one system, and checks each against the original clauses. */
final class IntegerAnswers {
  private final ClauseSystem original;
  private final Backends backends;

  IntegerAnswers(ClauseSystem original, Backends backends) {
    this.original = original;
    this.backends = backends;
  }

  /** Takes a solution of the pass's system back to the original, and checks it there. */
  Solution confirm(Pass pass, Solution found, Budget budget) {
    Solution solution = pass.lift(found, budget);
    if (solution instanceof Solution.Safe safe) {
      if (!InvariantCheck.holds(original, safe.model(), backends, budget)) {
        throw new GaveUp("the invariant failed its check");
      }
    } else if (!Replay.refutes(original, ((Solution.Unsafe) solution).derivation(), budget)) {
      throw new GaveUp("the counterexample failed its replay");
    }
    return solution;
  }

  Solution unroll(Pass pass, Engine engine, Budget budget) {
    Derivation derivation = Unrolling.search(pass.system(), Unrolling.MOST_STEPS, backends, budget);
    return confirm(pass, new Solution.Unsafe(derivation, engine.label()), budget);
  }

  /** The back end's answer, or {@link Unsupported} if its evidence is missing or wrong. */
  Solution ask(HornBackend backend, Pass pass, Budget budget) {
    HornBackend.Claim claim = backend.solve(pass.system(), budget);
    Scheduler.extendTurn();
    try {
      return confirm(pass, evidence(claim, pass.system(), backend.name(), budget), budget);
    } catch (GaveUp e) {
      budget.check();
      throw new Unsupported(backend.name(), claim instanceof HornBackend.Satisfiable, e.reason());
    }
  }

  private Solution evidence(
      HornBackend.Claim claim, ClauseSystem system, String engine, Budget budget) {
    if (claim instanceof HornBackend.Unsatisfiable refuted) {
      Derivation derivation = Reconstruction.of(system, refuted.facts(), backends, budget);
      if (derivation == null) {
        throw new GaveUp("it gave no valid derivation");
      }
      return new Solution.Unsafe(derivation, engine);
    }
    Interpretation model = ((HornBackend.Satisfiable) claim).model();
    if (model == null) {
      throw new GaveUp("it gave no model");
    }
    return new Solution.Safe(complete(model, system, budget), engine);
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

  /** The model without quantifiers in arithmetic, and with the predicates that it leaves out. */
  private Interpretation complete(Interpretation model, ClauseSystem system, Budget budget) {
    Map<Function, Equation> meanings = new LinkedHashMap<>();
    for (Map.Entry<Function, Equation> entry : model.predicates().entrySet()) {
      Term body = entry.getValue().body();
      if (Fragment.isArithmetic(Subterms.of(body))) {
        body = backends.eliminateQuantifiers(body, budget);
      }
      meanings.put(entry.getKey(), new Equation(entry.getValue().parameters(), body));
    }
    if (meanings.keySet().containsAll(system.predicates())) {
      return new Interpretation(meanings);
    }
    // Solvers are silent about what their own pruning removed.
    List<Clause> feasible = new ArrayList<>();
    try (Smt smt = backends.smt()) {
      for (Clause clause : system.clauses()) {
        if (smt.isSatisfiable(List.of(clause.constraint()), budget)) {
          feasible.add(clause);
        }
      }
    }
    return new Pruning(new ClauseSystem(system.predicates(), feasible))
        .lift(new Interpretation(meanings), budget);
  }
}
