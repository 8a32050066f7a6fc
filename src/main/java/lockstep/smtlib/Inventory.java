package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * The sorts, symbols and quantifiers of a query, in an order that depends on nothing else, so that
 * a proof can name those that the script cannot: instances, states, closures and hidden symbols.
 */
final class Inventory {
  /**
   * A quantifier of the script.
   *
   * @param constants what its variables became if it is a goal's, and otherwise empty
   */
  record Binder(Quantifier quantifier, List<Var> constants) {}

  /** Each function, constant, constructor, selector and sort as {@code name@number}. */
  final Map<Object, String> aliases = new LinkedHashMap<>();

  /** Those of the definitions, then those of the assertions, each before those inside it. */
  final List<Binder> binders = new ArrayList<>();

  private final Map<String, Integer> symbols = new LinkedHashMap<>();
  private final Map<String, Integer> sorts = new LinkedHashMap<>();
  private final Set<Term> seen = new LinkedHashSet<>();
  private final Iterator<Var> goalVariables;

  Inventory(Query query) {
    List<Term> roots = query.formulas();
    roots.addAll(query.constants());
    roots.addAll(query.goalVariables());
    Set<Term> placeholders = new LinkedHashSet<>();
    for (List<Function> functions : List.of(query.declared(), query.definitions())) {
      for (Function function : functions) {
        App call = general(function, function.parameterSorts());
        roots.add(call);
        placeholders.addAll(call.args());
      }
    }
    Signature signature = Signature.of(roots);
    signature.constants().stream()
        .filter(constant -> !placeholders.contains(constant))
        .forEach(this::add);
    signature.functions().forEach(this::add);
    for (Sort sort : signature.sorts()) {
      if (sort instanceof Datatype || sort instanceof Sort.Opaque) {
        add(sort);
      }
      if (sort instanceof Datatype datatype) {
        for (Constructor constructor : datatype.constructors()) {
          add(constructor);
          constructor.selectors().forEach(this::add);
        }
      }
    }
    goalVariables = query.goalVariables().iterator();
    query.definitions().forEach(this::number);
    for (Assertion assertion : query.all()) {
      number(assertion.written(), assertion.formula(), new LinkedHashSet<>());
    }
    signature.functions().forEach(this::number);
  }

  /** The symbol applied to new variables. */
  static App general(Symbol symbol, List<Sort> parameters) {
    return App.of(symbol, parameters.stream().map(sort -> new Var("x", sort)).toList());
  }

  /** The name that the script gave it. */
  static String name(Object thing) {
    if (thing instanceof Var variable) {
      return variable.name();
    }
    return thing instanceof Datatype datatype ? datatype.name() : thing.toString();
  }

  private void add(Object thing) {
    int count = (thing instanceof Sort ? sorts : symbols).merge(name(thing), 1, Integer::sum);
    aliases.put(thing, name(thing) + "@" + (count - 1));
  }

  boolean hasSymbol(String name) {
    return symbols.containsKey(name);
  }

  private void number(Function function) {
    List<Equation> equations =
        function.definition() instanceof Definition.Dual dual
            ? List.of(dual.holds(), dual.fails())
            : Stream.ofNullable(function.equation()).toList();
    for (Equation equation : equations) {
      number(equation.body());
    }
  }

  private void number(Term term) {
    quantifiers(term, seen).forEach(quantifier -> binders.add(new Binder(quantifier, List.of())));
  }

  /** The two differ only in that a goal's quantifiers are gone, from the outside in. */
  private void number(Term written, Term kept, Set<List<Term>> compared) {
    if (!compared.add(List.of(written, kept))) {
      return;
    }
    if (written instanceof Quantifier goal && depth(written) > depth(kept)) {
      List<Var> constants = new ArrayList<>();
      while (constants.size() < goal.variables().size() && goalVariables.hasNext()) {
        constants.add(goalVariables.next());
      }
      binders.add(new Binder(goal, constants));
      number(goal.body(), kept, compared);
    } else if (written == kept || written instanceof Quantifier) {
      number(kept);
    } else {
      for (int i = 0; i < written.args().size(); i++) {
        number(written.arg(i), kept.arg(i), compared);
      }
    }
  }

  private static int depth(Term term) {
    return term instanceof Quantifier ? 1 + depth(term.arg(0)) : 0;
  }

  /** The quantifiers that have not been seen, from left to right, each before those inside it. */
  static List<Quantifier> quantifiers(Term term, Set<Term> seen) {
    List<Quantifier> found = new ArrayList<>();
    collect(term, seen, found);
    return found;
  }

  private static void collect(Term term, Set<Term> seen, List<Quantifier> found) {
    if (!term.isValue() && seen.add(term)) {
      if (term instanceof Quantifier quantifier) {
        found.add(quantifier);
      }
      term.args().forEach(arg -> collect(arg, seen, found));
    }
  }
}
