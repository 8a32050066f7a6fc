package lockstep.prover;

import java.util.Map;
import lockstep.backend.Backends;
import lockstep.kernel.Kernel;
import lockstep.kernel.Refusal;
import lockstep.kernel.Verdict;
import lockstep.program.evidence.Assembly;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Totality;
import lockstep.program.evidence.Workshop;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Scheduler;
import lockstep.runtime.Stats;
import lockstep.runtime.Turnstile;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.proof.Proof;

/**
 * Works the engines' evidence about a problem out into proofs, and puts those to the kernel.
 * Thread-safe.
 */
public final class Submission implements Referee {
  private final Problem problem;
  private final Workshop shared;
  private final Backends backends;
  private final Stats stats;

  /** Engines share some of their evidence, and working it out fills its caches. */
  private final Turnstile turnstile = new Turnstile();

  public Submission(Problem problem, Workshop workshop, Stats stats) {
    this.shared = workshop;
    this.problem = problem;
    this.backends = workshop.backends();
    this.stats = stats;
  }

  @Override
  public Answer judge(Answer answer, Budget budget) {
    if (answer instanceof Answer.Sat sat) {
      Proof proof = model(problem, sat.model(), claims(problem, sat.model(), budget), budget);
      return new Answer.Decided(
          check(kernel -> kernel.satisfy(sat.model(), proof), budget), sat.engine());
    }
    return answer instanceof Answer.Unsat unsat
        ? new Answer.Decided(refute(unsat.evidence(), budget), unsat.engine())
        : answer;
  }

  /** The verdict that the assertions have no model. */
  public Verdict refute(Evidence evidence, Budget budget) {
    Proof proof;
    try {
      proof = stats.time("proof", () -> refutation(evidence, budget));
    } catch (GaveUp incomplete) {
      budget.check();
      throw counted(incomplete);
    }
    return check(kernel -> kernel.refute(proof), budget);
  }

  /**
   * The verdict that equations satisfy the assertions, given evidence against the negation of each.
   */
  public Verdict satisfy(
      Map<Function, Equation> functions, Map<Term, Evidence> claims, Budget budget) {
    Proof proof =
        stats.time("proof", () -> model(problem, new Model(Map.of(), functions), claims, budget));
    return check(kernel -> kernel.satisfy(functions, proof), budget);
  }

  /** The verdict that the assertion is false in the model. */
  public Verdict falsify(Term assertion, Model model, Budget budget) {
    Problem denial = problem.denying(assertion);
    Proof proof = model(denial, model, claims(denial, model, budget), budget);
    return check(kernel -> kernel.falsify(assertion, model, proof), budget);
  }

  /** What the kernel is asked. */
  private interface Question {
    Verdict put(Kernel kernel);
  }

  private Verdict check(Question question, Budget budget) {
    try {
      return stats.time("kernel", () -> question.put(new Kernel(problem, backends, budget)));
    } catch (Refusal refusal) {
      throw counted(refusal);
    }
  }

  private GaveUp counted(GaveUp failure) {
    stats.count("refused");
    stats.note("refusal", failure.reason());
    return failure;
  }

  private Proof refutation(Evidence evidence, Budget budget) {
    return alone(
        budget,
        own -> {
          Assembly assembly =
              new Assembly(Signature.of(problem.assertions()), Map.of(), shared.within(own));
          assembly.refute(evidence);
          return assembly.proof();
        });
  }

  private Proof alone(Budget budget, Job<Proof> assemble) {
    Scheduler.extendTurn();
    return turnstile.pass(budget, assemble);
  }

  private Map<Term, Evidence> claims(Problem shown, Model model, Budget budget) {
    return new ModelClaims(model, backends, budget).of(shown);
  }

  private Proof model(Problem shown, Model model, Map<Term, Evidence> claims, Budget budget) {
    return alone(budget, own -> assemble(shown, model, claims, own));
  }

  private Proof assemble(Problem shown, Model model, Map<Term, Evidence> claims, Budget budget) {
    Workshop workshop = shared.within(budget);
    Totality totality = new Totality(shown, model, workshop);
    if (claims.isEmpty() && totality.isPlain()) {
      return Proof.EMPTY;
    }
    Assembly assembly = totality.assembly();
    claims.forEach(assembly::show);
    return assembly.proof();
  }
}
