package lockstep.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.runtime.Meter;

/** Questions about the parts of terms, each answered in time linear in the DAG. */
public final class Subterms {
  private Subterms() {}

  /** Every subterm once, each after its parts. */
  public static Set<Term> of(Collection<? extends Term> terms) {
    Set<Term> seen = new LinkedHashSet<>();
    for (Term term : terms) {
      collect(term, seen);
    }
    Meter.add((long) Meter.TERM * seen.size());
    return seen;
  }

  public static Set<Term> of(Term term) {
    return of(List.of(term));
  }

  static void collect(Term term, Set<Term> seen) {
    if (!seen.contains(term)) {
      for (Term arg : term.args()) {
        collect(arg, seen);
      }
      seen.add(term);
    }
  }

  public static boolean any(Term term, Predicate<Term> test) {
    for (Term part : of(term)) {
      if (test.test(part)) {
        return true;
      }
    }
    return false;
  }

  /** The free variables, from left to right. Definitions are not entered. */
  public static Set<Var> variables(Collection<? extends Term> terms) {
    return variablesAmong(of(terms));
  }

  static Set<Var> variablesAmong(Set<Term> subterms) {
    Set<Var> free = new LinkedHashSet<>();
    Set<Var> bound = new LinkedHashSet<>();
    for (Term term : subterms) {
      if (term instanceof Var variable) {
        free.add(variable);
      } else if (term instanceof Quantifier quantifier) {
        bound.addAll(quantifier.variables());
      }
    }
    free.removeAll(bound);
    return free;
  }

  public static Set<Var> variables(Term term) {
    return variables(List.of(term));
  }

  /** The variables to which one of these terms applies a selector or a tester, in their order. */
  public static Set<Var> inspectedAmong(Set<Term> subterms) {
    Set<Var> inspected = new LinkedHashSet<>();
    for (Term term : subterms) {
      if (term instanceof App app
          && (app.symbol() instanceof Selector || app.symbol() instanceof Tester)
          && app.arg(0) instanceof Var variable) {
        inspected.add(variable);
      }
    }
    return inspected;
  }

  /** The functions that the terms call themselves. */
  public static Set<Function> functions(Collection<? extends Term> terms) {
    return functionsAmong(of(terms));
  }

  static Set<Function> functionsAmong(Set<Term> subterms) {
    Set<Function> called = new LinkedHashSet<>();
    for (Term term : subterms) {
      if (term instanceof App app && app.symbol() instanceof Function function) {
        called.add(function);
      }
    }
    return called;
  }

  /** The conjuncts of a formula, looking through negated disjunctions and implications. */
  public static List<Term> conjuncts(Term formula) {
    List<Term> conjuncts = new ArrayList<>();
    Set<Term> seen = new LinkedHashSet<>();
    Deque<Term> work = new ArrayDeque<>();
    work.push(formula);
    while (!work.isEmpty()) {
      Term next = work.pop();
      if (next == BoolLit.TRUE || !seen.add(next)) {
        continue;
      }
      boolean positive = !next.is(Op.NOT);
      Term atom = positive ? next : next.arg(0);
      if (atom.is(positive ? Op.AND : Op.OR)) {
        for (int i = atom.args().size() - 1; i >= 0; i--) {
          work.push(positive ? atom.arg(i) : negation(atom.arg(i)));
        }
      } else if (!positive && atom.is(Op.IMPLIES)) {
        work.push(negation(atom.arg(1)));
        work.push(atom.arg(0));
      } else {
        conjuncts.add(next);
      }
    }
    return conjuncts;
  }

  private static Term negation(Term formula) {
    if (formula instanceof BoolLit literal) {
      return BoolLit.of(!literal.value());
    }
    return formula.is(Op.NOT) ? formula.arg(0) : App.of(Op.NOT, formula);
  }
}
