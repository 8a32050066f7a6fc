package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** Datatypes that need no declaration: Z3's {@code (List T)} and cvc5's tuples and nullables. */
final class Prelude {
  private static final Set<String> LIST_NAMES = Set.of("nil", "insert", "head", "tail");

  private final Context context;
  private final Map<Integer, SortSymbol> tuples = new LinkedHashMap<>();
  private @Nullable SortSymbol list;
  private @Nullable SortSymbol nullable;

  Prelude(Context context) {
    this.context = context;
  }

  @Nullable SortSymbol sort(String name, int arity) {
    return switch (name) {
      case "List" -> list();
      case "Tuple" -> tuple(arity);
      case "Nullable" -> nullable();
      case "UnitTuple" -> tuple(0);
      default -> null;
    };
  }

  void reset() {
    list = null;
  }

  /** The script's own meanings of the name, then the built-in one if that could be meant. */
  List<Callee> extend(List<Callee> own, String name, int arity) {
    if (own.isEmpty()
        && (name.equals("tuple") || name.equals("mkTuple") || name.equals("tuple.unit"))) {
      return context.members.callees(tuple(arity), 0).subList(0, 1);
    }
    if (own.isEmpty() && name.startsWith("nullable.")) {
      return nullableMembers(name);
    }
    if (!LIST_NAMES.contains(name) || (list == null && !own.isEmpty())) {
      return own;
    }
    List<Callee> meanings = new ArrayList<>(own);
    for (Callee callee : context.members.callees(list(), name.equals("nil") ? 0 : 1)) {
      if (callee.name().equals(name)) {
        meanings.add(callee);
      }
    }
    return meanings;
  }

  /** The selector of a tuple's field; none if the sort is no tuple with that field. */
  List<Callee> tupleField(Sort sort, int index) {
    SortTable.Instance origin = context.sorts.origin(sort);
    return origin != null && tuples.containsValue(origin.symbol()) && index < origin.symbol().arity
        ? List.of(context.members.callees(origin.symbol(), 0).get(index + 1))
        : List.of();
  }

  /** The tuple of the fields at these positions. */
  Term project(List<SExpr> positions, Arguments arguments) {
    arguments.require("tuple.project", 1);
    Term whole = arguments.force(0, null);
    SortTable.Instance origin = context.sorts.origin(whole.sort());
    if (origin == null || !tuples.containsValue(origin.symbol())) {
      throw Sorts.mismatch(arguments.expr(0), "a tuple", whole.sort());
    }
    List<Term> fields = context.members.fields(whole, 0);
    List<Term> chosen = new ArrayList<>();
    for (SExpr position : positions) {
      int index = TermReader.index(position);
      if (index >= fields.size()) {
        throw position.unexpected("a position below " + fields.size());
      }
      chosen.add(fields.get(index));
    }
    Sort sort = context.sorts.instance(tuple(chosen.size()), Sorts.of(chosen));
    return context.members.construct(sort, 0, chosen);
  }

  /** {@code (nullable.lift f x ...)}: null if an argument is, else f of their contents. */
  Term lift(Arguments arguments, Function<Arguments, Term> function) {
    Members members = context.members;
    List<Term> present = new ArrayList<>();
    List<Term> contents = new ArrayList<>();
    for (int i = 1; i < arguments.size(); i++) {
      Term argument = arguments.force(i, null);
      SortTable.Instance origin = context.sorts.origin(argument.sort());
      if (origin == null || !origin.symbol().equals(nullable())) {
        throw Sorts.mismatch(arguments.expr(i), "a nullable", argument.sort());
      }
      present.add(members.test(argument, 1));
      contents.addAll(members.fields(argument, 1));
    }
    Term value = function.apply(Arguments.of(context, arguments.at(), contents));
    Sort sort = context.sorts.instance(nullable(), List.of(value.sort()));
    Term some = members.construct(sort, 1, List.of(value));
    return App.of(
        Op.ITE, Operators.junction(Op.AND, present), some, members.construct(sort, 0, List.of()));
  }

  private List<Callee> nullableMembers(String name) {
    List<Callee> absent = context.members.callees(nullable(), 0);
    List<Callee> present = context.members.callees(nullable(), 1);
    return switch (name) {
      case "nullable.null" -> absent;
      case "nullable.some" -> present.subList(0, 1);
      case "nullable.val" -> present.subList(1, 2);
      case "nullable.is_null" -> context.members.testers(absent);
      case "nullable.is_some" -> context.members.testers(present);
      default -> List.of();
    };
  }

  private SortSymbol nullable() {
    if (nullable == null) {
      nullable = new SortSymbol("Nullable", 1, null);
      nullable.parameters = List.of("T");
      List<Type> content = List.of(new Type.Parameter("T"));
      nullable.variants =
          List.of(
              new SortSymbol.Variant("nullable.null", List.of(), List.of()),
              new SortSymbol.Variant("nullable.some", List.of("nullable.val"), content));
    }
    return nullable;
  }

  private SortSymbol list() {
    if (list == null) {
      list = new SortSymbol("List", 1, null);
      list.parameters = List.of("T");
      List<Type> fields = List.of(new Type.Parameter("T"), list.generic());
      list.variants =
          List.of(
              new SortSymbol.Variant("nil", List.of(), List.of()),
              new SortSymbol.Variant("insert", List.of("head", "tail"), fields));
    }
    return list;
  }

  private SortSymbol tuple(int arity) {
    SortSymbol tuple = tuples.get(arity);
    if (tuple == null) {
      tuple = new SortSymbol(arity == 0 ? "UnitTuple" : "Tuple", arity, null);
      List<String> fields = new ArrayList<>();
      for (int i = 0; i < arity; i++) {
        fields.add("field" + i);
      }
      tuple.parameters = fields;
      List<Type> types = List.copyOf(Type.parameters(fields).values());
      tuple.variants =
          List.of(new SortSymbol.Variant(arity == 0 ? "tuple.unit" : "tuple", fields, types));
      tuples.put(arity, tuple);
    }
    return tuple;
  }
}
