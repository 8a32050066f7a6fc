package lockstep.horn;

import java.util.Map;
import lockstep.backend.Backends;
import lockstep.horn.abstraction.FeatureSearch;
import lockstep.horn.abstraction.OrderSearch;
import lockstep.horn.direct.PredicateElimination;
import lockstep.horn.direct.Program;
import lockstep.horn.feature.Features;
import lockstep.horn.ice.Hazards;
import lockstep.horn.ice.IceLearner;
import lockstep.horn.multiset.Conservation;
import lockstep.horn.refute.Refuter;
import lockstep.invariant.pass.Inlining;
import lockstep.invariant.pass.Normalisation;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.invariant.pass.Slicing;
import lockstep.program.evidence.Workshop;
import lockstep.prover.Review;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.runtime.Shared;
import lockstep.runtime.Stats;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Solution;
import org.jspecify.annotations.Nullable;

/** What each {@link ClauseEngine} does for one task. */
final class ClauseJobs {
  private final Task task;
  private final Program program;
  private final Backends backends;
  private final Stats stats;

  private final Workshop workshop;
  private final Shared<Pass> simplified = new Shared<>(this::simplify);
  private final Shared<Refuter> refuter;

  ClauseJobs(Task task, Stats stats, Budget budget) {
    this.task = task;
    this.workshop = task.teacher().workshop();
    this.backends = workshop.backends();
    this.refuter = new Shared<>(own -> new Refuter(task.system(), backends, own));
    this.stats = stats;
    program = stats.time("modes", () -> Program.of(task.system(), false, workshop, budget));
    if (!isFunctional()) {
      stats.note("predicates that are no functions", program.relational());
    }
  }

  /** Whether the clauses define every predicate as a terminating function. */
  boolean isFunctional() {
    return program.relational().isEmpty();
  }

  /** Where features lose nothing, no other engine need look for a model. */
  boolean suits(ClauseEngine engine) {
    return switch (engine) {
      case DIRECT, MULTISETS, ORDERS, SAMPLES, SEARCH_TREES ->
          isFunctional() || !featuresAreExact();
      default -> true;
    };
  }

  /**
   * A solution that the teacher or a replay has confirmed.
   *
   * @throws GaveUp if the engine has none
   */
  Solution run(ClauseEngine engine, Budget budget) {
    return switch (engine) {
      case DIRECT -> direct(budget);
      case FEATURES -> features(budget);
      case MULTISETS -> multisets(budget);
      case ORDERS -> orders(false, budget);
      case SEARCH_TREES -> orders(true, budget);
      case SAMPLES -> samples(budget);
      case RESOLUTION -> refuted(refuter.get(budget).resolve(true, budget), budget);
      case RESOLUTION_WIDE -> refuted(refuter.get(budget).resolve(false, budget), budget);

      case CLAUSE_UNROLLING -> refuted(refuter.get(budget).unroll(budget), budget);
    };
  }

  /** Whether the clauses turn into integer ones without loss. */
  private boolean featuresAreExact() {
    Signature signature = Signature.of(task.system().terms());
    return signature.sorts().stream().allMatch(new Features()::isExact)
        && signature.functions().stream().noneMatch(signature::isRecursive);
  }

  /**
   * Proposes the functions that the clauses define. Each query is then a formula over those
   * functions, and a witness of it is run through the clauses to give a derivation.
   */
  private Solution direct(Budget budget) {
    Solution solution = propose(program, budget);
    if (solution == null && program.hasDefaults()) {
      solution = propose(withDomains(budget), budget);
    }
    if (solution != null) {
      return solution;
    }
    throw new GaveUp(
        isFunctional()
            ? "the clauses give some function two results"
            : program.relational().iterator().next().describe() + " is not a terminating function");
  }

