package lockstep.horn;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import lockstep.backend.Backends;
import lockstep.kernel.Kernel;
import lockstep.kernel.Refusal;
import lockstep.kernel.Verdict;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Tactic;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Witnesses;
import lockstep.program.evidence.Workshop;
import lockstep.prover.Submission;
import lockstep.runtime.Budget;
import lockstep.runtime.Stats;
import lockstep.smtlib.ClauseReader;
import lockstep.smtlib.Query;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.proof.Inference;
import org.jspecify.annotations.Nullable;

/**
 * Assertions read as clauses. It turns what the engines find about the clauses into verdicts on the
 * assertions.
 */
public final class HornProblem {
  private final Problem problem;
  private final ClauseSystem system;
  private final Workshop workshop;
  private final Submission submission;
  private final Backends backends;
  private final Map<Term, Witnesses> witnesses = new LinkedHashMap<>();
  private final IdentityHashMap<Clause, Term> assertions = new IdentityHashMap<>();

  /**
   * Reads the query's assertions.
   *
   * @param helpers what the user has defined besides, in a model to be checked
   * @throws GaveUp if they are not Horn clauses
   */
  public HornProblem(
      Query query, Collection<Function> helpers, Backends backends, Stats stats, Budget budget) {
    List<Function> definitions = new ArrayList<>(query.definitions());
    definitions.addAll(helpers);
    this.problem = new Problem(query.formulas(), definitions);
    this.workshop = new Workshop(backends);
    this.submission = new Submission(problem, workshop, stats);
    this.backends = backends;
    problem.assertions().forEach(assertion -> witnesses.put(assertion, new Witnesses()));
    ClauseReader.Origins origins =
        new ClauseReader.Origins() {
          @Override
          public Term open(Term assertion, App atom) {
            return witnesses(assertion).open(atom);
          }

          @Override
          public void add(Term assertion, Clause clause) {
            assertions.put(clause, assertion);
          }
        };
    this.system = ClauseReader.read(query.all(), query.predicates(), origins, budget);
  }

  public Workshop workshop() {
    return workshop;
  }

  public ClauseSystem system() {
    return system;
  }

  private Witnesses witnesses(Term assertion) {
    return Objects.requireNonNull(witnesses.get(assertion));
  }

  private Term assertion(Clause clause) {
    return Objects.requireNonNull(assertions.get(clause));
  }

  /** The verdict on a model, given evidence against the violation of each clause. */
  public Verdict satisfy(Interpretation model, Tactic<Clause> proofs, Budget budget) {
    Map<Term, Evidence> claims = new LinkedHashMap<>();
    witnesses.forEach((assertion, opened) -> claims.put(assertion, opened.choices()));
    for (Clause clause : system.clauses()) {
      claims.merge(assertion(clause), Objects.requireNonNull(proofs.refute(clause)), Evidence::and);
    }
    claims.replaceAll(
        (assertion, evidence) -> Restatement.resolve(evidence, witnesses(assertion).resolver()));
    return submission.satisfy(model.predicates(), claims, budget);
  }

  /** The verdict on a model that these values of a clause's variables break. */
  public Verdict falsify(Interpretation model, Clause clause, Model values, Budget budget) {
    Term assertion = assertion(clause);
    Model broken = new Model(values.values(), model.predicates());
    return submission.falsify(
        assertion, broken.with(witnesses(assertion).table(broken, budget)), budget);
  }

  /**
   * The verdict on a derivation; null if evaluation alone does not show that it works for every
   * choice of what is unspecified.
   */
  @Nullable Verdict replay(Derivation derivation, Budget budget) {
    List<Inference> steps = new ArrayList<>();
    for (Derivation step : derivation.steps()) {
      Term assertion = assertion(step.clause());
      App head = step.clause().head();
      steps.add(
          new Inference(
              assertion,
              Model.of(witnesses(assertion).table(step.values(), budget)),
              head == null ? null : Replay.ground(head, new Evaluator(step.values(), budget))));
    }
    try {
      return new Kernel(problem, backends, budget).derive(steps);
    } catch (Refusal undecided) {
      return null;
    }
  }

  /** An instance of a clause, given terms for its variables. */
  Evidence instance(Clause clause, UnaryOperator<Term> values) {
    Term assertion = assertion(clause);
    return witnesses(assertion).instances().map(values).and(new Use.Assume(assertion, true));
  }

  /** The verdict on instances of the clauses that contradict each other. */
  Verdict refute(Evidence evidence, Budget budget) {
    return submission.refute(evidence, budget);
  }
}
