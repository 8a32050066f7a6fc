package lockstep.smtlib;

import java.util.LinkedHashSet;
import java.util.Set;
import lockstep.term.ArrayValue;
import lockstep.term.Domains;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Values;

/**
 * The sorts of arrays that the script means as cvc5's sets or bags, whose values are finite and
 * have no negative count. A {@code Set} is Z3's, and so any array, until the script uses a {@code
 * set.} operator.
 */
final class FiniteSorts {
  static final String THEORY = "finite sets and bags";

  private final Set<Sort> named = new LinkedHashSet<>();
  private boolean finiteSets;

  /** Notes the name by which the script has made a sort. */
  void named(String name, TheorySort sort) {
    if (name.equals("Set") || name.equals("Bag")) {
      named.add(sort);
    }
  }

  void noteFiniteSets() {
    finiteSets = true;
  }

  void reset() {
    named.clear();
    finiteSets = false;
  }

  boolean isEmpty() {
    return named.isEmpty();
  }

  boolean contains(Sort sort) {
    return named.contains(sort) && (finiteSets || ((TheorySort) sort).range() == Sort.INT);
  }

  boolean occursIn(Sort sort) {
    return !isEmpty() && Domains.within(sort).stream().anyMatch(this::contains);
  }

  /**
   * Whether the term has one of these sorts, and may be infinite although its arguments are not.
   */
  boolean mayBeInfinite(Term term) {
    if (!contains(term.sort())) {
      return false;
    }
    if (TheoryOp.STORE.heads(term)) {
      return ArrayValue.stored(term) instanceof IntLit count && count.value().signum() < 0;
    }
    return term != Values.first(term.sort())
        && TheoryOp.of(term) != null
        && !(term.isValue()
            && Domains.count(((TheorySort) term.sort()).domain()) < Domains.MANY
            && !(term.arg(0) instanceof IntLit count && count.value().signum() < 0));
  }
}
