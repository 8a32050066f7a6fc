package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.program.library.ListFunctions;
import lockstep.program.library.Measures;
import lockstep.program.library.Measures.Pivoted;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Lambda;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures equations for the places where a formula is stuck: a call that reads another call's
 * result, a function with an accumulator, a function that another already computes.
 */
final class Discovery {
  private static final int LARGEST_RIGHT_SIDE = 4;

  private final Rules rules;
  private final RewriteRules lemmas;
  private final Measures measures;
  private final List<Function> functions = new ArrayList<>();

  /** The constructors, and the operators of the theories that the problem uses. */
  private final Set<Symbol> builders = new LinkedHashSet<>();

  private final Map<List<Object>, Optional<Equality>> guesses = new LinkedHashMap<>();

  Discovery(
      Rules rules, RewriteRules lemmas, Measures measures, Signature signature, Budget budget) {
    this.rules = rules;
    this.lemmas = lemmas;
    this.measures = measures;
    functions.addAll(signature.functions());
    for (Term term : signature.subterms()) {
      if (term instanceof App app
          && app.symbol() instanceof Operator operator
          && operator.op().isTotal()
          && operator.resultSort() != Sort.BOOL
          && !app.isValue()
          && !Lambda.occursIn(app)) {
        builders.add(operator);
      }
    }
    for (Sort sort : signature.sorts()) {
      TheorySort array = TheorySort.as(sort, TheorySort.Kind.ARRAY);
      if (array != null && (array.range() == Sort.BOOL || array.range() == Sort.INT)) {
        // The union of sets or bags, which a problem may need without having it.
        Var any = new Var("x", array);
        builders.add(
            Operator.map(array.range() == Sort.BOOL ? Op.OR : Op.ADD, List.of(any, any)).symbol());
      }
      if (sort instanceof Datatype datatype) {
        builders.addAll(datatype.constructors());
      }
      DatatypeShape list = DatatypeShape.ofList(sort);
      if (list != null) {
        addUnlessPresent(new ListFunctions(list.sort()).append(), budget);
      }
    }
  }

  private void addUnlessPresent(Function function, Budget budget) {
    App call = App.of(function, Objects.requireNonNull(function.equation()).parameters());
    if (new Synthesis(call, List.copyOf(functions), term -> true, budget).find(1) == null) {
      functions.add(function);
    }
  }

  /** Makes this the function that equal ones are rewritten to. */
  void prefer(Function function) {
    functions.add(0, function);
    guesses.clear();
  }

  /**
   * The left sides worth a lemma, innermost first. A predicate with no scalar argument, such as
   * sortedness, is left to contracts.
   */
  List<App> patterns(Term formula) {
    List<App> patterns = new ArrayList<>();
    for (Term term : Subterms.of(formula)) {
      if (Calls.defined(term) != null) {
        patterns.add(abstraction((App) term, null, new LinkedHashMap<>()));
        if (joinsCalls(term)) {
          patterns.add((App) term);
        }
        for (Term inner : rules.awaited(term)) {
          if ((term.sort() != Sort.BOOL || !term.args().stream().allMatch(Calls::isData))
              && Calls.defined(inner) != null
              && term.args().contains(inner)) {
            patterns.add(abstraction((App) term, inner, new LinkedHashMap<>()));
          }
        }
      }
    }
    return patterns;
  }

  /**
   * Whether all arguments are calls on variables, and share one: {@code take (len xs) (xs ++ ys)}.
   */
  private static boolean joinsCalls(Term call) {
    int uses = 0;
    for (Term arg : call.args()) {
      Function function = Calls.defined(arg);
      if (function == null
          || !arg.args().stream().allMatch(Var.class::isInstance)
          || !arg.args().stream().map(Term::sort).toList().equals(function.parameterSorts())) {
        return false;
      }
      uses += arg.args().size();
    }
    return call.args().size() > 1 && Subterms.variables(call).size() < uses;
  }

  /** The call with variables for its arguments, but for the inner call. Equal scalars share one. */
  private static App abstraction(App call, @Nullable Term inner, Map<List<Object>, Var> shared) {
    List<Sort> sorts = ((Function) call.symbol()).parameterSorts();
    List<Term> args = new ArrayList<>();
    Map<List<Object>, Var> earlier = new LinkedHashMap<>(shared);
    for (int i = 0; i < sorts.size(); i++) {
      Var fresh = new Var(Calls.equation(call).parameters().get(i).name(), sorts.get(i));
      List<Object> key = List.of(call.arg(i), sorts.get(i));
      args.add(Calls.isData(fresh) ? fresh : earlier.getOrDefault(key, fresh));
      shared.putIfAbsent(key, fresh);
    }
    if (inner != null) {
      args.set(call.args().indexOf(inner), abstraction((App) inner, null, shared));
    }
    return App.of(call.symbol(), args);
  }

