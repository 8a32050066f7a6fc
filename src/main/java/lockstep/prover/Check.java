package lockstep.prover;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lockstep.automata.product.Product;
import lockstep.automata.product.Reduction;
import lockstep.backend.Backends;
import lockstep.program.Goal;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.program.termination.Termination;
import lockstep.prover.induction.ProductKind;
import lockstep.prover.induction.ProductResult;
import lockstep.prover.induction.Products;
import lockstep.prover.induction.Prover;
import lockstep.prover.search.Finding;
import lockstep.prover.search.Search;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Schedule;
import lockstep.runtime.Shared;
import lockstep.runtime.Stats;
import lockstep.runtime.Turnstile;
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

/** What each {@link FormulaEngine} does for one problem, and what makes its result an answer. */
final class Check {
  /** Without recursion a product adds only a certificate, which so many subterms make costly. */
  private static final int LARGE = 1_000;

  private final Problem problem;
  private final Backends backends;
  private final Stats stats;
  private final Referee referee;

  private final Products products;
  private final Termination termination;

  /** The user's assertions, but for constants in place of existential variables. */
  private final List<Term> assertions;

  private final Signature signature;

  /** A function that the assertions use and that is not shown to end. */
  private final @Nullable Function endless;

  private final Shared<Goal> goal = new Shared<>(budget -> derive(true, budget));

  /** The exact product holds it while it asks a back end that the user chose. */
  private final Turnstile precedence = new Turnstile();

  Check(Problem problem, Referee outer, Workshop workshop, Stats stats, Budget budget) {
    this.problem = problem;
    this.backends = workshop.backends();
    this.termination = workshop.termination();
    this.stats = stats;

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

  Reduction reduce(Budget budget) {
    Goal lowered = goal.get(budget);
    if (lowered.omission() != null) {
      throw new GaveUp(lowered.omission());
    }
    return new Reduction(products.first(lowered.formula(), budget));
  }

  /**
   * The first answer that the referee lets stand.
   *
   * @param others the jobs of the engines for quantifiers, which work on other forms of the problem
   */
  Answer run(Map<FormulaEngine, Job<Answer>> others, Budget budget) {
    List<Term> simplified = List.of(Terms.simplify(App.of(Op.AND, assertions)));
    Search search = new Search(simplified, endless == null, backends);
    Schedule<Answer> schedule = new Schedule<>(FormulaEngine.values(), budget, stats);
    for (FormulaEngine engine : FormulaEngine.values()) {
      Job<Answer> job = others.containsKey(engine) ? others.get(engine) : job(engine, search);
      if (job != null) {
        schedule.add(engine, engine.slot(signature.hasRecursion()), inOrder(engine, job));
      }
    }
    return schedule.run();
  }

  private @Nullable Job<Answer> job(FormulaEngine engine, Search search) {
    ProductKind kind = engine.product();
    if (kind != null) {
      boolean costly = !signature.hasRecursion() && signature.subterms().size() > LARGE;
      return costly ? null : budget -> byProduct(kind, budget);
    }
    if (engine == FormulaEngine.LEMMAS) {
      return this::withLemmas;
    }
    Job<Finding> job = engine.in(search);
    return job == null ? null : budget -> conclude(job.run(budget), budget);
  }

  /** No proof by the built-in engines may overtake a back end that the user chose. */
  private Job<Answer> inOrder(FormulaEngine engine, Job<Answer> job) {
    if (backends.chosen() == null || !signature.hasRecursion()) {
      return job;
    }
    return switch (engine) {
      case SMALL_VALUES, NARROWING, BOUNDED_MODELS, RANDOM_VALUES -> job;
      case PRODUCT -> budget -> precedence.pass(budget, job);
      default -> budget -> job.run(precedence.pass(budget, same -> same));
    };
  }

  private Goal derive(boolean projecting, Budget budget) {
    return stats.time(
        "derive", () -> new Goal(assertions, signature, projecting, termination, backends, budget));
  }

  private Answer byProduct(ProductKind kind, Budget budget) {
    Goal lowered = goal.get(budget);
    Product product;
    try {
      product = products.build(lowered.formula(), kind, budget);
    } catch (GaveUp e) {
      throw lowered.omission() == null ? e : new GaveUp(lowered.omission());
    }
    if (kind == ProductKind.EXACT) {
      stats.note("states", product.states().size());
      stats.note("transitions", product.transitions().size());
    }
    return conclude(products.decide(product, kind == ProductKind.EXACT, budget), lowered, budget);
  }

  private Answer withLemmas(Budget budget) {
    Goal shared = goal.get(budget);
    Goal lowered = shared.isMixed() ? derive(false, budget) : shared;
    Evidence evidence = new Prover(lowered, products, budget).refute();
    return referee.judge(new Answer.Unsat(lowered.raise(evidence), "lemmas"), budget);
  }

  private Answer conclude(Finding finding, Budget budget) {
    return finding instanceof Finding.Witness witness
        ? sat(witness.model(), witness.engine(), budget)
        : referee.judge(unsat((Finding.Refutation) finding, assertions), budget);
  }

  /** The answer of a search that was given these assertions. */
  static Answer unsat(Finding.Refutation found, List<Term> assertions) {
    List<Evidence> all = new ArrayList<>(List.of(found.evidence()));
    assertions.forEach(assertion -> all.add(new Use.Assume(assertion, false)));
    return new Answer.Unsat(Evidence.all(all), found.engine());
  }

  private Answer conclude(ProductResult attempt, Goal lowered, Budget budget) {
    if (attempt instanceof ProductResult.Proved proved) {
      return referee.judge(
          new Answer.Unsat(lowered.raise(proved.evidence()), proved.engine()), budget);
    }
    String omission = lowered.omission();
    if (omission != null) {
      throw new GaveUp(omission);
    }
    return sat(
        lowered.raise(((ProductResult.Candidate) attempt).model()), attempt.engine(), budget);
  }

  /** A product that has forgotten a constraint can give values that are no model. */
  private Answer sat(Model model, String engine, Budget budget) {
    if (endless != null) {
      throw new GaveUp("the termination of " + endless.describe() + " could not be shown");
    }
    Evaluator evaluator = new Evaluator(model, budget);
    for (Term assertion : assertions) {
      if (evaluator.refutes(assertion)) {
        throw new GaveUp("the product forgot a constraint that the proof needs");
      }
    }
    return referee.judge(new Answer.Sat(model, engine), budget);
  }
}
