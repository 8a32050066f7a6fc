package lockstep.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Arrays given by a formula. {@code LAMBDA} is applied to a placeholder for each index and then to
 * the body. A placeholder is an operator and no variable, so most traversals need not know of it.
 * One outside its lambda is <em>loose</em>, and the kernel admits none.
 */
public final class Lambda {
  private Lambda() {}

  static App placeholder(Sort sort, int number) {
    return App.of(
        Objects.requireNonNull(Operator.of(TheoryOp.BOUND, List.of(number), List.of(), sort)));
  }

  /** Placeholders of these sorts that occur in none of the terms. */
  public static List<Term> placeholders(List<Sort> sorts, Collection<? extends Term> avoided) {
    int next = 0;
    for (Term term : avoided) {
      next = Math.max(next, term.placeholders);
    }
    List<Term> fresh = new ArrayList<>();
    for (Sort sort : sorts) {
      fresh.add(placeholder(sort, next++));
    }
    return fresh;
  }

  /** The array of the body's values. No quantifier in the body may mention the variables. */
  public static App of(List<Var> variables, Term body) {
    List<Term> bound = placeholders(Typing.sorts(variables), List.of(body));
    return over(bound, Instance.of(variables, bound).apply(body));
  }

  /** The same for a body that has its placeholders already. */
  public static App over(List<Term> bound, Term body) {
    List<Term> args = new ArrayList<>(bound);
    args.add(body);
    return TheoryOp.LAMBDA.apply(args);
  }

  public static List<Term> bound(Term lambda) {
    return lambda.args().subList(0, lambda.args().size() - 1);
  }

  public static Term body(Term lambda) {
    return lambda.arg(lambda.args().size() - 1);
  }

  /** The body at these indices, as it is written. */
  public static Term at(Term lambda, List<? extends Term> indices) {
    return Instance.of(bound(lambda), indices).apply(body(lambda));
  }

  /** Whether a lambda or a placeholder occurs in the term. It takes no time. */
  public static boolean occursIn(Term term) {
    return term.placeholders > 0;
  }

  /**
   * The replacements to make in all arguments of a lambda so that they neither touch its own
   * placeholders nor are captured by them; null if the given ones do neither.
   */
  public static @Nullable Map<Term, Term> inside(
      Term lambda, Map<? extends Term, ? extends Term> replacements) {
    List<Term> involved = new ArrayList<>(replacements.keySet());
    involved.addAll(replacements.values());
    if (Collections.disjoint(loose(involved), bound(lambda))) {
      return null;
    }
    involved.add(lambda);
    Map<Term, Term> inner = new LinkedHashMap<>(replacements);
    inner.keySet().removeIf(key -> !Collections.disjoint(loose(List.of(key)), bound(lambda)));
    List<Term> fresh = placeholders(Typing.sorts(bound(lambda)), involved);
    for (int i = 0; i < fresh.size(); i++) {
      inner.put(lambda.arg(i), fresh.get(i));
    }
    return inner;
  }

  /** The placeholders that occur outside their lambdas. */
  public static Set<Term> loose(Collection<? extends Term> terms) {
    Set<Term> loose = new LinkedHashSet<>();
    Map<Term, Set<Term>> known = new LinkedHashMap<>();
    for (Term term : terms) {
      loose.addAll(loose(term, known));
    }
    return loose;
  }

  private static Set<Term> loose(Term term, Map<Term, Set<Term>> known) {
    Set<Term> loose = occursIn(term) ? known.get(term) : Set.of();
    if (loose == null) {
      loose = new LinkedHashSet<>(TheoryOp.BOUND.heads(term) ? List.of(term) : List.of());
      for (Term arg : term.args()) {
        loose.addAll(loose(arg, known));
      }
      if (TheoryOp.LAMBDA.heads(term)) {
        bound(term).forEach(loose::remove);
      }
      known.put(term, loose);
    }
    return loose;
  }

  /** Whether a lambda binds different placeholders. */
  static boolean isWellFormed(Term lambda) {
    return bound(lambda).stream().allMatch(TheoryOp.BOUND::heads)
        && Set.copyOf(bound(lambda)).size() == bound(lambda).size();
  }
}
