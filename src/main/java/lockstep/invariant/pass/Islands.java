package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.BoolLit;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Solves, once and for all, the part of each constraint that has no variable in common with the
 * clause's atoms, such as the ranges of values that slicing has left unused.
 */
public final class Islands extends Reformulation {
  public Islands(ClauseSystem input, Backends backends, Budget budget) {
    super(input, rules(input, backends, budget));
  }

  private static List<Rule> rules(ClauseSystem input, Backends backends, Budget budget) {
    List<Rule> rules = new ArrayList<>();
    try (Smt smt = backends.smt()) {
      for (Clause clause : input.clauses()) {
        Term island = island(clause, budget);
        Rule rule = Rule.of(clause);
        rules.add(island == BoolLit.TRUE ? rule : without(rule, island, smt, budget));
      }
    }
    return rules;
  }

  private static Term island(Clause clause, Budget budget) {
    Set<Var> linked = Subterms.variables(clause.withConstraint(BoolLit.TRUE).terms());
    Map<Term, Set<Var>> apart = new LinkedHashMap<>();
    for (Term conjunct : Subterms.conjuncts(clause.constraint())) {
      apart.put(conjunct, Subterms.variables(conjunct));
    }
    for (int known = -1; known < linked.size(); ) {
      budget.check();
      known = linked.size();
      for (Iterator<Set<Var>> rest = apart.values().iterator(); rest.hasNext(); ) {
        Set<Var> own = rest.next();
        if (!Collections.disjoint(linked, own)) {
          linked.addAll(own);
          rest.remove();
        }
      }
    }
    return Terms.and(apart.keySet());
  }

  private static Rule without(Rule rule, Term island, Smt smt, Budget budget) {
    smt.push();
    try {
      smt.add(island);
      Smt.Status status = smt.check(List.of(), budget.within(Effort.GLANCE));
      if (status == Smt.Status.UNSAT) {
        return new Rule(rule.clause().withConstraint(BoolLit.FALSE), rule.origin());
      }
      if (status == Smt.Status.UNKNOWN) {
        return rule;
      }
      List<Var> variables = List.copyOf(Subterms.variables(island));
      List<Term> values = smt.values(variables);
      Substitution chosen = Substitution.of(variables, values);
      // Values that rely on something unspecified are not as good as any others.
      return chosen.apply(island) == BoolLit.TRUE
          ? rule.restated(
              rule.clause().substitute(chosen), () -> Substitution.of(variables, values))
          : rule;
    } catch (GaveUp unreadable) {
      budget.check();
      return rule;
    } finally {
      smt.pop();
    }
  }
}
