package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;

/** Adds an inductive invariant of each predicate to the bodies that use it. */
public final class Strengthening extends Reformulation {
  private final Interpretation invariant;

  public Strengthening(ClauseSystem input, Interpretation invariant) {
    super(input, rules(input, invariant));
    this.invariant = invariant;
  }

  private static List<Rule> rules(ClauseSystem input, Interpretation invariant) {
    List<Rule> rules = new ArrayList<>();
    for (Clause clause : input.clauses()) {
      List<Term> facts = new ArrayList<>(List.of(clause.constraint()));
      for (App atom : clause.body()) {
        facts.add(invariant.apply(atom));
      }
      Clause stronger = new Clause(clause.body(), Terms.and(facts), clause.head(), clause.line());
      rules.add(new Rule(stronger, Rule.of(clause).origin()));
    }
    return rules;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> both = new LinkedHashMap<>();
    for (Function predicate : system().predicates()) {
      List<Var> parameters = Clauses.parameters(predicate);
      App atom = App.of(predicate, parameters);
      Term meaning = Terms.and(invariant.apply(atom), model.apply(atom));
      both.put(predicate, new Equation(parameters, meaning));
    }
    return new Interpretation(both);
  }
}
