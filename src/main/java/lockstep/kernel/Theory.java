package lockstep.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.Definition;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Problem;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Sorting;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Lemma;
import org.jspecify.annotations.Nullable;

/**
 * The equations in force. A refutation may assume all those of the problem. For a model each must
 * be shown to have a solution, and a function has no meaning until then.
 */
final class Theory {
  /** A model that fixes all that the problem leaves open, or null. */
  final @Nullable Model complete;

  /** The free variables of the problem, of the model, and of the proof so far. */
  final Set<Var> constants;

  final Set<Element> elements = new LinkedHashSet<>();

  /** The declared sorts that have more elements in a model than it mentions. */
  final Set<Sort> infinite = new LinkedHashSet<>();

  /** The functions of the problem and the model in groups of mutual recursion, callees first. */
  final List<List<Function>> groups = new ArrayList<>();

  /** Their equations, by which they are evaluated. */
  final Map<Function, Equation> given = new LinkedHashMap<>();

  final Set<Function> recursive = new LinkedHashSet<>();

  private final @Nullable Model model;
  private final Set<Function> definitions;
  private final Map<Function, Set<Function>> callees = new LinkedHashMap<>();
  private final Map<Function, List<Function>> groupOf = new LinkedHashMap<>();

  /** The functions that have a meaning, with their equations if they have any. */
  private final Map<Function, @Nullable Equation> meanings = new LinkedHashMap<>();

  /** The given functions that the proof has defined anew, and not yet shown to be the same. */
  final Set<Function> unsolved = new LinkedHashSet<>();

  private final Budget budget;

  /** The model is null for a refutation. */
  Theory(Problem problem, @Nullable Model model, boolean isComplete, Budget budget) {
    this.model = model;
    this.complete = isComplete ? model : null;
    this.budget = budget;
    Signature used = Signature.of(problem.assertions());
    if (model != null && used.foreignTheory() != null) {
      throw new GaveUp("the theory of " + used.foreignTheory() + " is not interpreted");
    }
    this.constants = new LinkedHashSet<>(used.constants());
    this.definitions = new LinkedHashSet<>(problem.definitions());
    used.functions().forEach(this::load);
    List<Term> supplied = new ArrayList<>();
    if (model != null) {
      problem.cycles().forEach(this::load);
      model.functions().keySet().forEach(this::load);
      for (Function helper : given.keySet()) {
        if (helper.definition() instanceof Definition.Dual
            && !definitions.contains(helper)
            && !used.functions().contains(helper)) {
          throw new Refusal(helper, "only the problem can promise its negation");
        }
      }
      List<Term> bodies = given.values().stream().map(Equation::body).toList();
      infinite.addAll(Signature.of(bodies).infiniteSorts());
      infinite.addAll(used.infiniteSorts());
      supplied.addAll(points(model));
      given.forEach((function, equation) -> supplied.add(Lemma.stating(function, equation)));
    }
    Signature rest = Signature.of(supplied);

    elements.addAll(used.elements());
    elements.addAll(rest.elements());
    rest.subterms().forEach(this::check);
  }

  static List<Term> points(Model model) {
    if (!Sorting.listsValues(model)) {
      throw new Refusal("the model", "it lists a term that is no value");
    }
    return model.points();
  }

  /** Reads a given function and those that it calls, unless that has been done. */
  private void load(Function root) {
    for (List<Function> group :
        Components.of(List.of(root), f -> groupOf.containsKey(f) ? Set.of() : read(f))) {
      if (!groupOf.containsKey(group.get(0))) {
        groups.add(group);
        group.forEach(function -> groupOf.put(function, group));
      }
    }
  }

  /** Notes the function's equation, and returns the functions that it calls. */
  private Set<Function> read(Function function) {
    budget.check();
    boolean modelled = model != null && model.functions().containsKey(function);
    Definition definition = function.definition();
    if (modelled
        ? definition != Definition.UNINTERPRETED
        : definition instanceof Schema || definition instanceof Definition.Builtin) {
      throw new Refusal(function, "a model can neither define it nor call it");
    }
    Equation equation = model != null && modelled ? model.equation(function) : function.equation();
    if (equation == null) {
      return Set.of();
    }
    given.put(function, equation);
    constants.addAll(equation.constants());
    Term other = definition instanceof Definition.Dual dual ? dual.fails().body() : BoolLit.TRUE;
    callees.put(function, Subterms.functions(List.of(equation.body(), other)));
    return callees.getOrDefault(function, Set.of());
  }

  /** A declared sort is sure to have one element, and only a model can give it more. */
  void check(Term term) {
    if (!Sorting.isWellSorted(term)
        || (term instanceof Element element
            && element.index() != 0
            && !elements.contains(element))) {
      throw new Refusal(term.toString(), "it is not well sorted");
    }
  }

