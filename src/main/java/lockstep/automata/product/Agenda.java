package lockstep.automata.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.term.Datatype;
import lockstep.term.Term;

/**
 * Chooses what a step advances: a track that some call waits for, or the calls that can unfold
 * without reading. It prefers what leaves the fewest cells waiting for calls that are not ready.
 */
public final class Agenda {
  private final Rules rules;
  private final Set<Term> demanded = new LinkedHashSet<>();
  private final Map<Term, Integer> backlog = new LinkedHashMap<>();
  private final Map<Term, Set<Term>> readers = new LinkedHashMap<>();

  /** The schedule for these scalar-valued pending terms. */
  public Agenda(List<? extends Term> calls, Rules rules) {
    this.rules = rules;
    for (Term call : calls) {
      if (Calls.isPending(call)) {
        visit(call, true, 0);
      }
    }
  }

  /** All that could be advanced, best first. */
  public List<Term> candidates() {
    List<Term> candidates = new ArrayList<>(demanded);
    candidates.sort((a, b) -> Integer.compare(cost(a), cost(b)));
    return candidates;
  }

  /** One track to split, or calls to unfold together. */
  List<Term> next() {
    List<Term> chosen = candidates();
    Term best = chosen.get(0);
    chosen.removeIf(
        other -> other != best && !(Calls.isPending(other) && cost(other) == cost(best)));
    return chosen;
  }

  /** The calls of defined functions that wait directly for the subject. */
  Set<Term> readers(Term subject) {
    return readers.getOrDefault(subject, Set.of());
  }

  /** A record or an option is split at once: that can happen only finitely often. */
  private int cost(Term subject) {
    if (Calls.isPending(subject)) {
      return 2 * backlog.getOrDefault(subject, 0);
    }
    return ((Datatype) subject.sort()).isRecursive()
        ? 2 * backlog.getOrDefault(subject, 0) + 1
        : -1;
  }

  private void visit(Term term, boolean needed, int cellsAbove) {
    List<Term> awaited = Calls.isPending(term) ? rules.awaited(term) : List.of();
    if (awaited.isEmpty()) {
      if (needed) {
        demanded.add(term);
      } else {
        backlog.merge(term, cellsAbove + 1, Math::max);
      }
    } else if (Calls.defined(term) != null) {
      readers.computeIfAbsent(awaited.get(0), key -> new LinkedHashSet<>()).add(term);
    }
    Set<Term> unseen = new LinkedHashSet<>(needed ? awaited : List.of());
    visitParts(term, needed ? awaited : List.of(), unseen, cellsAbove);
    for (Term misapplied : unseen) {
      visit(misapplied, true, cellsAbove);
    }
  }

  private void visitParts(Term term, List<Term> awaited, Set<Term> unseen, int cellsAbove) {
    for (Term arg : term.args()) {
      if (Calls.isCell(arg)) {
        visitParts(arg, awaited, unseen, cellsAbove + 1);
      } else if (Calls.isData(arg)) {
        unseen.remove(arg);
        visit(arg, awaited.contains(arg), cellsAbove);
      }
    }
  }
}
