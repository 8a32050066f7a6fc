package lockstep.term.simplify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.Equation;
import lockstep.term.Lambda;
import lockstep.term.Quantifier;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Replaces terms, usually variables, by simplified terms all at once, and simplifies the result.
 */
public final class Substitution extends Rewriter {
  private final Map<? extends Term, ? extends Term> replacements;

  /** Under a quantifier, the one table that all the binders around it have added to. */
  private @Nullable Map<Term, Term> scope;

  Substitution() {
    this(Map.of());
  }

  public Substitution(Map<? extends Term, ? extends Term> replacements) {
    this.replacements = replacements;
  }

  public static Substitution of(Term from, Term to) {
    return new Substitution(Map.of(from, to));
  }

  public static Substitution of(List<? extends Term> from, List<? extends Term> to) {
    Map<Term, Term> replacements = new LinkedHashMap<>();
    for (int i = 0; i < from.size(); i++) {
      replacements.put(from.get(i), to.get(i));
    }
    return new Substitution(replacements);
  }

  /** The simplified body of the equation for these arguments. */
  public static Term body(Equation equation, List<? extends Term> arguments) {
    return of(equation.parameters(), arguments).apply(equation.body());
  }

  @Override
  protected Term rewrite(Term term) {
    Term replacement = replacements.get(term);
    if (replacement != null) {
      return replacement;
    }
    if (term instanceof Quantifier quantifier && !replacements.isEmpty()) {
      return underFreshBinders(quantifier);
    }
    Map<Term, Term> inner =
        Lambda.occursIn(term) && TheoryOp.LAMBDA.heads(term)
            ? Lambda.inside(term, replacements)
            : null;
    if (inner != null) {
      return term.with(new Substitution(inner).apply(term.args()));
    }
    return term.isValue() ? term : descend(term);
  }

  /** A replacement may hold another copy of the same quantifier, or its variables. */
  private Term underFreshBinders(Quantifier quantifier) {
    Map<Term, Term> inner = scope != null ? scope : new LinkedHashMap<>(replacements);
    Map<Term, Term> hidden = new LinkedHashMap<>();
    List<Var> variables = new ArrayList<>();
    for (Var variable : quantifier.variables()) {
      Var fresh = variable.fresh();
      variables.add(fresh);
      Term former = inner.put(variable, fresh);
      if (former != null) {
        hidden.put(variable, former);
      }
    }
    Substitution inside = new Substitution(inner);
    inside.scope = inner;
    Term result = quantifier.map(variables, inside::apply);
    quantifier.variables().forEach(inner::remove);
    inner.putAll(hidden);
    return result;
  }
}
