package lockstep.program.termination;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.simplify.FourierMotzkin;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Refutes formulas about sizes by case splits and linear arithmetic. It takes the place of an SMT
 * solver, whose start would cost more than these small proofs. Functions are uninterpreted here.
 */
public final class Tableau {
  private static final int MOST_NODES = 600;

  /** The sizes of all the formulas that one tableau looks at, in subterms. */
  private static final int MOST_WORK = 250_000;

  /** Says more about the calls in a formula that the tableau could not refute. */
  interface Unfolder {
    Term unfold(Term formula);
  }

  private final Norms norms;
  private final Budget budget;
  private long work;
  private int nodes;

  Tableau(Norms norms, Budget budget) {
    this.norms = norms;
    this.budget = budget;
  }

  /** Whether the simplified formula is shown to have no model, whatever its functions mean. */
  public static boolean refutes(Term formula, Budget budget) {
    return !Subterms.any(formula, part -> part instanceof Quantifier)
        && new Tableau(new Norms(), budget).refutes(formula, unchanged -> unchanged, 0);
  }

  /** Whether the formula is shown unsatisfiable, unfolding so many times on each branch. */
  boolean refutes(Term formula, Unfolder unfolder, int rounds) {
    // An unfolder may ask for proofs of its own.
    int outer = nodes;
    nodes = 0;
    boolean closed = closes(formula, unfolder, rounds);
    nodes = outer;
    return closed;
  }

  private boolean closes(Term formula, Unfolder unfolder, int rounds) {
    budget.check();
    if (formula == BoolLit.FALSE) {
      return true;
    }
    if (++nodes > MOST_NODES || work > MOST_WORK) {
      return false;
    }
    work += Subterms.of(formula).size();
    List<Term> conjuncts = Subterms.conjuncts(formula);
    List<Term> cases = forcedCases(formula, conjuncts);
    Term record = cases == null ? firstRecord(formula) : null;
    if (record != null) {
      // Once a call's result is opened, the call is gone and cannot be unfolded.
      Term unfolded =
          rounds > 0 && record instanceof App app && app.symbol() instanceof Function
              ? unfolder.unfold(formula)
              : formula;
      if (unfolded != formula) {
        return closes(unfolded, unfolder, rounds - 1);
      }
      cases = byConstructor(formula, record);
    }
    if (cases == null) {
      if (FourierMotzkin.refutes(inequalities(conjuncts))) {
        return true;
      }
      cases = split(formula, conjuncts);
    }
    if (cases == null) {
      Term unfolded = rounds == 0 ? formula : unfolder.unfold(formula);
      return unfolded != formula && closes(unfolded, unfolder, rounds - 1);
    }
    for (Term branch : cases) {
      if (!closes(branch, unfolder, rounds)) {
        return false;
      }
    }
    return true;
  }

  /** Uses up a conjunct that tells the shape of a term. */
  private @Nullable List<Term> forcedCases(Term formula, List<Term> conjuncts) {
    for (Term conjunct : conjuncts) {
      Term atom = Terms.atom(conjunct);
      if (atom instanceof App app
          && app.symbol() instanceof Tester
          && firstTest(app.arg(0)) == null) {
        return byConstructor(formula, app.arg(0));
      }
      if (conjunct.is(Op.EQ)
          && conjunct.arg(0).sort() instanceof Datatype
          && firstTest(atom) == null) {
        for (Term side : conjunct.args()) {
          if (openWhole(side) != null) {
            return byConstructor(formula, side);
          }
        }
        return List.of(solve(formula, conjunct));
      }
    }
    return null;
  }

  /** A value with only one constructor, from which a field is read. */
  private static @Nullable Term firstRecord(Term formula) {
    for (Term term : Subterms.of(formula)) {
      if (term instanceof App app
          && app.symbol() instanceof Selector selector
          && selector.constructor().datatype().constructors().size() == 1
          && firstTest(app.arg(0)) == null) {
        return app.arg(0);
      }
    }
    return null;
  }

  private Term solve(Term formula, Term equation) {
    Term left = equation.arg(0);
    Term right = equation.arg(1);
    Term rest = replace(formula, equation, BoolLit.TRUE);
    if (isConstructed(left) && isConstructed(right)) {
      return Terms.and(rest, Terms.eq(left.args(), right.args()));
    }
    Term from = isConstructed(left) || (right instanceof Var) ? right : left;
    Term to = from == left ? right : left;
    if (!Subterms.of(to).contains(from)) {
      return replace(rest, from, to);
    }
    return isConstructed(to)
        ? Terms.and(rest, Terms.is((Constructor) ((App) to).symbol(), from))
        : rest;
  }

  private static boolean isConstructed(Term term) {
    return term instanceof App app && app.symbol() instanceof Constructor;
  }

  /** The value that a field is read from, if its shape is still open; otherwise null. */
  private static @Nullable Term openWhole(Term term) {
    return term instanceof App app && app.symbol() instanceof Selector && !isConstructed(app.arg(0))
        ? app.arg(0)
        : null;
  }

  private List<Term> byConstructor(Term formula, Term term) {
    // Replacing a field before its whole is opened would cut the tie between their sizes.
    Term whole = openWhole(term);
    if (whole != null) {
      return byConstructor(formula, whole);
    }
    List<Term> cases = new ArrayList<>();
    for (Constructor constructor : ((Datatype) term.sort()).constructors()) {
      cases.add(replace(formula, term, constructor.pattern()));
    }
    return cases;
  }

  private @Nullable List<Term> split(Term formula, List<Term> conjuncts) {
    for (Term conjunct : conjuncts) {
      Term test = firstTest(conjunct);
      if (test instanceof App app && app.symbol() instanceof Tester) {
        return byConstructor(formula, test.arg(0));
      }
      if (test != null) {
        return List.of(
            Terms.and(replace(formula, test, BoolLit.FALSE), Terms.not(test)),
            Terms.and(replace(formula, test, BoolLit.TRUE), test));
      }
    }
    for (Term conjunct : conjuncts) {
      if (conjunct.is(Op.NOT) && FourierMotzkin.isIntegerEquation(conjunct.arg(0))) {
        Term equation = conjunct.arg(0);
        Term rest = replace(formula, equation, BoolLit.FALSE);
        return List.of(
            Terms.and(rest, Terms.lt(equation.arg(0), equation.arg(1))),
            Terms.and(rest, Terms.lt(equation.arg(1), equation.arg(0))));
      }
    }
    return null;
  }

  /** An atom that a connective or an ite within the term depends on, or null. */
  private static @Nullable Term firstTest(Term term) {
    for (Term part : Subterms.of(term)) {
      if (part.is(Op.ITE)
          || part.is(Op.AND)
          || part.is(Op.OR)
          || (part.is(Op.EQ) && part.arg(0).sort() == Sort.BOOL)) {
        return Terms.atom(part.arg(0));
      }
    }
    return null;
  }

  private Term replace(Term formula, Term from, Term to) {
    return norms.substitution(Map.of(from, to)).apply(formula);
  }

  private List<Linear> inequalities(List<Term> conjuncts) {
    List<Linear> forms = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      FourierMotzkin.addLiteral(conjunct, forms);
    }
    Set<Term> atoms = new LinkedHashSet<>();
    for (Linear form : forms) {
      atoms.addAll(form.coefficients().keySet());
    }
    for (Term atom : atoms) {
      if (norms.kindOf(atom) != null) {
        forms.add(Linear.of(atom).negate());
      }
      Subterms.conjuncts(Terms.domain(atom))
          .forEach(bound -> FourierMotzkin.addLiteral(bound, forms));
    }
    return forms;
  }
}
