package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** The classes of parameters that are equal at all points seen so far. They may be of any sort. */
public final class EqualParameters {
  private final List<Var> parameters;

  /** For each parameter its one value, or else the first of its class. Empty before any point. */
  private List<Term> leaders = List.of();

  private boolean reached;

  public EqualParameters(List<Var> parameters) {
    this.parameters = parameters;
  }

  /**
   * Splits the classes by a point, whose terms need not be values, and says whether any changed.
   */
  public boolean include(List<Term> point) {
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
    boolean changed = !reached || !next.equals(leaders);
    leaders = next;
    reached = true;
    return changed;
  }

  /** The positions from which all others follow. */
  BitSet independent() {
    BitSet positions = new BitSet();
    for (int i = 0; i < leaders.size(); i++) {
      positions.set(i, leaders.get(i) == parameters.get(i));
    }
    return positions;
  }

  public Equation equation() {
    return new Equation(parameters, reached ? Terms.eq(parameters, leaders) : BoolLit.FALSE);
  }
}
