package lockstep.prover.induction;

import java.util.List;
import lockstep.backend.Backends;
import lockstep.program.Goal;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Workshop;
import lockstep.program.termination.Termination;
import lockstep.prover.Submission;
import lockstep.runtime.Budget;
import lockstep.runtime.Stats;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Term;

/**
 * The prover with tests that pass every conjecture. Real tests keep false conjectures away from the
 * steps of a proof, and so would hide an unsound step.
 */
public final class BlindProver {
  private BlindProver() {}

  /** Returns only if the assertions are shown unsatisfiable, and otherwise gives up. */
  public static void refute(List<Term> assertions, Backends backends, Stats stats, Budget budget) {
    Skolemizer opened = Skolemizer.of(assertions, budget);
    Goal goal = new Goal(opened.assertions(), new Termination(), backends, budget);
    Testing blind =
        new Testing(budget) {
          @Override
          Model model(Term formula) {
            return null;
          }
        };
    Evidence evidence =
        new Prover(goal, new Products(new Workshop(backends), stats), blind, budget).refute();
    new Submission(new Problem(assertions, List.of()), new Workshop(backends), stats)
        .refute(opened.restate(goal.raise(evidence)), budget);
  }
}
