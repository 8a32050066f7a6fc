package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.List;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;

/**
 * Adds clauses that take many turns of a loop at once, so that a deep counterexample has a short
 * derivation. The clauses must be normalised.
 */
public final class Acceleration extends Reformulation {

  public Acceleration(ClauseSystem input, Backends backends, Budget budget) {
    super(input, rules(input, backends, budget));
  }

  private static List<Rule> rules(ClauseSystem input, Backends backends, Budget budget) {
    List<Rule> rules = new ArrayList<>();
    try (Smt smt = backends.smt()) {
      for (Clause clause : input.clauses()) {
        rules.add(Rule.of(clause));
        int at = loopingAtom(clause);
        if (at >= 0) {
          rules.addAll(new Loop(clause, at).shortcuts(smt, budget));
        }
      }
    }
    return rules;
  }

  /** Where the body has the head's predicate; -1 if nowhere, or if the clause is not convex. */
  private static int loopingAtom(Clause clause) {
    for (Term part : Subterms.of(clause.terms())) {
      if (!Fragment.isArithmetic(part.sort())
          || Backends.isNonLinear(part)
          || part.is(Op.DIV)
          || part.is(Op.MOD)) {
        return -1;
      }
    }
    App head = clause.head();
    return head == null ? -1 : Clauses.position(clause, head.symbol());
  }
}
