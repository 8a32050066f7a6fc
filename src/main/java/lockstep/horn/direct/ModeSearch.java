package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.program.termination.Termination;
import lockstep.prover.Instantiation;
import lockstep.prover.Teacher;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/** Finds, for each group of predicates in turn, a mode in which it is a terminating function. */
final class ModeSearch {
  private static final long TEST_STEPS = 30_000;

  private final Map<Function, List<Clause>> clauses;
  private final boolean domains;
  private final Instantiation instantiation;
  private final Paths paths;
  private final Budget budget;
  private final Modes modes;
  private final Recognition recognition;
  private final Termination termination;

  /** The predicates that could be run in some mode, but not shown to end. */
  private final Set<Function> endless = new LinkedHashSet<>();

  ModeSearch(
      Map<Function, List<Clause>> clauses,
      boolean domains,
      Instantiation instantiation,
      Paths paths,
      Termination termination,
      Budget budget) {
    this.termination = termination;
    this.clauses = clauses;
    this.domains = domains;
    this.instantiation = instantiation;
    this.paths = paths;
    this.budget = budget;
    modes = new Modes(clauses);
    recognition = new Recognition(instantiation);
  }

  /** The group's functions, defined over the earlier ones; null if no mode suits it. */
  @Nullable GroupFunctions choose(List<Function> group, Map<Function, Computation> earlier) {
    GroupFunctions translation = search(group, earlier);
    if (translation != null && translation.isRecursive()) {
      recognition.remember(translation.equations().keySet());
    }
    return translation;
  }

  /** A total function in a usual mode, else a partial one, else whatever can be run. */
  private @Nullable GroupFunctions search(
      List<Function> group, Map<Function, Computation> earlier) {
    List<GroupFunctions> partial = new ArrayList<>();
    for (Map<Function, Set<Integer>> mode : modes.usual(group)) {
      GroupFunctions translation = translate(mode, earlier);
      if (translation != null && translation.isPartial()) {
        partial.add(translation);
      } else if (translation != null && accept(translation, earlier, true)) {
        return translation;
      }
    }
    for (GroupFunctions translation : partial) {
      if (accept(translation, earlier, true)) {
        return translation;
      }
    }
    GroupFunctions restricted =
        group.size() == 1 && endless.contains(group.get(0))
            ? restrict(group.get(0), earlier)
            : null;
    if (restricted != null) {
      return restricted;
    }
    for (Map<Function, Set<Integer>> mode : modes.unusual(group)) {
      GroupFunctions translation = translate(mode, earlier);
      if (translation != null && accept(translation, earlier, false)) {
        return translation;
      }
    }
    return null;
  }

  /** A function with a domain that leaves out the inputs on which the clauses recur for ever. */
  private @Nullable GroupFunctions restrict(
      Function predicate, Map<Function, Computation> earlier) {
    List<Map<Function, Set<Integer>>> usual = modes.usual(List.of(predicate));
    Map<Function, Set<Integer>> mode = usual.get(usual.size() - 1);
    for (List<Clause> form : Restrictions.of(predicate, clauses(predicate))) {
      GroupFunctions translation = translate(Map.of(predicate, form), mode, earlier, true);
      if (translation != null && define(translation) && isConsistent(translation, earlier, true)) {
        return translation;
      }
    }
    return null;
  }

  private List<Clause> clauses(Function predicate) {
    return Objects.requireNonNull(clauses.get(predicate));
  }

  private @Nullable GroupFunctions translate(
      Map<Function, Set<Integer>> mode, Map<Function, Computation> earlier) {
    return translate(clauses, mode, earlier, domains);
  }

  private @Nullable GroupFunctions translate(
      Map<Function, List<Clause>> source,
      Map<Function, Set<Integer>> mode,
      Map<Function, Computation> earlier,
      boolean guarded) {
    budget.check();
    GroupFunctions translation = new GroupFunctions(source, earlier, paths);
    try {
      return translation.write(mode, guarded) ? translation : null;
    } catch (GaveUp e) {
      budget.check();
      return null;
    }
  }

  /** Whether the translation's functions end, and no clause contradicts them. */
  private boolean accept(
      GroupFunctions translation, Map<Function, Computation> earlier, boolean trusting) {
    return define(translation)
        && (!translation.isOverlapping() || isConsistent(translation, earlier, trusting));
  }

  /** Defines the translation's functions, and tells whether they end. */
  private boolean define(GroupFunctions translation) {
    if (translation.isRecursive()) {
      Map<Function, Equation> known = recognition.recognise(translation.equations(), budget);
      if (known != null && Scheduler.uses("recognition")) {
        translation.replace(known);
      }
    }
    translation.equations().forEach(Function::define);
    if (translation.isRecursive()
        && termination.firstUnproved(translation.equations().keySet(), budget) != null) {
      endless.addAll(translation.computations().keySet());
      return false;
    }
    return true;
  }

  /** Whether overlapping clauses agree: provably or, if trusting, on small values. */
  private boolean isConsistent(
      GroupFunctions translation, Map<Function, Computation> earlier, boolean trusting) {
    Map<Function, Computation> all = new LinkedHashMap<>(earlier);
    all.putAll(translation.computations());
    Interpretation model = Computation.interpret(all);
    for (Function predicate : translation.computations().keySet()) {
      for (Clause clause : clauses(predicate)) {
        Term violation = Unifier.of(Teacher.violation(clause, model), budget).residue();
        Instantiation.Result result =
            instantiation.decide(violation, 2, budget.within(Effort.GLANCE));
        if (!(result instanceof Instantiation.Result.Unsat)
            && (!trusting
                || result instanceof Instantiation.Result.Sat
                || SmallValues.find(List.of(violation), TEST_STEPS, budget) != null)) {
          return false;
        }
      }
    }
    return true;
  }
}
