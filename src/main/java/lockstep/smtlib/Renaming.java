package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Quantifier;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * Replaces variables, or fields of them, and nothing else: unlike a substitution, it does not
 * simplify.
 */
public final class Renaming {
  private final Map<Term, Term> replacements = new LinkedHashMap<>();
  private final Map<Term, Term> results = new LinkedHashMap<>();
  private int work;

  public Renaming(List<? extends Term> from, List<? extends Term> to) {
    for (int i = 0; i < from.size(); i++) {
      replacements.put(from.get(i), to.get(i));
    }
  }

  /** The same equation over new variables. */
  public static Equation refresh(Equation equation) {
    List<Var> fresh = fresh(equation.parameters());
    return new Equation(fresh, new Renaming(equation.parameters(), fresh).apply(equation.body()));
  }

  static List<Var> fresh(Collection<Var> variables) {
    List<Var> fresh = new ArrayList<>();
    for (Var variable : variables) {
      fresh.add(variable.fresh());
    }
    return fresh;
  }

  /** The number of subterms visited. */
  int work() {
    return work;
  }

  public Term apply(Term term) {
    Term result = results.get(term);
    if (result == null) {
      result = rewrite(term);
      results.put(term, result);
    }
    return result;
  }

  public List<Term> apply(List<? extends Term> terms) {
    List<Term> renamed = new ArrayList<>(terms.size());
    for (Term term : terms) {
      renamed.add(apply(term));
    }
    return renamed;
  }

  private Term rewrite(Term term) {
    work++;
    if (term instanceof App app && !app.isValue() && !replacements.containsKey(app)) {
      return App.of(app.symbol(), apply(app.args()));
    }
    if (!(term instanceof Quantifier quantifier)) {
      return replacements.getOrDefault(term, term);
    }
    // Each copy of a quantifier gets its own variables. Results that were remembered for another
    // binder of the same variables do not apply under this one.
    Renaming inner = this;
    if (!Collections.disjoint(replacements.keySet(), quantifier.variables())) {
      inner = new Renaming(List.of(), List.of());
      inner.replacements.putAll(replacements);
    }
    List<Var> fresh = fresh(quantifier.variables());
    for (int i = 0; i < fresh.size(); i++) {
      inner.replacements.put(quantifier.variables().get(i), fresh.get(i));
    }
    return quantifier.map(fresh, inner::apply);
  }
}
