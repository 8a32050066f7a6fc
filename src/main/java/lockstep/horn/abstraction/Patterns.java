package lockstep.horn.abstraction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Selector;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/** Rewrites a clause so that it takes values apart by patterns, not by equalities and selectors. */
final class Patterns {
  private static final int MOST_PIECES = 32;

  private Patterns() {}

  /** Clauses that together mean the same. Each has the clause's atoms, in their order. */
  static List<Clause> of(Clause clause, Budget budget) {
    List<Clause> pieces = new ArrayList<>();
    Deque<Clause> work = new ArrayDeque<>(List.of(clause));
    while (!work.isEmpty()) {
      Clause next = work.remove();
      Clause solved = next.solved(Unifier.of(next.constraint(), budget));
      if (solved.constraint() == BoolLit.FALSE) {
        continue;
      }
      Var selected = selected(solved, MOST_PIECES - pieces.size() - work.size());
      if (selected == null) {
        pieces.add(solved);
      } else {
        for (Constructor constructor : ((Datatype) selected.sort()).constructors()) {
          work.add(solved.substitute(Substitution.of(selected, constructor.pattern())));
        }
      }
    }
    return pieces;
  }

  /** A variable under a selector, whose datatype has at most so many constructors, or just one. */
  private static @Nullable Var selected(Clause clause, int room) {
    for (Term term : Subterms.of(clause.terms())) {
      if (term instanceof App app
          && app.symbol() instanceof Selector selector
          && app.arg(0) instanceof Var variable
          && selector.constructor().datatype().constructors().size() <= Math.max(room, 1)) {
        return variable;
      }
    }
    return null;
  }
}
