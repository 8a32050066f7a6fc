package lockstep.invariant.pass;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;

/** Drops the arguments whose values never reach a constraint. The clauses must be normalised. */
public final class Slicing extends ArgumentFilter {
  public Slicing(ClauseSystem input, Budget budget) {
    this(input, needed(input, budget));
  }

  /** The constraints must say all that they need to know of the arguments that are not kept. */
  Slicing(ClauseSystem input, Map<Function, BitSet> kept) {
    super(input, kept, Refilled::new);
  }

  private static Map<Function, BitSet> needed(ClauseSystem input, Budget budget) {
    Map<Function, BitSet> needed = new LinkedHashMap<>();
    Clauses index = new Clauses(input.clauses());
    Deque<Clause> work = new ArrayDeque<>(input.clauses());
    while (!work.isEmpty()) {
      budget.check();
      propagate(work.removeLast(), needed, index, work);
    }
    return needed;
  }

  private static void propagate(
      Clause clause, Map<Function, BitSet> needed, Clauses index, Deque<Clause> work) {
    List<Term> observed = new ArrayList<>(List.of(clause.constraint()));
    App head = clause.head();
    if (head != null) {
      observed.addAll(select(positions(needed, Clauses.predicate(head)), head.args()));
    }
    Set<Term> read = Subterms.of(observed);
    for (App atom : clause.body()) {
      BitSet positions = positions(needed, Clauses.predicate(atom));
      int known = positions.cardinality();
      for (int i = 0; i < atom.args().size(); i++) {
        if (read.contains(atom.arg(i))) {
          positions.set(i);
        }
      }
      if (positions.cardinality() > known) {
        work.addAll(index.defining(atom.symbol()));
      }
    }
  }

  /** The dropped variables of the body take whatever values the premises give them. */
  private record Refilled(Clause clause) implements Rule.Origin {
    @Override
    public Derivation derive(Model values, List<Derivation> premises, Budget budget) {
      Map<Term, Term> all = new LinkedHashMap<>(values.values());
      for (int i = 0; i < premises.size(); i++) {
        Derivation premise = premises.get(i);
        App head = Objects.requireNonNull(premise.clause().head());
        App fact = Replay.ground(head, new Evaluator(premise.values(), budget));
        for (int k = 0; k < fact.args().size(); k++) {
          all.put(clause.body().get(i).arg(k), fact.arg(k));
        }
      }
      return new Derivation(clause, Model.of(all), premises);
    }
  }
}
