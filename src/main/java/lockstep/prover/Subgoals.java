package lockstep.prover;

import lockstep.program.Skolemizer;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Schema;
import lockstep.term.Subterms;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Puts a formula with flattened quantifiers to a method, for evidence that refutes it wherever it
 * holds.
 */
final class Subgoals {
  private Subgoals() {}

  /** Decides one formula with quantifiers. Its evidence may assume the formula. */
  interface Method {
    Answer attempt(Term formula, Budget budget);
  }

  static Answer attempt(Term flat, Method method, Budget budget) {
    Term formula =
        Subterms.any(flat, term -> Schema.of(term) != null) ? Skolemizer.restore(flat) : flat;
    Answer answer = method.attempt(formula, budget);
    return answer instanceof Answer.Unsat unsat
        ? new Answer.Unsat(
            tie(flat, formula, Restatement.discharge(formula, unsat.evidence())), unsat.engine())
        : answer;
  }

  /**
   * Evidence against a formula, from evidence against one that it implies with other quantifiers.
   */
  static Evidence tie(Term given, Term restated, Evidence evidence) {
    return given == restated
        ? evidence
        : evidence.and(Restatement.bridge(App.of(Op.IMPLIES, given, restated), Evidence.NONE));
  }

  static @Nullable Evidence refutation(Answer answer) {
    return answer instanceof Answer.Unsat unsat ? unsat.evidence() : null;
  }
}
