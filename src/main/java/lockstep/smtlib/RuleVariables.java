package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * The variables of {@code declare-var}, which each rule binds for itself. A rule also binds those
 * in the definitions that it calls, so it calls copies that take them as further parameters.
 */
final class RuleVariables {
  /** What a rule calls in place of a function. One that hides no variable is its own copy. */
  private record Copy(Function function, List<Var> hidden) {}

  private final Context context;
  private final Map<Var, Boolean> declared = new LinkedHashMap<>();
  private final Map<Function, Copy> copies = new LinkedHashMap<>();

  RuleVariables(Context context) {
    this.context = context;
  }

  void declare(Var variable) {
    context.trail.put(declared, variable, true);
  }

  /** The formula for all values of the declared variables, and of these too. */
  Term close(List<Var> own, Term formula) {
    if (!copies.keySet().containsAll(Subterms.functions(List.of(formula)))) {
      for (List<Function> group : Signature.of(List.of(formula)).groups()) {
        if (!copies.containsKey(group.get(0))) {
          copy(group);
        }
      }
    }
    Term exposed = expose(formula, new LinkedHashMap<>());
    List<Var> bound = new ArrayList<>(Subterms.variables(exposed));
    bound.removeIf(variable -> !declared.containsKey(variable) && !own.contains(variable));
    Equation closed = Renaming.refresh(new Equation(bound, exposed));
    return Quantifier.forall(closed.parameters(), closed.body());
  }

  /** Copies functions that call each other. Those that they call besides have their copies. */
  private void copy(List<Function> group) {
    Set<Var> hidden = new LinkedHashSet<>();
    for (Function function : group) {
      Equation equation = function.equation();
      if (equation != null) {
        hidden.addAll(Subterms.variables(expose(equation.body(), new LinkedHashMap<>())));
      }
    }
    hidden.retainAll(declared.keySet());
    List<Var> further = List.copyOf(hidden);
    if (further.isEmpty()) {
      group.forEach(function -> context.trail.put(copies, function, new Copy(function, further)));
      return;
    }
    Map<Function, Equation> open = new LinkedHashMap<>();
    for (Function function : group) {
      Equation equation = Objects.requireNonNull(function.equation());
      List<Var> parameters = new ArrayList<>(equation.parameters());
      parameters.addAll(further);
      Function copy =
          new Function(
              function.name(), Sorts.of(parameters), function.resultSort(), function.line());
      context.trail.put(copies, function, new Copy(copy, further));
      open.put(copy, new Equation(parameters, equation.body()));
    }
    open.forEach(
        (copy, equation) -> {
          Term body = expose(equation.body(), new LinkedHashMap<>());
          copy.define(Renaming.refresh(new Equation(equation.parameters(), body)));
        });
  }

  /** The term with calls of the copies that there are so far. */
  private Term expose(Term term, Map<Term, Term> known) {
    Term result = known.get(term);
    if (result == null) {
      result = term;
      if (term instanceof Quantifier binder) {
        result =
            Quantifier.of(binder.universal(), binder.variables(), expose(binder.body(), known));
      } else if (term instanceof App app && !app.isValue()) {
        List<Term> args = new ArrayList<>();
        for (Term arg : app.args()) {
          args.add(expose(arg, known));
        }
        Copy copy = app.symbol() instanceof Function function ? copies.get(function) : null;
        args.addAll(copy == null ? List.of() : copy.hidden());
        result = App.of(copy == null ? app.symbol() : copy.function(), args);
      }
      known.put(term, result);
    }
    return result;
  }
}