  /**
   * Requires terms of a proof to be well sorted, and to call only these functions and those with a
   * meaning.
   */
  void admit(Function subject, List<Var> variables, List<Term> terms, Set<Function> own) {
    List<Var> binders = new ArrayList<>();
    for (Term term : Subterms.of(terms)) {
      check(term);
      if (term instanceof Quantifier quantifier) {
        binders.addAll(quantifier.variables());
      } else if (term instanceof App app
          && app.symbol() instanceof Function function
          && !own.contains(function)) {
        require(function);
      }
    }
    Set<Var> distinct = Set.copyOf(variables);
    Set<Var> free = Subterms.variables(Schema.flatten(App.of(Op.AND, terms)));
    free.removeAll(distinct);
    constants.addAll(free);
    if (!terms.stream().allMatch(Sorting::isClosed)
        || !Collections.disjoint(constants, variables)
        || !Collections.disjoint(constants, binders)
        || !Collections.disjoint(distinct, binders)
        || distinct.size() < variables.size()) {
      throw new Refusal(subject, "one of its variables is a constant, or is bound twice");
    }
  }

  /** Gives the function its meaning, after all that the meaning depends on. */
  private void require(Function function) {
    if (meanings.containsKey(function)) {
      return;
    }
    // A complete model has fixed its elements, and a later definition could name another.
    if (complete == null && definitions.contains(function)) {
      load(function);
    }
    if (function.definition() instanceof Schema schema) {
      // A witness is chosen once its formula has a meaning, which so cannot depend on it.
      Subterms.of(schema.quantifier()).forEach(this::check);
      Subterms.functions(List.of(schema.quantifier())).forEach(this::require);
    }
    if (!given.containsKey(function)) {
      if (function.equation() != null) {
        throw new Refusal(function, "it is used before it is defined");
      }
      meanings.put(function, null);
      return;
    }
    List<Function> group = groupOf.getOrDefault(function, List.of());
    Map<Function, Equation> equations = new LinkedHashMap<>();
    for (Function member : group) {
      equations.put(member, given.get(member));
      for (Function callee : callees.getOrDefault(member, Set.of())) {
        if (groupOf.get(callee) == group) {
          recursive.add(member);
        } else {
          require(callee);
        }
      }
    }
    if (model != null
        && recursive.contains(function)
        && !Structure.isStructural(equations, budget)) {
      throw new Refusal(function, "its equation is not shown to have a solution");
    }
    equations.forEach(this::mean);
  }

  private void mean(Function function, Equation equation) {
    if (meanings.containsKey(function)) {
      throw new Refusal(function, "it already has a meaning");
    }
    meanings.put(function, equation);
  }

  /** Adds equations that have a solution whatever the other symbols mean. */
  void define(Map<Function, Equation> equations) {
    for (Map.Entry<Function, Equation> one : equations.entrySet()) {
      Function function = one.getKey();
      Definition own = function.definition();
      if (model != null && given.containsKey(function)) {
        unsolved.add(function);
      } else if (groupOf.containsKey(function)
          || definitions.contains(function)
          || (own != Definition.UNINTERPRETED && !(own instanceof Equation))) {
        throw new Refusal(function, "it already has a meaning");
      }
      mean(function, one.getValue());
      if (equations.size() > 1
          || Subterms.functions(List.of(one.getValue().body())).contains(function)) {
        recursive.add(function);
      }
    }
  }

  /** Notes a lemma that rests on no assumption, in case it states a given equation. */
  void note(Lemma lemma) {
    unsolved.removeIf(
        function -> {
          Equation equation = Objects.requireNonNull(given.get(function));
          return lemma.variables().equals(equation.parameters())
              && lemma.formula() == Lemma.stating(function, equation);
        });
  }

  /** Requires a solution of every given equation, whether or not an assertion needs it. */
  void requireSolved() {
    List.copyOf(given.keySet()).forEach(this::require);
    if (!unsolved.isEmpty()) {
      throw new Refusal(unsolved.iterator().next(), "no lemma states its equation");
    }
  }

  /**
   * Whether the given equations alone make a closed formula true. They must be the ones in force.
   */
  boolean evaluates(Term formula) {
    return unsolved.isEmpty()
        && Subterms.variables(formula).isEmpty()
        && given.keySet().containsAll(Subterms.functions(List.of(formula)))
        && new Truth(this, model == null ? Model.EMPTY : model, null, budget)
            .shows(formula, true, Model.EMPTY);
  }

  /** The equation in force, or null. */
  @Nullable Equation equation(Function function) {
    require(function);
    Equation equation = meanings.get(function);
    return equation == null && complete != null && function.definition() == Definition.UNINTERPRETED
        ? complete.equation(function)
        : equation;
  }
}
