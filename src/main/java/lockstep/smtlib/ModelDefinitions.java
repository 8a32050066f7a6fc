package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.smtlib.printing.Phrasing;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * The equations that a printed model shows. A helper, which is a function that the script does not
 * know, is left out if it only tests a constructor, or if a declared function only calls it.
 */
final class ModelDefinitions extends Rewriter {
  private final Map<Function, Equation> helpers = new LinkedHashMap<>();

  /** For a helper, the declared function that takes over its equation. */
  private final Map<Function, Function> heirs = new LinkedHashMap<>();

  private ModelDefinitions() {}

  /** Phrased equations for the helpers that remain, and then for the declared functions. */
  static Map<Function, Equation> of(Map<Function, Equation> declared, Set<Function> known) {
    ModelDefinitions definitions = new ModelDefinitions();
    for (Equation equation : declared.values()) {
      definitions.collect(equation, known);
    }
    return phrased(definitions.shown(declared));
  }

  private void collect(Equation caller, Set<Function> known) {
    for (Function callee : callees(caller)) {
      Equation equation = callee.equation();
      if (equation != null && !known.contains(callee) && helpers.put(callee, equation) == null) {
        collect(equation, known);
      }
    }
  }

  private Map<Function, Equation> shown(Map<Function, Equation> declared) {
    Map<Function, Equation> own = new LinkedHashMap<>(declared);
    for (Map.Entry<Function, Equation> entry : own.entrySet()) {
      if (entry.getValue().body() instanceof App call
          && call.symbol() instanceof Function helper
          && helpers.containsKey(helper)
          && call.args().equals(entry.getValue().parameters())
          && heirs.putIfAbsent(helper, entry.getKey()) == null) {
        entry.setValue(Objects.requireNonNull(helpers.get(helper)));
      }
    }
    Map<Function, Equation> shown = new LinkedHashMap<>();
    for (Map.Entry<Function, Equation> entry : helpers.entrySet()) {
      if (!heirs.containsKey(entry.getKey()) && !isTest(entry.getValue())) {
        shown.put(entry.getKey(), entry.getValue());
      }
    }
    shown.putAll(own);
    for (Map.Entry<Function, Equation> entry : shown.entrySet()) {
      entry.setValue(new Equation(entry.getValue().parameters(), apply(entry.getValue().body())));
    }
    return shown;
  }

  @Override
  protected Term rewrite(Term term) {
    if (!(term instanceof App app && app.symbol() instanceof Function function)) {
      return term.isValue() ? term : descend(term);
    }
    Equation equation = helpers.get(function);
    return equation != null && isTest(equation)
        ? Substitution.body(equation, apply(app.args()))
        : App.of(heirs.getOrDefault(function, function), apply(app.args()));
  }

  private static boolean isTest(Equation equation) {
    return Terms.atom(Terms.simplify(equation.body())) instanceof App app
        && app.symbol() instanceof Tester
        && equation.parameters().contains(app.arg(0));
  }

  private static Map<Function, Equation> phrased(Map<Function, Equation> equations) {
    Components.Graph<Function> calls =
        function -> {
          List<Function> called =
              new ArrayList<>(callees(Objects.requireNonNull(equations.get(function))));
          called.retainAll(equations.keySet());
          return called;
        };
    Map<Function, Equation> phrased = new LinkedHashMap<>(equations);
    for (List<Function> group : Components.of(equations.keySet(), calls)) {
      for (Function function : group) {
        Equation equation = Objects.requireNonNull(equations.get(function));
        boolean recursive = group.size() > 1 || callees(equation).contains(function);
        Term body =
            recursive ? Phrasing.ofRecursion(equation.body()) : Phrasing.of(equation.body());
        phrased.put(function, new Equation(equation.parameters(), body));
      }
    }
    return phrased;
  }

  private static Set<Function> callees(Equation equation) {
    return Subterms.functions(List.of(equation.body()));
  }
}
