package lockstep.invariant.pass;

import java.util.List;
import lockstep.runtime.Budget;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;

/** A pass that keeps the predicates, and replaces the clauses by rules that follow from them. */
class Reformulation implements Pass {
  private final List<Rule> rules;
  private final ClauseSystem system;

  Reformulation(ClauseSystem input, List<Rule> rules) {
    this.rules = rules;
    this.system = Rule.system(input.predicates(), rules);
  }

  @Override
  public final ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    return model;
  }

  @Override
  public final Derivation lift(Derivation derivation, Budget budget) {
    return Rule.lift(derivation, rules, budget);
  }
}
