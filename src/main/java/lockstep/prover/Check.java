package lockstep.prover;

import java.util.ArrayList;
import java.util.List;
import lockstep.automata.product.Product;
import lockstep.automata.product.Reduction;
import lockstep.automata.product.Strategy;
import lockstep.backend.Backends;
import lockstep.program.Goal;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.program.termination.Termination;
import lockstep.prover.induction.ProductResult;
import lockstep.prover.induction.Products;
import lockstep.prover.induction.Prover;
import lockstep.prover.search.Finding;
import lockstep.prover.search.Search;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Rotation;
import lockstep.runtime.Stats;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Problem;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The methods for one problem, and what makes their results answers. A {@link Schedule} runs them.
 */
final class Check {

  private static final long GENERAL_MILLIS = 600;

  private final Problem problem;
  private final Backends backends;
  private final Stats stats;
  private final Referee referee;
  private final Budget budget;
  private final Products products;
  private final Termination termination;

  /** The user's assertions, but for constants in place of existential variables. */
  private final List<Term> assertions;

  final List<Term> simplified;
  final Signature signature;

  /** A function that the assertions use and that is not shown to end. */
  private final @Nullable Function endless;

  private @Nullable Goal goal;

  Check(Problem problem, Referee outer, Workshop workshop, Stats stats, Budget budget) {
    this.problem = problem;
    this.backends = workshop.backends();
    this.termination = workshop.termination();
    this.stats = stats;
    this.budget = budget;
    this.products = new Products(workshop, stats);
    Signature given = Signature.of(problem.assertions());
    Skolemizer skolemizer = new Skolemizer(problem.assertions(), given, budget);
    this.assertions = skolemizer.assertions();
    this.referee =
        assertions == problem.assertions()
            ? outer
            : outer.after(model -> skolemizer.restate(model, budget), skolemizer::restate);

    Signature used = assertions == problem.assertions() ? given : Signature.of(assertions);
    this.signature = used;
    this.simplified = List.of(Terms.simplify(App.of(Op.AND, assertions)));
    this.endless = stats.time("termination", () -> termination.firstUnproved(used, budget));
  }

  /** The skolemised problem if it still has a quantifier, or else null. */
  @Nullable Problem quantified() {
    return signature.hasQuantifier() ? new Problem(assertions, problem.definitions()) : null;
  }

  /** The referee for answers to the skolemised problem. */
  Referee referee() {
    return referee;
  }

  Reduction reduce() {
    Goal lowered = goal(budget);
    if (lowered.omission() != null) {
      throw new GaveUp(lowered.omission());
    }
    return new Reduction(products.first(lowered.formula(), budget));
  }

  /** Whether the user has named the solver for the product's clauses. */
  boolean hasChosenBackend() {
    return backends.chosen() != null;
  }

  private synchronized Goal goal(Budget own) {
    if (goal == null) {
      goal =
          stats.time("derive", () -> new Goal(assertions, signature, termination, backends, own));
    }
    return goal;
  }

  @Nullable Answer glance() {
    Model model =
        endless == null
            ? stats.time("small values", () -> SmallValues.glance(simplified, budget))
            : null;
    return model == null ? null : sat(model, "small values", budget);
  }

  Answer exactly(boolean thorough, Budget own) {
    Goal lowered = goal(own);
    Product product;
    try {
      product = products.build(lowered.formula(), Products.exact(lowered.formula()), own);
    } catch (GaveUp e) {
      throw lowered.omission() == null ? e : new GaveUp(lowered.omission());
    }
    stats.note("states", product.states().size());
    stats.note("transitions", product.transitions().size());
    return conclude(products.decide(product, thorough, own), lowered, own);
  }

  Answer generally(Budget own) {
    Term formula = goal(own).formula();
    List<Strategy> strategies = new ArrayList<>(Products.general(formula));
    strategies.add(2, Products.wide(formula));
    return inTurn(strategies, GENERAL_MILLIS, own);
  }

  /** The same on a short deadline, of which each strategy first gets a quarter. */
  Answer generallyInShort(Budget own) {
    return inTurn(Products.general(goal(own).formula()), own.remainingMillis() / 4 + 1, own);
  }

  private Answer inTurn(List<Strategy> strategies, long firstMillis, Budget own) {
    Goal lowered = goal(own);
    Rotation<Answer> turns = new Rotation<>();
    for (Strategy strategy : strategies) {
      turns.add(
          firstMillis,
          slice -> {
            Product product = products.build(lowered.formula(), strategy, slice);
            return conclude(products.decide(product, false, slice), lowered, own);
          });
    }
    return turns.run(own);
  }

  Answer withLemmas(Budget own) {
    Goal lowered = goal(own);
    return referee.judge(
        new Answer.Unsat(lowered.raise(new Prover(lowered, products, own).refute()), "lemmas"),
        own);
  }

  /** Evaluation alone, for when the SMT solver may take long to even read the formula. */
  Answer tryValues(Budget own) {
    return sat(SmallValues.search(simplified, own), "small values", own);
  }

  Answer search(Budget own) {
    Finding finding =
        endless == null
            ? Search.run(simplified, backends, own)
            : Search.refuteByUnfolding(simplified, backends, own);
    return finding instanceof Finding.Witness witness
        ? sat(witness.model(), witness.engine(), own)
        : referee.judge(unsat((Finding.Refutation) finding, assertions), own);
  }

  /** The answer of a search that was given these assertions. */
  static Answer unsat(Finding.Refutation found, List<Term> assertions) {
    List<Evidence> all = new ArrayList<>(List.of(found.evidence()));
    assertions.forEach(assertion -> all.add(new Use.Assume(assertion, false)));
    return new Answer.Unsat(Evidence.all(all), found.engine());
  }

  private Answer conclude(ProductResult attempt, Goal lowered, Budget own) {
    if (attempt instanceof ProductResult.Proved proved) {
      return referee.judge(
          new Answer.Unsat(lowered.raise(proved.evidence()), proved.engine()), own);
    }
    String omission = lowered.omission();
    if (omission != null) {
      throw new GaveUp(omission);
    }
    return sat(lowered.raise(((ProductResult.Candidate) attempt).model()), attempt.engine(), own);
  }

  /** A product that has forgotten a constraint can give values that are no model. */
  private Answer sat(Model model, String engine, Budget own) {
    if (endless != null) {
      throw new GaveUp("the termination of " + endless.describe() + " could not be shown");
    }
    Evaluator evaluator = new Evaluator(model, own);
    for (Term assertion : assertions) {
      if (!evaluator.holds(assertion)) {
        throw new GaveUp("the product forgot a constraint that the proof needs");
      }
    }
    return referee.judge(new Answer.Sat(model, engine), own);
  }
}
