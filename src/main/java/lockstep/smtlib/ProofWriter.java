package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import lockstep.smtlib.printing.Printer;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Recursion;
import org.jspecify.annotations.Nullable;

/**
 * Writes a proof file. A quantifier's symbols belong to one object, and the same text read twice
 * would give two, so each is written once, and its predicate stands for it everywhere else.
 */
final class ProofWriter {
  private final ProofSpelling spelling;
  private final Printer printer;
  private final Map<Term, Integer> assertions = new LinkedHashMap<>();
  private final Set<Symbol> lemmas = new LinkedHashSet<>();

  /** The functions of the script and of the model. */
  private final Set<Object> given;

  private final StringBuilder out = new StringBuilder();
  private Map<Function, Equation> model = Map.of();
  private Map<Term, Integer> assumable = Map.of();
  private String indent = "";

  ProofWriter(ProofScope scope) {
    this.spelling = new ProofSpelling(scope);
    this.printer = spelling.printer;
    this.given = new LinkedHashSet<>(scope.inventory.aliases.keySet());
    List<Term> formulas = scope.query.formulas();
    for (int i = 0; i < formulas.size(); i++) {
      assertions.putIfAbsent(formulas.get(i), i);
    }
  }

  String write(ProofFile file) {
    out.append("(version ").append(ProofFile.VERSION).append(')');
    if (file.model() == null) {
      assumable = assertions;
    } else {
      model = file.model();
      for (List<Function> group : Components.of(model.keySet(), this::modelCallees)) {
        model(group);
      }
    }
    file.proof().blocks().forEach(this::block);
    return out.append('\n').toString();
  }

  private void line(String text) {
    out.append('\n').append(indent).append(text);
  }

  private @Nullable Equation given(Function function) {
    return model.containsKey(function) ? model.get(function) : function.equation();
  }

  private Set<Function> modelCallees(Function function) {
    Term body = Objects.requireNonNull(given(function)).body();
    Set<Function> callees = Subterms.functions(List.of(body));
    callees.removeIf(f -> !model.containsKey(f) && (printer.knows(f) || f.equation() == null));
    return callees;
  }

  private void model(List<Function> group) {
    boolean recursive = modelCallees(group.get(0)).contains(group.get(0));
    group.forEach(printer::name);
    given.addAll(group);
    StringJoiner headers = new StringJoiner(group.size() > 1 ? ") (" : "");
    StringJoiner bodies = new StringJoiner(" ");
    for (Function function : group) {
      Equation equation = Objects.requireNonNull(given(function));
      declare(List.of(equation.body()), equation.parameters());
      printer.push();
      headers.add(header(function, equation.parameters()));
      bodies.add(inline(equation.body(), equation.body(), Map.of()));
      printer.pop();
    }
    line(
        group.size() > 1
            ? "(define-funs-rec ((" + headers + ")) (" + bodies + "))"
            : (recursive ? "(define-fun-rec " : "(define-fun ") + headers + " " + bodies + ")");
  }

  private String header(Function function, List<Var> parameters) {
    String name = spelling.alone(function);
    return name + " " + printer.bind(parameters) + " " + printer.sort(function.resultSort());
  }

  /** The text of a body. Its quantifiers stand for those of the original, and get their numbers. */
  private String inline(Term original, Term body, Map<Term, List<Arc>> arcs) {
    Set<List<Var>> kept = new LinkedHashSet<>();
    Inventory.quantifiers(body, new LinkedHashSet<>()).forEach(q -> kept.add(q.variables()));
    for (Quantifier quantifier : Inventory.quantifiers(original, new LinkedHashSet<>())) {
      if (kept.contains(quantifier.variables())) {
        spelling.number(quantifier.schema(), true);
      }
    }
    return spelling.term(body, arcs);
  }

  private void block(Block block) {
    if (block instanceof Block.Define define) {
      define(define.functions());
    } else if (block instanceof Block.Prove prove) {
      prove(prove.lemmas());
    } else if (block instanceof Block.Holds holds) {
      int index = Objects.requireNonNull(assertions.get(holds.assertion()));
      line("(holds " + index);
      assumable = Map.of(Operators.not(holds.assertion()), index);
      indent = "  ";
      holds.blocks().forEach(this::block);
      indent = "";
      assumable = Map.of();
      out.append(')');
    }
  }

  /** Writes what the terms need and is not yet written: quantifiers and unknown symbols. */
  private void declare(List<Term> terms, List<Var> variables) {
    Set<Var> free = Subterms.variables(terms);
    variables.forEach(free::remove);
    free.forEach(constant -> declare(constant, List.of(), constant.sort()));
    for (Function function : Subterms.functions(terms)) {
      if (function.definition() instanceof Schema schema) {
        declare(schema);
      } else if (!(function.definition() instanceof Definition.Builtin)) {
        declare(function, function.parameterSorts(), function.resultSort());
      }
    }
  }

  private void declare(Object thing, List<Sort> parameters, Sort result) {
    if (!printer.knows(thing)) {
      String sorts = String.join(" ", parameters.stream().map(printer::sort).toList());
      line("(declare-fun %s (%s) %s)".formatted(printer.name(thing), sorts, printer.sort(result)));
    }
  }

