package lockstep.backend;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Selector;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/**
 * Spacer rejects a selector that it does not see guarded. This puts variables in the place of the
 * selectors of variants. They are free on the wrong constructor, so a model holds for any value
 * there.
 */
final class Totalisation extends Rewriter {
  private final Map<Term, App> patterns = new LinkedHashMap<>();
  private final List<Term> links = new ArrayList<>();

  private Totalisation() {}

  static Clause of(Clause clause) {
    Totalisation totalisation = new Totalisation();
    Clause total = clause.substitute(totalisation);
    return totalisation.links.isEmpty()
        ? clause
        : total.withConstraint(Terms.and(total.constraint(), Terms.and(totalisation.links)));
  }

  @Override
  protected Term rewrite(Term term) {
    Term result = descend(term);
    if (!(result instanceof App app)
        || !(app.symbol() instanceof Selector selector)
        || selector.constructor().datatype().constructors().size() == 1) {
      return result;
    }
    Term test = Terms.is(selector.constructor(), app.arg(0));
    App first = App.of(selector.constructor().selectors().get(0), app.arg(0));
    App pattern = patterns.get(first);
    if (pattern == null) {
      pattern = selector.constructor().pattern();
      patterns.put(first, pattern);
      links.add(Terms.implies(test, Terms.eq(app.arg(0), pattern)));
    }
    return pattern.arg(selector.index());
  }
}
