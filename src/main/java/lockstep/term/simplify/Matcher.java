package lockstep.term.simplify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Values for the schematic variables of patterns that make them equal to given terms, all
 * simplified. Operators match by their form, or else by solving for a variable that is still free.
 * A later extension can undo the latter, and bounds are not checked, so callers confirm what they
 * rely on.
 */
public final class Matcher {
  private static final int MOST_TRIES = 10_000;

  private final Set<Var> schematic;
  private final Map<Term, Term> values = new LinkedHashMap<>();

  /** The target of each application met so far, so that a shared one is matched once. */
  private final Map<Term, Term> targets = new LinkedHashMap<>();

  public Matcher(Set<Var> schematic) {
    this.schematic = schematic;
  }

  /** This match extended so that the pattern is the target, or null. They must start alike. */
  public @Nullable Matcher with(Term pattern, Term target) {
    return pattern instanceof App app && !target.is(app.symbol())
        ? null
        : with(List.of(pattern), List.of(target));
  }

  /** Operators come last, when the rest has decided as many of their variables as it can. */
  private @Nullable Matcher with(List<Term> patterns, List<Term> terms) {
    Matcher extended = new Matcher(schematic);
    extended.values.putAll(values);
    extended.targets.putAll(targets);
    List<Equality> postponed = new ArrayList<>();
    extended = extended.bind(patterns, terms, postponed) ? extended : null;
    for (int i = 0; extended != null && i < postponed.size(); i++) {
      extended = extended.withOperator((App) postponed.get(i).left(), postponed.get(i).right());
    }
    return extended;
  }

  private boolean bind(List<Term> patterns, List<Term> terms, List<Equality> postponed) {
    boolean same = patterns.size() == terms.size();
    for (int i = 0; same && i < patterns.size(); i++) {
      same = bind(patterns.get(i), terms.get(i), postponed);
    }
    return same;
  }

  private boolean bind(Term pattern, Term target, List<Equality> postponed) {
    if (pattern.sort() != target.sort()
        && !(pattern.sort() instanceof Sort.Int && target.sort() instanceof Sort.Int)) {
      return false;
    }
    if (schematic.contains(pattern)) {
      return values.computeIfAbsent(pattern, variable -> target) == target;
    }
    if (!(pattern instanceof App app) || pattern.isValue()) {
      return pattern == target;
    }
    Term known = targets.putIfAbsent(pattern, target);
    if (known != null) {
      return known == target;
    }
    return app.symbol() instanceof Op
        ? postponed.add(new Equality(pattern, target))
        : target.is(app.symbol()) && bind(app.args(), target.args(), postponed);
  }

  private @Nullable Matcher withOperator(App pattern, Term target) {
    Matcher alike = target.is(pattern.symbol()) ? with(pattern.args(), target.args()) : null;
    if (alike != null) {
      return alike;
    }
    if (pattern.sort() instanceof Sort.Int) {
      Map<Term, BigInteger> own = Linear.of(pattern).coefficients();
      Equality.readings(
              App.of(Op.EQ, apply(pattern), target),
              atom ->
                  schematic.contains(atom) && !values.containsKey(atom) && own.containsKey(atom))
          .stream()
          .findFirst()
          .ifPresent(solved -> values.put(solved.left(), solved.right()));
    }
    return apply(pattern) == target ? this : null;
  }

  /** A match, within the variables' sorts, that makes each pattern one of the literals; or null. */
  public @Nullable Matcher subsuming(List<Term> patterns, List<Term> literals) {
    List<Term> ordered = new ArrayList<>(patterns);
    ordered.sort(Comparator.comparing(Matcher::isArithmetic));
    return subsuming(ordered, 0, literals, new int[] {MOST_TRIES});
  }

  private @Nullable Matcher subsuming(
      List<Term> patterns, int next, List<Term> literals, int[] tries) {
    if (next == patterns.size()) {
      return isWellSorted() && patterns.stream().map(this::apply).allMatch(literals::contains)
          ? this
          : null;
    }
    Term pattern = patterns.get(next);
    if (isArithmetic(pattern)
        && Subterms.variables(pattern).stream()
            .allMatch(v -> values.containsKey(v) || !schematic.contains(v))) {
      return subsuming(patterns, next + 1, literals, tries);
    }
    for (Term literal : literals) {
      Term atom = Terms.atom(literal);
      for (Term spelling :
          atom.is(Op.EQ) ? List.of(atom, App.of(Op.EQ, atom.arg(1), atom.arg(0))) : List.of(atom)) {
        Matcher extended =
            pattern.is(Op.NOT) == literal.is(Op.NOT) && --tries[0] > 0
                ? with(Terms.atom(pattern), spelling)
                : null;
        Matcher whole =
            extended == null ? null : extended.subsuming(patterns, next + 1, literals, tries);
        if (whole != null) {
          return whole;
        }
      }
    }
    return null;
  }

  /** An instance of such a literal may have another form, or the other sign. */
  private static boolean isArithmetic(Term literal) {
    Term atom = Terms.atom(literal);
    return atom instanceof App app
        && app.symbol() instanceof Op
        && !(atom.is(Op.EQ) && atom.arg(0).sort() instanceof Datatype);
  }

  private boolean isWellSorted() {
    return values.entrySet().stream()
        .allMatch(
            one -> one.getKey().sort() == Sort.INT || one.getKey().sort() == one.getValue().sort());
  }

  public Term apply(Term pattern) {
    return new Substitution(values).apply(pattern);
  }

  public Map<Term, Term> values() {
    return Collections.unmodifiableMap(values);
  }
}
