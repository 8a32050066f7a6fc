package lockstep.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import lockstep.backend.Backends;
import lockstep.horn.HornProblem;
import lockstep.horn.HornSolver;
import lockstep.kernel.Verdict;
import lockstep.prover.Answer;
import lockstep.prover.FormulaSolver;
import lockstep.prover.Review;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Settings;
import lockstep.smtlib.Abstractions;
import lockstep.smtlib.ClauseReader;
import lockstep.smtlib.Query;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Problem;
import lockstep.term.Term;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;
import org.jspecify.annotations.Nullable;

/** Puts the queries of a solver or a session to the engines, for a verdict. */
final class Checker implements AutoCloseable {
  private static final int LARGEST_SET = 16;

  final Controls controls = new Controls();
  private final Scope scope;
  private final Backends backends;
  private final Budget lifetime = Budget.none();

  Checker(Scope scope, Backends backends) {
    this.scope = scope;
    this.backends = backends;
  }

  void warmUp() {
    backends.warmUp();
  }

  Attempt attempt(Duration limit, Settings settings) {
    if (settings.threads() == 1) {
      backends.forget();
    }
    return new Attempt(lifetime, limit, settings);
  }

  boolean isClosed() {
    return lifetime.expired();
  }

  void requireOpen() {
    if (isClosed()) {
      throw new IllegalStateException("the solver or session is closed");
    }
  }

  /** The answer of the engine that suits the kind. Satisfiability is not reachability. */
  Outcome check(Query query, Attempt attempt) {
    return query.kind() == Query.Kind.FORMULA
        ? formulas(query, attempt)
        : clauses(query, attempt, query.kind() == Query.Kind.HORN);
  }

  Outcome formulas(Query query, Attempt attempt) {
    return guarded(attempt, budget -> decide(query, attempt, budget));
  }

  /** Assertions that are not Horn clauses are decided as formulas if that is allowed. */
  Outcome clauses(Query query, Attempt attempt, boolean orFormulas) {
    return guarded(
        attempt,
        budget -> {
          HornProblem problem;
          try {
            problem = horn(query, List.of(), attempt, budget);
          } catch (GaveUp notHorn) {
            if (!orFormulas) {
              throw notHorn;
            }
            try {
              return decide(query, attempt, budget);
            } catch (GaveUp e) {
              throw notHorn;
            }
          }
          return solve(query, problem, attempt, budget);
        });
  }

  private Outcome guarded(Attempt attempt, Job<Outcome> work) {
    try {
      scope.requireIntact();
      return attempt.run(work);
    } catch (GaveUp e) {
      return new Outcome.Open(e.reason());
    }
  }

  /**
   * Sets and bags are arrays to the engines, so a model with finite ones may have to be asked for.
   * That comes first if they are counted, as the engines seldom get a count right.
   */
  private Outcome decide(Query query, Attempt attempt, Budget budget) {
    boolean counts = scope.abstractions().hasCardinality(query.formulas());
    Outcome finite = counts ? finiteModel(query, attempt, budget) : null;
    try {
      return finite != null
          ? finite
          : conclude(
              query,
              new FormulaSolver(backends, attempt.stats).decide(problem(query), budget),
              attempt);
    } catch (GaveUp e) {
      finite = counts ? null : finiteModel(query, attempt, budget);
      if (finite == null) {
        throw e;
      }
      return finite;
    }
  }

  /** A model whose sets and bags have few elements, or null. */
  private @Nullable Outcome finiteModel(Query query, Attempt attempt, Budget budget) {
    Budget share = budget.within(Effort.MODERATE);
    for (int size = 2; size <= LARGEST_SET && share.proceed(); size *= 2) {
      List<Term> formulas = query.formulas();
      if (!formulas.addAll(scope.abstractions().finiteInstance(formulas, size))) {
        break;
      }
      Answer answer =
          new FormulaSolver(backends, attempt.stats)
              .decide(new Problem(formulas, query.definitions()), share);
      if (!(answer instanceof Answer.Decided decided)) {
        break;
      }
      if (decided.verdict().kind() == Verdict.Kind.SATISFIED) {
        return conclude(query, answer, attempt);
      }
    }
    return null;
  }

