package lockstep.horn.multiset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.horn.feature.Features;
import lockstep.invariant.guess.AffineHull;
import lockstep.program.library.Measures;
import lockstep.prover.Instantiation;
import lockstep.prover.Teacher;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Guesses linear equations between the multisets of elements in a predicate's arguments, such as
 * "the result holds what the two inputs hold". Each says that for every pivot, the numbers of its
 * occurrences satisfy an equation. They need neither termination nor a unique result.
 *
 * <p>This is Karr's analysis, callees first. A predicate starts as false, and the head of each
 * instance that breaks one of its clauses widens its affine hull.
 */
public final class Conservation {
  private static final int UNFOLDING_DEPTH = 2;
  private static final long TEST_STEPS = 30_000;

  private final Clauses index;
  private final Var pivot;
  private final Measures measures;
  private final Instantiation instantiation;
  private final Budget budget;

  /** The pivot is free in these. */
  private final Map<Function, Equation> model = new LinkedHashMap<>();

  /** The predicates that no longer have the meaning that the caller gave. */
  private final Set<Function> changed = new LinkedHashSet<>();

  private Conservation(Clauses index, Sort element, Instantiation instantiation, Budget budget) {
    this.index = index;
    this.pivot = new Var("element", element);
    // Counting needs no order on the elements.
    this.measures = new Measures(element, value -> IntLit.ZERO);
    this.instantiation = instantiation;
    this.budget = budget;
  }

  /** The sorts of those variables of queries that could be elements of their other variables. */
  public static Set<Sort> elementSorts(ClauseSystem system) {
    Features basic = new Features();
    Set<Sort> sorts = new LinkedHashSet<>();
    for (Clause query : new Clauses(system.clauses()).queries()) {
      for (Var variable : query.variables()) {
        Sort sort = variable.sort();
        if (!basic.isOpen(sort)
            && query.variables().stream()
                .anyMatch(
                    other ->
                        basic.isOpen(other.sort()) && DatatypeShape.holds(other.sort(), sort))) {
          sorts.add(sort);
        }
      }
    }
    return sorts;
  }

  /**
   * A guess for the teacher to check; null if it has no equation or, where it is to stand alone, if
   * tests break a query.
   *
   * @param functions a model of all clauses but the queries. It stands where no equation is found
   */
  public static @Nullable Interpretation guess(
      ClauseSystem system,
      Interpretation functions,
      Sort element,
      boolean alone,
      Backends backends,
      Budget budget) {
    Clauses index = new Clauses(system.clauses());
    try (Instantiation instantiation = new Instantiation(backends)) {
      Conservation analysis = new Conservation(index, element, instantiation, budget);
      for (List<Function> group : Components.of(system.predicates(), index::callees)) {
        analysis.interpret(group, functions);
      }
      return analysis.changed.isEmpty()
              || (alone && index.queries().stream().anyMatch(analysis::isReached))
          ? null
          : analysis.quantified();
    }
  }

  private void interpret(List<Function> group, Interpretation functions) {
    if (group.stream().anyMatch(this::hasContainer) && findEquations(group)) {
      changed.addAll(group);
      return;
    }
    boolean intact = group.stream().allMatch(p -> Collections.disjoint(index.callees(p), changed));
    for (Function predicate : group) {
      if (intact) {
        model.put(predicate, Objects.requireNonNull(functions.predicates().get(predicate)));
      } else {
        model.put(predicate, new Equation(Clauses.parameters(predicate), BoolLit.TRUE));
        changed.add(predicate);
      }
    }
  }

  private boolean hasContainer(Function predicate) {
    return predicate.parameterSorts().stream().anyMatch(measures::isContainer);
  }