  /** An equation for the pattern that holds on samples, or null. */
  @Nullable Equality guess(App pattern, Budget budget) {
    if (lemmas.normalize(pattern).term() != pattern) {
      return null;
    }
    List<Object> key = new ArrayList<>();
    List<Term> subterms = new ArrayList<>(Subterms.of(pattern));
    for (Term term : subterms) {
      key.add(term instanceof App app ? app.symbol() : term.sort());
      term.args().forEach(arg -> key.add(subterms.indexOf(arg)));
    }
    Optional<Equality> known = guesses.get(key);
    if (known == null) {
      Term right = synthesize(pattern, budget);
      known = right == null ? Optional.empty() : Optional.of(new Equality(pattern, right));
      guesses.put(key, known);
    }
    return known.orElse(null);
  }

  private @Nullable Term synthesize(App pattern, Budget budget) {
    Function function = (Function) pattern.symbol();
    boolean plain = pattern.args().stream().allMatch(Var.class::isInstance);
    boolean synonym = plain && !accumulates(function);
    List<Symbol> symbols = new ArrayList<>(Subterms.functions(List.of(pattern)));
    symbols.addAll(synonym ? List.of() : builders);
    for (Function other :
        synonym ? functions.subList(0, Math.max(0, functions.indexOf(function))) : functions) {
      if (!symbols.contains(other)) {
        symbols.add(other);
      }
    }
    if (!plain && !Calls.isData(pattern)) {
      symbols.addAll(measures(pattern));
    }
    if (plain) {
      symbols.removeIf(symbol -> symbol instanceof Function other && calls(other, function));
    }
    Matcher instance = new Matcher(Subterms.variables(pattern));
    return new Synthesis(
            pattern,
            symbols,
            term ->
                instance.with(pattern, term) == null
                    && !embeds(pattern, term)
                    && lemmas.normalize(term).term() == term,
            budget)
        .find(synonym ? 1 : LARGEST_RIGHT_SIDE);
  }

  /** Counts or bounds of the pattern's variables, for which the problem may have no function. */
  private Set<Function> measures(App pattern) {
    List<Pivoted> kinds =
        pattern.sort() == Sort.BOOL
            ? List.of(Pivoted.AT_MOST, Pivoted.AT_LEAST)
            : List.of(Pivoted.OCCURRENCES);
    List<Term> calls = new ArrayList<>();
    for (Var variable : Subterms.variables(pattern)) {
      if (Calls.isData(variable)) {
        kinds.forEach(kind -> calls.add(measures.of(kind, variable, IntLit.ZERO)));
      }
    }
    return Subterms.functions(calls);
  }

  /** Whether deleting parts of the term leaves the pattern. Rewriting to it is no progress. */
  private static boolean embeds(Term pattern, Term term) {
    boolean couples = pattern instanceof App app ? term.is(app.symbol()) : pattern == term;
    for (int i = 0; couples && i < pattern.args().size(); i++) {
      couples = embeds(pattern.arg(i), term.arg(i));
    }
    return couples || term.args().stream().anyMatch(arg -> embeds(pattern, arg));
  }

  private static boolean calls(Function caller, Function callee) {
    Equation equation = caller.equation();
    return caller == callee
        || (equation != null
            && Signature.of(List.of(equation.body())).functions().contains(callee));
  }

  /** Whether a recursive call builds on one of the function's own parameters. */
  private static boolean accumulates(Function function) {
    Equation equation = Objects.requireNonNull(function.equation());
    for (Term term : Subterms.of(equation.body())) {
      for (int i = 0; term.is(function) && i < term.args().size(); i++) {
        Term parameter = equation.parameters().get(i);
        Term arg = term.arg(i);
        boolean counts =
            arg.sort() instanceof Sort.Int && Linear.difference(arg, parameter).isConstant();
        boolean read =
            Subterms.any(
                arg,
                part ->
                    part instanceof App app
                        && app.symbol() instanceof Selector
                        && app.arg(0) == parameter);
        if (!counts && !read && arg != parameter && Subterms.of(arg).contains(parameter)) {
          return true;
        }
      }
    }
    return false;
  }
}
