package lockstep.automata.paper;

import java.util.List;
import lockstep.automata.explicit.Algebra;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.program.Skolemizer;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Terms;

/** The reduction as the paper gives it, for formulas over lists of integers or Booleans. */
public final class Literal {
  private Literal() {}

  /**
   * Clauses over integers and Booleans that are satisfiable just if the assertions are not.
   *
   * @throws GaveUp outside the paper's fragment, with the reason
   */
  public static ClauseSystem reduce(List<Term> assertions, Backends backends, Budget budget) {
    Signature signature = Signature.of(assertions);
    if (signature.foreignTheory() != null) {
      throw new GaveUp("the theory of " + signature.foreignTheory() + " is not interpreted");
    }
    Function endless = new Termination().firstUnproved(signature, budget);
    if (endless != null) {
      throw new GaveUp("the termination of " + endless.describe() + " could not be shown");
    }
    Expansion expansion = new Expansion(signature);
    Term formula = Terms.and(expansion.apply(Skolemizer.of(assertions, budget).assertions()));
    try (Smt smt = backends.smt()) {
      Algebra algebra =
          new Algebra(guard -> smt.check(List.of(guard), budget) != Smt.Status.UNSAT, budget);
      Flattening flattening = new Flattening(algebra, budget);
      AutomaticRelation relation = Combination.of(flattening.flatten(formula), flattening, algebra);
      return PaperClauses.clauses(NormalForm.of(relation), expansion);
    }
  }
}
