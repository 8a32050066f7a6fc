package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A script's advice on when to instantiate a quantifier. It has no meaning, and is no part of the
 * formula: only the SMT solver reads it.
 *
 * @param patterns each a list of terms that must all be matched
 * @param excluded terms that are not to become patterns
 */
public record Triggers(List<List<Term>> patterns, List<Term> excluded, int weight) {
  public static final Triggers NONE = new Triggers(List.of(), List.of(), 1);

  public boolean isEmpty() {
    return patterns.isEmpty() && excluded.isEmpty() && weight == 1;
  }

  public Triggers map(UnaryOperator<Term> change) {
    return isEmpty()
        ? NONE
        : new Triggers(
            patterns.stream().map(pattern -> pattern.stream().map(change).toList()).toList(),
            excluded.stream().map(change).toList(),
            weight);
  }

  /** Without what a solver would refuse for a quantifier over these variables. */
  public Triggers usable(List<Var> variables) {
    if (isEmpty()) {
      return NONE;
    }
    List<List<Term>> kept =
        patterns.stream()
            .filter(
                pattern ->
                    pattern.stream().allMatch(Triggers::isMatchable)
                        && Subterms.of(pattern).containsAll(variables))
            .toList();
    return new Triggers(
        kept,
        kept.isEmpty() ? excluded.stream().filter(Triggers::isMatchable).toList() : List.of(),
        weight);
  }

  private static boolean isMatchable(Term term) {
    return !term.args().isEmpty()
        && !Lambda.occursIn(term)
        && !Subterms.any(term, Triggers::isLogical);
  }

  private static boolean isLogical(Term term) {
    if (!(term instanceof App app)) {
      return term instanceof Quantifier;
    }
    return app.symbol() instanceof Function function
        ? function.equation() != null
        : app.symbol() instanceof Op
            && (app.sort() == Sort.BOOL || app.is(Op.ITE) || app.is(Op.ABS));
  }

  /** The term with no advice in it. */
  public static Term removeFrom(Term term) {
    return removeFrom(term, new LinkedHashMap<>());
  }

  private static Term removeFrom(Term term, Map<Term, Term> done) {
    Term result = term.isValue() ? term : done.get(term);
    if (result == null) {
      List<Term> args = new ArrayList<>();
      term.args().forEach(arg -> args.add(removeFrom(arg, done)));
      result =
          term instanceof Quantifier all
              ? Quantifier.of(all.universal(), all.variables(), args.get(0))
              : term.with(args);
      done.put(term, result);
    }
    return result;
  }
}
