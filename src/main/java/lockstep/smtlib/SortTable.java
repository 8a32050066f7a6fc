package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.smtlib.printing.SortText;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.Datatype;
import lockstep.term.Sort;
import org.jspecify.annotations.Nullable;

/** The sort symbols in scope, and their instances, which are made on demand. */
final class SortTable {
  static final String POLYMORPHIC_RECURSION = "polymorphic recursion";

  /** A datatype whose fields keep needing new instances of it is cut off by an opaque sort. */
  private static final int DEEPEST_NESTING = 4;

  private static final int MOST_NESTED_INSTANCES = 2000;

  /** How a sort was made. */
  record Instance(SortSymbol symbol, List<Sort> arguments) {}

  private record Entry(SortSymbol symbol, int serial, int epoch, @Nullable Entry older) {}

  final SortSymbol arrow = new SortSymbol("=>", SortSymbol.ANY_ARITY, null);

  private final Context context;
  private final Map<String, Entry> declared = new LinkedHashMap<>();
  private final Map<List<Object>, Sort> instances = new LinkedHashMap<>();
  private final Map<Sort, Instance> origins = new LinkedHashMap<>();
  private int building;
  private int built;

  SortTable(Context context) {
    this.context = context;
  }

  void declare(SExpr at, SortSymbol symbol) {
    Entry former = declared.get(symbol.name);
    if (at.is("Int") || at.is("Bool") || (former != null && former.epoch() == context.epoch)) {
      throw at.error("the sort " + at + " is already declared");
    }
    int serial = context.symbols.nextSerial();
    context.trail.put(declared, symbol.name, new Entry(symbol, serial, context.epoch, former));
  }

  Sort sort(SExpr expr, Map<String, Type> variables) {
    return sort(expr, variables, SymbolTable.NOW);
  }

  /** The sort that the expression named at the {@linkplain SymbolTable#horizon horizon}. */
  Sort sort(SExpr expr, Map<String, Type> variables, int horizon) {
    return Objects.requireNonNull(instantiate(type(expr, variables, horizon), Map.of()));
  }

  Type type(SExpr expr, Map<String, Type> variables) {
    return type(expr, variables, SymbolTable.NOW);
  }

  private Type type(SExpr expr, Map<String, Type> variables, int horizon) {
    if (!(expr instanceof SExpr.Group group)) {
      Type known = named(expr, variables);
      return known != null ? known : apply(expr, symbol(expr, 0, horizon), List.of());
    }
    if (group.size() == 0) {
      throw expr.unexpected("a sort");
    }
    if (group.startsWith("_")) {
      return new Type.Fixed(context.theories.indexedSort(group));
    }
    if (group.size() == 1) {
      return type(group.get(0), variables, horizon);
    }
    List<Type> arguments = new ArrayList<>();
    for (SExpr argument : group.from(1)) {
      arguments.add(type(argument, variables, horizon));
    }
    return apply(expr, symbol(group.get(0), arguments.size(), horizon), arguments);
  }

  private @Nullable Type named(SExpr expr, Map<String, Type> variables) {
    if (!(expr instanceof SExpr.Word || expr instanceof SExpr.Quoted)) {
      throw expr.unexpected("a sort");
    }
    Type variable = variables.get(expr.name());
    if (variable != null) {
      return variable;
    }
    if (expr.is("Int") || expr.is("Bool")) {
      return new Type.Fixed(expr.is("Int") ? Sort.INT : Sort.BOOL);
    }
    return context.imported(expr.name()) instanceof Sort sort ? new Type.Fixed(sort) : null;
  }

  private SortSymbol symbol(SExpr expr, int arity, int horizon) {
    Entry entry = declared.get(expr.name());
    while (entry != null && entry.serial() > horizon) {
      entry = entry.older();
    }
    if (entry != null) {
      return entry.symbol();
    }
    if (expr.is("=>") || expr.is("->")) {
      return arrow;
    }
    SortSymbol symbol = context.prelude.sort(expr.name(), arity);
    if (symbol == null) {
      symbol = context.theories.sort(expr.name());
    }
    if (symbol == null) {
      throw expr.error("unknown sort " + expr);
    }
    return symbol;
  }

  private Type apply(SExpr at, SortSymbol symbol, List<Type> arguments) {
    if (symbol.arity == SortSymbol.ANY_ARITY && arguments.size() < 2) {
      throw at.error(
          symbol.equals(arrow)
              ? "a function sort needs parameters and a result"
              : "the sort Array needs indices and an element");
    }
    if (symbol.arity != SortSymbol.ANY_ARITY && symbol.arity != arguments.size()) {
      throw at.error("the sort " + Arguments.miscount(symbol.name, symbol.arity, arguments.size()));
    }
    return apply(symbol, arguments);
  }

