package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import lockstep.program.Ansatz;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Clauses;
import lockstep.term.simplify.Rewriter;
import org.jspecify.annotations.Nullable;

/** The functions that a group of predicates comes to in one mode, before they are defined. */
final class GroupFunctions {
  private static final int LARGEST_INLINED = 16;

  private final Map<Function, Computation> computations = new LinkedHashMap<>();
  private final Map<Function, Equation> equations = new LinkedHashMap<>();
  private final Map<Function, List<Clause>> clauses;
  private final Map<Function, Computation> callees;
  private final Paths paths;
  private boolean overlapping;
  private boolean partial;
  private boolean recursive;
  private boolean defaults;

  /** Starts a translation over the computations of all earlier predicates. */
  GroupFunctions(
      Map<Function, List<Clause>> clauses, Map<Function, Computation> earlier, Paths paths) {
    this.clauses = clauses;
    this.callees = new LinkedHashMap<>(earlier);
    this.paths = paths;
  }

  /** A computation by new functions: one for each output, or a Boolean one if there is none. */
  static Computation stub(Function predicate, Set<Integer> outputs) {
    List<Var> parameters = Clauses.parameters(predicate);
    Map<Integer, Term> values = new TreeMap<>();
    for (int index : outputs) {
      Sort sort = parameters.get(index).sort();
      String name = predicate.name() + (outputs.size() == 1 ? "-value" : "-value" + (index + 1));
      values.put(
          index,
          Folding.isTwoValued(sort)
              ? Folding.fromBool(call(name, parameters, outputs, Sort.BOOL, predicate), sort)
              : call(name, parameters, outputs, sort, predicate));
    }
    Term guard =
        outputs.isEmpty()
            ? call(predicate.name() + "-holds", parameters, outputs, Sort.BOOL, predicate)
            : BoolLit.TRUE;
    return new Computation(parameters, values, guard);
  }

  private static App call(
      String name, List<Var> parameters, Set<Integer> outputs, Sort sort, Function predicate) {
    List<Var> inputs = new ArrayList<>();
    List<Sort> sorts = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (!outputs.contains(i)) {
        inputs.add(parameters.get(i));
        sorts.add(parameters.get(i).sort());
      }
    }
    return App.of(new Function(name, sorts, sort, predicate.line()), inputs);
  }

  /**
   * Writes the equations; false if a clause cannot be run in this mode.
   *
   * @param domains whether a recursive function with gaps gets a guard, or just a default value
   */
  boolean write(Map<Function, Set<Integer>> mode, boolean domains) {
    for (Map.Entry<Function, Set<Integer>> entry : mode.entrySet()) {
      computations.put(entry.getKey(), stub(entry.getKey(), entry.getValue()));
      for (Clause clause : clauses(entry.getKey())) {
        recursive |= clause.body().stream().anyMatch(a -> mode.containsKey((Function) a.symbol()));
      }
    }
    Map<Function, DecisionTree> trees = trees();
    if (trees == null) {
      return false;
    }
    trees.forEach(this::writeOutputs);
    defaults = partial && recursive && !domains;
    if (partial && !defaults) {
      computations.replaceAll(GroupFunctions::guarded);
      trees = recursive ? trees() : trees;
    }
    if (trees == null) {
      return false;
    }
    trees.forEach(
        (predicate, tree) -> {
          if (computation(predicate).guard() instanceof App guard) {
            write(guard, tree.domain());
          }
        });
    if (!recursive && Subterms.of(bodies()).size() <= LARGEST_INLINED) {
      replace(Map.copyOf(equations));
    }
    return true;
  }

  private static Computation guarded(Function predicate, Computation computation) {
    if (computation.guard() != BoolLit.TRUE) {
      return computation;
    }
    List<Var> parameters = computation.parameters();
    Set<Integer> outputs = computation.outputs().keySet();
    App guard = call(predicate.name() + "-defined", parameters, outputs, Sort.BOOL, predicate);
    return new Computation(parameters, computation.outputs(), guard);
  }

  private @Nullable Map<Function, DecisionTree> trees() {
    callees.putAll(computations);
    List<Term> calls = new ArrayList<>();
    computations.values().forEach(computation -> calls.add(computation.equation().body()));
    Map<Function, DecisionTree> trees = new LinkedHashMap<>();
    for (Map.Entry<Function, Computation> entry : computations.entrySet()) {
      Computation computation = entry.getValue();
      List<DataFlow.Case> all = new ArrayList<>();
      for (Clause clause : clauses(entry.getKey())) {
        List<DataFlow.Case> cases =
            DataFlow.of(clause, computation.parameters(), computation.outputs().keySet(), callees);
        if (cases == null) {
          return null;
        }
        all.addAll(cases);
      }
      trees.put(entry.getKey(), new DecisionTree(all, Subterms.functions(calls), paths));
    }
    return trees;
  }

  private void writeOutputs(Function predicate, DecisionTree tree) {
    computation(predicate)
        .outputs()
        .forEach(
            (index, output) -> {
              App call = (App) (output.is(Op.ITE) ? output.arg(0) : output);
              write(call, tree.output(index, call.sort()));
              overlapping |= tree.isOverlapping();
              partial |= tree.isPartial();
            });
  }

  private void write(App call, Term body) {
    List<Var> parameters = List.copyOf(Subterms.variables(call));
    equations.put((Function) call.symbol(), new Equation(parameters, body));
  }

  /** Puts terms in the place of all the functions. */
  void replace(Map<Function, Equation> terms) {
    Rewriter replacement = new Ansatz(terms);
    computations.replaceAll(
        (predicate, computation) -> {
          Map<Integer, Term> outputs = new TreeMap<>(computation.outputs());
          outputs.replaceAll((index, output) -> replacement.apply(output));
          return new Computation(
              computation.parameters(), outputs, replacement.apply(computation.guard()));
        });
    equations.clear();
    recursive = false;
  }

  private List<Term> bodies() {
    return equations.values().stream().map(Equation::body).toList();
  }

  private List<Clause> clauses(Function predicate) {
    return Objects.requireNonNull(clauses.get(predicate));
  }

  private Computation computation(Function predicate) {
    return Objects.requireNonNull(computations.get(predicate));
  }

  Map<Function, Computation> computations() {
    return computations;
  }

  Map<Function, Equation> equations() {
    return equations;
  }

  boolean isRecursive() {
    return recursive;
  }

  /** Whether the clauses might give one input two results. */
  boolean isOverlapping() {
    return overlapping;
  }

  /** Whether a function has a value where the clauses might give it none. */
  boolean hasDefaults() {
    return defaults;
  }

  /** Whether the clauses might give some input no result. */
  boolean isPartial() {
    return partial;
  }
}
