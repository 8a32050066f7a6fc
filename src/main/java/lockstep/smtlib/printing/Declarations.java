package lockstep.smtlib.printing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import lockstep.term.App;
import lockstep.term.Cardinalities;
import lockstep.term.Components;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Domains;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Collects the commands that declare what a printer has not yet named, each after what it needs.
 */
final class Declarations {
  /** The function that tells a sort's elements apart. */
  private record Numbering(Sort sort) {
    @Override
    public String toString() {
      return "index";
    }
  }

  private final Printer printer;
  private final StringBuilder out = new StringBuilder();

  Declarations(Printer printer) {
    this.printer = printer;
  }

  Declarations terms(Collection<? extends Term> terms) {
    return functions(leaves(terms, List.of()));
  }

  /**
   * Declares the sorts, constants and elements of the terms; returns the new functions they call.
   */
  private List<Function> leaves(Collection<? extends Term> terms, List<Var> parameters) {
    Set<Term> subterms = Subterms.of(terms);
    Set<Var> bound = new LinkedHashSet<>(parameters);
    List<Function> called = new ArrayList<>();
    for (Term term : subterms) {
      sort(term.sort());
      if (term instanceof Quantifier quantifier) {
        for (Var variable : quantifier.variables()) {
          bound.add(variable);
          sort(variable.sort());
        }
      } else if (term instanceof App app
          && app.symbol() instanceof Function f
          && !printer.knows(f)) {
        called.add(f);
      }
    }
    for (Term term : subterms) {
      if (term instanceof Var && !bound.contains(term) && !printer.knows(term)) {
        declareFun(term, List.of(), term.sort());
      } else if (term instanceof Element element && !printer.isFaithful() && !printer.knows(term)) {
        element(element);
      } else if (term instanceof App app
          && Cardinalities.isAxiomatised(app.symbol())
          && !printer.isFaithful()
          && !printer.knows(app.symbol())) {
        declareFun(app.symbol(), List.of(app.arg(0).sort()), app.sort());
      }
    }
    return called;
  }

  private void element(Element element) {
    Numbering numbering = new Numbering(element.sort());
    if (!printer.knows(numbering)) {
      declareFun(numbering, List.of(element.sort()), Sort.INT);
    }
    declareFun(element, List.of(), element.sort());
    String index = "(" + printer.name(numbering) + " " + printer.name(element) + ")";
    command("assert", "(= " + index + " " + element.index() + ")");
  }

  Declarations functions(List<Function> roots) {
    if (roots.isEmpty()) {
      return this;
    }
    Set<Function> selfCalling = new LinkedHashSet<>();
    Components.Graph<Function> calls =
        function -> {
          List<Function> callees = prepare(function, function.equation());
          if (callees.contains(function)) {
            selfCalling.add(function);
          }
          return callees;
        };
    for (List<Function> group : Components.of(roots, calls)) {
      Function first = group.get(0);
      Equation equation = first.equation();
      if (printer.knows(first)) {
        continue;
      }
      if (equation == null) {
        declareFun(first, first.parameterSorts(), first.resultSort());
      } else if (group.size() == 1) {
        defineFun(selfCalling.contains(first) ? "define-fun-rec" : "define-fun", first, equation);
      } else {
        defineFunsRec(group, Map.of());
      }
    }
    return this;
  }

  private List<Function> prepare(Function function, @Nullable Equation equation) {
    for (Sort sort : function.parameterSorts()) {
      sort(sort);
    }
    sort(function.resultSort());
    return equation == null ? List.of() : leaves(List.of(equation.body()), equation.parameters());
  }

  Declarations define(Function function, Equation equation) {
    functions(prepare(function, equation));
    defineFun("define-fun", function, equation);
    return this;
  }

