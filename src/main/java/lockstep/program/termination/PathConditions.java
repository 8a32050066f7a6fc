package lockstep.program.termination;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** The guards on the way to a call. */
public final class PathConditions {
  private PathConditions() {}

  /** For each call of the functions, exactly when evaluating all the roots evaluates it. */
  public static Map<App, Term> of(List<Term> roots, Set<Function> functions, Budget budget) {
    Set<Term> calling = new LinkedHashSet<>();
    for (Term term : Subterms.of(roots)) {
      if (calls(term, functions) || !Collections.disjoint(calling, term.args())) {
        calling.add(term);
      }
    }
    Map<Term, Term> reached = new LinkedHashMap<>();
    for (Term root : roots) {
      reached.put(root, BoolLit.TRUE);
    }
    Substitution simplifier = new Substitution(Map.of());
    Map<App, Term> conditions = new LinkedHashMap<>();
    List<Term> partsFirst = new ArrayList<>(calling);
    for (int t = partsFirst.size() - 1; t >= 0; t--) {
      budget.check();
      Term term = partsFirst.get(t);
      Term condition = Objects.requireNonNull(reached.get(term));
      if (calls(term, functions)) {
        conditions.put((App) term, condition);
      }
      for (int i = 0; i < term.args().size(); i++) {
        Term arg = term.arg(i);
        if (term.is(Op.ITE) && i > 0) {
          Term test = Terms.signed(i == 1, simplifier.apply(term.arg(0)));
          condition = Terms.and(Objects.requireNonNull(reached.get(term)), test);
        } else if (i > 0 && (term.is(Op.AND) || term.is(Op.OR) || term.is(Op.IMPLIES))) {
          Term test = Terms.signed(!term.is(Op.OR), simplifier.apply(term.arg(i - 1)));
          condition = Terms.and(condition, test);
        }
        if (calling.contains(arg)) {
          Term earlier = reached.get(arg);
          reached.put(arg, earlier == null ? condition : either(earlier, condition));
        }
      }
    }
    return conditions;
  }

  private static boolean calls(Term term, Set<Function> functions) {
    return term instanceof App app
        && app.symbol() instanceof Function function
        && functions.contains(function);
  }

  /** A disjunction with the shared conjuncts outside, where they are seen without a case split. */
  private static Term either(Term left, Term right) {
    Set<Term> onlyLeft = new LinkedHashSet<>(Subterms.conjuncts(left));
    List<Term> shared = new ArrayList<>();
    List<Term> onlyRight = new ArrayList<>();
    for (Term conjunct : Subterms.conjuncts(right)) {
      (onlyLeft.remove(conjunct) ? shared : onlyRight).add(conjunct);
    }
    shared.add(Terms.or(Terms.and(onlyLeft), Terms.and(onlyRight)));
    return Terms.and(shared);
  }
}
