package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.List;
import lockstep.automata.product.Extent;
import lockstep.automata.product.Product;
import lockstep.automata.product.Reduction;
import lockstep.automata.product.Strategy;
import lockstep.automata.product.Strategy.Overflow;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.invariant.IntegerSolver;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.program.evidence.StandIns;
import lockstep.program.evidence.Workshop;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Solution;
import lockstep.term.simplify.Terms;

/** Decides formulas of a goal through their products. */
public final class Products {
  private final Backends backends;
  private final IntegerSolver integers;
  private final Stats stats;

  private final Workshop workshop;

  public Products(Workshop workshop, Stats stats) {
    this.workshop = workshop;
    this.backends = workshop.backends();
    this.integers = new IntegerSolver(backends, stats);
    this.stats = stats;
  }

  /** Room for the formula's own terms and for a bounded lag. It gives up soon if that is short. */
  public static Strategy exact(Term formula) {
    return new Strategy(Overflow.GIVE_UP, nesting(formula) + 1, buffer(formula) + 3, 2, 400, 48);
  }

  /** What to try when the exact product does not end, most promising first. */
  public static List<Strategy> general(Term formula) {
    int nesting = Math.max(1, nesting(formula));
    int buffer = Math.max(1, buffer(formula));
    return List.of(
        new Strategy(Overflow.KEEP_GOAL_MEASURES, 1, 1, 1, 150, 48),
        new Strategy(Overflow.KEEP_MEASURES, nesting, buffer + 1, 2, 300, 48),
        new Strategy(Overflow.ADD_COUNTS, 1, 1, 2, 300, 48),
        new Strategy(Overflow.KEEP_MEASURES, 1, 1, 1, 300, 48),
        new Strategy(Overflow.KEEP_MEASURES, nesting + 1, buffer + 2, 3, 600, 1));
  }

  /** What to try on a conjecture, of which there are many. */
  static List<Strategy> forLemmas(Term formula) {
    List<Strategy> strategies = new ArrayList<>(general(formula).subList(0, 1));
    if (nesting(formula) > 1) {
      strategies.add(
          new Strategy(Overflow.KEEP_MEASURES, Math.max(2, nesting(formula) - 1), 2, 2, 100, 48));
    }
    strategies.add(new Strategy(Overflow.KEEP_MEASURES, 1, 1, 1, 100, 48));
    return strategies;
  }

  /** An exact product for long lags and many states. */
  public static Strategy wide(Term formula) {
    return new Strategy(Overflow.GIVE_UP, nesting(formula) + 3, buffer(formula) + 12, 4, 3000, 256);
  }

  private static int nesting(Term formula) {
    return new Extent().nesting(formula);
  }

  private static int buffer(Term formula) {
    Extent extent = new Extent();
    int deepest = 0;
    for (Term term : Subterms.of(formula)) {
      deepest = Math.max(deepest, extent.buffer(term));
    }
    return deepest;
  }

  public Product build(Term formula, Strategy strategy, Budget budget) {
    return stats.time(
        "build product", () -> Product.of(formula, new Rules(budget), strategy, budget));
  }

  /** The most exact product that ends. */
  public Product first(Term formula, Budget budget) {
    List<Strategy> strategies = new ArrayList<>(List.of(wide(formula)));
    strategies.addAll(general(formula));
    try {
      return build(formula, exact(formula), budget);
    } catch (GaveUp first) {
      for (Strategy strategy : strategies) {
        try {
          return build(formula, strategy, budget);
        } catch (GaveUp next) {
          budget.check();
        }
      }
      throw first;
    }
  }

  /** Whether the formula is unsatisfiable whatever its functions mean. */
  boolean refutesOpaquely(Term formula, Budget budget) {
    StandIns standIns = new StandIns();
    standIns.admit(Signature.of(List.of(formula)));
    Term opaque = standIns.apply(formula);
    List<Term> conjuncts = new ArrayList<>(List.of(opaque));
    for (Term term : Subterms.of(opaque)) {
      // A field of a cell that no guard lets evaluation build may lie outside its sort.
      if (term instanceof Var || Calls.isCall(term)) {
        conjuncts.add(Terms.domain(term));
      }
    }
    try (Smt smt = backends.smt()) {
      smt.add(Terms.and(conjuncts));
      return smt.check(List.of(), budget) == Smt.Status.UNSAT;
    }
  }

  /** Solves the product's clauses, with every integer engine or only with the light ones. */
  public ProductResult decide(Product product, boolean thorough, Budget budget) {
    Reduction reduction = new Reduction(product);
    Solution solution =
        thorough
            ? integers.solve(reduction.clauses(), budget)
            : integers.solveQuickly(reduction.clauses(), budget);
    if (solution instanceof Solution.Safe safe) {
      return new ProductResult.Proved(
          stats.time(
              "induction order", () -> reduction.evidence(safe.model(), workshop.within(budget))),
          safe.engine());
    }
    return new ProductResult.Candidate(
        reduction.witness(((Solution.Unsafe) solution).derivation(), budget), solution.engine());
  }
}
