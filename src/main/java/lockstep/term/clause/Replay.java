package lockstep.term.clause;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Term;

/** Checks derivations by evaluation, over any sorts. */
public final class Replay {
  private Replay() {}

  /**
   * Whether this derives a query of the system: each step is an instance of one of its clauses
   * whose constraint holds, and whose body is what the premises conclude. The steps must agree on
   * what SMT-LIB leaves unspecified, so each is evaluated with the choices of all.
   */
  public static boolean refutes(ClauseSystem system, Derivation derivation, Budget budget) {
    List<Derivation> steps = derivation.steps();
    Map<Term, Term> choices = new LinkedHashMap<>();
    for (Derivation step : steps) {
      for (Map.Entry<Term, Term> entry : step.values().values().entrySet()) {
        if (entry.getKey() instanceof App) {
          Term earlier = choices.put(entry.getKey(), entry.getValue());
          if (earlier != null && earlier != entry.getValue()) {
            return false;
          }
        }
      }
    }
    Set<Clause> clauses = Collections.newSetFromMap(new IdentityHashMap<>());
    clauses.addAll(system.clauses());
    Map<Derivation, App> facts = new LinkedHashMap<>();
    for (Derivation step : steps) {
      budget.check();
      Clause clause = step.clause();
      Evaluator evaluator = new Evaluator(with(choices, step.values()), budget);
      if (!clauses.contains(clause)
          || step.premises().size() != clause.body().size()
          || !evaluator.holds(clause.constraint())) {
        return false;
      }
      for (int i = 0; i < clause.body().size(); i++) {
        if (facts.get(step.premises().get(i)) != ground(clause.body().get(i), evaluator)) {
          return false;
        }
      }
      App head = clause.head();
      if (head != null) {
        facts.put(step, ground(head, evaluator));
      }
    }
    return derivation.clause().isQuery();
  }

  private static Model with(Map<Term, Term> choices, Model model) {
    if (choices.isEmpty()) {
      return model;
    }
    Map<Term, Term> values = new LinkedHashMap<>(choices);
    values.putAll(model.values());
    return new Model(values, model.functions());
  }

  /** The atom with each argument evaluated. */
  public static App ground(App atom, Evaluator evaluator) {
    List<Term> values = new ArrayList<>();
    for (Term arg : atom.args()) {
      values.add(evaluator.evaluate(arg));
    }
    return App.of(atom.symbol(), values);
  }
}
