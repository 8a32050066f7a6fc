package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Use;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/**
 * Runs the calls of a {@link Goal} as automata. A waiting call is a state, its integer arguments
 * are registers, and unfolding it once a cell is known is a transition. Applied to a term, it runs
 * every structural call as far as the known cells allow. For one thread.
 */
public final class Rules extends Rewriter {
  private final Budget budget;
  private final Map<Function, Boolean> structural = new LinkedHashMap<>();
  private final Map<Term, Unfolding> unfoldings = new LinkedHashMap<>();
  private final Map<Term, Boolean> open = new LinkedHashMap<>();
  private final Map<Term, Boolean> guarded = new LinkedHashMap<>();

  public Rules(Budget budget) {
    this.budget = budget;
  }

  public Unfolding unfold(App call) {
    Unfolding unfolding = unfoldings.get(call);
    if (unfolding == null) {
      budget.check();
      unfolding = Unfolding.of(call);
      unfoldings.put(call, unfolding);
    }
    return unfolding;
  }

  /** Whether the term calls a function that ends only by virtue of its guards. */
  public boolean isGuardedCall(Term term) {
    Function function = Calls.defined(term);
    if (function == null) {
      return false;
    }
    if (!structural.containsKey(function)) {
      List<Term> generic = List.of(App.of(function, Calls.equation((App) term).parameters()));
      List<List<Function>> groups = Signature.of(generic).groups();
      List<Function> group = groups.get(groups.size() - 1);
      boolean holds = Structural.holds(group);
      group.forEach(member -> structural.put(member, holds));
    }
    return !structural.getOrDefault(function, false);
  }

  /** The parts of its arguments that a pending term must read next. Empty if it can unfold. */
  public List<Term> awaited(Term pending) {
    if (Calls.defined(pending) != null) {
      Term awaited = unfold((App) pending).awaited();
      return awaited == null ? List.of() : List.of(awaited);
    }
    List<Term> unknown = new ArrayList<>(pending.args());
    unknown.removeIf(Calls::isCell);
    return unknown;
  }

  /**
   * Whether the term holds anything but arithmetic: a pending term, a choice between data, or an
   * unspecified term that needs its guards.
   */
  public boolean isOpen(Term term) {
    if (term.args().isEmpty() ? Calls.defined(term) == null : term.isValue()) {
      return false;
    }
    Boolean known = open.get(term);
    if (known == null) {
      known =
          Calls.isPending(term)
              || (term.is(Op.ITE) && Calls.isData(term))
              || (Calls.isUnspecified(term) && mayLeaveBounds(term));
      for (Term arg : term.args()) {
        known = known || isOpen(arg);
      }
      open.put(term, known);
    }
    return known;
  }

  /**
   * Whether the term holds a call that means something only where its guards hold: it may not end
   * elsewhere, or an argument may leave the bounds of its sort.
   */
  boolean needsGuards(Term term) {
    if (!isOpen(term)) {
      return false;
    }
    Boolean known = guarded.get(term);
    if (known == null) {
      known =
          isGuardedCall(term)
              || ((Calls.isPending(term) || Calls.isUnspecified(term)) && mayLeaveBounds(term));
      for (Term arg : term.args()) {
        known = known || needsGuards(arg);
      }
      guarded.put(term, known);
    }
    return known;
  }

  /** Whether an argument of the call or cell is within its sort only by virtue of a guard. */
  public static boolean mayLeaveBounds(Term term) {
    List<Sort> sorts = Calls.parameterSorts(term);
    for (int i = 0; i < term.args().size(); i++) {
      Term arg = term.arg(i);
      boolean bounded = i < sorts.size() && Calls.isBounded(sorts.get(i));
      if (bounded
          ? !isPlainlyNatural(arg)
          : Calls.isData(arg) && !arg.isValue() && mayLeaveBounds(arg)) {
        return true;
      }
    }
    return false;
  }

  /** Only a predecessor can leave the bounds, and only downwards. */
  private static boolean isPlainlyNatural(Term number) {
    if (number instanceof IntLit literal) {
      return literal.value().signum() >= 0;
    }
    return (number.is(Op.ADD) || number.is(Op.MUL))
        ? number.args().stream().allMatch(Rules::isPlainlyNatural)
        : !number.is(Op.ITE) && Calls.isBounded(number.sort());
  }

  @Override
  protected Term rewrite(Term term) {
    if (!isOpen(term)) {
      return term;
    }
    Term result = descend(term);
    if (result.is(Op.NOT) && Calls.isDataEquality(result.arg(0))) {
      return Terms.not(compare(result.arg(0)));
    }
    if (Calls.isDataEquality(result)) {
      return compare(result);
    }
    if (Calls.defined(result) == null || isGuardedCall(result)) {
      return result;
    }
    Unfolding unfolding = unfold((App) result);
    return unfolding.awaited() == null ? apply(unfolding.body()) : result;
  }

  /** The equations by which terms that have been rewritten equal their results. */
  public Evidence evidence(List<Term> rewritten) {
    return notes -> {
      Set<Term> seen = new LinkedHashSet<>();
      for (Term term : rewritten) {
        retrace(term, seen, notes);
      }
    };
  }

  private void retrace(Term term, Set<Term> seen, Notes notes) {
    if (!isOpen(term) || !seen.add(term)) {
      return;
    }
    for (Term arg : needed(term)) {
      retrace(arg, seen, notes);
    }
    Term result = descend(term);
    Term atom = Terms.atom(result);
    if (Calls.isDataEquality(atom) && Calls.isCell(atom.arg(0)) && Calls.isCell(atom.arg(1))) {
      retrace(Terms.eq(atom.arg(0).args(), atom.arg(1).args()), seen, notes);
    } else if (Calls.defined(result) != null
        && !isGuardedCall(result)
        && unfold((App) result).awaited() == null) {
      notes.add(new Use.Unfold((App) result));
      retrace(unfold((App) result).body(), seen, notes);
    }
  }

  /** The arguments that the term's result has depended on. */
  private List<Term> needed(Term term) {
    if (term.is(Op.ITE) && apply(term.arg(0)) instanceof BoolLit test) {
      return List.of(term.arg(0), term.arg(test.value() ? 1 : 2));
    }
    for (Term arg : term.is(Op.AND) || term.is(Op.OR) ? term.args() : List.<Term>of()) {
      if (apply(arg) == BoolLit.of(term.is(Op.OR))) {
        return List.of(arg);
      }
    }
    return term.args();
  }

  private Term compare(Term equality) {
    Term left = equality.arg(0);
    Term right = equality.arg(1);
    if (Calls.isCell(left) && Calls.isCell(right)) {
      return apply(Terms.eq(left.args(), right.args()));
    }
    return isField(left, right, 0) || isField(right, left, 0) ? BoolLit.FALSE : equality;
  }

  /** Whether the part lies a few cells deep in the whole, so that they differ. */
  private static boolean isField(Term part, Term whole, int depth) {
    if (Calls.isCell(whole) && depth < 6) {
      for (Term field : whole.args()) {
        if (field == part || isField(part, field, depth + 1)) {
          return true;
        }
      }
    }
    return false;
  }
}
