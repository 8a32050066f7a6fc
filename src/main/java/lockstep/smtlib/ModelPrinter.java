package lockstep.smtlib;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.smtlib.printing.Printer;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/** Models and values, in the script's own names. */
public final class ModelPrinter {
  private final Context context;
  private final Query query;
  private final Model model;
  private final Set<Function> known = new LinkedHashSet<>();
  private final Printer printer = Printer.faithful();

  public ModelPrinter(Elaborator elaborator, Query query, Model model) {
    this.context = elaborator.context();
    this.query = query;
    this.model = model;
    for (String name : context.symbols.names()) {
      printer.reserve(name);
    }
    for (Var constant : query.constants()) {
      printer.keep(constant, constant.name());
    }
    known.addAll(query.declared());
    known.addAll(context.defined);
    for (Function function : known) {
      printer.keep(function, function.name());
    }
    printer.spellWith(this::spell);
    if (!context.collections.isEmpty()) {
      printer.spellAsCollections(context.collections::isOnly);
    }
  }

  public String term(Term term) {
    return printer.term(term);
  }

  /** The reply to {@code get-model}. */
  public String model() {
    StringBuilder text = new StringBuilder();
    for (List<Var> constants : List.of(query.constants(), query.goalVariables())) {
      for (Var constant : constants) {
        text.append("(define-fun ").append(printer.name(constant)).append(" () ");
        text.append(printer.sort(constant.sort())).append(' ');
        text.append(printer.term(model.get(constant))).append(")\n");
      }
    }
    Map<Function, Equation> equations = new LinkedHashMap<>();
    for (Function function : query.declared()) {
      equations.put(function, model.equation(function));
    }
    Map<Function, Equation> shown = ModelDefinitions.of(equations, known);
    for (Function function : shown.keySet()) {
      // A function that has no name yet would be defined by its own equation.
      printer.name(function);
    }
    text.append(printer.define(shown));
    return "(\n" + text + ")";
  }

  /** An element of a function sort as a lambda; null if it has only an abstract name. */
  private @Nullable String spell(Element element) {
    if (context.lambdas.isFunction(element.sort())) {
      Equation applied = model.equation(context.lambdas.applier(element.sort()));
      List<Var> parameters = applied.parameters();
      Term body = Substitution.of(parameters.get(0), element).apply(applied.body());
      return printer.lambda(new Equation(parameters.subList(1, parameters.size()), body));
    }
    return null;
  }
}
