package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Recognises arithmetic in recursive functions over integers: polynomials, truncated subtraction,
 * order, minimum, maximum, halving, parity. A form is guessed from samples and kept only if it
 * provably solves the function's equation, which a terminating function's alone does.
 */
final class ClosedForms {
  private static final int MOST_PARAMETERS = 4;
  private static final int SAMPLES = 120;
  private static final int LARGEST_SAMPLE = 6;
  private static final int FUEL = 5_000;
  private static final Term TWO = IntLit.of(2);

  private final Backends backends;
  private final Budget budget;

  ClosedForms(Backends backends, Budget budget) {
    this.backends = backends;
    this.budget = budget;
  }

  /** A closed form for each function of a terminating group, within its domain, or for none. */
  Map<Function, Equation> find(List<Function> group, Map<Function, Domain> domains) {
    Map<Function, Equation> forms = new LinkedHashMap<>();
    Map<Function, Equation> equations = new LinkedHashMap<>();
    for (Function function : group) {
      Equation equation = Objects.requireNonNull(function.equation());
      equations.put(function, equation);
      List<Var> parameters = equation.parameters();
      Domain domain = domains.get(function);
      Term inside = domain == null ? BoolLit.TRUE : domain.inside();
      Term form = isArithmetic(function) ? guess(function, parameters, inside) : null;
      if (form == null) {
        return Map.of();
      }
      forms.put(function, new Equation(parameters, domain == null ? form : domain.restrict(form)));
    }
    Term failure = new Ansatz(forms).failure(equations);
    return !Subterms.any(failure, Calls::isPending) && refutes(failure) ? forms : Map.of();
  }

  private static boolean isArithmetic(Function function) {
    for (Sort sort : function.parameterSorts()) {
      if (!(sort instanceof Sort.Int)) {
        return false;
      }
    }
    return function.parameterSorts().size() <= MOST_PARAMETERS
        && (function.resultSort() == Sort.BOOL || function.resultSort() instanceof Sort.Int);
  }

  private boolean refutes(Term formula) {
    try (Smt smt = backends.smt()) {
      smt.add(formula);
      return smt.check(List.of(), budget.within(Effort.BRIEF)) == Smt.Status.UNSAT;
    }
  }

  private @Nullable Term guess(Function function, List<Var> parameters, Term inside) {
    try {
      Samples samples =
          new Samples(App.of(function, parameters), inside, SAMPLES, LARGEST_SAMPLE, FUEL, budget);
      if (function.resultSort() == Sort.BOOL) {
        return samples.first(relations(parameters));
      }
      Term form = samples.first(selections(parameters));
      List<Term> bases = bases(parameters);
      for (int degree = 1; form == null && degree <= 4; degree++) {
        List<Term> features = degree == 1 ? pieces(bases) : monomials(bases, degree);
        form = features.size() > SAMPLES * 2 / 3 ? null : samples.fit(features);
      }
      return form;
    } catch (GaveUp tooLong) {
      budget.check();
      return null;
    }
  }

  private static List<Term> relations(List<Var> parameters) {
    List<Term> atoms = new ArrayList<>(List.of(Terms.and()));
    for (Var x : parameters) {
      atoms.add(Terms.eq(x, IntLit.ZERO));
      atoms.add(Terms.le(x, IntLit.ZERO));
      atoms.add(Terms.eq(Terms.apply(Op.MOD, x, TWO), IntLit.ZERO));
      for (Var y : parameters) {
        atoms.add(Terms.le(x, y));
        atoms.add(Terms.eq(x, y));
      }
    }
    List.copyOf(atoms).forEach(atom -> atoms.add(Terms.not(atom)));
    return atoms;
  }

  private static List<Term> selections(List<Var> parameters) {
    List<Term> forms = new ArrayList<>();
    for (Var x : parameters) {
      for (Var y : parameters) {
        forms.add(Terms.ite(Terms.le(x, y), x, y));
        forms.add(Terms.ite(Terms.le(x, y), y, x));
        forms.add(monus(x, y));
      }
    }
    return forms;
  }

  /** The parameters, and for those that can be negative, how far they can count down. */
  private static List<Term> bases(List<Var> parameters) {
    List<Term> bases = new ArrayList<>(parameters);
    for (Var x : parameters) {
      if (((Sort.Int) x.sort()).min() == null) {
        bases.add(monus(x, IntLit.ZERO));
      }
    }
    return bases;
  }

  private static List<Term> pieces(List<Term> bases) {
    List<Term> pieces = monomials(bases, 1);
    for (Term x : bases) {
      pieces.add(Terms.apply(Op.DIV, x, TWO));
      pieces.add(monus(x, IntLit.ONE));
      for (Term y : bases) {
        if (x != y && x instanceof Var && y instanceof Var) {
          pieces.add(monus(x, y));
        }
      }
    }
    return pieces;
  }

  private static List<Term> monomials(List<Term> bases, int degree) {
    Set<Term> monomials = new LinkedHashSet<>(List.of(IntLit.ONE));
    for (int i = 0; i < degree; i++) {
      for (Term lower : List.copyOf(monomials)) {
        bases.forEach(base -> monomials.add(Terms.mul(lower, base)));
      }
    }
    return new ArrayList<>(monomials);
  }

  private static Term monus(Term x, Term y) {
    return Terms.ite(Terms.le(x, y), IntLit.ZERO, Terms.sub(x, y));
  }
}
