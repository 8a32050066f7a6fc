package lockstep.prover;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import lockstep.automata.product.Product;
import lockstep.automata.product.Reduction;
import lockstep.backend.Backends;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.prover.induction.Products;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Problem;
import lockstep.term.Subterms;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** Decides whether assertions over datatypes and recursive functions can hold. Thread-safe. */
public final class FormulaSolver {
  private static final int MOST_ALTERNATIONS = 3;

  /** From this many conjuncts on, a problem is first tried piecemeal. */
  static final int MANY_CONJUNCTS = 4096;

  private final Workshop workshop;
  private final Stats stats;

  /** How many checks of a model against a quantifier this solver works within. */
  private final int alternations;

  public FormulaSolver(Backends backends, Stats stats) {
    this(new Workshop(backends), stats);
  }

  public FormulaSolver(Workshop workshop, Stats stats) {
    this(workshop, stats, 0);
  }

  private FormulaSolver(Workshop workshop, Stats stats, int alternations) {
    this.alternations = alternations;
    this.workshop = workshop;
    this.stats = stats;
  }

  /** Runs the engines until the kernel accepts the answer of one, or the budget is spent. */
  public Answer decide(Problem problem, Budget budget) {
    return solve(problem, new Submission(problem, workshop, stats), budget);
  }

  /** The same for a subproblem: the first answer is returned unchecked. */
  public Answer solve(Problem problem, Budget budget) {
    return solve(problem, Referee.NONE, budget);
  }

  private Answer solve(Problem problem, Referee referee, Budget budget) {
    return answer(() -> thoroughly(problem, referee, budget));
  }

  private Answer thoroughly(Problem problem, Referee referee, Budget budget) {
    Answer answer = piecemeal(problem, budget);
    return answer != null
        ? referee
            .after(model -> model, evidence -> fromConjuncts(problem, evidence))
            .judge(answer, budget)
        : whole(problem, referee, budget);
  }

  /** Evidence that assumes assertions, from evidence that assumes conjuncts of them. */
  private static Evidence fromConjuncts(Problem problem, Evidence evidence) {
    Map<Term, Term> sources = new LinkedHashMap<>();
    problem
        .assertions()
        .forEach(
            assertion ->
                Subterms.conjuncts(assertion)
                    .forEach(conjunct -> sources.put(conjunct, assertion)));
    return new Restatement(
            one -> new Use.Assume(Objects.requireNonNull(sources.get(one.assertion())), false),
            term -> term)
        .apply(evidence);
  }

  private @Nullable Answer piecemeal(Problem problem, Budget budget) {
    List<Term> conjuncts = Subterms.conjuncts(App.of(Op.AND, problem.assertions()));
    if (conjuncts.size() < MANY_CONJUNCTS) {
      return null;
    }
    Piecemeal.Method method =
        (some, slice) -> answer(() -> whole(new Problem(some, List.of()), Referee.NONE, slice));
    return new Piecemeal(method, workshop.termination(), budget)
        .solve(conjuncts, problem.definitions());
  }

  private Answer whole(Problem problem, Referee referee, Budget budget) {
    Check check = new Check(problem, referee, workshop, stats, budget);
    Problem quantified = check.quantified();
    if (quantified == null) {
      return check.run(Map.of(), budget);
    }
    FormulaSolver inner =
        alternations < MOST_ALTERNATIONS
            ? new FormulaSolver(workshop, new Stats(), alternations + 1)
            : null;
    return new Quantified(inner, quantified, check.referee(), workshop, stats).solve(budget);
  }

  /**
   * Integer clauses that are unsatisfiable if the assertions are satisfiable.
   *
   * @throws GaveUp if an assertion or a definition has no automaton, or no product ends
   */
  public Reduction reduce(Problem problem, Budget budget) {
    return DeepStack.call(
        () -> new Check(problem, Referee.NONE, workshop, stats, budget).reduce(budget));
  }

  /** The product behind {@link #reduce}, for the formula of a goal. */
  public Product product(Term formula, Budget budget) {
    return new Products(workshop, stats).first(formula, budget);
  }

  private static Answer answer(Supplier<Answer> method) {
    try {
      return DeepStack.call(method);
    } catch (GaveUp e) {
      return new Answer.Unknown(e.reason());
    } catch (OutOfMemoryError | StackOverflowError e) {
      return new Answer.Unknown("out of memory");
    }
  }
}