  /** Null if the functions break a clause in a way that the clauses cannot follow. */
  private @Nullable Solution propose(Program functions, Budget budget) {
    Review verdict = task.check(functions.model(), budget);
    if (verdict instanceof Review.Unknown unknown) {
      throw new GaveUp(unknown.reason());
    }
    if (!(verdict instanceof Review.Invalid invalid)) {
      return task.safe(functions.model(), "direct", budget);
    }
    Derivation derivation =
        invalid.clause().isQuery()
            ? functions.derive(invalid.clause(), invalid.values(), budget)
            : null;
    return derivation == null
        ? null
        : task.confirm(new Solution.Unsafe(derivation, "direct"), budget);
  }

  private Solution features(Budget budget) {
    Pass plain = simplified.get(budget);
    Solution solution =
        new FeatureSearch(backends, stats)
            .solve(plain.system(), program.model().functions(), budget);
    return task.confirm(plain.lift(solution, budget), budget);
  }

  /** Proposes equations between the multisets of elements in each predicate's arguments. */
  private Solution multisets(Budget budget) {
    for (Sort element : Conservation.elementSorts(task.system())) {
      Interpretation model =
          Conservation.guess(task.system(), program.model(), element, true, backends, budget);
      if (model != null && task.check(model, budget) instanceof Review.Valid) {
        return task.safe(model, "multisets", budget);
      }
    }
    throw new GaveUp.Routine("no equations between multisets were shown to rule out the queries");
  }

  /** Proposes that containers are ordered and, if that is not enough, keep their elements too. */
  private Solution orders(boolean searchTrees, Budget budget) {
    Pass plain = simplified.get(budget);
    OrderSearch.Result found = new OrderSearch(plain.system(), backends, budget).solve(searchTrees);
    if (found == null) {
      throw new GaveUp.Routine("no order of the elements rules out the queries");
    }
    Interpretation model = plain.lift(found.model(), budget);
    if (!found.complete()) {
      Interpretation contents =
          Conservation.guess(
              task.system(), program.model(), found.element(), false, backends, budget);
      model = model.and(contents == null ? program.model() : contents);
    }
    return task.confirm(new Solution.Safe(model, "orders"), budget);
  }

  private Solution samples(Budget budget) {
    Pass plain = simplified.get(budget);
    ClauseSystem system = plain.system();
    Interpretation exact = Program.of(system, true, workshop, budget).exact();
    Teacher teacher = task.teacher();
    Interpretation model = null;
    IceLearner learner = new IceLearner(system, exact, budget);
    Map<Function, Equation> seeds = Hazards.absence(system, exact, workshop, budget);
    if (!seeds.isEmpty() && Scheduler.uses("hazards")) {
      Budget brief = budget.within(Effort.MODERATE);
      try {
        model = learner.learn(seeds, guess -> teacher.check(system, guess, brief));
      } catch (GaveUp e) {
        // The seeds are true of any model, but may be harder to prove than something stronger.
        budget.check();
      }
    }
    if (model == null) {
      model = learner.learn(Map.of(), guess -> teacher.check(system, guess, budget));
    }
    return task.confirm(new Solution.Safe(plain.lift(model, budget), "samples"), budget);
  }

  /** Fewer predicates with fewer arguments, for the engines that must find an invariant of each. */
  private Pass simplify(Budget budget) {
    Pass pass =
        new Pruning(task.system())
            .then(
                "helper functions",
                plain -> PredicateElimination.ofHelpers(plain, program, budget));
    pass = pass.then(new Normalisation(pass.system(), budget));
    pass = pass.then("slicing", plain -> new Slicing(plain, budget));
    pass = pass.then("inlining", plain -> new Inlining(plain, false, backends, budget));
    return pass.then(new Pruning(pass.system()));
  }

  private Solution refuted(Derivation derivation, Budget budget) {
    return task.confirm(new Solution.Unsafe(derivation, "refutation"), budget);
  }

  private Program withDomains(Budget budget) {
    return Program.of(task.system(), true, workshop, budget);
  }
}
