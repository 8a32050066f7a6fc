package lockstep.horn;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.invariant.pass.Pass;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Removes the predicates that only carry a goal to a query: their clauses become queries. Clauses
 * keep their variables.
 */
final class GoalPredicates implements Pass {
  /** The clause that a new one stands for, and the queries that its head leads to in turn. */
  private record Origin(Clause clause, List<Goal> goals) {}

  /** A query with one atom, and its variables in terms of that atom's arguments. */
  private record Goal(Clause query, List<Var> parameters, Unifier unifier) {}

  private final IdentityHashMap<Clause, Origin> origins = new IdentityHashMap<>();
  private final Map<Function, Equation> removed = new LinkedHashMap<>();
  private final List<Function> predicates;
  private final List<Clause> clauses;

  GoalPredicates(ClauseSystem system, Budget budget) {
    predicates = new ArrayList<>(system.predicates());
    clauses = new ArrayList<>(system.clauses());
    while (removeOne(budget)) {
      budget.check();
    }
  }

  @Override
  public ClauseSystem system() {
    return new ClauseSystem(predicates, clauses);
  }

  /** The clause that stands for an earlier one, over the same variables. */
  @Nullable Clause image(Clause earlier) {
    for (Clause clause : clauses) {
      if (origin(clause).clause().equals(earlier)) {
        return clause;
      }
    }
    return null;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> equations = new LinkedHashMap<>(model.predicates());
    equations.putAll(removed);
    return new Interpretation(equations);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    Origin origin = origin(derivation.clause());
    Derivation result = new Derivation(origin.clause(), derivation.values(), derivation.premises());
    for (Goal goal : origin.goals()) {
      App head = Objects.requireNonNull(result.clause().head());
      App fact = Replay.ground(head, new Evaluator(result.values(), budget));
      Model arguments = Model.of(goal.parameters(), fact.args());
      Model values = goal.unifier().extend(arguments, goal.query().variables(), budget);
      result = new Derivation(goal.query(), values, List.of(result));
    }
    return result;
  }

  private Origin origin(Clause clause) {
    return origins.getOrDefault(clause, new Origin(clause, List.of()));
  }

  /** Finds a predicate that only one query uses, alone and with no variable left open. */
  private boolean removeOne(Budget budget) {
    Clauses index = new Clauses(clauses);
    for (Clause query : index.queries()) {
      if (query.body().size() == 1 && index.using(query.body().get(0).symbol()).size() == 1) {
        App atom = query.body().get(0);
        List<Var> parameters = Clauses.parameters(Clauses.predicate(atom));
        Term match = Terms.and(Terms.eq(parameters, atom.args()), query.constraint());
        Unifier unifier = Unifier.of(match, Set.copyOf(parameters), budget);
        if (parameters.containsAll(Subterms.variables(unifier.residue()))) {
          remove(query, Clauses.predicate(atom), parameters, unifier);
          return true;
        }
      }
    }
    return false;
  }

  private void remove(Clause query, Function predicate, List<Var> parameters, Unifier unifier) {
    Equation bad = new Equation(parameters, unifier.residue());
    removed.put(predicate, new Equation(parameters, Terms.not(bad.body())));
    predicates.remove(predicate);
    clauses.remove(query);
    Origin above = origin(query);
    List<Goal> goals = new ArrayList<>(List.of(new Goal(above.clause(), parameters, unifier)));
    goals.addAll(above.goals());
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      App head = clause.head();
      if (head != null && head.is(predicate)) {
        Term constraint = Terms.and(clause.constraint(), Substitution.body(bad, head.args()));
        clauses.set(i, new Clause(clause.body(), constraint, null, clause.line()));
        origins.put(clauses.get(i), new Origin(clause, goals));
      }
    }
  }
}
