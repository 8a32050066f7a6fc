package lockstep.api;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.smtlib.ModelPrinter;
import lockstep.smtlib.Query;
import lockstep.term.Evaluator;
import lockstep.term.Var;

/**
 * A value for every constant and a definition for every declared function. Later assertions and
 * checks do not change it, and it outlives its solver. It shares the solver's symbols, so it counts
 * as the solver in the rule of one thread at a time.
 */
public final class Model {
  private final Scope scope;
  private final Query query;
  private final lockstep.term.Model values;
  private final Duration limit;

  Model(Scope scope, Query query, lockstep.term.Model values, Duration limit) {
    this.scope = scope;
    this.query = query;
    this.values = values;
    this.limit = limit;
  }

  /**
   * {@return the value of a term}
   *
   * @param term any term without quantifiers
   * @throws GaveUpException if it has one, if it needs a theory that Lockstep does not interpret,
   *     or if its evaluation does not end within the time limit of the check
   */
  public Term value(Term term) {
    lockstep.term.Term own = scope.unwrap(term);
    Budget budget = budget();
    return Boundary.call(() -> scope.wrap(evaluate(own, budget)), budget::cancel);
  }

  /**
   * {@return the value of each declared constant and each variable of a goal, by name} Of several
   * with one name, the first is listed.
   */
  public Map<String, Term> constants() {
    Map<String, Term> constants = new LinkedHashMap<>();
    for (List<Var> variables : List.of(query.constants(), query.goalVariables())) {
      for (Var variable : variables) {
        constants.putIfAbsent(variable.name(), scope.wrap(values.get(variable)));
      }
    }
    return Collections.unmodifiableMap(constants);
  }

  /** The time that one question about the model may take. */
  Budget budget() {
    return Budget.none().timeout(limit);
  }

  lockstep.term.Term evaluate(lockstep.term.Term term, Budget budget) {
    scope.requireEvaluable(term);
    return new Evaluator(values, budget).evaluate(term);
  }

  ModelPrinter printer() {
    return new ModelPrinter(scope.elaborator, query, values);
  }

  /** {@return the reply to {@code get-model}, which {@link Solver#checkModel(String)} reads} */
  @Override
  public String toString() {
    return Boundary.call(() -> printer().model());
  }
}