  private Outcome conclude(Query query, Answer answer, Attempt attempt) {
    List<Term> formulas = query.formulas();
    Abstractions abstractions = scope.abstractions();
    if (answer instanceof Answer.Decided decided) {
      Verdict verdict = decided.verdict();
      boolean satisfied = verdict.kind() == Verdict.Kind.SATISFIED;
      Scope.requireNone(satisfied ? abstractions.neededBy(formulas, verdict.model()) : null);
      scope.requireFinite(formulas, verdict);
      attempt.stats.note("engine", decided.engine());
      if (satisfied) {
        return satisfied(query, verdict, attempt);
      }
      attempt.proof = new Proof(scope, query, verdict);
      return new Outcome.Proved(new Certificate(verdict::obligations), verdict);
    }
    String reason = ((Answer.Unknown) answer).reason();
    String theory = abstractions.neededBy(formulas);
    throw new GaveUp(
        theory == null || reason.contains(theory)
            ? reason
            : reason + "; " + Scope.unsupported(theory));
  }

  /** The query's assertions as Horn clauses. */
  static ClauseSystem system(Scope scope, Query query, Budget budget) {
    scope.requireInterpreted(query.formulas());
    return ClauseReader.read(query.all(), query.predicates(), budget);
  }

  static Problem problem(Query query) {
    return new Problem(query.formulas(), query.definitions());
  }

  private HornProblem horn(
      Query query, Collection<Function> helpers, Attempt attempt, Budget budget) {
    scope.requireInterpreted(query.formulas());
    return new HornProblem(query, helpers, backends, attempt.stats, budget);
  }

  private Outcome satisfied(Query query, Verdict verdict, Attempt attempt) {
    return new Outcome.Satisfied(new Model(scope, query, verdict.model(), attempt.limit), verdict);
  }

  private Outcome solve(Query query, HornProblem problem, Attempt attempt, Budget budget) {
    HornSolver.Solved solved = new HornSolver(backends, attempt.stats).solve(problem, budget);
    attempt.stats.note("engine", solved.solution().engine());
    boolean satisfied = solved.verdict().kind() == Verdict.Kind.SATISFIED;
    scope.requireFinite(query.formulas(), solved.verdict());
    if (solved.solution() instanceof Solution.Unsafe unsafe) {
      List<Term> values = new ArrayList<>();
      unsafe.derivation().steps().forEach(step -> values.addAll(step.values().points()));
      Scope.requireNone(scope.abstractions().neededToRefute(query.formulas(), values));
    }
    if (satisfied || !solved.verdict().proof().blocks().isEmpty()) {
      attempt.proof = new Proof(scope, query, solved.verdict());
    }
    return satisfied
        ? satisfied(query, solved.verdict(), attempt)
        : new Outcome.Derived(
            new Derivation(scope, ((Solution.Unsafe) solved.solution()).derivation()),
            solved.verdict());
  }

  ModelCheck checkModel(Query query, Interpretation model, Attempt attempt) {
    try {
      scope.requireIntact();
      return attempt.run(budget -> teach(query, model, attempt, budget));
    } catch (GaveUp e) {
      return new ModelCheck.Unknown(e.reason());
    }
  }

  private ModelCheck teach(Query query, Interpretation model, Attempt attempt, Budget budget) {
    List<Term> bodies = model.predicates().values().stream().map(Equation::body).toList();
    scope.requireInterpreted(bodies);
    HornProblem problem = horn(query, model.functions(), attempt, budget);
    Teacher teacher = new Teacher(problem.workshop(), attempt.stats);
    Review review = teacher.check(problem.system(), model, budget);
    if (review instanceof Review.Unknown unknown) {
      throw new GaveUp(unknown.reason());
    }
    if (review instanceof Review.Invalid invalid) {
      Verdict broken = problem.falsify(model, invalid.clause(), invalid.values(), budget);
      Scope.requireNone(
          scope.abstractions().neededToRefute(query.formulas(), broken.model().points()));
      return invalid(broken, invalid);
    }
    Verdict verdict = problem.satisfy(model, teacher.evidence(model), budget);
    attempt.proof = new Proof(scope, query, verdict);
    return valid(verdict);
  }

  private ModelCheck invalid(Verdict verdict, Review.Invalid found) {
    return verdict.kind() == Verdict.Kind.BROKEN
        ? new ModelCheck.Invalid(ClauseInstance.of(scope, found.clause(), found.values()))
        : new ModelCheck.Unknown("the counterexample does not stand");
  }

  private static ModelCheck valid(Verdict verdict) {
    return verdict.kind() == Verdict.Kind.SATISFIED
        ? new ModelCheck.Valid()
        : new ModelCheck.Unknown("the model does not stand");
  }

  @Override
  public void close() {
    lifetime.cancel();
    backends.close();
  }
}
