package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** The classes of parameters that are equal at all points seen so far. They may be of any sort. */
final class Partition implements Approximation {
  private final List<Var> parameters;

  /** For each parameter its one value, or else the first of its class. Empty before any point. */
  private List<Term> leaders = List.of();

  private boolean reached;

  Partition(List<Var> parameters) {
    this.parameters = parameters;
  }

  @Override
  public void include(List<Term> point, Budget budget) {
    Map<List<Object>, Term> classes = new LinkedHashMap<>();
    List<Term> next = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Term value = point.get(i);
      Var parameter = parameters.get(i);
      Object before = reached ? leaders.get(i) : value;
      boolean constant = before.equals(value) && value.isValue();
      next.add(
          constant ? value : classes.computeIfAbsent(List.of(before, value), key -> parameter));
    }
    leaders = next;
    reached = true;
  }

  @Override
  public Equation equation() {
    return new Equation(parameters, reached ? Terms.eq(parameters, leaders) : BoolLit.FALSE);
  }
}