  /** A quantifier gets its number from a definition that serves nothing else. */
  private void declare(Schema schema) {
    if (spelling.hasNumber(schema)) {
      return;
    }
    List<Var> parameters = Renaming.fresh(schema.parameters());
    Term formula = schema.formula(parameters);
    declare(List.of(formula), parameters);
    spelling.number(schema, false);
    Function carrier = new Function("quantified", Sorts.of(parameters), Sort.BOOL, 0);
    printer.name(carrier);
    printer.push();
    line("(define (" + header(carrier, parameters) + " " + spelling.term(formula, Map.of()) + "))");
    printer.pop();
  }

  private void define(List<Recursion> recursions) {
    Set<Function> own = new LinkedHashSet<>();
    for (Recursion recursion : recursions) {
      own.add(recursion.function());
      printer.name(recursion.function());
    }
    Map<Term, Term> flat = new LinkedHashMap<>();
    for (Recursion recursion : recursions) {
      List<Term> terms = flatten(recursion.measures());
      terms.add(flatten(recursion.equation().body(), own, flat));
      declare(terms, recursion.equation().parameters());
    }
    line("(define");
    for (Recursion recursion : recursions) {
      Map<Term, List<Arc>> arcs = new LinkedHashMap<>();
      for (Descent descent : recursion.calls()) {
        arcs.computeIfAbsent(flatten(descent.call(), own, flat), call -> new ArrayList<>())
            .addAll(descent.arcs());
      }
      Term body = recursion.equation().body();
      printer.push();
      line("  (" + header(recursion.function(), recursion.equation().parameters()));
      clause("measure", flatten(recursion.measures()).stream().map(this::term).toList());
      line("    " + inline(body, flatten(body, own, flat), arcs) + ")");
      printer.pop();
    }
    out.append(')');
  }

  /** A quantifier around a recursive call stays, since its predicate has no meaning yet. */
  private static Term flatten(Term term, Set<Function> own, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result == null) {
      if (term instanceof Quantifier quantifier) {
        result =
            Collections.disjoint(own, Subterms.functions(List.of(term)))
                ? Schema.flatten(term)
                : Quantifier.of(
                    quantifier.universal(),
                    quantifier.variables(),
                    flatten(quantifier.body(), own, done));
      } else if (term instanceof App app && !app.isValue()) {
        result = App.of(app.symbol(), app.args().stream().map(a -> flatten(a, own, done)).toList());
      } else {
        result = term;
      }
      done.put(term, result);
    }
    return result;
  }

  private static List<Term> flatten(List<? extends Term> terms) {
    return new ArrayList<>(Schema.flatten(App.of(Op.AND, terms)).args());
  }

  private void prove(List<Lemma> block) {
    for (Lemma lemma : block) {
      lemmas.add(lemma.name());
      printer.name(lemma.name());
    }
    for (Lemma lemma : block) {
      List<Term> terms = new ArrayList<>(List.of(lemma.formula()));
      terms.addAll(lemma.measures());
      terms.addAll(lemma.uses());
      lemma.hypotheses().forEach(hypothesis -> terms.add(hypothesis.call()));
      declare(flatten(terms), lemma.variables());
      for (Function closure : lemma.closures()) {
        if (closure.definition() instanceof Schema schema) {
          declare(schema);
        }
      }
    }
    line("(prove");
    block.forEach(this::lemma);
    out.append(')');
  }

  private void lemma(Lemma lemma) {
    printer.push();
    line("  (" + printer.name(lemma.name()) + " " + printer.bind(lemma.variables()));
    line("    " + formula(lemma));
    clause("measure", lemma.measures().stream().map(this::term).toList());
    if (!lemma.assumptions().containsAll(assumable.keySet())) {
      line("    (assume");
      lemma.assumptions().forEach(assumed -> out.append(' ').append(assumable.get(assumed)));
      out.append(')');
    }
    clause("use", lemma.uses().stream().map(this::instance).toList());
    clause("always", lemma.closures().stream().map(spelling::alone).toList());
    for (Descent hypothesis : lemma.hypotheses()) {
      line("    (hyp " + instance(hypothesis.call()));
      for (Arc arc : hypothesis.arcs()) {
        out.append(arc.strict() ? " (< " : " (<= ");
        out.append(arc.callee()).append(' ').append(arc.caller()).append(')');
      }
      out.append(')');
    }
    if (lemma.whole()) {
      line("    (whole)");
    }
    out.append(')');
    printer.pop();
  }

  private String formula(Lemma lemma) {
    Term formula = lemma.formula();
    if (formula.is(Op.EQ)
        && formula.arg(0) instanceof App call
        && call.symbol() instanceof Function function
        && given.contains(function)
        && new Equation(lemma.variables(), formula.arg(1)).equals(given(function))
        && call.args().equals(lemma.variables())) {
      return "(" + spelling.builtIn("equation") + " " + spelling.alone(function) + ")";
    }
    return term(formula);
  }

  private void clause(String keyword, List<String> items) {
    if (!items.isEmpty()) {
      int length = items.stream().mapToInt(String::length).sum();
      String gap = length < 80 ? " " : "\n      " + indent;
      line("    (" + keyword + gap + String.join(gap, items) + ")");
    }
  }

  /** The arguments of a lemma are written apart, since no {@code let} can stand around it. */
  private String instance(App call) {
    if (!lemmas.contains(call.symbol()) || call.args().isEmpty()) {
      return term(call);
    }
    StringJoiner text = new StringJoiner(" ", "(", ")").add(printer.name(call.symbol()));
    call.args().forEach(arg -> text.add(term(arg)));
    return text.toString();
  }

  private String term(Term term) {
    return spelling.term(Schema.flatten(term), Map.of());
  }
}
