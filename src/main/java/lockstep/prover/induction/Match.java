package lockstep.prover.induction;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/** Values for the schematic variables of patterns that make them equal to given terms. */
final class Match {
  private final Set<Var> schematic;
  private final Map<Term, Term> values;

  Match(Set<Var> schematic) {
    this(schematic, Map.of());
  }

  private Match(Set<Var> schematic, Map<Term, Term> values) {
    this.schematic = schematic;
    this.values = new LinkedHashMap<>(values);
  }

  /**
   * This match extended so that the pattern is the target, or null. Bounds are not checked, and a
   * later extension can undo a match of arithmetic, so callers confirm what they rely on.
   */
  @Nullable Match with(Term pattern, Term target) {
    if (pattern instanceof App app && !target.is(app.symbol())) {
      return null;
    }
    Match extended = new Match(schematic, values);
    List<Term> arithmetic = new ArrayList<>();
    if (!extended.bind(pattern, target, arithmetic)) {
      return null;
    }
    for (int i = 0; i < arithmetic.size(); i += 2) {
      if (!extended.solve(arithmetic.get(i), arithmetic.get(i + 1))) {
        return null;
      }
    }
    return extended;
  }

  private boolean bind(Term pattern, Term target, List<Term> arithmetic) {
    if (pattern instanceof Var variable && schematic.contains(variable)) {
      boolean fits =
          variable.sort() == target.sort()
              || (variable.sort() instanceof Sort.Int && target.sort() instanceof Sort.Int);
      return fits && values.computeIfAbsent(variable, key -> target) == target;
    }
    if (!(pattern instanceof App app) || pattern.isValue()) {
      return pattern == target;
    }
    if (app.symbol() instanceof Op && !Calls.isDataEquality(app)) {
      arithmetic.add(pattern);
      arithmetic.add(target);
      return true;
    }
    boolean same = target.is(app.symbol());
    for (int i = 0; same && i < app.args().size(); i++) {
      same = bind(app.arg(i), target.arg(i), arithmetic);
    }
    return same;
  }

  /** Arithmetic matches by its normal form, after solving for a variable that is still free. */
  private boolean solve(Term pattern, Term target) {
    if (pattern.sort() instanceof Sort.Int) {
      Linear gap = Linear.difference(apply(pattern), target);
      for (Term atom : Linear.of(pattern).coefficients().keySet()) {
        BigInteger sign = gap.coefficient(atom);
        if (schematic.contains(atom)
            && !values.containsKey(atom)
            && sign.abs().equals(BigInteger.ONE)) {
          values.put(atom, Linear.of(atom).plus(gap, sign.negate()).toTerm());
          break;
        }
      }
    }
    return apply(pattern) == target;
  }

  /** Whether each value surely lies in the sort of its variable. */
  boolean isWellSorted() {
    return values.entrySet().stream()
        .allMatch(
            one -> one.getKey().sort() == Sort.INT || one.getKey().sort() == one.getValue().sort());
  }

  Term apply(Term pattern) {
    return new Substitution(values).apply(pattern);
  }

  Map<Term, Term> values() {
    return values;
  }
}
