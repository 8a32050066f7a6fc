package lockstep.term;

import java.math.BigInteger;

/** An unbounded integer. */
public final class IntLit extends Term {
  private static final int SMALLEST = -64;
  private static final IntLit[] SMALL = new IntLit[320];

  static {
    for (int i = 0; i < SMALL.length; i++) {
      SMALL[i] = new IntLit(BigInteger.valueOf((long) i + SMALLEST));
    }
  }

  public static final IntLit ZERO = of(0);
  public static final IntLit ONE = of(1);

  private final BigInteger value;

  private IntLit(BigInteger value) {
    super(value.hashCode(), 0, 0);
    this.value = value;
  }

  public static IntLit of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public static IntLit of(BigInteger value) {
    if (value.bitLength() < 16) {
      int index = value.intValue() - SMALLEST;
      if (index >= 0 && index < SMALL.length) {
        return SMALL[index];
      }
    }
    return (IntLit) Interner.intern(new IntLit(value));
  }

  public BigInteger value() {
    return value;
  }

  @Override
  public Sort sort() {
    return Sort.INT;
  }

  @Override
  public boolean isValue() {
    return true;
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
