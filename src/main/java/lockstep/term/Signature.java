package lockstep.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The functions, constants and sorts that some terms depend on, through all definitions. */
public final class Signature {
  private final Map<Function, Set<Function>> callees = new LinkedHashMap<>();
  private final List<List<Function>> groups;
  private final Set<Function> functions = new LinkedHashSet<>();
  private final Set<Function> recursive = new LinkedHashSet<>();
  private final Set<Var> constants;
  private final Set<Term> subterms;

  private Signature(Collection<? extends Term> terms) {
    subterms = Subterms.of(terms);
    groups = Components.of(Subterms.functionsAmong(subterms), this::callees);
    constants = Subterms.variablesAmong(subterms);
    for (List<Function> group : groups) {
      for (Function function : group) {
        functions.add(function);
        if (group.size() > 1 || callees(function).contains(function)) {
          recursive.add(function);
        }
        for (Equation equation : equations(function)) {
          Set<Var> free = Subterms.variables(equation.body());
          equation.parameters().forEach(free::remove);
          constants.addAll(free);
          Subterms.collect(equation.body(), subterms);
          subterms.addAll(equation.parameters());
        }
      }
    }
  }

  public static Signature of(Collection<? extends Term> terms) {
    return new Signature(terms);
  }

  private static List<Equation> equations(Function function) {
    if (function.definition() instanceof Definition.Dual dual) {
      return List.of(dual.holds(), dual.fails());
    }
    Equation equation = function.equation();
    return equation == null ? List.of() : List.of(equation);
  }

  private Set<Function> callees(Function function) {
    Set<Function> known = callees.get(function);
    if (known == null) {
      List<Term> bodies = new ArrayList<>();
      for (Equation equation : equations(function)) {
        bodies.add(equation.body());
      }
      known = Subterms.functions(bodies);
      callees.put(function, known);
    }
    return known;
  }

  /** All functions, callees first. */
  public Set<Function> functions() {
    return functions;
  }

  /** The functions in groups of mutual recursion, callees first. */
  public List<List<Function>> groups() {
    return groups;
  }

  public boolean isRecursive(Function function) {
    return recursive.contains(function);
  }

  public boolean hasRecursion() {
    return !recursive.isEmpty();
  }

  /** The free variables of the terms and of the definitions. */
  public Set<Var> constants() {
    return constants;
  }

  /** The subterms of the terms and of the definitions. */
  public Set<Term> subterms() {
    return subterms;
  }

  /** The elements of declared sorts that are written out. */
  public List<Element> elements() {
    List<Element> elements = new ArrayList<>();
    for (Term term : subterms) {
      if (term instanceof Element element) {
        elements.add(element);
      }
    }
    return elements;
  }

  public boolean hasQuantifier() {
    for (Term term : subterms) {
      if (term instanceof Quantifier || Schema.of(term) != null) {
        return true;
      }
    }
    return false;
  }

  /** The sorts of all subterms and bound variables, and of their values' parts. */
  public Set<Sort> sorts() {
    Set<Sort> sorts = new LinkedHashSet<>();
    for (Term term : subterms) {
      sorts.add(term.sort());
      if (term instanceof Quantifier quantifier) {
        quantifier.variables().forEach(variable -> sorts.add(variable.sort()));
      }
    }
    for (Sort sort : List.copyOf(sorts)) {
      sorts.addAll(Domains.within(sort));
    }
    return sorts;
  }

  /** Whether a sort of a theory beyond integers and datatypes occurs. */
  public boolean hasTheories() {
    for (Sort sort : sorts()) {
      if (sort instanceof TheorySort) {
        return true;
      }
    }
    return false;
  }

  /**
   * The declared sorts that a model must make infinite: those that index arrays which are looked at
   * as a whole. The evaluator and Z3 both take an array's default to be its value somewhere.
   */
  public Set<Sort> infiniteSorts() {
    Set<Sort> whole = new LinkedHashSet<>();
    for (Term term : subterms) {
      TheoryOp op = TheoryOp.of(term);
      boolean reads = op == TheoryOp.SELECT || op == TheoryOp.STORE;
      boolean compares =
          term.is(Op.EQ)
              || op != null
              || (term instanceof App app
                  && (app.symbol() instanceof Selector
                      || (app.symbol() instanceof Function function
                          && function.equation() == null)));
      for (int i = reads ? 1 : 0; compares && i < term.args().size(); i++) {
        whole.add(term.arg(i).sort());
      }
    }
    Set<Sort> infinite = new LinkedHashSet<>();
    whole.forEach(sort -> infinite.addAll(Domains.declaredIndices(sort)));
    return infinite;
  }

  /** The theory of an operator that Lockstep does not interpret, or null. It rules out sat. */
  public @Nullable String foreignTheory() {
    for (Function function : functions) {
      if (function.definition() instanceof Definition.Uninterpreted symbol
          && symbol.theory() != null) {
        return symbol.theory();
      }
    }
    return null;
  }
}
