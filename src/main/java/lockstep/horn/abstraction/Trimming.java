package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.prover.Teacher;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;

/** Drops the conjuncts that an integer model does not need, so that a person can read it. */
final class Trimming {

  private final Clauses index;
  private final Map<Function, Equation> model;
  private final Smt smt;
  private final Budget budget;

  private Trimming(ClauseSystem system, Interpretation model, Smt smt, Budget budget) {
    this.index = new Clauses(system.clauses());
    this.model = new LinkedHashMap<>(model.predicates());
    this.smt = smt;
    this.budget = budget;
  }

  /** A weaker model of the same clauses. It does little work, and may stop early. */
  static Interpretation of(
      ClauseSystem system, Interpretation model, Backends backends, Budget budget) {
    Budget brief = budget.within(Effort.BRIEF);
    try (Smt smt = backends.smt()) {
      Trimming trimming = new Trimming(system, model, smt, brief);
      // A caller's conjuncts may be all that needs a callee's, so callers go first.
      List<List<Function>> groups = Components.of(system.predicates(), trimming.index::callees);
      Collections.reverse(groups);
      for (List<Function> group : groups) {
        boolean shrank = true;
        while (shrank) {
          shrank = false;
          for (Function predicate : group) {
            shrank |= trimming.trim(predicate);
          }
        }
      }
      return new Interpretation(trimming.model);
    }
  }

  private boolean trim(Function predicate) {
    Equation first = Objects.requireNonNull(model.get(predicate));
    List<Term> kept = Subterms.conjuncts(first.body());
    List<Term> largestFirst = new ArrayList<>(kept);
    largestFirst.sort(Comparator.comparingInt(conjunct -> -Subterms.of(conjunct).size()));
    for (Term conjunct : largestFirst) {
      if (budget.expired()) {
        return false;
      }
      List<Term> rest = new ArrayList<>(kept);
      rest.remove(conjunct);
      Equation before = model.put(predicate, new Equation(first.parameters(), Terms.and(rest)));
      if (index.using(predicate).stream().allMatch(this::holds)) {
        kept = rest;
      } else {
        model.put(predicate, before);
      }
    }
    return kept.size() < largestFirst.size();
  }

  private boolean holds(Clause clause) {
    smt.push();
    try {
      smt.add(Teacher.violation(clause, new Interpretation(model)));
      return smt.check(List.of(), budget) == Smt.Status.UNSAT;
    } finally {
      smt.pop();
    }
  }
}
