package lockstep.prover.induction;

import java.util.Locale;
import lockstep.automata.product.Extent;
import lockstep.automata.product.Strategy;
import lockstep.automata.product.Strategy.Overflow;
import lockstep.term.Subterms;
import lockstep.term.Term;

/** The products that are tried on a formula. All but the first two forget, and only refute. */
public enum ProductKind {
  /** Room for the formula's own terms and a short lag. It gives up soon if that is too little. */
  EXACT,

  /** Exact too, with room for long lags and many states. */
  WIDE,

  /** Cuts every nested call, and keeps what the goal's own functions measure of it. */
  GOAL_CUT,

  /** Cuts what outgrows the formula's own terms, and keeps what any pending call measures. */
  MEASURE_CUT,

  /** Cuts every nested call, and keeps its size and the occurrences of sought values as well. */
  COUNT_CUT,

  /** Cuts the formula's deepest calls, and keeps what any pending call measures. */
  INNER_CUT;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** How far this product of the formula may grow. */
  Strategy strategy(Term formula) {
    Extent extent = new Extent();
    int nesting = extent.nesting(formula);
    int buffer = 0;
    for (Term term : Subterms.of(formula)) {
      buffer = Math.max(buffer, extent.buffer(term));
    }
    Strategy exact = Strategy.tight(Overflow.GIVE_UP);
    Strategy measured = Strategy.tight(Overflow.KEEP_MEASURES);
    return switch (this) {
      case EXACT ->
          exact.withNesting(nesting + 1).withBuffer(buffer + 3).withRepeats(2).withStates(400);
      case WIDE ->
          exact
              .withNesting(nesting + 3)
              .withBuffer(buffer + 12)
              .withRepeats(4)
              .withStates(3000)
              .withBreadth(256);
      case GOAL_CUT -> Strategy.tight(Overflow.KEEP_GOAL_MEASURES).withStates(150);
      case MEASURE_CUT ->
          measured
              .withNesting(Math.max(1, nesting))
              .withBuffer(Math.max(1, buffer) + 1)
              .withRepeats(2);
      case COUNT_CUT -> Strategy.tight(Overflow.ADD_COUNTS).withRepeats(2);
      case INNER_CUT ->
          nesting > 1
              ? measured.withNesting(Math.max(2, nesting - 1)).withBuffer(2).withRepeats(2)
              : measured;
    };
  }
}
