package lockstep.term;

import org.jspecify.annotations.Nullable;

/**
 * Knows what the theories' operators make of literals. It is a service, which the package {@code
 * backend} provides, so that this package needs no solver until it meets such an operator.
 */
public interface Calculator {
  /**
   * The value or the algebraic number that a term equals, or null if that is not found. The term is
   * closed, mentions no array and nothing declared, and is specified. Thread-safe.
   */
  @Nullable Term calculate(Term term);
}
