package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Gives each defined function its meaning in a {@link Lowering}: its body, a closed form, or a call
 * of a terminating function that has the declared constants it uses as further parameters.
 */
final class Definitions {
  final Meanings evidence;
  private final Signature signature;
  private final Lowering lowering;
  private final Termination termination;
  private final ClosedForms closedForms;
  private final Budget budget;
  private final Map<Function, Set<Var>> constants = new LinkedHashMap<>();

  /** The functions that call only themselves, by their bodies over standard symbols. */
  private final Map<List<Term>, Function> byBody = new LinkedHashMap<>();

  private final Map<List<Sort>, App> standardCalls = new LinkedHashMap<>();

  private @Nullable String omission;

  Definitions(
      Signature signature,
      Lowering lowering,
      Termination termination,
      ClosedForms closedForms,
      Budget budget) {
    this.signature = signature;
    this.lowering = lowering;
    this.evidence = new Meanings(lowering);
    this.termination = termination;
    this.closedForms = closedForms;
    this.budget = budget;
    for (List<Function> group : signature.groups()) {
      if (group.get(0).equation() != null) {
        lower(group);
      }
    }
  }

  /** Why some function means less than its definition says, or null if none does. */
  @Nullable String omission() {
    return omission;
  }

  private void omit(String reason) {
    omission = omission == null ? reason : omission;
  }

  private void lower(List<Function> group) {
    Set<Var> used = new LinkedHashSet<>();
    for (Function function : group) {
      Equation equation = equation(function);
      if (Subterms.any(equation.body(), Quantifier.class::isInstance)) {
        omit(function.describe() + " has a quantifier that cannot be removed");
        return;
      }
      Set<Var> free = Subterms.variables(equation.body());
      equation.parameters().forEach(free::remove);
      used.addAll(free);
      for (Function callee : Subterms.functions(List.of(equation.body()))) {
        used.addAll(constants.getOrDefault(callee, Set.of()));
      }
    }
    for (Function function : group) {
      constants.put(function, used);
    }
    Function first = group.get(0);
    if (signature.isRecursive(first)) {
      lowerRecursive(group, lowering.variables(used));
    } else {
      mean(first, lowering.apply(equation(first).body()));
    }
  }

  private void lowerRecursive(List<Function> group, List<Var> used) {
    List<App> calls = new ArrayList<>();
    for (Function function : group) {
      List<Var> parameters = lowering.variables(equation(function).parameters());
      parameters.addAll(used);
      App call = generic(function, parameters, lowering.sort(function.resultSort()));
      mean(function, call);
      calls.add(call);
    }
    List<Term> bodies = new ArrayList<>();
    for (Function function : group) {
      bodies.add(lowering.apply(equation(function).body()));
    }
    Map<Function, Domain> domains = new LinkedHashMap<>();
    List<App> defined;
    if (termination.terminates(group.get(0), budget)) {
      defined = define(calls, bodies);
    } else {
      omit("the termination of " + group.get(0).describe() + " could not be shown");
      defined = restricted(calls, bodies, domains);
    }
    List<? extends Term> meanings = defined.isEmpty() ? calls : simplest(defined, domains);
    for (int i = 0; i < group.size(); i++) {
      Function function = group.get(i);
      mean(function, meanings.get(i));

      App call = (defined.isEmpty() ? calls : defined).get(i);
      if (defined.isEmpty() || used.isEmpty()) {
        lowering.interpret(function(call), function);
      }
      Domain domain = domains.get(function(call));
      if (domain != null) {
        lowering.interpret(function((App) domain.outside()), function);
      }
    }
    if (!defined.isEmpty()) {
      evidence.justify(group, defined, meanings);
      if (!used.isEmpty()) {
        evidence.tie(group, defined, used.size());
      }
    }
  }

