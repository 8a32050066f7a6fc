package lockstep.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.smtlib.syntax.HeapGuard;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.IntLit;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Triggers;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** Checks the sorts of an S-expression and builds its term, as written: nothing is simplified. */
final class TermReader {
  private final Context context;
  private final Map<String, Type> types;
  private final int horizon;
  private final Map<String, Term> locals = new LinkedHashMap<>();

  /** Reads forms that exist only in this place, or returns null. */
  private @Nullable Extension extension;

  /** How many binders of variables enclose the current term. */
  private int binders;

  interface Extension {
    @Nullable Term read(SExpr.Group group);
  }

  /** What some names meant before they were bound. */
  record Shadow(List<String> names, List<@Nullable Term> former) {}

  TermReader(Context context) {
    this(context, Map.of(), SymbolTable.NOW);
  }

  TermReader(Context context, Map<String, Sort> types, int horizon) {
    this.context = context;
    this.types = Type.fixed(types);
    this.horizon = horizon;
  }

  /** Makes this the reader of a definition's body. */
  TermReader with(Map<String, ? extends Term> parameters) {
    locals.putAll(parameters);
    binders += parameters.size();
    return this;
  }

  TermReader extendedBy(Extension forms) {
    extension = forms;
    return this;
  }

  Term term(SExpr expr) {
    return Objects.requireNonNull(read(expr, null, true));
  }

  Term term(SExpr expr, Sort sort) {
    return context.theories.expect(expr, Objects.requireNonNull(read(expr, sort, true)), sort);
  }

  Sort sort(SExpr expr) {
    return context.sorts.sort(expr, types, horizon);
  }

  /** The term; or null if its sort is ambiguous, there is no hint, and it is not forced. */
  @Nullable Term read(SExpr expr, @Nullable Sort hint, boolean force) {
    if (expr instanceof SExpr.Group group) {
      return compound(group, hint, force);
    }
    if (expr instanceof SExpr.Literal literal && literal.isNumeral()) {
      return IntLit.of(new BigInteger(literal.text()));
    }
    if (expr instanceof SExpr.Literal || expr instanceof SExpr.Text) {
      return Literals.read(expr);
    }
    if (expr instanceof SExpr.Keyword) {
      throw expr.unexpected("a term");
    }
    Term local = locals.get(expr.name());
    return local != null ? local : apply(expr, expr, List.of(), hint, force);
  }

  private @Nullable Term compound(SExpr.Group group, @Nullable Sort hint, boolean force) {
    if (group.size() == 0) {
      throw group.unexpected("a term");
    }
    if (!context.heap.hasRoom()) {
      throw group.error(HeapGuard.PROBLEM);
    }
    Term special = extension == null ? null : extension.read(group);
    if (special != null) {
      return special;
    }
    return switch (group.get(0) instanceof SExpr.Word word ? word.name() : "") {
      case "let" -> let(group, hint, force);
      case "forall", "exists" -> binder(group);
      case "match" -> new MatchReader(context, this, group).read(hint, force);
      case "!" -> annotated(group, hint, force);
      case "as", "_" -> apply(group, group, List.of(), hint, force);
      case "lambda" ->
          context.symbols.lookup("lambda", horizon).isEmpty()
              ? binder(group)
              : apply(group, group.get(0), group.from(1), hint, force);
      default -> apply(group, group.get(0), group.from(1), hint, force);
    };
  }

  private @Nullable Term apply(
      SExpr at, SExpr head, List<SExpr> operands, @Nullable Sort hint, boolean force) {
    Arguments arguments = new Arguments(context, at, operands, new Operands(this, operands));
    return new Applications(context, this, horizon).apply(head, arguments, hint, force);
  }

  private record Operands(TermReader reader, List<SExpr> exprs) implements Arguments.Source {
    @Override
    public @Nullable Term read(int index, @Nullable Sort hint, boolean force) {
      return reader.read(exprs.get(index), hint, force);
    }
  }

  @Nullable Term local(String name) {
    return locals.get(name);
  }

  private @Nullable Term let(SExpr.Group group, @Nullable Sort hint, boolean force) {
    List<SExpr> items = group.items(3, "(let (bindings) term)");
    List<SExpr> names = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (SExpr binding : items.get(1).items("a list of bindings")) {
      List<SExpr> pair = binding.items(2, "a name and a term");
      names.add(pair.get(0));
      values.add(term(pair.get(1)));
    }
    Shadow shadow = bind(distinct(names), values);
    Term body = read(items.get(2), hint, force);
    restore(shadow);
    return body;
  }

