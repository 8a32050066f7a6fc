package lockstep.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import lockstep.smtlib.printing.Lines;
import lockstep.smtlib.printing.Phrasing;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.printing.SortText;
import lockstep.smtlib.printing.Statement;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Schema;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of an explanation: the script's under its own names, and definitions for the rest.
 */
final class Glossary {
  final Printer printer = Printer.faithful();
  final VariableNames variables;

  /** The script's constants, and those that the proof's functions read. */
  final Set<Var> constants;

  private final ProofScope scope;
  private final Map<Function, Equation> model;
  private final Map<Function, Equation> defined = new LinkedHashMap<>();

  private final Rewriter expansion = new Expansion();

  Glossary(ProofScope scope, Map<Function, Equation> model) {
    this.scope = scope;
    this.model = model;
    this.constants = new LinkedHashSet<>(scope.query.constants());
    scope.context.symbols.names().stream().filter(scope::isScripts).forEach(printer::reserve);
    Rereading reading = new Rereading(scope, printer);
    for (Object thing : scope.inventory.aliases.keySet()) {
      if (thing instanceof Sort || scope.query.goalVariables().contains(thing)) {
        continue;
      }
      String name = Inventory.name(thing);
      printer.push();
      printer.keep(thing, name);
      boolean visible =
          !(thing instanceof Function function && function.equation() != null)
              || (scope.isScripts(name) && reading.readsBack(thing));
      printer.pop();
      if (visible) {
        printer.keep(thing, name);
      }
    }

    this.variables = new VariableNames(scope, printer);
  }

  /** Notes a function that the proof defines. */
  void define(Function function, Equation equation) {
    defined.put(function, equation);
    Set<Var> free = Subterms.variables(equation.body());
    equation.parameters().forEach(free::remove);
    constants.addAll(free);
  }

  /** The formula with its quantifiers, and with the model's formulas for its predicates. */
  Term expand(Term formula) {
    return expansion.apply(formula);
  }

  private final class Expansion extends Rewriter {
    private final Set<Symbol> open = new LinkedHashSet<>();

    @Override
    protected Term rewrite(Term term) {
      Schema schema = Schema.of(term);
      if (schema != null) {
        return apply(schema.formula(term.args()));
      }
      Equation equation = term instanceof App app ? model.get(app.symbol()) : null;
      if (equation == null || !open.add(((App) term).symbol())) {
        return descend(term);
      }
      Term body = apply(equation.instance(apply(term.args())));
      open.remove(((App) term).symbol());
      return body;
    }
  }

  /** Whether it is the proof's own way from an integer to a Peano number. */
  private boolean isNumeral(Function function) {
    return defined.containsKey(function)
        && !scope.inventory.aliases.containsKey(function)
        && function.parameterSorts().equals(List.of(Sort.INT))
        && DatatypeShape.isPeano(function.resultSort());
  }

  /** A lemma about nothing but sizes and numerals is bookkeeping, and a witness has no name. */
  boolean isOfInterest(Term formula) {
    Set<Function> functions = Subterms.functions(List.of(formula));
    functions.removeIf(f -> f.definition() instanceof Definition.Builtin || isNumeral(f));
    return !functions.isEmpty()
        && functions.stream().noneMatch(function -> function.definition() instanceof Schema);
  }

  /** Commands for the constants and functions of the lemmas that the script does not name. */
  String definitions(List<Statement> lemmas) {
    Set<Var> free = new LinkedHashSet<>();
    for (Statement lemma : lemmas) {
      Set<Var> own = Subterms.variables(lemma.formula());
      lemma.variables().forEach(own::remove);
      free.addAll(own);
    }
    Map<Function, Equation> equations = new LinkedHashMap<>();
    Components.Graph<Function> calls =
        function -> {
          Equation equation = printer.knows(function) ? null : equation(function);
          if (equation == null) {
            return List.of();
          }
          equations.put(function, equation);
          Subterms.variables(equation.body()).stream()
              .filter(constants::contains)
              .forEach(free::add);
          return Subterms.functions(List.of(equation.body()));
        };
    List<Term> formulas = lemmas.stream().map(Statement::formula).toList();
    List<List<Function>> groups = Components.of(Subterms.functions(formulas), calls);
    StringBuilder text = new StringBuilder();
    for (Var constant : free) {
      text.append(
          printer.knows(constant)
              ? ""
              : "; A variable of the goal.\n" + printer.declare(List.of(constant)));
    }
    for (List<Function> group : groups) {
      Function first = group.get(0);
      if (!printer.knows(first)) {
        group.forEach(printer::name);
        text.append(note(first));
        text.append(
            Lines.of(equations.containsKey(first) ? define(group, equations) : declare(first)));
      }
    }
    return text.toString();
  }