  /**
   * Copies of the calls on the first domain where they are shown to end, which is noted; or none.
   */
  private List<App> restricted(List<App> calls, List<Term> bodies, Map<Function, Domain> domains) {
    List<List<Domain>> candidates = calls.stream().map(Domain::candidates).toList();
    int count = candidates.stream().mapToInt(List::size).min().orElseThrow();
    Budget limit = budget.within(Effort.BRIEF);
    try {
      for (int k = 0; k < count; k++) {
        List<App> copies = new ArrayList<>();
        List<Term> guarded = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
          App call = calls.get(i);
          copies.add(generic(function(call), call.args(), call.sort()));
          guarded.add(candidates.get(i).get(k).restrict(bodies.get(i)));
          domains.put(function(copies.get(i)), candidates.get(i).get(k));
        }
        define(copies, redirect(calls, copies).apply(guarded));
        if (termination.terminates(function(copies.get(0)), limit) && Scheduler.uses("domains")) {
          return copies;
        }
      }
    } catch (GaveUp e) {
      budget.check();
    }
    return List.of();
  }

  /** For each call of a terminating group: a closed form, an earlier twin's call, or itself. */
  private List<Term> simplest(List<App> calls, Map<Function, Domain> domains) {
    List<Function> group = new ArrayList<>();
    for (App call : calls) {
      group.add(function(call));
    }
    Function twin =
        calls.size() == 1 ? byBody.putIfAbsent(standardBody(calls.get(0)), group.get(0)) : null;
    if (twin != null && Scheduler.uses("twins")) {
      return List.of(App.of(twin, calls.get(0).args()));
    }
    Map<Function, Equation> closed = closedForms.find(group, domains);
    if (closed.isEmpty() || !Scheduler.uses("closed forms")) {
      return List.copyOf(calls);
    }
    byBody.values().removeAll(group);
    List<Term> meanings = new ArrayList<>();
    for (App call : calls) {
      Equation form = closed.get(function(call));
      meanings.add(form == null ? call : form.body());
    }
    return meanings;
  }

  /** The standard call and its body: a body such as {@code false} does not tell the signature. */
  private List<Term> standardBody(App call) {
    List<Sort> sorts = new ArrayList<>(function(call).parameterSorts());
    sorts.add(call.sort());
    App standard = standardCalls.get(sorts);
    if (standard == null) {
      standard = generic(function(call), call.args(), call.sort());
      standardCalls.put(sorts, standard);
    }
    Term body = Substitution.body(Calls.equation(call), standard.args());
    return List.of(standard, redirect(List.of(call), List.of(standard)).apply(body));
  }

  /** Replaces the function of each call in the first list by that of its partner. */
  private static Rewriter redirect(List<App> from, List<App> to) {
    return new Rewriter() {
      @Override
      protected Term rewrite(Term term) {
        for (int i = 0; i < from.size(); i++) {
          if (term.is(from.get(i).symbol())) {
            return App.of(to.get(i).symbol(), apply(term.args()));
          }
        }
        return term.isValue() ? term : descend(term);
      }
    };
  }

  /** A new function, named after the given one, applied to its parameters. */
  static App generic(Function origin, List<? extends Term> parameters, Sort result) {
    List<Sort> sorts = new ArrayList<>();
    for (Term parameter : parameters) {
      sorts.add(parameter.sort());
    }
    return App.of(new Function(origin.name(), sorts, result, origin.line()), parameters);
  }

  private static List<App> define(List<App> calls, List<Term> bodies) {
    for (int i = 0; i < calls.size(); i++) {
      List<Var> parameters = new ArrayList<>();
      for (Term parameter : calls.get(i).args()) {
        parameters.add((Var) parameter);
      }
      function(calls.get(i)).define(new Equation(parameters, bodies.get(i)));
    }
    return calls;
  }

  private void mean(Function function, Term meaning) {
    lowering.mean(
        function, new Equation(lowering.variables(equation(function).parameters()), meaning));
  }

  private static Function function(App call) {
    return (Function) call.symbol();
  }

  private static Equation equation(Function function) {
    return Objects.requireNonNull(function.equation());
  }
}
