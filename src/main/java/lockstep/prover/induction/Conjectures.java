package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.term.BoolLit;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/** What has been proved and tried, for formulas up to the names of their variables. */
final class Conjectures {
  private static final int MOST_LITERALS = 5;

  private final Map<Sort, List<Var>> variables = new LinkedHashMap<>();
  private final Aliases aliases;

  /** Each with an instance of a claim that refutes it. */
  private final Map<Term, Evidence> proved = new LinkedHashMap<>();

  private final Set<Term> postponed = new LinkedHashSet<>();
  private final Set<Term> open = new LinkedHashSet<>();
  private final Map<Term, Integer> deepestTried = new LinkedHashMap<>();

  Conjectures(Aliases aliases) {
    this.aliases = aliases;
  }

  /** A formula over standard variables, and the variables that those replace. */
  record Canonical(Term formula, Map<Term, Term> originals) {
    /** Evidence about the original formula. */
    @Nullable Evidence back(@Nullable Evidence evidence) {
      return evidence == null ? null : evidence.map(new Substitution(originals)::apply);
    }
  }

  Canonical canonical(Term formula) {
    Map<Term, Term> renaming = new LinkedHashMap<>();
    Map<Term, Term> originals = new LinkedHashMap<>();
    Map<Sort, Integer> used = new LinkedHashMap<>();
    for (Var variable : Subterms.variables(formula)) {
      List<Var> pool = variables.computeIfAbsent(variable.sort(), sort -> new ArrayList<>());
      int index = used.merge(variable.sort(), 1, Integer::sum) - 1;
      if (index == pool.size()) {
        pool.add(variable.fresh());
      }
      renaming.put(variable, pool.get(index));
      originals.put(pool.get(index), variable);
    }
    return new Canonical(new Substitution(renaming).apply(formula), originals);
  }

  /**
   * Why the formula, or one of which it has an instance among its literals, is refuted; or null.
   */
  @Nullable Evidence proof(Term formula) {
    Evidence own = formula == BoolLit.FALSE ? Evidence.NONE : proved.get(formula);
    if (own != null) {
      return own;
    }
    List<Term> literals = Subterms.conjuncts(formula);
    for (Map.Entry<Term, Evidence> lemma : proved.entrySet()) {
      List<Term> patterns = Subterms.conjuncts(lemma.getKey());
      Matcher match =
          patterns.size() <= Math.min(literals.size(), MOST_LITERALS)
              ? new Matcher(Subterms.variables(lemma.getKey())).subsuming(patterns, literals)
              : null;
      if (match != null) {
        return lemma.getValue().map(match::apply);
      }
    }
    return null;
  }

  /** Starts an attempt, unless one is under way or has failed at this depth in this round. */
  boolean open(Term formula, int depth) {
    if (deepestTried.getOrDefault(formula, -1) >= depth || !open.add(formula)) {
      return false;
    }
    deepestTried.put(formula, depth);
    return true;
  }

  /**
   * Ends an attempt, with evidence that refutes the formula or with null. Returns what to cite for
   * it.
   */
  @Nullable Evidence close(Term formula, @Nullable Evidence evidence) {
    open.remove(formula);
    if (evidence != null) {
      Evidence own = evidence.map(aliases.resolver());
      proved.putIfAbsent(
          formula,
          own instanceof Use.Apply
              ? own
              : Claim.refuting("step", formula).because(own).asWritten());
    }
    return evidence == null ? null : proved.get(formula);
  }

  /**
   * Notes a conjecture that cannot be generalised, in case its attempt runs out of time or depth.
   */
  void postpone(Term formula) {
    postponed.add(formula);
  }

  /** The smallest postponed conjecture that is still unproved, or null if there is none. */
  @Nullable Term resume(Set<Term> excluded) {
    return postponed.stream()
        .filter(formula -> !excluded.contains(formula))
        .sorted(Comparator.comparingInt(formula -> Subterms.of(formula).size()))
        .filter(formula -> proof(formula) == null)
        .findFirst()
        .orElse(null);
  }

  void nextRound() {
    deepestTried.clear();
  }
}
