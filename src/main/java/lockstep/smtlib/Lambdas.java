package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Functions as values, in first-order terms. A function sort is opaque and has an uninterpreted
 * {@code @}. A lambda is a closure: a symbol applied to the variables that it captures. Applying a
 * closure expands it, and a definition that is passed one is specialised, so a closure stays in a
 * term only if it is stored or chosen at run time. Then it rules out {@code sat}.
 */
final class Lambdas {
  static final String THEORY = "higher-order functions";

  private static final int MOST_EXPANDED = 1_000_000;

  private final Context context;

  /** Each closure's body, over the captured variables and then the lambda's own. */
  private final Map<Symbol, Equation> closures = new LinkedHashMap<>();

  private final Map<Sort, Function> appliers = new LinkedHashMap<>();

  Lambdas(Context context) {
    this.context = context;
  }

  boolean isFunction(Sort sort) {
    SortTable.Instance origin = context.sorts.origin(sort);
    return origin != null && origin.symbol().equals(context.sorts.arrow);
  }

  boolean isFunction(Type type) {
    return type instanceof Type.Applied applied
        ? applied.symbol().equals(context.sorts.arrow)
        : type instanceof Type.Fixed fixed && isFunction(fixed.sort());
  }

  boolean isClosure(Term term) {
    return term instanceof App app && closures.containsKey(app.symbol());
  }

  Term closure(List<Var> parameters, Term body) {
    Set<Var> free = Subterms.variables(body);
    parameters.forEach(free::remove);
    List<Term> captured = captured(body, free);
    List<Sort> signature = Sorts.of(parameters);
    signature.add(body.sort());
    Sort sort = context.sorts.instance(context.sorts.arrow, signature);
    Function symbol = new Function("lambda", Sorts.of(captured), sort, 0);
    symbol.define(new Definition.Uninterpreted(THEORY));
    List<Var> all = new ArrayList<>();
    for (Term value : captured) {
      all.add(
          new Var(
              (value instanceof Var variable ? variable.name() : ((App) value).symbol().toString()),
              value.sort()));
    }
    Term closed = new Renaming(captured, all).apply(body);
    all.addAll(parameters);
    context.trail.put(closures, symbol, new Equation(all, closed));
    return App.of(symbol, captured);
  }

  /** A pattern variable is a field of what was matched: capture the field, not the whole. */
  private static List<Term> captured(Term body, Set<Var> free) {
    Set<Term> paths = new LinkedHashSet<>(free);
    Set<Term> captured = new LinkedHashSet<>();
    for (Term term : Subterms.of(body)) {
      if (term instanceof App app
          && app.symbol() instanceof Selector
          && paths.contains(app.arg(0))) {
        paths.add(term);
      } else {
        term.args().stream().filter(paths::contains).forEach(captured::add);
      }
    }
    return paths.contains(body) ? List.of(body) : List.copyOf(captured);
  }

  /** {@code (@ f x ...)}. */
  Term apply(Arguments arguments) {
    arguments.requireAtLeast("@", 2);
    return apply(arguments.force(0, null), arguments.expr(0), arguments, 1);
  }

  /** Applies the function to the arguments from the index on, and the result to any left over. */
  Term apply(Term function, SExpr at, Arguments arguments, int from) {
    if (!isFunction(function.sort())) {
      throw Sorts.mismatch(at, "a function", function.sort());
    }
    Function applier = applier(function.sort());
    int arity = applier.parameterSorts().size() - 1;
    if (arguments.size() - from < arity) {
      throw arguments
          .at()
          .error(Arguments.miscount("the function", arity, arguments.size() - from));
    }
    List<Term> values = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      values.add(arguments.get(from + i, applier.parameterSorts().get(i + 1)));
    }
    Term result;
    Equation closure = function instanceof App app ? closures.get(app.symbol()) : null;
    if (closure != null && context.expansions < MOST_EXPANDED) {
      values.addAll(0, function.args());
      Renaming expansion = new Renaming(closure.parameters(), values);
      result = expansion.apply(closure.body());
      context.expansions += expansion.work();
    } else {
      values.add(0, function);
      result = App.of(applier, values);
    }
    return from + arity == arguments.size() ? result : apply(result, at, arguments, from + arity);
  }

  /**
   * The array of a function's results, as Z3 reads a lambda. Any other term is returned as it is.
   */
  Term asArray(Term function, SExpr at) {
    if (!isFunction(function.sort())) {
      return function;
    }
    if (function.is(Op.ITE)) {
      return App.of(
          Op.ITE, function.arg(0), asArray(function.arg(1), at), asArray(function.arg(2), at));
    }
    List<Sort> sorts = applier(function.sort()).parameterSorts();
    List<Var> indices = sorts.stream().skip(1).map(sort -> new Var("x", sort)).toList();
    return Pointwise.array(
        indices, asArray(apply(function, at, Arguments.of(context, at, indices), 0), at));
  }

  /**
   * A function's name used as a value, or a constant of a function sort used as a function; null if
   * it is neither.
   */
  @Nullable Term convert(Callee callee, Arguments arguments, @Nullable Sort hint) {
    if (!callee.typeParameters().isEmpty()) {
      return null;
    }
    Sort result = context.sorts.instantiate(List.of(callee.result()), Map.of()).get(0);
    if (callee.parameters().isEmpty() && isFunction(result)) {
      return apply(callee.body().apply(List.of(), result, Map.of()), arguments.at(), arguments, 0);
    }
    if (arguments.size() > 0
        || hint == null
        || !(isFunction(hint) || TheorySort.is(hint, TheorySort.Kind.ARRAY))) {
      return null;
    }
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : context.sorts.instantiate(callee.parameters(), Map.of())) {
      parameters.add(new Var("x", sort));
    }
    return closure(parameters, callee.body().apply(List.copyOf(parameters), result, Map.of()));
  }

  /** The {@code @} of a function sort. */
  Function applier(Sort sort) {
    Function applier = appliers.get(sort);
    if (applier == null) {
      List<Sort> parameters = new ArrayList<>(List.of(sort));
      parameters.addAll(Objects.requireNonNull(context.sorts.origin(sort)).arguments());
      Sort result = parameters.remove(parameters.size() - 1);
      applier = new Function("@", parameters, result, 0);
      context.trail.put(appliers, sort, applier);
    }
    return applier;
  }

  /**
   * Whether the subterm could tell apart two values of a function sort that agree on all arguments,
   * or needs every function to exist. A model in which they are mere elements may then be no model.
   */
  boolean needsExtensionality(Term term) {
    if (term instanceof Quantifier quantifier) {
      return quantifier.variables().stream().anyMatch(variable -> isFunction(variable.sort()));
    }
    boolean observes = term.is(Op.EQ);
    int first = 0;
    if (term instanceof App app && app.symbol() instanceof Function function) {
      observes = function.equation() == null;
      first = appliers.containsValue(function) ? 1 : 0;
    }
    for (int i = first; observes && i < term.args().size(); i++) {
      if (isFunction(term.arg(i).sort())) {
        return true;
      }
    }
    return false;
  }
}
