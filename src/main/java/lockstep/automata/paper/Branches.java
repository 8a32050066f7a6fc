package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.program.Rules;
import lockstep.runtime.GaveUp;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Splits a formula until no call lies under a condition. Conditions are decided left to right. */
final class Branches {
  private static final int MOST_SPLITS = 500;

  private final Rules rules;
  private final List<List<Term>> branches = new ArrayList<>();
  private int splits;

  private Branches(Rules rules) {
    this.rules = rules;
  }

  /** The conjuncts of each branch. */
  static List<List<Term>> of(Term formula, Rules rules) {
    Branches search = new Branches(rules);
    search.split(formula);
    return search.branches;
  }

  private void split(Term formula) {
    Term unfolded = rules.apply(formula);
    if (unfolded == BoolLit.FALSE) {
      return;
    }
    List<Term> conjuncts = Subterms.conjuncts(unfolded);
    Set<Term> seen = new LinkedHashSet<>();
    for (Term conjunct : conjuncts) {
      Term choice = choiceIn(conjunct.is(Op.NOT) ? conjunct.arg(0) : conjunct, seen);
      if (choice != null) {
        if (++splits > MOST_SPLITS) {
          throw new GaveUp("one step has too many cases");
        }
        for (boolean value : new boolean[] {true, false}) {
          Term rest = Substitution.of(choice, BoolLit.of(value)).apply(unfolded);
          split(Terms.and(Terms.signed(value, choice), rest));
        }
        return;
      }
    }
    branches.add(conjuncts);
  }

  private @Nullable Term choiceIn(Term term, Set<Term> seen) {
    if (!rules.isOpen(term) || !seen.add(term)) {
      return null;
    }
    if (isChoice(term)) {
      return firstAtom(term.arg(0));
    }
    for (Term arg : term.args()) {
      Term choice =
          arg.sort() == Sort.BOOL && rules.isOpen(arg) ? firstAtom(arg) : choiceIn(arg, seen);
      if (choice != null) {
        return choice;
      }
    }
    return null;
  }

  private Term firstAtom(Term formula) {
    return formula.is(Op.NOT) || (isChoice(formula) && rules.isOpen(formula))
        ? firstAtom(formula.arg(0))
        : formula;
  }

  private static boolean isChoice(Term term) {
    return term.is(Op.ITE)
        || term.is(Op.AND)
        || term.is(Op.OR)
        || (term.is(Op.EQ) && term.arg(0).sort() == Sort.BOOL);
  }
}
