package lockstep.term.simplify;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;

/** Eliminates the variables that the conjuncts of a formula define. */
public final class Unifier {
  private final Map<Var, Term> bindings = new LinkedHashMap<>();
  private final List<Term> residue = new ArrayList<>();
  private final Map<Term, App> splits = new LinkedHashMap<>();
  private final Set<Var> fixed;

  private final boolean selecting;

  private Unifier(Set<Var> fixed, boolean selecting) {
    this.fixed = fixed;
    this.selecting = selecting;
  }

  /** Solves a simplified formula. A tested variable becomes a constructor over fresh ones. */
  public static Unifier of(Term formula, Budget budget) {
    return of(formula, Set.of(), budget);
  }

  /** Solves a simplified formula for all but the fixed variables. */
  public static Unifier of(Term formula, Set<Var> fixed, Budget budget) {
    Unifier unifier = new Unifier(fixed, false);
    unifier.solve(formula, budget);
    return unifier;
  }

  /** The same, but a pattern for a fixed variable becomes a test, and its variables selections. */
  public static Unifier matching(Term formula, Set<Var> fixed, Budget budget) {
    Unifier unifier = new Unifier(fixed, true);
    unifier.solve(formula, budget);
    return unifier;
  }

  /** What the formula says of the variables that are left. */
  public Term residue() {
    return Terms.and(residue);
  }

  /** The tested variables, each with the constructor over fresh variables that it became. */
  public Map<Term, App> splits() {
    return splits;
  }

  /** Expresses terms over the variables that are left. */
  public Substitution substitution() {
    return new Substitution(bindings);
  }

  /** The values of the variables, given values for those that are left. */
  public Model extend(Model model, Collection<Var> variables, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    Map<Term, Term> values = new LinkedHashMap<>(model.values());
    values.keySet().removeIf(Var.class::isInstance);
    for (Var variable : variables) {
      values.put(variable, evaluator.evaluate(bindings.getOrDefault(variable, variable)));
    }
    return new Model(values, model.functions());
  }

  private void solve(Term formula, Budget budget) {
    Deque<Term> work = new ArrayDeque<>(Subterms.conjuncts(formula));
    int known = 0;
    while (!work.isEmpty()) {
      budget.check();
      for (Term conjunct : Subterms.conjuncts(substitution().apply(work.remove()))) {
        if (bindings.size() > known) {
          work.add(conjunct);
        } else if (isConstructorEquation(conjunct)) {
          work.add(Terms.eq(conjunct.arg(0).args(), conjunct.arg(1).args()));
        } else if (!eliminate(conjunct) && !(selecting && select(conjunct, work))) {
          residue.add(conjunct);
        }
      }
      if (bindings.size() > known) {
        known = bindings.size();
        work.addAll(residue);
        residue.clear();
      }
    }
  }

  private static boolean isConstructorEquation(Term conjunct) {
    return conjunct.is(Op.EQ)
        && conjunct.arg(0) instanceof App left
        && left.symbol() instanceof Constructor
        && conjunct.arg(1).is(left.symbol());
  }

  /** Takes apart a known value that an equation matches with an open pattern. */
  private boolean select(Term conjunct, Deque<Term> work) {
    for (int side = 0; side < 2 && conjunct.is(Op.EQ); side++) {
      Term value = conjunct.arg(1 - side);
      if (conjunct.arg(side) instanceof App pattern
          && pattern.symbol() instanceof Constructor constructor
          && fixed.containsAll(Subterms.variables(value))
          && !fixed.containsAll(Subterms.variables(pattern))) {
        work.add(Terms.is(constructor, value));
        for (Selector field : constructor.selectors()) {
          work.add(Terms.eq(Terms.apply(field, value), pattern.arg(field.index())));
        }
        return true;
      }
    }
    return false;
  }

  private boolean eliminate(Term conjunct) {
    boolean sign = !conjunct.is(Op.NOT);
    Term atom = sign ? conjunct : conjunct.arg(0);
    if (atom instanceof App app && app.symbol() instanceof Tester tester) {
      List<Constructor> all = tester.constructor().datatype().constructors();
      int index = tester.constructor().index();
      App pattern = sign || all.size() == 2 ? all.get(sign ? index : 1 - index).pattern() : null;
      return pattern != null
          && bind(app.arg(0), pattern)
          && splits.put(app.arg(0), pattern) == null;
    }
    if (!atom.is(Op.EQ)) {
      return bind(atom, BoolLit.of(sign));
    }
    Term left = atom.arg(0);
    Term right = atom.arg(1);
    if (left.sort() == Sort.BOOL) {
      return bind(right, Terms.signed(sign, left)) || bind(left, Terms.signed(sign, right));
    }
    if (left.sort() instanceof Sort.Int) {
      return sign && eliminate(Linear.difference(left, right));
    }
    return sign && (bind(right, left) || bind(left, right));
  }

  private boolean eliminate(Linear zero) {
    // A variable that stands alone against the others is the one that the equation defines.
    List<Term> atoms = new ArrayList<>(zero.coefficients().keySet());
    atoms.sort(Comparator.comparingInt(atom -> sameSign(zero, atom)));
    for (Term atom : atoms) {
      BigInteger coefficient = zero.coefficient(atom);
      if (atom instanceof Var
          && coefficient.abs().equals(BigInteger.ONE)
          && bind(atom, Linear.of(atom).plus(zero, coefficient.negate()).toTerm())) {
        return true;
      }
    }
    return false;
  }

  private static int sameSign(Linear form, Term atom) {
    int sign = form.coefficient(atom).signum();
    int count = form.constant().signum() == sign ? 1 : 0;
    for (BigInteger coefficient : form.coefficients().values()) {
      count += coefficient.signum() == sign ? 1 : 0;
    }
    return count;
  }

  private boolean bind(Term target, Term value) {
    if (!(target instanceof Var variable)
        || fixed.contains(variable)
        || Subterms.of(value).contains(variable)) {
      return false;
    }
    Substitution step = Substitution.of(variable, value);
    for (Map.Entry<Var, Term> binding : bindings.entrySet()) {
      binding.setValue(step.apply(binding.getValue()));
    }
    bindings.put(variable, value);
    return true;
  }
}
