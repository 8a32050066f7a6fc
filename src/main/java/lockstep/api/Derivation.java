package lockstep.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import lockstep.smtlib.Renaming;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Var;
import lockstep.term.proof.Obligation;

/**
 * A derivation of false from Horn clauses, by ground instances of them. It is immutable, and
 * outlives its solver.
 */
public final class Derivation {
  private final Scope scope;
  private final lockstep.term.clause.Derivation root;

  Derivation(Scope scope, lockstep.term.clause.Derivation root) {
    this.scope = scope;
    this.root = root;
  }

  /**
   * {@return the steps, each after those that conclude its premises; the last has no conclusion}
   */
  public List<ClauseInstance> steps() {
    return Boundary.call(() -> root.steps().stream().map(this::instance).toList());
  }

  private ClauseInstance instance(lockstep.term.clause.Derivation step) {
    return ClauseInstance.of(scope, step.clause(), step.values());
  }

  /** {@return a certificate that the steps contradict each other} */
  public Certificate certificate() {

    String title = "The clauses, at the values of a derivation of false";
    return new Certificate(() -> List.of(new Obligation(title, instances())));
  }

  private List<lockstep.term.Term> instances() {
    List<lockstep.term.Term> instances = new ArrayList<>();
    for (lockstep.term.clause.Derivation step : root.steps()) {
      List<Var> variables = List.copyOf(step.clause().variables());
      Renaming values =
          new Renaming(variables, variables.stream().map(step.values()::get).toList());
      instances.add(values.apply(ClauseInstance.implication(step.clause())));
      // What SMT-LIB leaves unspecified, the derivation has chosen.
      step.values()
          .values()
          .forEach(
              (open, value) -> {
                if (open instanceof App) {
                  instances.add(App.of(Op.EQ, open, value));
                }
              });
    }
    return instances;
  }

  /** {@return the reply to {@code get-proof}: each fact, its clause's line and its premises} */
  @Override
  public String toString() {
    return Boundary.call(this::text);
  }

  private String text() {
    Map<lockstep.term.clause.Derivation, Integer> numbers = new LinkedHashMap<>();
    StringBuilder text = new StringBuilder("(derivation");
    for (lockstep.term.clause.Derivation step : root.steps()) {
      numbers.put(step, numbers.size() + 1);
      ClauseInstance instance = instance(step);
      text.append("\n  (step ").append(numbers.size()).append(' ');
      text.append(instance.conclusion().map(Fact::toString).orElse("false"));
      text.append(" :line ").append(instance.line());
      StringJoiner premises = new StringJoiner(" ", " :premises (", ")").setEmptyValue("");
      step.premises().forEach(premise -> premises.add(String.valueOf(numbers.get(premise))));
      text.append(premises).append(')');
    }
    return text.append(')').toString();
  }
}
