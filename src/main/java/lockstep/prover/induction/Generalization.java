package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.program.evidence.Aliases;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Lambda;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Strengthens a conjecture as far as testing allows, since a stronger one is often easier. */
final class Generalization {
  private static final int MOST_TRIES = 16;

  private final Rules rules;
  private final Testing testing;

  private final Aliases aliases;

  Generalization(Rules rules, Testing testing, Aliases aliases) {
    this.aliases = aliases;
    this.rules = rules;
    this.testing = testing;
  }

  /** A formula that is satisfiable if the given one is. It may be the same. */
  Term apply(Term formula, Budget limit) {
    Term general = withVariables(formula, limit);
    Term fewer = withoutLiterals(general, limit);
    return fewer == general ? general : withVariables(fewer, limit);
  }

  private Term withVariables(Term formula, Budget limit) {
    Term current = formula;
    Set<Term> tried = new LinkedHashSet<>();
    for (Term term; tried.size() < MOST_TRIES && (term = candidate(current, tried)) != null; ) {
      limit.check();
      tried.add(term);
      Term general = Substitution.of(term, aliases.name("any", term)).apply(current);
      current = testing.isSatisfiable(general) ? current : general;
    }
    for (Var variable : Subterms.variables(current)) {
      Term general =
          Calls.isData(variable)
              ? apart(current, variable, aliases.name(variable.name(), variable), true)
              : current;
      if (general != current
          && Subterms.variables(general).contains(variable)
          && !testing.isSatisfiable(general)) {
        current = general;
      }
    }
    return current;
  }

  /** Calls go first: a condition on integers costs little and may matter beyond small values. */
  private Term withoutLiterals(Term formula, Budget limit) {
    List<Term> kept = new ArrayList<>(Subterms.conjuncts(formula));
    List<Term> doubtful = new ArrayList<>(kept);
    doubtful.sort(Comparator.comparingInt(literal -> -Subterms.of(literal).size()));
    for (Term literal : doubtful.subList(0, Math.min(MOST_TRIES, doubtful.size()))) {
      limit.check();
      List<Term> fewer = new ArrayList<>(kept);
      fewer.remove(literal);
      // Without its guard, a predecessor could fall below zero.
      boolean guards =
          !rules.isOpen(literal)
              && fewer.stream().anyMatch(Generalization::leavesBounds)
              && Subterms.variables(literal).stream().anyMatch(one -> Calls.isBounded(one.sort()));
      if (!fewer.isEmpty() && !guards && !testing.isSatisfiable(Terms.and(fewer))) {
        kept = fewer;
      }
    }
    return Terms.and(kept);
  }

  private static boolean leavesBounds(Term literal) {
    return Subterms.any(literal, Rules::mayLeaveBounds);
  }

  /**
   * The largest untried call, cell or operation of a theory that is an argument; a cell only if it
   * is shared.
   */
  private static @Nullable Term candidate(Term formula, Set<Term> tried) {
    Map<Term, Integer> uses = new LinkedHashMap<>();
    Term best = null;
    Set<Term> passed = new LinkedHashSet<>();
    Set<Term> subterms = Subterms.of(formula);
    for (Term term : subterms) {
      passed.addAll(Calls.isCall(term) ? term.args() : List.of());
      term.args().forEach(arg -> uses.merge(arg, 1, Integer::sum));
    }
    for (Term term : subterms) {
      boolean shared = uses.getOrDefault(term, 0) > 1;
      boolean eligible =
          Calls.isCall(term)
              ? term.sort() != Sort.BOOL && (shared || Calls.isData(term))
              : !term.isValue()
                  && (Calls.isCell(term)
                      ? shared
                      : TheoryOp.of(term) != null
                          && passed.contains(term)
                          && !Lambda.occursIn(term));
      best = eligible && !tried.contains(term) ? term : best;
    }
    return best;
  }

  /** Renames the occurrences of a variable that no call is waiting to read. */
  private Term apart(Term term, Var variable, Var other, boolean read) {
    if (!read) {
      return Substitution.of(variable, other).apply(term);
    }
    if (!(term instanceof App app) || !rules.isOpen(term)) {
      return term;
    }
    List<Term> args = new ArrayList<>();
    for (Term arg : app.args()) {
      boolean passed =
          Calls.defined(app) != null
              && Calls.isData(arg)
              && !(rules.awaited(app).contains(arg) && app.args().indexOf(arg) == args.size());
      args.add(apart(arg, variable, other, !passed));
    }
    return Terms.apply(app.symbol(), args);
  }
}
