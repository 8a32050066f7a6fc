package lockstep.invariant.pass;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Symbol;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;

/**
 * Keeps the clauses that can be part of a query's derivation, judging by the predicates alone. They
 * come in an order in which each can fire after those before it.
 */
public final class Pruning implements Pass {
  private final List<Function> before;
  private final Set<Symbol> derivable = new LinkedHashSet<>();
  private final ClauseSystem system;

  public Pruning(ClauseSystem input) {
    before = input.predicates();
    List<Clause> live = live(input.clauses());
    Set<Symbol> needed = needed(new Clauses(live));
    List<Clause> clauses = new ArrayList<>();
    Set<Function> predicates = new LinkedHashSet<>();
    for (Clause clause : live) {
      App head = clause.head();
      if (head == null) {
        clauses.add(clause);
      } else if (needed.contains(head.symbol())) {
        clauses.add(clause);
        predicates.add(Clauses.predicate(head));
      }
    }
    system = new ClauseSystem(List.copyOf(predicates), clauses);
  }

  private List<Clause> live(List<Clause> clauses) {
    Clauses index = new Clauses(clauses);
    IdentityHashMap<Clause, Integer> missing = new IdentityHashMap<>();
    List<Clause> live = new ArrayList<>();
    for (Clause clause : clauses) {
      if (clause.constraint() != BoolLit.FALSE) {
        // A clause that the system lists twice is also counted down twice.
        missing.put(clause, missing.getOrDefault(clause, 0) + clause.body().size());
        if (clause.body().isEmpty()) {
          live.add(clause);
        }
      }
    }
    for (int next = 0; next < live.size(); next++) {
      App head = live.get(next).head();
      if (head != null && derivable.add(head.symbol())) {
        for (Clause user : index.using(head.symbol())) {
          int left = missing.getOrDefault(user, 0) - 1;
          missing.put(user, left);
          if (left == 0) {
            live.add(user);
          }
        }
      }
    }
    return live;
  }

  private static Set<Symbol> needed(Clauses index) {
    Set<Symbol> needed = new LinkedHashSet<>();
    Deque<Clause> work = new ArrayDeque<>(index.queries());
    while (!work.isEmpty()) {
      for (App atom : work.remove().body()) {
        if (needed.add(atom.symbol())) {
          work.addAll(index.defining(atom.symbol()));
        }
      }
    }
    return needed;
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> all = new LinkedHashMap<>();
    for (Function predicate : before) {
      Equation known = model.predicates().get(predicate);
      BoolLit constant = BoolLit.of(derivable.contains(predicate));
      all.put(
          predicate, known == null ? new Equation(Clauses.parameters(predicate), constant) : known);
    }
    return new Interpretation(all);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return derivation;
  }
}
