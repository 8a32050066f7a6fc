package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;

/**
 * Drops the arguments on which a predicate does not depend: it holds of every value there, or of
 * none. So a context that is handed through two atoms of one body no longer ties them together.
 */
public final class FreeArguments extends ArgumentFilter {
  private FreeArguments(ClauseSystem input, Budget budget) {
    super(input, bound(input, budget), clause -> Rule.of(clause).origin());
  }

  /** The constraints must be simplified. The resulting clauses are not normalised. */
  public static Pass of(ClauseSystem input, Budget budget) {
    List<Rule> rules = new ArrayList<>();
    input.clauses().forEach(clause -> rules.add(Rule.of(clause).solved(budget)));
    Pass solved = new Reformulation(input, rules);
    solved = solved.then(new Pruning(solved.system()));
    return solved.then(new FreeArguments(solved.system(), budget));
  }

  /** The positions at which some head has more than a variable that nothing restricts. */
  private static Map<Function, BitSet> bound(ClauseSystem input, Budget budget) {
    Map<Function, BitSet> bound = new LinkedHashMap<>();
    Clauses index = new Clauses(input.clauses());
    Set<Clause> work = new LinkedHashSet<>(input.clauses());
    while (!work.isEmpty()) {
      budget.check();
      Clause clause = work.iterator().next();
      work.remove(clause);
      App head = clause.head();
      if (head != null && bind(clause, head, bound)) {
        work.addAll(index.using(head.symbol()));
      }
    }
    return bound;
  }

  private static boolean bind(Clause clause, App head, Map<Function, BitSet> bound) {
    List<Term> restricted = new ArrayList<>(List.of(clause.constraint()));
    for (App atom : clause.body()) {
      restricted.addAll(select(positions(bound, Clauses.predicate(atom)), atom.args()));
    }
    Set<Term> seen = new LinkedHashSet<>();
    for (Term arg : head.args()) {
      if (!(arg instanceof Var) || !seen.add(arg)) {
        restricted.add(arg);
      }
    }
    Set<Term> parts = Subterms.of(restricted);
    BitSet positions = positions(bound, Clauses.predicate(head));
    int known = positions.cardinality();
    for (int i = 0; i < head.args().size(); i++) {
      if (parts.contains(head.arg(i))) {
        positions.set(i);
      }
    }
    return positions.cardinality() > known;
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return conclude(super.lift(derivation, budget), List.of(), new LinkedHashMap<>(), budget);
  }

  /** The step, with the values at its head's free positions that the step above needs. */
  private Derivation conclude(
      Derivation step, List<Term> fact, Map<List<Object>, Derivation> done, Budget budget) {
    Derivation known = done.get(List.of(step, fact));
    if (known != null) {
      return known;
    }
    budget.check();
    Map<Term, Term> free = new LinkedHashMap<>();
    App head = step.clause().head();
    for (int i = 0; head != null && i < fact.size(); i++) {
      if (!kept(head).get(i)) {
        free.put(head.arg(i), fact.get(i));
      }
    }
    Model values = step.values().with(free);
    Evaluator evaluator = new Evaluator(values, budget);
    List<Derivation> premises = new ArrayList<>();
    for (App atom : step.clause().body()) {
      Derivation premise = step.premises().get(premises.size());
      premises.add(conclude(premise, Replay.ground(atom, evaluator).args(), done, budget));
    }
    Derivation concluded = new Derivation(step.clause(), values, premises);
    done.put(List.of(step, fact), concluded);
    return concluded;
  }
}
