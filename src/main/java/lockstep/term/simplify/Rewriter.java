package lockstep.term.simplify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Meter;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Term;

/** A transformation of terms that visits each shared subterm once, across all its uses. */
public abstract class Rewriter {
  private final Map<Term, Term> results = new LinkedHashMap<>();

  protected Rewriter() {}

  /** The result for a term not seen before. Call {@link #descend} to rewrite its parts. */
  protected abstract Term rewrite(Term term);

  public final Term apply(Term term) {
    Term result = results.get(term);
    if (result == null) {
      Meter.add(Meter.TERM);
      result = rewrite(term);
      results.put(term, result);
    }
    return result;
  }

  public final List<Term> apply(List<? extends Term> terms) {
    List<Term> rewritten = new ArrayList<>(terms.size());
    for (Term term : terms) {
      rewritten.add(apply(term));
    }
    return rewritten;
  }

  /** Rebuilds the term from its rewritten parts, simplified. A dead branch is not visited. */
  protected final Term descend(Term term) {
    if (term instanceof App app) {
      if (app.is(Op.ITE) && apply(app.arg(0)) instanceof BoolLit condition) {
        return apply(app.arg(condition.value() ? 1 : 2));
      }
      if (app.is(Op.AND) || app.is(Op.OR)) {
        BoolLit decisive = BoolLit.of(app.is(Op.OR));
        for (Term arg : app.args()) {
          if (apply(arg) == decisive) {
            return decisive;
          }
        }
      }
      return Terms.apply(app.symbol(), apply(app.args()));
    }
    if (term instanceof Quantifier quantifier) {
      return quantifier.map(quantifier.variables(), this::apply);
    }
    return term;
  }
}
