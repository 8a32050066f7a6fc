package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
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
  private static final int FUEL = 50_000;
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
    for (Function function : group) {
      List<Var> parameters = Objects.requireNonNull(function.equation()).parameters();
      Domain domain = domains.get(function);
      Term inside = domain == null ? BoolLit.TRUE : domain.inside();
      Term form = isArithmetic(function) ? guess(function, parameters, inside) : null;
      if (form == null) {
        return Map.of();
      }
      forms.put(function, new Equation(parameters, domain == null ? form : domain.restrict(form)));
    }
    Term failure = failure(forms);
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

  /** That some form does not solve its equation. */
  private static Term failure(Map<Function, Equation> forms) {
    Rewriter closing =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            Equation form = forms.get(Calls.defined(term));
            return form == null ? descend(term) : Substitution.body(form, apply(term.args()));
          }
        };
    List<Term> failures = new ArrayList<>();
    for (Map.Entry<Function, Equation> entry : forms.entrySet()) {
      List<Term> conjuncts = new ArrayList<>();
      entry.getValue().parameters().forEach(parameter -> conjuncts.add(Terms.domain(parameter)));
      Term body = closing.apply(Objects.requireNonNull(entry.getKey().equation()).body());
      conjuncts.add(Terms.not(Terms.eq(body, entry.getValue().body())));
      failures.add(Terms.and(conjuncts));
    }
    return Terms.or(failures);
  }

  private boolean refutes(Term formula) {
    try (Smt smt = backends.smt()) {
      smt.add(formula);
      return smt.check(List.of(), budget.within(Effort.BRIEF)) == Smt.Status.UNSAT;
    }
  }

  private @Nullable Term guess(Function function, List<Var> parameters, Term inside) {
    List<Evaluator> points = new ArrayList<>();
    List<Term> results = new ArrayList<>();
    Evaluator running = new Evaluator(Model.EMPTY, budget, FUEL);
    Random random = new Random(0);
    for (int i = 0; points.size() < SAMPLES && i < 10 * SAMPLES; i++) {
      Map<Var, Term> point = new LinkedHashMap<>();
      for (Var parameter : parameters) {
        int lowest = ((Sort.Int) parameter.sort()).min() == null ? -3 : 0;
        point.put(parameter, IntLit.of((long) lowest + random.nextInt(7 - lowest)));
      }
      Evaluator at = new Evaluator(Model.of(point), budget);
      if (!at.holds(inside)) {
        continue;
      }
      try {
        results.add(running.evaluate(App.of(function, List.copyOf(point.values()))));
      } catch (GaveUp tooLong) {
        budget.check();
        return null;
      }
      points.add(at);
    }
    if (function.resultSort() == Sort.BOOL) {
      return firstMatch(relations(parameters), points, results);
    }
    Term form = firstMatch(selections(parameters), points, results);
    List<Term> bases = bases(parameters);
    for (int degree = 1; form == null && degree <= 4; degree++) {
      form = fit(degree == 1 ? pieces(bases) : monomials(bases, degree), points, results);
    }
    return form;
  }

  private static @Nullable Term firstMatch(
      List<Term> forms, List<Evaluator> points, List<Term> results) {
    for (Term form : forms) {
      int agreed = 0;
      while (agreed < points.size() && points.get(agreed).evaluate(form) == results.get(agreed)) {
        agreed++;
      }
      if (agreed == points.size()) {
        return form;
      }
    }
    return null;
  }

  private static @Nullable Term fit(
      List<Term> features, List<Evaluator> points, List<Term> results) {
    if (features.size() > SAMPLES * 2 / 3) {
      return null;
    }
    List<List<Term>> samples = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      List<Term> row = new ArrayList<>();
      for (Term feature : features) {
        row.add(points.get(i).evaluate(feature));
      }
      row.add(results.get(i));
      samples.add(row);
    }
    return Regression.fit(features, samples);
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
