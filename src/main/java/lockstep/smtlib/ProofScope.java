package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Coding;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.proof.Descent;
import org.jspecify.annotations.Nullable;

/**
 * The script's scope with the names that a proof adds to it, until it is closed. A built-in name
 * such as {@code size} or {@code Q0} yields to a symbol of the script, and with {@code @} before it
 * does not.
 */
final class ProofScope implements AutoCloseable {
  final Context context;
  final Query query;
  final Inventory inventory;
  private final int mark;
  private final int horizon;
  private final boolean selected;
  private final Set<String> aliases;
  private final Set<Term> seen = new LinkedHashSet<>();
  private int quantifiers;

  ProofScope(Context context, Query query) {
    this.context = context;
    this.query = query;
    this.inventory = new Inventory(query);
    this.aliases = new LinkedHashSet<>(inventory.aliases.values());
    this.mark = context.trail.mark();
    this.horizon = context.symbols.horizon();
    this.selected = context.selected;
    context.epoch++;
    inventory.aliases.forEach(this::alias);
    for (Inventory.Binder binder : inventory.binders) {
      number(binder.quantifier(), binder.constants());
    }
  }

  private void alias(Object thing, String alias) {
    String name = Inventory.name(thing);
    if (thing instanceof Sort sort) {
      declare(alias, sort);
      if (sort instanceof Sort.Opaque && context.sorts.origin(sort) == null && sort(name) == null) {
        declare(name, sort);
      }
      return;
    }
    declare(callee(alias, thing));
    if (thing instanceof Function function && function.equation() != null && !isDeclared(name)) {
      declare(callee(name, thing));
    }
  }

  private Callee callee(String name, Object thing) {
    if (thing instanceof Constructor made) {
      Callee.Body body = new Members.Construct(context.members, made.index());
      return Callee.monomorphic(name, made.parameterSorts(), made.datatype(), body);
    }
    if (thing instanceof Selector field) {
      Callee.Body body = (arguments, result, types) -> App.of(field, arguments);
      return Callee.monomorphic(name, List.of(field.constructor().datatype()), field.sort(), body);
    }
    return thing instanceof Function function
        ? Callee.of(name, function)
        : Callee.of(name, (Term) thing);
  }

  void declare(Callee callee) {
    context.symbols.declare(new SExpr.Quoted(callee.name(), 0, 0), callee);
  }

  private void declare(String name, Sort sort) {
    SortSymbol symbol = new SortSymbol(name, 0, null);
    symbol.abbreviates = new Type.Fixed(sort);
    context.sorts.declare(new SExpr.Quoted(name, 0, 0), symbol);
  }

  private @Nullable Sort sort(String name) {
    try {
      return context.sorts.sort(new SExpr.Quoted(name, 0, 0), Map.of());
    } catch (InputError unknown) {
      return null;
    }
  }

  List<Callee> lookup(String name) {
    return context.symbols.lookup(name, SymbolTable.NOW);
  }

  boolean isDeclared(String name) {
    return !lookup(name).isEmpty();
  }

  /** Whether the name was declared before the proof began. */
  boolean isScripts(String name) {
    return !context.symbols.lookup(name, horizon).isEmpty();
  }

  /** Gives the next numbers to the quantifiers of a formula or a body. */
  void number(Term term) {
    Inventory.quantifiers(term, seen).forEach(quantifier -> number(quantifier, List.of()));
  }

  private void number(Quantifier quantifier, List<Var> constants) {
    String stem = "Q" + quantifiers++;
    if (!constants.isEmpty()) {
      builtIn(stem, name -> List.of(Callee.of(name, BoolLit.TRUE)));
    } else {
      Schema schema = quantifier.schema();
      builtIn(stem, name -> callees(name, schema, schema.predicate()));
      builtIn(stem + ".at", name -> callees(name, schema, schema.elimination()));
    }
    for (int i = 0; i < quantifier.variables().size(); i++) {
      int position = i;
      for (String suffix :
          new LinkedHashSet<>(List.of(suffix(quantifier, i), Integer.toString(i)))) {
        builtIn(
            stem + "." + suffix,
            name ->
                constants.isEmpty()
                    ? callees(
                        name, quantifier.schema(), quantifier.schema().witnesses().get(position))
                    : List.of(Callee.of(name, constants.get(position))));
      }
    }
  }

  /** The name of a bound variable, or its position if the name would be ambiguous. */
  static String suffix(Quantifier quantifier, int position) {
    String name = quantifier.variables().get(position).name();
    long namesakes = quantifier.variables().stream().filter(v -> v.name().equals(name)).count();
    return namesakes > 1 || name.equals("at") || name.chars().allMatch(Lexicon::isDigit)
        ? Integer.toString(position)
        : name;
  }

