package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;

/** Brings each clause to the normal form of {@link Rule#normalised}. Predicates are unchanged. */
public final class Normalisation extends Reformulation {
  public Normalisation(ClauseSystem input, Budget budget) {
    super(input, rules(input, budget));
  }

  private static List<Rule> rules(ClauseSystem input, Budget budget) {
    List<Rule> rules = new ArrayList<>();
    for (Clause clause : input.clauses()) {
      rules.add(Rule.of(clause).normalised(budget));
    }
    return rules;
  }
}
