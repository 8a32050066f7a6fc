package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lockstep.automata.product.Product;
import lockstep.automata.product.Reduction;
import lockstep.automata.product.Strategy;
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

  public Product build(Term formula, ProductKind kind, Budget budget) {
    return build(formula, kind.strategy(formula), budget);
  }

  Product build(Term formula, Strategy strategy, Budget budget) {
    return stats.time(
        "build product", () -> Product.of(formula, new Rules(budget), strategy, budget));
  }

  /** The most exact product that ends. */
  public Product first(Term formula, Budget budget) {
    GaveUp first = null;
    for (ProductKind kind : ProductKind.values()) {
      try {
        return build(formula, kind, budget);
      } catch (GaveUp e) {
        budget.check();
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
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
