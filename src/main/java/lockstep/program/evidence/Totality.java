package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.kernel.Structure;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Recursion;
import org.jspecify.annotations.Nullable;

/**
 * Shows that the equations of a problem and of a model have a solution, where the kernel does not
 * see it at once.
 */
public final class Totality {
  private final Workshop workshop;
  private final List<Term> roots;
  private final Map<Function, Equation> modelled = new LinkedHashMap<>();

  /**
   * The analysis needs functions with equations, so it sees copies of those that depend on the
   * model.
   */
  private final Map<Function, Function> originals = new LinkedHashMap<>();

  private final List<List<Function>> unstructured = new ArrayList<>();

  public Totality(Problem problem, Model model, Workshop workshop) {
    this.workshop = workshop;
    this.roots = new ArrayList<>(problem.assertions());
    List<Function> functions = problem.cycles();
    functions.addAll(Subterms.functions(problem.assertions()));
    Map<Function, Function> copies = new LinkedHashMap<>();
    for (Function declared : model.functions().keySet()) {
      modelled.put(declared, model.equation(declared));
      copies.put(declared, declared.named(declared.name()));
      functions.add(declared);
    }
    functions.forEach(function -> roots.add(App.of(function)));
    Restatement forward = renaming(copies);
    modelled.forEach(
        (declared, equation) ->
            forward
                .function(declared)
                .define(new Equation(equation.parameters(), forward.symbols(equation.body()))));
    for (List<Function> group : Components.of(functions, this::callees)) {
      Map<Function, Equation> equations = new LinkedHashMap<>();
      List<Function> copied = new ArrayList<>();
      for (Function member : group) {
        copied.add(copies.isEmpty() ? member : forward.function(member));
        originals.put(copied.get(copied.size() - 1), member);
        if (group.size() > 1 || callees(member).contains(member)) {
          equations.put(member, equation(member));
        }
      }
      if (!equations.isEmpty() && !Structure.isStructural(equations, workshop.budget())) {
        unstructured.add(copied);
      }
    }
  }

  private Set<Function> callees(Function function) {
    workshop.budget().check();
    return function.equation() == null && !modelled.containsKey(function)
        ? Set.of()
        : Subterms.functions(List.of(equation(function).body()));
  }

  private Equation equation(Function function) {
    return Objects.requireNonNull(modelled.getOrDefault(function, function.equation()));
  }

  private static Restatement renaming(Map<Function, Function> functions) {
    return new Restatement(
        new Restatement.Sources() {
          @Override
          public Evidence of(Use.Assume assumption) {
            return assumption;
          }

          @Override
          public @Nullable Function original(Function function) {
            return functions.get(function);
          }
        },
        term -> term);
  }

  /** Whether all recursion is structural, so that there is nothing to show. */
  public boolean isPlain() {
    return unstructured.isEmpty();
  }

  /**
   * A proof so far, which defines the other functions and shows that they solve their equations.
   *
   * @throws GaveUp if one of them is not shown to end
   */
  public Assembly assembly() {
    List<Term> terms = new ArrayList<>(roots);
    modelled
        .values()
        .forEach(equation -> terms.add(Quantifier.forall(equation.parameters(), equation.body())));
    Assembly assembly = new Assembly(Signature.of(terms), modelled, workshop);
    Restatement back = renaming(originals);
    List<Function> defined = new ArrayList<>();
    for (List<Function> group : unstructured) {
      for (Defined copy : Defined.of(group, workshop)) {
        Recursion recursion = copy.recursion();
        Function function = back.function(recursion.function());
        List<Descent> calls =
            recursion.calls().stream()
                .map(one -> new Descent((App) back.symbols(one.call()), one.arcs()))
                .toList();
        Claim descent = copy.descent();
        assembly.define(
            new Defined(
                new Recursion(
                    function,
                    equation(function),
                    recursion.measures().stream().map(back::symbols).toList(),
                    calls),
                descent == null ? null : back.image(descent)));
        defined.add(function);
      }
    }
    defined.forEach(function -> assembly.solve(function, equation(function)));
    return assembly;
  }
}
