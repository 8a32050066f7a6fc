package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.invariant.pass.Pass;
import lockstep.program.Ansatz;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Puts a formula without recursion in the place of each predicate that has an exact one. */
public final class PredicateElimination implements Pass {
  private final Clauses index;
  private final Map<Function, Computation> computations;
  private final Interpretation formulas;
  private final IdentityHashMap<Clause, Clause> origins = new IdentityHashMap<>();
  private final ClauseSystem system;

  private PredicateElimination(
      ClauseSystem input, Map<Function, Computation> computations, Budget budget) {
    this.index = new Clauses(input.clauses());
    this.computations = computations;
    this.formulas = Computation.interpret(computations);
    Map<Function, Equation> helpers = new LinkedHashMap<>();
    for (Function helper : formulas.functions()) {
      budget.check();
      Equation equation = Objects.requireNonNull(helper.equation());
      Term body = new Ansatz(helpers).apply(equation.body());
      helpers.put(helper, new Equation(equation.parameters(), body));
    }
    List<Clause> clauses = new ArrayList<>();
    for (Clause clause : input.clauses()) {
      budget.check();
      if (clause.head() == null || !isEliminated(clause.head())) {
        List<Term> conjuncts = new ArrayList<>(List.of(clause.constraint()));
        List<App> body = new ArrayList<>();
        for (App atom : clause.body()) {
          if (isEliminated(atom)) {
            conjuncts.add(new Ansatz(helpers).apply(formulas.apply(atom)));
          } else {
            body.add(atom);
          }
        }
        Clause result = new Clause(body, Terms.and(conjuncts), clause.head(), clause.line());
        clauses.add(result);
        origins.put(result, clause);
      }
    }
    List<Function> predicates = new ArrayList<>(input.predicates());
    predicates.removeAll(computations.keySet());
    system = new ClauseSystem(predicates, clauses);
  }

  /** Eliminates the accessors, tables and comparisons of a program. */
  public static PredicateElimination ofHelpers(
      ClauseSystem system, Program program, Budget budget) {
    return new PredicateElimination(system, program.withoutRecursion(), budget);
  }

  /** Eliminates the predicates that only count, such as addition and order on Peano numbers. */
  public static PredicateElimination ofCounters(
      ClauseSystem system, Backends backends, Budget budget) {
    Clauses index = new Clauses(system.clauses());
    Map<Function, Computation> counters = new LinkedHashMap<>();
    try (Paths paths = new Paths(backends, budget)) {
      for (Function predicate : system.predicates()) {
        if (index.callees(predicate).equals(Set.of(predicate))) {
          Computation closed =
              closedForm(predicate, Counters.accelerate(predicate, index, paths, budget));
          if (closed != null) {
            counters.put(predicate, closed);
          }
        }
      }
    }
    return new PredicateElimination(system, counters, budget);
  }

  private static @Nullable Computation closedForm(Function predicate, List<Clause> clauses) {
    List<Var> parameters = Clauses.parameters(predicate);
    List<Term> ways = new ArrayList<>();
    for (Clause clause : clauses) {
      List<DataFlow.Case> cases =
          clause.body().isEmpty() ? DataFlow.of(clause, parameters, Set.of(), Map.of()) : null;
      if (cases == null) {
        return null;
      }
      cases.forEach(way -> ways.add(Terms.and(way.tests())));
    }
    return new Computation(parameters, Map.of(), Terms.or(ways));
  }

  private boolean isEliminated(App atom) {
    return computations.containsKey(Clauses.predicate(atom));
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> equations = new LinkedHashMap<>(formulas.predicates());
    equations.putAll(model.predicates());
    return new Interpretation(equations);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    Execution execution = new Execution(index, computations, budget);
    Map<Derivation, Derivation> lifted = new LinkedHashMap<>();
    for (Derivation step : derivation.steps()) {
      Clause clause = Objects.requireNonNull(origins.get(step.clause()));
      Evaluator evaluator = new Evaluator(step.values(), budget);
      Iterator<Derivation> kept = step.premises().iterator();
      List<Derivation> premises = new ArrayList<>();
      for (App atom : clause.body()) {
        Derivation premise =
            isEliminated(atom)
                ? execution.derive(Replay.ground(atom, evaluator))
                : lifted.get(kept.next());
        if (premise == null) {
          throw new GaveUp("a fact of " + Clauses.predicate(atom).describe() + " is not derived");
        }
        premises.add(premise);
      }
      lifted.put(step, new Derivation(clause, step.values(), premises));
    }
    return Objects.requireNonNull(lifted.get(derivation));
  }
}