  /** Gives named functions these equations, which may call each other. */
  Declarations define(Map<Function, Equation> equations) {
    Map<Function, Set<Function>> callees = new LinkedHashMap<>();
    for (Map.Entry<Function, Equation> entry : equations.entrySet()) {
      functions(prepare(entry.getKey(), entry.getValue()));
      Set<Function> called = Subterms.functions(List.of(entry.getValue().body()));
      called.retainAll(equations.keySet());
      callees.put(entry.getKey(), called);
    }
    Components.Graph<Function> calls = function -> Objects.requireNonNull(callees.get(function));
    for (List<Function> group : Components.of(equations.keySet(), calls)) {
      Function first = group.get(0);
      if (group.size() > 1) {
        defineFunsRec(group, equations);
      } else {
        String keyword = calls.successors(first).contains(first) ? "define-fun-rec" : "define-fun";
        defineFun(keyword, first, Objects.requireNonNull(equations.get(first)));
      }
    }
    return this;
  }

  private void declareFun(Object thing, List<Sort> parameters, Sort result) {
    StringJoiner sorts = new StringJoiner(" ", " (", ") ");
    for (Sort sort : parameters) {
      sorts.add(printer.sort(sort));
    }
    command("declare-fun", printer.name(thing) + sorts + printer.sort(result));
  }

  private void defineFun(String keyword, Function function, Equation equation) {
    String name = printer.name(function);
    Printer.Abstraction text = printer.abstraction(equation);
    String result = printer.sort(function.resultSort());
    command(keyword, name + " " + text.parameters() + " " + result + " " + text.body());
  }

  private void defineFunsRec(List<Function> group, Map<Function, Equation> given) {
    StringJoiner heads = new StringJoiner(" ", "(", ")");
    StringJoiner bodies = new StringJoiner(" ", "(", ")");
    for (Function function : group) {
      String name = printer.name(function);
      Equation equation = given.getOrDefault(function, function.equation());
      Printer.Abstraction text = printer.abstraction(Objects.requireNonNull(equation));
      heads.add(
          "(" + name + " " + text.parameters() + " " + printer.sort(function.resultSort()) + ")");
      bodies.add(text.body());
    }
    command("define-funs-rec", heads + " " + bodies);
  }

  Declarations sort(Sort root) {
    if (isNew(root)) {
      for (List<Sort> group : Components.of(List.of(root), this::newFieldSorts)) {
        List<Sort> data = group.stream().filter(Datatype.class::isInstance).toList();
        if (!data.isEmpty()) {
          datatypes(data);
        } else if (group.get(0) instanceof Sort.Opaque) {
          command("declare-sort", printer.sort(group.get(0)) + " 0");
        }
      }
    }
    return this;
  }

  private boolean isNew(Sort sort) {
    return !printer.isFaithful()
        && (sort instanceof Datatype || sort instanceof Sort.Opaque || sort instanceof TheorySort)
        && !printer.knows(sort);
  }

  private List<Sort> newFieldSorts(Sort sort) {
    return Domains.parts(sort).stream().filter(this::isNew).toList();
  }

  private void datatypes(List<Sort> group) {
    StringJoiner heads = new StringJoiner(" ", "(", ")");
    StringJoiner bodies = new StringJoiner(" ", "(", ")");
    for (Sort sort : group) {
      heads.add("(" + printer.sort(sort) + " 0)");
      StringJoiner constructors = new StringJoiner(" ", "(", ")");
      for (Constructor constructor : ((Datatype) sort).constructors()) {
        StringJoiner parts = new StringJoiner(" ", "(", ")").add(printer.name(constructor));
        for (Selector selector : constructor.selectors()) {
          parts.add("(" + printer.name(selector) + " " + printer.sort(selector.sort()) + ")");
        }
        constructors.add(parts.toString());
      }
      bodies.add(constructors.toString());
    }
    command("declare-datatypes", heads + " " + bodies);
  }

  private void command(String keyword, String rest) {
    out.append('(').append(keyword).append(' ').append(rest).append(")\n");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
