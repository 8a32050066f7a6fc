package lockstep.horn.direct;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.backend.Backends;
import lockstep.program.evidence.Workshop;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import org.jspecify.annotations.Nullable;

/**
 * Clauses read as a functional program. A predicate that can be run in some mode becomes
 * terminating functions; any other is taken to hold everywhere. The result is a guess at a model,
 * for the teacher to check.
 */
public final class Program {
  private final Clauses index;
  private final Map<Function, Computation> computations = new LinkedHashMap<>();
  private final Set<Function> relational = new LinkedHashSet<>();
  private final Set<Function> defaulted = new LinkedHashSet<>();
  private final List<List<Function>> groups;

  private Program(ClauseSystem system) {
    index = new Clauses(system.clauses());
    groups = Components.of(system.predicates(), index::callees);
  }

  /**
   * Reads the clauses.
   *
   * @param domains whether partial functions get a domain predicate, which is exact but harder to
   *     reason about than a default value
   */
  public static Program of(ClauseSystem system, boolean domains, Workshop workshop, Budget budget) {
    Backends backends = workshop.backends();
    Program program = new Program(system);
    try (Instantiation instantiation = new Instantiation(backends);
        Paths paths = new Paths(backends, budget)) {
      Map<Function, List<Clause>> clauses = new LinkedHashMap<>();
      for (Function predicate : system.predicates()) {
        clauses.put(predicate, Counters.accelerate(predicate, program.index, paths, budget));
      }
      // Whatever is not read soon is left to the other engines.
      Budget patience = budget.within(Effort.MODERATE);
      ModeSearch search =
          new ModeSearch(clauses, domains, instantiation, paths, workshop.termination(), patience);
      for (List<Function> group : program.groups) {
        GroupFunctions translation = null;
        try {
          translation = search.choose(group, program.computations);
        } catch (Budget.Expired e) {
          budget.check();
        }
        program.add(group, translation);
      }
    }
    return program;
  }

  private void add(List<Function> group, @Nullable GroupFunctions translation) {
    if (translation != null) {
      computations.putAll(translation.computations());
      if (translation.hasDefaults()) {
        defaulted.addAll(group);
      }
      return;
    }
    for (Function predicate : group) {
      relational.add(predicate);
      computations.put(
          predicate, new Computation(Clauses.parameters(predicate), Map.of(), BoolLit.TRUE));
    }
  }

  public Interpretation model() {
    return Computation.interpret(computations);
  }

  /** The model of those predicates for which it is the least one. */
  public Interpretation exact() {
    return Computation.interpret(closed(computation -> true));
  }

  /** The computations that pass the test, as do all that they depend on. All are exact. */
  private Map<Function, Computation> closed(Predicate<Computation> test) {
    Map<Function, Computation> closed = new LinkedHashMap<>();
    for (List<Function> group : groups) {
      Map<Function, Computation> members = new LinkedHashMap<>();
      group.forEach(predicate -> members.put(predicate, computations.get(predicate)));
      Set<Function> callees = new LinkedHashSet<>();
      group.forEach(predicate -> callees.addAll(index.callees(predicate)));
      callees.removeAll(members.keySet());
      if (!relational.contains(group.get(0))
          && !defaulted.contains(group.get(0))
          && closed.keySet().containsAll(callees)
          && members.values().stream().allMatch(test)) {
        closed.putAll(members);
      }
    }
    return closed;
  }

  /** The computations that call no recursive function, nor depend on one that does. */
  Map<Function, Computation> withoutRecursion() {
    Signature signature =
        Signature.of(model().predicates().values().stream().map(Equation::body).toList());
    Set<Function> plain = new LinkedHashSet<>();
    for (Function function : signature.functions()) {
      Equation equation = function.equation();
      if (equation != null && !signature.isRecursive(function) && callsOnly(plain, equation)) {
        plain.add(function);
      }
    }
    return closed(computation -> callsOnly(plain, computation.equation()));
  }

  private static boolean callsOnly(Set<Function> functions, Equation equation) {
    return functions.containsAll(Subterms.functions(List.of(equation.body())));
  }

  /** The predicates that are no functions, and that the model takes to be true. */
  public Set<Function> relational() {
    return Collections.unmodifiableSet(relational);
  }

  /** Whether some function has a default value where the clauses give it none. */
  public boolean hasDefaults() {
    return !defaulted.isEmpty();
  }

  /** Runs the clauses to derive a query's body at these values; null if it cannot be derived. */
  public @Nullable Derivation derive(Clause query, Model values, Budget budget) {
    return new Execution(index, computations, budget).derive(query, values);
  }
}
