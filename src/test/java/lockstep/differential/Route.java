package lockstep.differential;

import java.util.List;
import lockstep.automata.paper.Literal;
import lockstep.backend.Backends;
import lockstep.invariant.IntegerSolver;
import lockstep.prover.induction.BlindProver;
import lockstep.prover.induction.EachProduct;
import lockstep.runtime.Budget;
import lockstep.runtime.Counted;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.smtlib.Elaborator;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Solution;

/** A way through Lockstep from a script to a verdict. */
public enum Route {
  /** The tuned reduction alone. */
  PRODUCT {
    @Override
    Verdict decide(String script, Backends backends, Stats stats, long work, Budget budget) {
      return EachProduct.proves(Elaborator.firstQuery(script).formulas(), backends, stats, work)
          ? Verdict.UNSAT
          : Verdict.RUN;
    }
  },
  /** Induction and lemmas alone. */
  LEMMAS {
    @Override
    Verdict decide(String script, Backends backends, Stats stats, long work, Budget budget) {
      BlindProver.refute(Elaborator.firstQuery(script).formulas(), backends, stats, budget);
      return Verdict.UNSAT;
    }
  },
  /** The paper's reduction alone. It is exact, so both of its answers count. */
  LITERAL {
    @Override
    Verdict decide(String script, Backends backends, Stats stats, long work, Budget budget) {
      ClauseSystem clauses =
          Literal.reduce(Elaborator.firstQuery(script).formulas(), backends, budget);
      Solution solution = new IntegerSolver(backends, stats).solveQuickly(clauses, budget);
      return solution instanceof Solution.Safe ? Verdict.UNSAT : Verdict.SAT;
    }
  },
  /** All that a user gets. */
  SOLVER {
    @Override
    Verdict decide(String script, Backends backends, Stats stats, long work, Budget budget) {
      return WholeSolver.decide(script, stats, work);
    }
  };

  abstract Verdict decide(String script, Backends backends, Stats stats, long work, Budget budget);

  /** Throws a {@link Refusal} if the kernel refused any evidence on the way. */
  public Verdict run(List<Sx> script, Backends backends, long work) {
    // What earlier scripts left in the back ends would change the work.
    backends.forget();
    Stats stats = new Stats();
    Verdict verdict;
    try {
      verdict =
          Counted.check(work, budget -> decide(Sx.print(script), backends, stats, work, budget));
    } catch (GaveUp e) {
      verdict = Verdict.UNKNOWN;
    }
    Refusal.requireNone(stats.notes(), verdict);
    return verdict;
  }
}