  private void builtIn(String name, java.util.function.Function<String, List<Callee>> meanings) {
    for (String spelling : isDeclared(name) ? List.of("@" + name) : List.of("@" + name, name)) {
      meanings.apply(spelling).forEach(this::declare);
    }
  }

  /** A symbol of a schema with all its arguments, and without the declared constants. */
  private List<Callee> callees(String name, Schema schema, Function symbol) {
    List<Sort> sorts = new ArrayList<>(symbol.parameterSorts());
    List<Var> parameters = schema.parameters();
    SortedMap<Integer, Var> omitted = new TreeMap<>();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      if (query.constants().contains(parameters.get(i))) {
        omitted.put(i, parameters.get(i));
        sorts.remove(i);
      }
    }
    Callee.Body completed =
        (arguments, result, types) -> {
          List<Term> all = new ArrayList<>(arguments);
          omitted.forEach(all::add);
          return App.of(symbol, all);
        };
    Callee brief = Callee.monomorphic(name, sorts, symbol.resultSort(), completed);
    Callee full = Callee.of(name, symbol);
    return omitted.isEmpty() ? List.of(full) : List.of(full, brief);
  }

  /** The built-in name that is the head of the list, or the empty string. */
  String builtIn(SExpr expr) {
    if (!(expr instanceof SExpr.Group group)
        || group.size() == 0
        || !(group.get(0) instanceof SExpr.Word || group.get(0) instanceof SExpr.Quoted)) {
      return "";
    }
    String name = group.get(0).name();
    if (name.startsWith("@") && !aliases.contains(name)) {
      return name.substring(1);
    }
    return isDeclared(name) || Lexicon.isOperator(name) ? "" : name;
  }

  /**
   * A reader of terms over the variables, which adds the calls that {@code rec} marks to a list.
   */
  TermReader reader(Map<String, Var> variables, List<Descent> calls) {
    context.instances = 0;
    context.expansions = 0;
    TermReader reader = new TermReader(context).with(variables);
    return reader.extendedBy(group -> special(reader, group, calls));
  }

  private @Nullable Term special(TermReader reader, SExpr.Group group, List<Descent> calls) {
    String name = builtIn(group);
    if (Lexicon.isOperator(name)) {
      List<Term> terms = group.from(1).stream().map(reader::term).toList();
      return new Operators(context, name, Arguments.of(context, group, terms)).apply(null, true);
    }
    if (name.equals("rec") && group.size() > 1) {
      if (!(reader.term(group.get(1)) instanceof App call)) {
        throw group.get(1).unexpected("a call");
      }
      calls.add(new Descent(call, arcs(group.from(2))));
      return call;
    }
    String stem = name.substring(0, name.indexOf('.') + 1);
    boolean sorted = List.of("code.", "decode.", "element.").contains(stem);
    if (!sorted && !name.equals("size") && !name.equals("code")) {
      return null;
    }
    SExpr operand = group.items(2, "(" + name + " term)").get(1);
    Term argument = reader.term(operand);
    Sort sort = sorted ? sort(name.substring(stem.length())) : argument.sort();
    if (sort instanceof Datatype && name.equals("size")) {
      return Datatype.size(argument);
    }
    if (sort instanceof Sort.Opaque opaque && stem.equals("element.")) {
      return Element.of(opaque, TermReader.index(operand));
    }
    if (!(sort instanceof Datatype || sort instanceof Sort.Opaque)
        || name.equals("size")
        || stem.equals("element.")) {
      throw group.error(name + " does not apply to this sort");
    }
    Function coding = stem.equals("decode.") ? Coding.of(sort).decode() : Coding.of(sort).code();
    return App.of(
        coding, context.theories.expect(operand, argument, coding.parameterSorts().get(0)));
  }

  static List<Arc> arcs(List<SExpr> written) {
    List<Arc> arcs = new ArrayList<>();
    for (SExpr arc : written) {
      String shape = "an arc, (< j i) or (<= j i)";
      List<SExpr> items = arc.items(3, shape);
      if (!arc.startsWith("<") && !arc.startsWith("<=")) {
        throw arc.unexpected(shape);
      }
      arcs.add(
          new Arc(
              TermReader.index(items.get(1)), TermReader.index(items.get(2)), arc.startsWith("<")));
    }
    return arcs;
  }

  @Override
  public void close() {
    context.epoch--;
    context.trail.undo(mark);
    context.selected = selected;
  }
}
