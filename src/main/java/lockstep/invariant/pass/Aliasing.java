package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Drops the arguments that are always a constant, or a copy of another, as far as the clauses'
 * equalities show it. The clauses must be normalised, and are not afterwards.
 */
public final class Aliasing {
  private Aliasing() {}

  public static Pass of(ClauseSystem input, Budget budget) {
    Map<Function, EqualParameters> classes = new LinkedHashMap<>();
    Map<Function, Equation> equalities = new LinkedHashMap<>();
    for (Function predicate : input.predicates()) {
      EqualParameters partition = new EqualParameters(Clauses.parameters(predicate));
      classes.put(predicate, partition);
      equalities.put(predicate, partition.equation());
    }
    Clauses index = new Clauses(input.clauses());
    Set<Clause> work = new LinkedHashSet<>(input.clauses());
    while (!work.isEmpty()) {
      Clause clause = work.iterator().next();
      work.remove(clause);
      App head = clause.head();
      List<Term> point = head == null ? null : derived(clause, head, equalities, budget);
      if (head != null && point != null) {
        EqualParameters partition = Objects.requireNonNull(classes.get(Clauses.predicate(head)));
        if (partition.include(point)) {
          equalities.put(Clauses.predicate(head), partition.equation());
          work.addAll(index.using(head.symbol()));
        }
      }
    }
    Map<Function, BitSet> kept = new LinkedHashMap<>();
    classes.forEach((predicate, partition) -> kept.put(predicate, partition.independent()));
    Pass known = new Strengthening(input, new Interpretation(equalities));
    return known.then(new Slicing(known.system(), kept));
  }

  /** The head's arguments, given the equalities of the body; null if the clause cannot fire. */
  private static @Nullable List<Term> derived(
      Clause clause, App head, Map<Function, Equation> equalities, Budget budget) {
    List<Term> facts = new ArrayList<>();
    for (App atom : clause.body()) {
      Equation known = Objects.requireNonNull(equalities.get(Clauses.predicate(atom)));
      facts.add(Substitution.body(known, atom.args()));
    }
    facts.add(clause.constraint());
    Unifier solved = Unifier.of(Terms.and(facts), budget);
    return solved.residue() == BoolLit.FALSE ? null : solved.substitution().apply(head.args());
  }
}