  private Term binder(SExpr.Group group) {
    List<SExpr> items = group.items(3, "(" + group.get(0) + " (variables) term)");
    List<Var> variables = variables(items.get(1));
    boolean lambda = group.startsWith("lambda");
    if (lambda && variables.isEmpty()) {
      throw items.get(1).unexpected("a parameter");
    }
    Shadow shadow = bind(List.copyOf(byName(variables).keySet()), variables);
    binders++;
    Term body = lambda ? term(items.get(2)) : term(items.get(2), Sort.BOOL);
    Triggers triggers =
        items.get(2).startsWith("!") && !lambda
            ? new TriggerReader(this).read((SExpr.Group) items.get(2), body)
            : Triggers.NONE;
    binders--;
    restore(shadow);
    return lambda
        ? context.lambdas.closure(variables, body)
        : Quantifier.of(group.startsWith("forall"), variables, body, triggers);
  }

  private @Nullable Term annotated(SExpr.Group group, @Nullable Sort hint, boolean force) {
    if (group.size() < 2) {
      throw group.unexpected("(! term attributes)");
    }
    SExpr name = nameOf(group);
    Term term = read(group.get(1), hint, force || name != null);
    // A name for a term with bound variables would let them escape.
    if (term != null && name != null && binders == 0 && horizon == SymbolTable.NOW) {
      context.symbols.declare(name, Callee.of(name.name(), term));
      context.trail.add(context.named, new Assertion(term, name.name(), group.line()));
    }
    return term;
  }

  /** The value of the term's {@code :named} attribute. */
  static @Nullable SExpr nameOf(SExpr expr) {
    if (expr.startsWith("!") && expr instanceof SExpr.Group group) {
      for (int i = 2; i + 1 < group.size(); i++) {
        if (group.get(i).is(":named")) {
          return group.get(i + 1);
        }
      }
    }
    return null;
  }

  Shadow bind(List<String> names, List<? extends Term> values) {
    List<@Nullable Term> former = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      former.add(locals.put(names.get(i), values.get(i)));
    }
    return new Shadow(names, former);
  }

  void restore(Shadow shadow) {
    for (int i = 0; i < shadow.names().size(); i++) {
      Term former = shadow.former().get(i);
      if (former == null) {
        locals.remove(shadow.names().get(i));
      } else {
        locals.put(shadow.names().get(i), former);
      }
    }
  }

  /** Fresh variables for a list such as {@code ((x Int) (xs Lst))}. */
  List<Var> variables(SExpr list) {
    List<String> names = parameterNames(list);
    List<Var> variables = new ArrayList<>();
    for (SExpr sort : parameterSorts(list)) {
      variables.add(new Var(names.get(variables.size()), sort(sort)));
    }
    return variables;
  }

  static List<String> parameterNames(SExpr list) {
    return distinct(column(list, 0));
  }

  static List<SExpr> parameterSorts(SExpr list) {
    return column(list, 1);
  }

  private static List<SExpr> column(SExpr list, int index) {
    List<SExpr> column = new ArrayList<>();
    for (SExpr pair : list.items("a list of variables and their sorts")) {
      column.add(pair.items(2, "a variable and its sort").get(index));
    }
    return column;
  }

  static Map<String, Var> byName(List<Var> variables) {
    Map<String, Var> named = new LinkedHashMap<>();
    for (Var variable : variables) {
      named.put(variable.name(), variable);
    }
    return named;
  }

  /** A list of different symbols. */
  static List<String> names(SExpr list) {
    return distinct(list.items("a list of symbols"));
  }

  static List<String> distinct(List<SExpr> symbols) {
    Set<String> names = new LinkedHashSet<>();
    for (SExpr symbol : symbols) {
      if (!names.add(symbol.name())) {
        throw symbol.error(symbol + " is bound twice");
      }
    }
    return List.copyOf(names);
  }

  /** A small numeral, such as an arity. */
  static int index(SExpr expr) {
    if (expr instanceof SExpr.Literal number && number.isNumeral() && number.text().length() < 10) {
      return Integer.parseInt(number.text());
    }
    throw expr.unexpected("a numeral below a billion");
  }
}
