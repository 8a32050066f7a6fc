package lockstep.term.simplify;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;

/** Eliminates the variables that the conjuncts of a formula define. */
public final class Unifier {
  /** A larger constant is compared whole, and not taken apart. */
  private static final int LARGEST_PATTERN = 24;

  private final Map<Term, Term> bindings = new LinkedHashMap<>();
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

  /**
   * The same, but a pattern for a known value becomes a test, and its variables selections or
   * quotients. So {@code xs = cons(2k, ys)} gives {@code k = div(head(xs), 2)} if {@code xs} is a
   * cell with an even head.
   */
  public static Unifier matching(Term formula, Set<Var> fixed, Budget budget) {
    Unifier unifier = new Unifier(fixed, true);
    unifier.solve(formula, budget);
    return unifier;
  }

  /** What the formula says of the variables that are left, in the same order. */
  public Term residue() {
    return Terms.and(residue);
  }

  /** Whether the term has only fixed variables. */
  public boolean isKnown(Term term) {
    return fixed.containsAll(Subterms.variables(term));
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

  /** Conjuncts keep their order, since one may guard a selector or a call in the next. */
  private void solve(Term formula, Budget budget) {
    residue.addAll(Subterms.conjuncts(formula));
    for (int known = -1; known < bindings.size(); ) {
      known = bindings.size();
      Deque<Term> work = new ArrayDeque<>(residue);
      residue.clear();
      while (!work.isEmpty()) {
        budget.check();
        List<Term> parts = step(work.pop());
        for (int i = parts.size() - 1; i >= 0; i--) {
          work.push(parts.get(i));
        }
      }
    }
  }

  /**
   * Binds a variable, adds to the residue, or returns the simpler formulas that this one comes to.
   */
  private List<Term> step(Term formula) {
    List<Term> parts = Subterms.conjuncts(substitution().apply(formula));
    if (parts.size() != 1) {
      return parts;
    }
    Term conjunct = parts.get(0);
    if (isConstructorEquation(conjunct)) {
      return List.of(Terms.eq(conjunct.arg(0).args(), conjunct.arg(1).args()));
    }
    if (eliminate(conjunct)) {
      return List.of();
    }
    parts = selecting && conjunct.is(Op.EQ) ? select(conjunct) : List.of();
    if (parts.isEmpty()) {
      residue.add(conjunct);
    }
    return parts;
  }

  private static boolean isConstructorEquation(Term conjunct) {
    return conjunct.is(Op.EQ)
        && conjunct.arg(0) instanceof App left
        && left.symbol() instanceof Constructor
        && conjunct.arg(1).is(left.symbol());
  }

  /** Takes apart a known value that an equation matches with an open pattern. */
  private List<Term> select(Term equation) {
    if (FourierMotzkin.isIntegerEquation(equation)) {
      return divide(Linear.difference(equation.arg(0), equation.arg(1)));
    }
    for (Equality reading : Equality.readings(equation, this::isKnown)) {
      if (reading.right() instanceof App pattern
          && pattern.symbol() instanceof Constructor constructor
          && !(pattern.isValue() && Subterms.of(pattern).size() > LARGEST_PATTERN)) {
        List<Term> parts = new ArrayList<>(List.of(Terms.is(constructor, reading.left())));
        for (Selector field : constructor.selectors()) {
          parts.add(Terms.eq(Terms.apply(field, reading.left()), pattern.arg(field.index())));
        }
        return parts;
      }
    }
    return List.of();
  }

  /** Solves for a variable of which a multiple is known. */
  private List<Term> divide(Linear zero) {
    List<Term> unknown =
        zero.coefficients().keySet().stream().filter(atom -> !isKnown(atom)).toList();
    if (unknown.size() != 1 || !(unknown.get(0) instanceof Var variable)) {
      return List.of();
    }
    Term multiple = zero.isolate(variable);
    Term factor = IntLit.of(zero.coefficient(variable).abs());
    bind(new Equality(variable, Terms.apply(Op.DIV, multiple, factor)));
    return List.of(Terms.eq(Terms.apply(Op.MOD, multiple, factor), IntLit.ZERO));
  }

  private boolean eliminate(Term conjunct) {
    boolean sign = !conjunct.is(Op.NOT);
    Term atom = sign ? conjunct : conjunct.arg(0);
    if (atom instanceof App app && app.symbol() instanceof Tester tester) {
      List<Constructor> all = tester.constructor().datatype().constructors();
      int index = tester.constructor().index();
      App pattern = sign || all.size() == 2 ? all.get(sign ? index : 1 - index).pattern() : null;
      return pattern != null
          && isFree(app.arg(0))
          && bind(new Equality(app.arg(0), pattern))
          && splits.put(app.arg(0), pattern) == null;
    }
    List<Equality> readings = Equality.readings(conjunct, this::isFree);
    if (FourierMotzkin.isIntegerEquation(conjunct)) {
      // A variable that stands alone against the others is the one that the equation defines.
      Linear zero = Linear.difference(atom.arg(0), atom.arg(1));
      readings.sort(Comparator.comparingInt(reading -> sameSign(zero, reading.left())));
    } else {
      Collections.reverse(readings);
    }
    return readings.stream().anyMatch(this::bind);
  }

  private static int sameSign(Linear form, Term atom) {
    int sign = form.coefficient(atom).signum();
    int count = form.constant().signum() == sign ? 1 : 0;
    for (BigInteger coefficient : form.coefficients().values()) {
      count += coefficient.signum() == sign ? 1 : 0;
    }
    return count;
  }

  private boolean isFree(Term term) {
    return term instanceof Var && !fixed.contains(term);
  }

  private boolean bind(Equality solved) {
    if (!solved.isAcyclic()) {
      return false;
    }
    Substitution step = Substitution.of(solved.left(), solved.right());
    // Most bindings of a generated clause are copies and constants, which need no rewriting.
    bindings.replaceAll(
        (variable, value) ->
            value != solved.left() && (value instanceof Var || value.isValue())
                ? value
                : step.apply(value));
    bindings.put(solved.left(), solved.right());
    return true;
  }
}
