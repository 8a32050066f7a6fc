package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Meter;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Terms compiled for evaluation on machine integers, with 0 and 1 for the Booleans. It serves
 * searches whose findings are checked afterwards, and is for one thread.
 */
final class Circuit {
  private static final int OPERATORS_PER_UNIT = 32;

  private final Op[] operators;
  private final int[][] operands;
  private final int[] outputs;

  /** The inputs, then the constants, then the result of each operator. */
  private final long[] cells;

  private boolean supported = true;

  /** The terms must be simplified. */
  Circuit(List<Var> inputs, List<? extends Term> terms) {
    Map<Term, Integer> places = new LinkedHashMap<>();
    for (Var input : inputs) {
      places.put(input, places.size());
    }
    Set<Term> parts = Subterms.of(terms);
    long[] initial = new long[inputs.size() + parts.size()];
    List<Term> gates = new ArrayList<>();
    for (Term part : parts) {
      if (part instanceof App app && app.symbol() instanceof Op) {
        gates.add(part);
      } else if (!places.containsKey(part)) {
        supported &= fits(part);
        initial[places.size()] = supported ? toLong(part) : 0;
        places.put(part, places.size());
      }
    }
    operators = new Op[gates.size()];
    operands = new int[gates.size()][];
    for (int i = 0; i < operators.length; i++) {
      operators[i] = (Op) ((App) gates.get(i)).symbol();
      operands[i] = locate(gates.get(i).args(), places);
      places.put(gates.get(i), places.size());
    }
    cells = Arrays.copyOf(initial, places.size());
    outputs = locate(terms, places);
  }

  static int[] locate(List<? extends Term> terms, Map<? extends Term, Integer> places) {
    int[] located = new int[terms.size()];
    for (int i = 0; i < located.length; i++) {
      located[i] = Objects.requireNonNull(places.get(terms.get(i)));
    }
    return located;
  }

  /** Whether the term is a value that a cell can hold. */
  static boolean fits(Term term) {
    return term instanceof BoolLit
        || (term instanceof IntLit number && number.value().bitLength() < Long.SIZE - 8);
  }

  static long toLong(Term value) {
    return value instanceof IntLit n ? n.value().longValue() : value == BoolLit.TRUE ? 1 : 0;
  }

  static Term toTerm(long value, Sort sort) {
    return sort == Sort.BOOL ? BoolLit.of(value != 0) : IntLit.of(value);
  }

  /** The terms' values; null after an overflow, a division by zero or a call of a function. */
  long @Nullable [] run(long[] inputs) {
    if (!supported) {
      return null;
    }
    Meter.add(1 + operators.length / OPERATORS_PER_UNIT);
    System.arraycopy(inputs, 0, cells, 0, inputs.length);
    int first = cells.length - operators.length;
    try {
      for (int i = 0; i < operators.length; i++) {
        cells[first + i] = compute(operators[i], operands[i]);
      }
    } catch (ArithmeticException e) {
      return null;
    }
    long[] values = new long[outputs.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells[outputs[i]];
    }
    return values;
  }

  private long compute(Op op, int[] args) {
    long value = cells[args[0]];
    if (op == Op.NOT) {
      return 1 - value;
    }
    if (op == Op.ITE) {
      return cells[args[value != 0 ? 1 : 2]];
    }
    for (int i = 1; i < args.length; i++) {
      long next = cells[args[i]];
      value =
          switch (op) {
            case AND -> value & next;
            case OR -> value | next;
            case EQ -> value == next ? 1 : 0;
            case LE -> value <= next ? 1 : 0;
            case ADD -> Math.addExact(value, next);
            case MUL -> Math.multiplyExact(value, next);
            case DIV -> Long.signum(next) * Math.floorDiv(value, Math.abs(next));
            case MOD -> Math.floorMod(value, Math.abs(next));
            default -> throw new IllegalArgumentException(op + " is not in a simplified term");
          };
    }
    return value;
  }
}
