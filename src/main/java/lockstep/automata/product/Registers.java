package lockstep.automata.product;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.automata.product.Shape.Slot;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * The slots of a state as affine functions of its registers. A slot gets a register of its own only
 * if the earlier ones do not determine it, so calls with equal or offset arguments stay in step.
 */
final class Registers {
  /** {@code residue = meaning}: the left over the slots' own atoms, the right over registers. */
  private record Row(Term pivot, Linear residue, Linear meaning) {}

  private final List<Var> variables = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();
  private final List<Term> values = new ArrayList<>();
  private final List<Term> bounds = new ArrayList<>();

  /** Keeps the affine relations between the given values, which stand in these slots. */
  private Registers(List<Slot> slots, List<Term> actuals) {
    Map<Term, Term> identical = new LinkedHashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      Term value = identical.get(actuals.get(i));
      if (value == null) {
        value =
            slot.sort() instanceof Sort.Int ? express(slot, actuals.get(i), rows) : allocate(slot);
        identical.put(actuals.get(i), value);
      }
      values.add(value);
      if (value.sort() != slot.sort()) {
        bounds.add(Terms.domain(slot.sort(), value));
      }
    }
  }

  static Registers of(List<Slot> slots) {
    List<Term> actuals = new ArrayList<>();
    slots.forEach(slot -> actuals.add(slot.value()));
    return new Registers(slots, actuals);
  }

  /** A layout that covers this one and the slots' values, and has more registers than this one. */
  Registers widen(List<Slot> slots) {
    Map<List<Term>, Term> pairs = new LinkedHashMap<>();
    Linear between = Linear.of(new Var("between", Sort.INT));
    List<Term> hull = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      List<Term> pair = List.of(values.get(i), slots.get(i).value());
      Sort sort = slots.get(i).sort();
      if (!(sort instanceof Sort.Int)) {
        hull.add(pairs.computeIfAbsent(pair, both -> new Var("either", sort)));
        continue;
      }
      Linear old = Linear.of(pair.get(0));
      Linear now = Linear.of(pair.get(1));
      Linear sum = old.plus(between, now.constant().subtract(old.constant()));
      for (Map.Entry<Term, BigInteger> summand : now.coefficients().entrySet()) {
        Term apart =
            pairs.computeIfAbsent(List.of(summand.getKey()), atom -> new Var("apart", Sort.INT));
        sum = sum.plus(Linear.of(apart), summand.getValue());
      }
      hull.add(sum.toTerm());
    }
    Registers wider = new Registers(slots, hull);
    if (wider.variables.size() > variables.size()) {
      return wider;
    }
    hull.replaceAll(value -> new Var("any", value.sort()));
    return new Registers(slots, hull);
  }

  private Var allocate(Slot slot) {
    Var register = new Var(slot.name(), slot.sort());
    variables.add(register);
    positions.add(values.size());
    return register;
  }

  private Term express(Slot slot, Term actual, List<Row> rows) {
    Linear residue = Linear.of(actual);
    Linear known = Linear.ZERO;
    for (Row row : rows) {
      BigInteger factor =
          residue.coefficient(row.pivot()).divide(row.residue().coefficient(row.pivot()));
      if (factor.signum() != 0) {
        residue = residue.plus(row.residue(), factor.negate());
        known = known.plus(row.meaning(), factor);
      }
    }
    if (residue.isConstant()) {
      return known.plus(residue.constant()).toTerm();
    }
    Var register = allocate(slot);
    Term pivot = residue.coefficients().firstKey();
    for (Map.Entry<Term, BigInteger> summand : residue.coefficients().entrySet()) {
      if (summand.getValue().abs().compareTo(residue.coefficient(pivot).abs()) < 0) {
        pivot = summand.getKey();
      }
    }
    rows.add(new Row(pivot, residue, Linear.of(register).plus(known, BigInteger.ONE.negate())));
    return register;
  }

  List<Var> variables() {
    return variables;
  }

  /** What stands in each slot. */
  List<Term> values() {
    return values;
  }

  /** That the slots without a register of their own lie within their sorts. */
  Term bounds() {
    return Terms.and(bounds);
  }

  /** What the slots put in the registers. */
  List<Term> actuals(List<Slot> slots) {
    List<Term> actuals = new ArrayList<>();
    positions.forEach(position -> actuals.add(slots.get(position).value()));
    return actuals;
  }

  /** Whether the slots' values obey this layout's relations. */
  boolean covers(List<Slot> slots) {
    Substitution filling = Substitution.of(variables, actuals(slots));
    for (int i = 0; i < slots.size(); i++) {
      if (filling.apply(values.get(i)) != slots.get(i).value()) {
        return false;
      }
    }
    return true;
  }
}
