package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces terms all at once and changes nothing else: no term is simplified, and none is captured.
 */
public final class Instance {
  private final Map<Term, Term> results;
  private final Map<? extends Term, ? extends Term> replacements;

  public Instance(Map<? extends Term, ? extends Term> replacements) {
    this.replacements = replacements;
    this.results = new LinkedHashMap<>(replacements);
  }

  public static Instance of(List<? extends Term> from, List<? extends Term> to) {
    Map<Term, Term> replacements = new LinkedHashMap<>();
    for (int i = 0; i < from.size(); i++) {
      replacements.put(from.get(i), to.get(i));
    }
    return new Instance(replacements);
  }

  public Term apply(Term term) {
    Term result = results.get(term);
    if (result == null) {
      result = term;
      if (term instanceof Quantifier quantifier) {
        Map<Term, Term> inner = new LinkedHashMap<>(replacements);
        List<Var> fresh = new ArrayList<>();
        for (Var variable : quantifier.variables()) {
          fresh.add(variable.fresh());
          inner.put(variable, fresh.get(fresh.size() - 1));
        }
        result = quantifier.map(fresh, new Instance(inner)::apply);
      } else if (term instanceof App app && !app.isValue()) {
        Map<Term, Term> inner =
            Lambda.occursIn(app) && TheoryOp.LAMBDA.heads(app)
                ? Lambda.inside(app, replacements)
                : null;
        result =
            App.of(app.symbol(), (inner == null ? this : new Instance(inner)).apply(app.args()));
      }
      results.put(term, result);
    }
    return result;
  }

  public List<Term> apply(List<? extends Term> terms) {
    List<Term> instances = new ArrayList<>(terms.size());
    for (Term term : terms) {
      instances.add(apply(term));
    }
    return instances;
  }
}
