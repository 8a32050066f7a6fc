package lockstep.term.clause;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.term.Model;

/**
 * A ground instance of a clause, with a derivation of each atom of its body. Premises may be
 * shared, so derivations are compared by identity.
 */
public final class Derivation {
  private final Clause clause;
  private final Model values;
  private final List<Derivation> premises;

  public Derivation(Clause clause, Model values, List<Derivation> premises) {
    this.clause = clause;
    this.values = values;
    this.premises = List.copyOf(premises);
  }

  /** The very object that the system holds. */
  public Clause clause() {
    return clause;
  }

  /** The values of the clause's variables. */
  public Model values() {
    return values;
  }

  public List<Derivation> premises() {
    return premises;
  }

  /** Every step once, each after its premises, so this one is the last. */
  public List<Derivation> steps() {
    Set<Derivation> steps = new LinkedHashSet<>();
    collect(steps);
    return List.copyOf(steps);
  }

  /** The same steps, each with its clause and its values replaced. */
  public Derivation map(UnaryOperator<Clause> newClause, UnaryOperator<Model> newValues) {
    Map<Derivation, Derivation> copies = new LinkedHashMap<>();
    for (Derivation step : steps()) {
      List<Derivation> below = new ArrayList<>(step.premises);
      below.replaceAll(premise -> Objects.requireNonNull(copies.get(premise)));
      copies.put(
          step, new Derivation(newClause.apply(step.clause), newValues.apply(step.values), below));
    }
    return Objects.requireNonNull(copies.get(this));
  }

  private void collect(Set<Derivation> steps) {
    if (!steps.contains(this)) {
      for (Derivation premise : premises) {
        premise.collect(steps);
      }
      steps.add(this);
    }
  }
}
