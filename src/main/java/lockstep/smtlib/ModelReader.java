package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model of declared functions. Its definitions hide the script's symbols of the same name.
 */
final class ModelReader {
  private final Context context;
  private final CommandReader reader;

  ModelReader(Context context, CommandReader reader) {
    this.context = context;
    this.reader = reader;
  }

  Map<Function, Equation> read(List<SExpr> text) {
    int mark = context.trail.mark();
    int horizon = context.symbols.horizon();
    int known = context.defined.size();
    context.epoch++;
    try {
      List<SExpr.Group> commands = new ArrayList<>();
      for (SExpr expr : text) {
        unwrap(expr, commands);
      }
      define(commands);
      List<Function> defined = context.defined.subList(known, context.defined.size());
      return equations(defined, horizon);
    } finally {
      context.epoch--;
      context.trail.undo(mark);
    }
  }

  private static void unwrap(SExpr expr, List<SExpr.Group> commands) {
    if (expr.is("sat") || expr.is("model")) {
      return;
    }
    List<SExpr> items = expr.items("a definition");
    if (items.isEmpty() || items.get(0) instanceof SExpr.Group || expr.startsWith("model")) {
      for (SExpr item : items) {
        unwrap(item, commands);
      }
    } else if (items.get(0).name().startsWith("define-")
        || items.get(0).name().startsWith("declare-")) {
      commands.add((SExpr.Group) expr);
    } else if (!expr.startsWith("set-info") && !expr.startsWith("set-logic")) {
      throw expr.unexpected("a definition");
    }
  }

  /** Z3 lists definitions in any order, so each is read after those whose names it mentions. */
  private void define(List<SExpr.Group> commands) {
    Map<String, List<Integer>> definers = new LinkedHashMap<>();
    List<Integer> all = new ArrayList<>();
    for (SExpr.Group command : commands) {
      for (String name : definedNames(command)) {
        definers.computeIfAbsent(name, unused -> new ArrayList<>()).add(all.size());
      }
      all.add(all.size());
    }
    Components.Graph<Integer> mentions =
        index -> {
          Set<Integer> mentioned = new LinkedHashSet<>();
          collect(commands.get(index), definers, mentioned);
          return mentioned;
        };
    for (List<Integer> component : Components.of(all, mentions)) {
      List<Integer> inOrder = new ArrayList<>(component);
      Collections.sort(inOrder);
      for (int index : inOrder) {
        reader.apply(commands.get(index));
      }
    }
  }

  private static List<String> definedNames(SExpr.Group command) {
    List<String> names = new ArrayList<>();
    if (command.size() > 1 && command.startsWith("define-funs-rec")) {
      for (SExpr signature : command.get(1).items("a list of signatures")) {
        signature.items("a signature").stream().limit(1).forEach(name -> names.add(name.name()));
      }
    } else if (command.size() > 1 && !(command.get(1) instanceof SExpr.Group)) {
      names.add(command.get(1).name());
    }
    return names;
  }

  private static void collect(SExpr expr, Map<String, List<Integer>> definers, Set<Integer> found) {
    if (expr instanceof SExpr.Group group) {
      group.items().forEach(item -> collect(item, definers, found));
    } else if (expr instanceof SExpr.Word || expr instanceof SExpr.Quoted) {
      found.addAll(definers.getOrDefault(expr.name(), List.of()));
    }
  }

  private Map<Function, Equation> equations(List<Function> defined, int horizon) {
    Map<Function, Equation> equations = new LinkedHashMap<>();
    for (Function own : defined) {
      Function declared = declared(own, horizon);
      if (declared != null) {
        equations.put(declared, equation(own));
      }
    }
    for (Function own : defined) {
      for (Function called : Subterms.functions(List.of(equation(own).body()))) {
        if (equations.containsKey(called)) {
          throw new InputError(
              own.line(),
              1,
              own + " calls " + called + " before it is defined: use define-fun-rec");
        }
      }
    }
    return equations;
  }

  /** The declared function that the definition is for, or null if it is a helper. */
  private @Nullable Function declared(Function own, int horizon) {
    Callee misfit = null;
    for (Callee callee : context.symbols.lookup(own.name(), horizon)) {
      if (callee.body() instanceof Callee.Call call && call.function().equation() == null) {
        if (call.function().parameterSorts().equals(own.parameterSorts())
            && call.function().resultSort() == own.resultSort()) {
          return call.function();
        }
        misfit = callee;
      }
    }
    if (misfit != null) {
      throw new InputError(own.line(), 1, own + " is declared as " + misfit.signature());
    }
    return null;
  }

  /** An automaton or a two-sided predicate is called, so that it keeps its kind of definition. */
  private static Equation equation(Function own) {
    Equation equation = Objects.requireNonNull(own.equation());
    if (own.definition() instanceof Equation) {
      return equation;
    }
    List<Var> parameters = Renaming.fresh(equation.parameters());
    return new Equation(parameters, App.of(own, parameters));
  }
}
