package lockstep.prover;

import java.util.function.UnaryOperator;
import lockstep.program.evidence.Evidence;
import lockstep.runtime.Budget;
import lockstep.term.Model;

/** Where an engine takes its answer, while the others go on. */
public interface Referee {
  /** For a subproblem, whose answer will be part of other evidence. */
  Referee NONE = (answer, budget) -> answer;

  /**
   * The answer to pass on.
   *
   * @throws GaveUp if it does not stand
   */
  Answer judge(Answer answer, Budget budget);

  /** The referee for a transformed problem, given the ways back from it. */
  default Referee after(UnaryOperator<Model> models, UnaryOperator<Evidence> refutations) {
    return (answer, budget) ->
        judge(
            answer instanceof Answer.Sat sat
                ? new Answer.Sat(models.apply(sat.model()), sat.engine())
                : answer instanceof Answer.Unsat unsat
                    ? new Answer.Unsat(refutations.apply(unsat.evidence()), unsat.engine())
                    : answer,
            budget);
  }
}