  /** Puts the group's hulls into the model, and tells whether they say anything of a container. */
  private boolean findEquations(List<Function> group) {
    Map<Function, AffineHull> hulls = new LinkedHashMap<>();
    List<Clause> clauses = new ArrayList<>();
    for (Function predicate : group) {
      model.put(predicate, new Equation(Clauses.parameters(predicate), BoolLit.FALSE));
      clauses.addAll(index.defining(predicate));
    }
    clauses.sort(Comparator.comparingInt(clause -> clause.body().size()));
    boolean widened = true;
    while (widened) {
      widened = false;
      for (Clause clause : clauses) {
        while (widen(clause, hulls)) {
          widened = true;
        }
      }
    }
    return group.stream()
        .map(predicate -> Objects.requireNonNull(model.get(predicate)).body())
        .anyMatch(formula -> !Subterms.functions(List.of(formula)).isEmpty());
  }

  private boolean widen(Clause clause, Map<Function, AffineHull> hulls) {
    Set<Var> variables = new LinkedHashSet<>(clause.variables());
    variables.add(pivot);
    Model values = witness(Teacher.violation(clause, new Interpretation(model)), variables);
    if (values == null) {
      return false;
    }
    App head = Objects.requireNonNull(clause.head());
    Evaluator evaluator = new Evaluator(values, budget);
    long[] point =
        counts(head.args()).stream()
            .mapToLong(count -> ((IntLit) evaluator.evaluate(count)).value().longValue())
            .toArray();
    Function predicate = Clauses.predicate(head);
    AffineHull hull = hulls.get(predicate);
    if (hull == null) {
      hull = new AffineHull(point, point.length);
      hulls.put(predicate, hull);
    } else if (!hull.add(point)) {
      return false;
    }
    List<Var> parameters = Clauses.parameters(predicate);
    model.put(predicate, new Equation(parameters, Terms.and(hull.equations(counts(parameters)))));
    return true;
  }

  /** How often the pivot occurs in each argument that can hold it. */
  private List<Term> counts(List<? extends Term> arguments) {
    List<Term> counts = new ArrayList<>();
    for (Term argument : arguments) {
      if (argument.sort() == pivot.sort() || measures.isContainer(argument.sort())) {
        counts.add(measures.of(Measures.Pivoted.OCCURRENCES, argument, pivot));
      }
    }
    return counts;
  }

  /** Whether the query's body can hold with each of its elements as the pivot. */
  private boolean isReached(Clause query) {
    Term body = Teacher.violation(query, new Interpretation(model));
    List<Term> instances = new ArrayList<>();
    for (Var variable : query.variables()) {
      if (variable.sort() == pivot.sort()) {
        instances.add(Substitution.of(pivot, variable).apply(body));
      }
    }
    return witness(instances.isEmpty() ? body : Terms.and(instances), Set.of()) != null;
  }

  /** Values of the variables that make the formula true, if they are easy to find. */
  private @Nullable Model witness(Term formula, Set<Var> variables) {
    budget.check();
    Unifier unifier = Unifier.of(formula, budget);
    Instantiation.Result result;
    try {
      result =
          instantiation.decide(unifier.residue(), UNFOLDING_DEPTH, budget.within(Effort.GLANCE));
    } catch (Budget.Expired e) {
      result = new Instantiation.Result.Open();
    }
    if (result instanceof Instantiation.Result.Unsat) {
      return null;
    }
    Model values =
        result instanceof Instantiation.Result.Sat sat
            ? sat.model()
            : SmallValues.find(List.of(unifier.residue()), TEST_STEPS, budget);
    return values == null ? null : unifier.extend(values, variables, budget);
  }

  private Interpretation quantified() {
    Map<Function, Equation> closed = new LinkedHashMap<>(model);
    closed.replaceAll(
        (predicate, equation) -> {
          Var bound = pivot.fresh();
          Term body = Substitution.of(pivot, bound).apply(equation.body());
          return Subterms.variables(body).contains(bound)
              ? new Equation(equation.parameters(), Quantifier.forall(List.of(bound), body))
              : equation;
        });
    return new Interpretation(closed);
  }
}
