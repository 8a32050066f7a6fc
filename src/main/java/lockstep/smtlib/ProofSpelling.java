package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Element;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.proof.Arc;

/**
 * Spells the terms of a proof. A thing keeps the script's name if that reads back as the same
 * thing, and otherwise has its alias.
 */
final class ProofSpelling {
  private static final Pattern SPECIAL =
      Pattern.compile("(?s)(Q\\d|(code|decode|element)\\.|.*@).*|size|code|rec|equation");

  /** How a quantifier is written. The symbols of an inline one leave out declared constants. */
  private record Numbered(String stem, boolean inline, boolean named) {}

  final Printer printer = Printer.faithful();
  private final ProofScope scope;
  private final Map<Schema, Numbered> numbers = new LinkedHashMap<>();
  private final Map<List<Object>, Function> heads = new LinkedHashMap<>();
  private int quantifiers;

  ProofSpelling(ProofScope scope) {
    this.scope = scope;
    Rereading reading = new Rereading(scope, printer);
    printer.avoid(SPECIAL.asMatchPredicate());
    scope.context.symbols.names().forEach(printer::reserve);
    for (Op op : Op.values()) {
      if (isTaken(op.toString())) {
        printer.keep(op, "@" + op);
      }
    }
    scope.inventory.aliases.forEach(
        (thing, alias) -> {
          if (thing instanceof Sort sort && !reading.readsBack(sort)) {
            printer.keep(sort, alias);
          }
        });
    scope.inventory.aliases.forEach(
        (thing, alias) -> {
          if (!(thing instanceof Sort)) {
            printer.keep(thing, Inventory.name(thing));
            printer.keep(
                thing,
                reading.readsBack(thing) && !takesFunction(thing) ? Inventory.name(thing) : alias);
          }
        });
    for (Inventory.Binder binder : scope.inventory.binders) {
      String stem = "Q" + quantifiers++;
      for (int i = 0; i < binder.constants().size(); i++) {
        String name = stem + "." + ProofScope.suffix(binder.quantifier(), i);
        printer.keep(binder.constants().get(i), builtIn(name));
      }
      if (binder.constants().isEmpty()) {
        numbers.put(binder.quantifier().schema(), new Numbered(stem, true, true));
      }
    }
  }

  /** Such a function would be specialised to a closure that it is passed. */
  private boolean takesFunction(Object thing) {
    return thing instanceof Function function
        && function.parameterSorts().stream().anyMatch(scope.context.lambdas::isFunction);
  }

  /** Whether the name is the script's. */
  private boolean isTaken(String name) {
    return scope.inventory.hasSymbol(name) || scope.isScripts(name);
  }

  String builtIn(String name) {
    return isTaken(name) ? "@" + name : name;
  }

  /** The name of a function where no arguments tell which instance or overload is meant. */
  String alone(Function function) {
    if (function.definition() instanceof Schema schema) {
      return Lexicon.symbol(name(schema, function));
    }
    String alias = scope.inventory.aliases.get(function);
    List<Callee> meanings = scope.lookup(function.name());
    return alias == null
            || (meanings.size() == 1 && meanings.get(0).body().equals(new Callee.Call(function)))
        ? printer.name(function)
        : Lexicon.symbol(alias);
  }

  boolean hasNumber(Schema schema) {
    return numbers.containsKey(schema);
  }

  /** Gives the next number to a quantifier that is about to be written. */
  void number(Schema schema, boolean inline) {
    numbers.putIfAbsent(schema, new Numbered("Q" + quantifiers++, inline, false));
  }

  private String name(Schema schema, Function symbol) {
    Numbered number = Objects.requireNonNull(numbers.get(schema));
    int position = schema.witnesses().indexOf(symbol);
    if (position < 0) {
      return builtIn(number.stem() + (symbol == schema.predicate() ? "" : ".at"));
    }
    Object suffix = number.named() ? ProofScope.suffix(schema.quantifier(), position) : position;
    return builtIn(number.stem() + "." + suffix);
  }

  /** The term, with the calls that have arcs under {@code rec}. */
  String term(Term term, Map<Term, List<Arc>> arcs) {
    return printer.term(respell(term, arcs, new LinkedHashMap<>()));
  }

  private Term respell(Term term, Map<Term, List<Arc>> arcs, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result != null) {
      return result;
    }
    List<Term> args = new ArrayList<>();
    term.args().forEach(arg -> args.add(respell(arg, arcs, done)));
    if (term instanceof Quantifier quantifier) {
      result = Quantifier.of(quantifier.universal(), quantifier.variables(), args.get(0));
    } else if (term instanceof Element element) {
      List<Term> index = List.of(IntLit.of(element.index()));
      result = apply(builtIn("element." + symbol(term.sort())), term.sort(), index);
    } else {
      result = term instanceof App app ? respell(app, args) : term;
    }
    if (arcs.containsKey(term)) {
      List<Term> parts = new ArrayList<>(List.of(result));
      for (Arc arc : arcs.get(term)) {
        List<Term> measures = List.of(IntLit.of(arc.callee()), IntLit.of(arc.caller()));
        parts.add(apply(arc.strict() ? "<" : "<=", Sort.BOOL, measures));
      }
      result = apply(builtIn("rec"), term.sort(), parts);
    }
    done.put(term, result);
    return result;
  }

  private Term respell(App app, List<Term> args) {
    Definition definition = app.symbol() instanceof Function f ? f.definition() : null;
    if (definition instanceof Definition.Builtin builtin) {
      String name =
          switch (builtin) {
            case SIZE -> "size";
            case CODE -> "code";
            case DECODE -> "decode." + symbol(app.sort());
          };
      return apply(builtIn(name), app.sort(), args);
    }
    if (!(definition instanceof Schema schema)) {
      return App.of(app.symbol(), args);
    }
    List<Term> brief = new ArrayList<>(args);
    boolean omits = Objects.requireNonNull(numbers.get(schema)).inline();
    for (int i = schema.parameters().size() - 1; i >= 0; i--) {
      if (scope.query.constants().contains(schema.parameters().get(i))) {
        omits &= brief.remove(i) == schema.parameters().get(i);
      }
    }
    return apply(name(schema, (Function) app.symbol()), app.sort(), omits ? brief : args);
  }

  /** The sort as one symbol. */
  private String symbol(Sort sort) {
    String name = Inventory.name(sort);
    return printer.sort(sort).equals(name) && !name.startsWith("(")
        ? name
        : scope.inventory.aliases.getOrDefault(sort, name);
  }

  /** An application that is only for the printer. */
  private Term apply(String name, Sort sort, List<Term> args) {
    Function head =
        heads.computeIfAbsent(List.of(name, sort), key -> new Function(name, List.of(), sort, 0));
    printer.keep(head, name);
    return App.of(head, args);
  }
}