  private Type apply(SortSymbol symbol, List<Type> arguments) {
    if (symbol.abbreviates != null) {
      return substitute(symbol.abbreviates, Type.bind(symbol.parameters, arguments));
    }
    List<Sort> sorts = new ArrayList<>();
    for (Type argument : arguments) {
      if (argument instanceof Type.Fixed fixed) {
        sorts.add(fixed.sort());
      }
    }
    return symbol.complete && sorts.size() == arguments.size()
        ? new Type.Fixed(instance(symbol, sorts))
        : new Type.Applied(symbol, arguments);
  }

  private Type substitute(Type type, Map<String, Type> binding) {
    if (type instanceof Type.Applied applied) {
      List<Type> arguments = new ArrayList<>();
      for (Type argument : applied.arguments()) {
        arguments.add(substitute(argument, binding));
      }
      return apply(applied.symbol(), arguments);
    }
    return type instanceof Type.Parameter p ? binding.getOrDefault(p.name(), type) : type;
  }

  /** The sort, or null if the type has a parameter that is not bound. */
  @Nullable Sort instantiate(Type type, Map<String, Sort> binding) {
    if (type instanceof Type.Applied applied) {
      List<Sort> arguments = new ArrayList<>();
      for (Type argument : applied.arguments()) {
        Sort sort = instantiate(argument, binding);
        if (sort == null) {
          return null;
        }
        arguments.add(sort);
      }
      return instance(applied.symbol(), arguments);
    }
    return type instanceof Type.Fixed fixed
        ? fixed.sort()
        : binding.get(((Type.Parameter) type).name());
  }

  /** The sorts of types whose parameters are all bound. */
  List<Sort> instantiate(List<Type> types, Map<String, Sort> binding) {
    List<Sort> sorts = new ArrayList<>();
    for (Type type : types) {
      sorts.add(Objects.requireNonNull(instantiate(type, binding)));
    }
    return sorts;
  }

  /** Extends the binding so that the type is the sort, if it can be. */
  boolean match(Type type, Sort sort, Map<String, Sort> binding) {
    if (type instanceof Type.Applied applied) {
      List<Sort> own =
          context.theories.owns(applied.symbol())
              ? context.theories.arguments(applied.symbol(), sort)
              : null;
      Instance origin = own == null ? origins.get(sort) : new Instance(applied.symbol(), own);
      boolean fits =
          origin != null
              && origin.symbol().equals(applied.symbol())
              && origin.arguments().size() == applied.arguments().size();
      for (int i = 0; origin != null && fits && i < applied.arguments().size(); i++) {
        fits = match(applied.arguments().get(i), origin.arguments().get(i), binding);
      }
      return fits;
    }
    if (type instanceof Type.Parameter parameter) {
      Sort bound = binding.putIfAbsent(parameter.name(), sort);
      return bound == null || bound == sort;
    }
    return ((Type.Fixed) type).sort() == sort;
  }

  Sort instance(SortSymbol symbol, List<Sort> arguments) {
    if (context.theories.owns(symbol)) {
      return context.theories.instance(symbol, arguments);
    }
    List<Object> key = new ArrayList<>(arguments);
    key.add(symbol);
    Sort sort = instances.get(key);
    if (sort != null) {
      return sort;
    }
    built = building == 0 ? 0 : built + (symbol.nesting > 0 ? 1 : 0);
    if (symbol.variants.isEmpty() || symbol.theory != null) {
      String name = arguments.isEmpty() ? symbol.name : SortText.applied(symbol.name, arguments);
      sort = new Sort.Opaque(name, symbol.theory);
    } else if (symbol.nesting == DEEPEST_NESTING || built > MOST_NESTED_INSTANCES) {
      sort = new Sort.Opaque(symbol.name, POLYMORPHIC_RECURSION);
    } else {
      sort = new Datatype(symbol.name, arguments);
    }
    context.approximate |=
        symbol.equals(arrow) || (sort instanceof Sort.Opaque o && o.theory() != null);
    context.trail.put(instances, key, sort);
    context.trail.put(origins, sort, new Instance(symbol, List.copyOf(arguments)));
    if (sort instanceof Datatype datatype) {
      addConstructors(datatype, symbol);
    }
    return sort;
  }

  private void addConstructors(Datatype datatype, SortSymbol symbol) {
    Map<String, Sort> binding = Type.bind(symbol.parameters, datatype.arguments());
    symbol.nesting++;
    building++;
    for (SortSymbol.Variant variant : symbol.variants) {
      datatype.addConstructor(
          variant.name(), variant.fieldNames(), instantiate(variant.fieldTypes(), binding));
    }
    building--;
    symbol.nesting--;
  }

  @Nullable Instance origin(Sort sort) {
    return origins.get(sort);
  }

  /** The sorts that a value of the symbol's family could have, if nothing else tells. */
  List<Sort> instancesOf(SortSymbol symbol) {
    List<Sort> sorts = new ArrayList<>();
    for (Map.Entry<Sort, Instance> entry : origins.entrySet()) {
      if (entry.getValue().symbol().equals(symbol)) {
        sorts.add(entry.getKey());
      }
    }
    return sorts;
  }
}
