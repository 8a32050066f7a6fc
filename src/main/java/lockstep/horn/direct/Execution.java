package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Derives ground facts top down. The computations tell which clause applies, and at what values.
 */
final class Execution {
  private static final int MOST_FACTS = 200_000;

  private record Plan(
      Clause clause, Unifier unifier, List<Var> parameters, List<DataFlow.Case> cases) {}

  private final Clauses index;
  private final Map<Function, Computation> computations;
  private final Budget budget;
  private final Evaluator evaluator;
  private final Map<Function, List<Plan>> plans = new LinkedHashMap<>();
  private final Map<App, @Nullable Derivation> facts = new LinkedHashMap<>();

  Execution(Clauses index, Map<Function, Computation> computations, Budget budget) {
    this.index = index;
    this.computations = computations;
    this.budget = budget;
    this.evaluator = new Evaluator(Model.EMPTY, budget);
  }

  /** The instance of the clause, if its whole body can be derived. */
  @Nullable Derivation derive(Clause clause, Model values) {
    Evaluator instance = new Evaluator(values, budget);
    List<Derivation> premises = new ArrayList<>();
    for (App atom : clause.body()) {
      Derivation premise = derive(Replay.ground(atom, instance));
      if (premise == null) {
        return null;
      }
      premises.add(premise);
    }
    return new Derivation(clause, values, premises);
  }

  @Nullable Derivation derive(App fact) {
    if (facts.containsKey(fact) || facts.size() > MOST_FACTS) {
      return facts.get(fact);
    }
    budget.check();
    // A fact is no premise of its own derivation.
    facts.put(fact, null);
    for (Plan plan : plans((Function) fact.symbol())) {
      Substitution arguments = Substitution.of(plan.parameters(), fact.args());
      for (DataFlow.Case way : plan.cases()) {
        if (way.tests().stream().allMatch(test -> evaluator.holds(arguments.apply(test)))) {
          Map<Var, Term> bound = new LinkedHashMap<>();
          way.bindings()
              .forEach((v, term) -> bound.put(v, evaluator.evaluate(arguments.apply(term))));
          Clause clause = plan.clause();
          Derivation derivation =
              derive(clause, plan.unifier().extend(Model.of(bound), clause.variables(), budget));
          if (derivation != null) {
            facts.put(fact, derivation);
            return derivation;
          }
        }
      }
    }
    return null;
  }

  /** Clauses with short bodies come first, so that a recursion ends where it can. */
  private List<Plan> plans(Function predicate) {
    List<Plan> known = plans.get(predicate);
    if (known == null) {
      known = new ArrayList<>();
      List<Var> parameters = Clauses.parameters(predicate);
      for (Clause clause : index.defining(predicate)) {
        Unifier unifier = Unifier.of(clause.constraint(), budget);
        List<DataFlow.Case> cases =
            DataFlow.of(clause.solved(unifier), parameters, Set.of(), computations);
        if (cases != null) {
          known.add(new Plan(clause, unifier, parameters, cases));
        }
      }
      known.sort(Comparator.comparingInt(plan -> plan.clause().body().size()));
      plans.put(predicate, known);
    }
    return known;
  }
}
