package lockstep.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A monomorphic sort. Sorts are compared by identity. */
public sealed interface Sort permits Sort.Bool, Sort.Int, Sort.Opaque, Datatype, TheorySort {
  Bool BOOL = new Bool();
  Int INT = new Int(null, null);

  /** The sort of formulas. */
  final class Bool implements Sort {
    private Bool() {}

    @Override
    public String toString() {
      return "Bool";
    }
  }

  /**
   * Integers. Scripts have only {@link #INT}; bounded ones stand for Peano numbers and enumerations
   * inside the solver, and {@code Terms.domain} states their bounds.
   */
  final class Int implements Sort {
    private final @Nullable BigInteger min;
    private final @Nullable BigInteger max;

    public Int(@Nullable BigInteger min, @Nullable BigInteger max) {
      this.min = min;
      this.max = max;
    }

    public @Nullable BigInteger min() {
      return min;
    }

    public @Nullable BigInteger max() {
      return max;
    }

    @Override
    public String toString() {
      return "Int";
    }
  }

  /** A declared sort, a type variable, or a sort that is read but not interpreted. */
  final class Opaque implements Sort {
    private final String name;
    private final @Nullable String theory;
    final long serial = TermOrder.nextSerial();
    final Coding coding = new Coding(this);

    public Opaque(String name, @Nullable String theory) {
      this.name = name;
      this.theory = theory;
    }

    public String name() {
      return name;
    }

    /** The theory that really defines this sort. Ignoring it supports unsat, never sat. */
    public @Nullable String theory() {
      return theory;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
