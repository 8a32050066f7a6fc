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
import lockstep.invariant.guess.Approximation;
import lockstep.invariant.guess.Houdini;
import lockstep.program.library.Measures;
import lockstep.prover.Instantiation;
import lockstep.prover.Teacher;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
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
    Map<Function, CountEquations> hulls = new LinkedHashMap<>();
    List<Clause> clauses = new ArrayList<>();
    for (Function predicate : group) {
      hulls.put(predicate, new CountEquations(Clauses.parameters(predicate)));
      clauses.addAll(index.defining(predicate));
    }
    clauses.sort(Comparator.comparingInt(clause -> clause.body().size()));
    new Houdini(hulls, model, this::witness, budget).run(clauses, true);
    hulls.forEach((predicate, hull) -> model.put(predicate, hull.equation()));
    return hulls.values().stream()
        .anyMatch(hull -> !Subterms.functions(List.of(hull.equation().body())).isEmpty());
  }

  /** The affine hull of how often the pivot occurs in each argument that can hold it. */
  private final class CountEquations implements Approximation {
    private final List<Var> parameters;
    private @Nullable AffineHull hull;

    CountEquations(List<Var> parameters) {
      this.parameters = parameters;
    }

    @Override
    public Equation equation() {
      return new Equation(
          parameters,
          hull == null ? BoolLit.FALSE : Terms.and(hull.equations(coordinates(parameters))));
    }

    @Override
    public List<Term> coordinates(List<? extends Term> arguments) {
      return arguments.stream()
          .filter(term -> term.sort() == pivot.sort() || measures.isContainer(term.sort()))
          .map(term -> measures.of(Measures.Pivoted.OCCURRENCES, term, pivot))
          .toList();
    }

    @Override
    public void include(List<Term> point, Budget budget) {
      long[] counts = point.stream().mapToLong(n -> ((IntLit) n).value().longValue()).toArray();
      if (hull == null) {
        hull = new AffineHull(counts, counts.length);
      } else {
        hull.add(counts);
      }
    }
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
    return witness(instances.isEmpty() ? body : Terms.and(instances), List.of()) != null;
  }

  /** The values of the terms where the formula is true, if such a place is easy to find. */
  private @Nullable List<Term> witness(Term formula, List<Term> terms) {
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
    if (values == null) {
      return null;
    }
    Model all = unifier.extend(values, Subterms.variables(terms), budget);
    return terms.stream().map(new Evaluator(all, budget)::evaluate).toList();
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
