package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.horn.feature.Catalogue;
import lockstep.horn.feature.Features;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Terms;

/** Chooses features under which no spurious derivation met so far has values. */
final class Refinement {

  private final ClauseSystem system;
  private final Features basic;
  private final List<Equation> named;
  private final Instantiation bounds;
  private final Backends backends;
  private final List<Skeleton> history = new ArrayList<>();

  Refinement(
      ClauseSystem system,
      Collection<Function> defined,
      Features basic,
      Instantiation bounds,
      Backends backends,
      Budget budget) {
    this.system = system;
    this.basic = basic;
    this.bounds = bounds;
    this.backends = backends;
    named = Catalogue.named(system, defined, basic, budget).all();
  }

  /**
   * Features that also rule out this derivation.
   *
   * @throws GaveUp if none are found
   */
  Features against(Skeleton skeleton, Features present, Budget budget) {
    history.add(skeleton);
    List<Equation> more = lookUp(skeleton, present, budget);
    if (!more.isEmpty() && Scheduler.uses("catalogue")) {
      return present.with(more);
    }
    // The earlier features may each have fitted one derivation by accident, so start afresh.
    for (Features base : history.size() == 1 ? List.of(present) : List.of(basic, present)) {
      Budget brief = budget.within(base == present ? Effort.LONG : Effort.MODERATE);
      try {
        more =
            Scheduler.uses("fold synthesis")
                ? new FoldSynthesis(history, base, bounds, backends, brief).run(system)
                : List.of();
      } catch (Budget.Expired e) {
        budget.check();
      }
      if (!more.isEmpty()) {
        return base.with(more);
      }
    }
    throw new GaveUp("no feature of the datatypes was found to rule out a spurious derivation");
  }

  /** A few likely features from the catalogue; empty if all of them together do not suffice. */
  private List<Equation> lookUp(Skeleton skeleton, Features present, Budget budget) {
    // A feature whose switch is off is constant, and tells nothing.
    Map<Term, Equation> switches = new LinkedHashMap<>();
    List<Equation> switched = new ArrayList<>();
    for (Equation candidate : named) {
      if (!present.added().contains(candidate)) {
        Var on = new Var("use", Sort.BOOL);
        switches.put(on, candidate);
        Term body = Terms.ite(on, candidate.body(), Values.first(candidate.body().sort()));
        switched.add(new Equation(candidate.parameters(), body));
      }
    }
    try (Smt smt = backends.smt()) {
      smt.add(skeleton.abstraction(present.with(switched), bounds, budget));
      switches.keySet().retainAll(minimise(List.copyOf(switches.keySet()), smt, budget));
      return List.copyOf(switches.values());
    }
  }

  /** The shortest prefix of the switches that refutes, less those that it can do without. */
  private static List<Term> minimise(List<Term> switches, Smt smt, Budget budget) {
    if (!refutes(switches, smt, budget)) {
      return List.of();
    }
    List<Term> needed = new ArrayList<>();
    int end = switches.size();
    while (end > 0 && !refutes(needed, smt, budget)) {
      int low = 0;
      while (end - low > 1) {
        int middle = (low + end) >>> 1;
        List<Term> trial = new ArrayList<>(needed);
        trial.addAll(switches.subList(0, middle));
        if (refutes(trial, smt, budget)) {
          end = middle;
        } else {
          low = middle;
        }
      }
      needed.add(switches.get(--end));
    }
    return needed;
  }

  private static boolean refutes(List<Term> switches, Smt smt, Budget budget) {
    budget.check();
    return smt.check(switches, budget.within(Effort.BRIEF)) == Smt.Status.UNSAT;
  }
}