  private @Nullable Equation equation(Function function) {
    Equation equation =
        function.definition() == Definition.Builtin.SIZE
            ? size((Datatype) function.parameterSorts().get(0))
            : defined.getOrDefault(function, function.equation());
    return equation == null
        ? null
        : new Equation(equation.parameters(), Phrasing.ofRecursion(expand(equation.body())));
  }

  private String note(Function function) {
    String note = null;
    if (function.definition() == Definition.Builtin.CODE) {
      note = "Any function that is one to one.";
    } else if (function.definition() == Definition.Builtin.DECODE) {
      note = "A left inverse of the function that gives codes.";
    } else if (scope.inventory.aliases.containsKey(function) && function.line() > 0) {
      note = "What line " + function.line() + " defines, as the script uses it.";
    }
    return note == null ? "" : "; " + note + "\n";
  }

  private String declare(Function function) {
    String sorts = String.join(" ", function.parameterSorts().stream().map(printer::sort).toList());
    String signature = "(" + sorts + ") " + printer.sort(function.resultSort());
    App call = Inventory.general(function, function.parameterSorts());
    return "(declare-fun " + header(call, signature) + ")";
  }

  private String define(List<Function> group, Map<Function, Equation> equations) {
    List<String> headers = new ArrayList<>();
    List<String> bodies = new ArrayList<>();
    boolean recursive = false;
    for (Function function : group) {
      Equation equation = Objects.requireNonNull(equations.get(function));
      recursive |= Subterms.functions(List.of(equation.body())).contains(function);
      printer.push();
      String signature =
          variables.bind(equation.parameters()) + " " + printer.sort(function.resultSort());
      headers.add(header(App.of(function, equation.parameters()), signature));
      bodies.add(printer.term(equation.body()));
      printer.pop();
    }
    return group.size() > 1
        ? "(define-funs-rec (("
            + String.join(") (", headers)
            + ")) ("
            + String.join(" ", bodies)
            + "))"
        : "(define-fun" + (recursive ? "-rec " : " ") + headers.get(0) + " " + bodies.get(0) + ")";
  }

  private String header(App call, String signature) {
    String general = general(List.of(call), "(" + signature + ")");
    return printer.name(call.symbol()) + " " + (general.startsWith("(par ") ? general : signature);
  }

  private static Equation size(Datatype sort) {
    Var whole = new Var("", sort);
    Term body =
        Terms.byConstructor(
            whole,
            constructor -> {
              List<Term> parts = new ArrayList<>();
              parts.add(IntLit.of(Math.min(1, constructor.selectors().size())));
              for (Selector field : constructor.selectors()) {
                if (field.sort() instanceof Datatype) {
                  parts.add(Datatype.size(App.of(field, whole)));
                }
              }
              return Terms.add(parts);
            });
    return new Equation(List.of(whole), body);
  }

  /** The text under TIP's {@code par}, if the terms have a goal's type variables. */
  String general(List<Term> terms, String text) {
    Set<String> names = new TreeSet<>();
    Set<Sort> seen = new LinkedHashSet<>();
    Deque<Sort> work = new ArrayDeque<>(Sorts.of(List.copyOf(Subterms.of(terms))));
    while (!work.isEmpty()) {
      Sort sort = work.remove();
      SortTable.Instance origin = scope.context.sorts.origin(sort);
      if (origin != null && seen.add(sort)) {
        work.addAll(origin.arguments());
      } else if (origin == null && sort instanceof Sort.Opaque) {
        names.add(SortText.text(sort));
      }
    }
    return names.isEmpty() ? text : "(par (" + String.join(" ", names) + ") " + text + ")";
  }
}
