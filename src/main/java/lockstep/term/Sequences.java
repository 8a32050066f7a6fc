package lockstep.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sequences of known length. A value is a string, empty, a unit, or one concatenation of units. */
public final class Sequences {
  private Sequences() {}

  public static Term of(TheorySort sort, List<? extends Term> elements) {
    if (sort == TheorySort.STRING && elements.stream().allMatch(Term::isValue)) {
      return TheoryLit.string(
          elements.stream().mapToInt(c -> ((TheoryLit) c).number().intValue()).toArray());
    }
    List<Term> units = new ArrayList<>();
    elements.forEach(element -> units.add(TheoryOp.SEQ_UNIT.apply(element)));
    return units.isEmpty()
        ? Operator.constant(TheoryOp.SEQ_EMPTY, sort)
        : units.size() == 1 ? units.get(0) : TheoryOp.SEQ_CONCAT.apply(units);
  }

  /** The elements of a string or of any concatenation of units; null for another term. */
  public static @Nullable List<Term> elements(Term sequence) {
    List<Term> elements = new ArrayList<>();
    return collect(sequence, elements) ? elements : null;
  }

  private static boolean collect(Term sequence, List<Term> elements) {
    if (sequence instanceof TheoryLit string) {
      for (int c : string.codePoints()) {
        elements.add(TheoryLit.bits(TheorySort.CHARACTER, BigInteger.valueOf(c)));
      }
      return true;
    }
    if (TheoryOp.SEQ_CONCAT.heads(sequence)) {
      return sequence.args().stream().allMatch(part -> collect(part, elements));
    }
    elements.addAll(sequence.args());
    return TheoryOp.SEQ_UNIT.heads(sequence) || TheoryOp.SEQ_EMPTY.heads(sequence);
  }
}
