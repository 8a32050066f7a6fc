package lockstep.program.axioms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Eliminates bound variables that equations determine, by testers and selectors. */
final class Matcher {
  private final Set<Var> unknown;
  private final Map<Term, Term> solution = new LinkedHashMap<>();
  private final List<Term> conditions = new ArrayList<>();

  Matcher(Collection<Var> variables) {
    this.unknown = new LinkedHashSet<>(variables);
  }

  void assume(Term literal) {
    Term known = substitute(literal);
    if (known.is(Op.EQ) && isKnown(known.arg(0)) && known.arg(0).sort() != Sort.BOOL) {
      match(known.arg(0), known.arg(1));
    } else if (known.is(Op.EQ) && isKnown(known.arg(1)) && known.arg(0).sort() != Sort.BOOL) {
      match(known.arg(1), known.arg(0));
    } else {
      conditions.add(known);
    }
  }

  /** Assumes that the pattern equals a value in which no variable is left to eliminate. */
  void match(Term value, Term written) {
    Term pattern = substitute(written);
    if (pattern instanceof Var variable && unknown.remove(variable)) {
      solution.put(variable, value);
    } else if (pattern instanceof App app && app.symbol() instanceof Constructor constructor) {
      conditions.add(Terms.is(constructor, value));
      for (Selector selector : constructor.selectors()) {
        match(Terms.apply(selector, value), app.arg(selector.index()));
      }
    } else if (pattern.is(Op.ADD) && isKnown(pattern.arg(1)) && pattern.args().size() == 2) {
      match(Terms.sub(value, pattern.arg(1)), pattern.arg(0));
    } else {
      conditions.add(Terms.eq(value, pattern));
    }
  }

  boolean isUnknown(Var variable) {
    return unknown.contains(variable);
  }

  /** The assumptions, over the variables that are still unknown. */
  Term residue() {
    return substitute(Terms.and(conditions));
  }

  /** When some values of the variables satisfy all assumptions; null if a variable is left. */
  @Nullable Term condition() {
    return solved(Terms.and(conditions));
  }

  /** The term for those values, or null if a variable is left in it. */
  @Nullable Term solved(Term term) {
    Term result = substitute(term);
    return isKnown(result) ? result : null;
  }

  Term substitute(Term term) {
    return new Substitution(solution).apply(term);
  }

  private boolean isKnown(Term term) {
    return Collections.disjoint(unknown, Subterms.variables(term));
  }
}
