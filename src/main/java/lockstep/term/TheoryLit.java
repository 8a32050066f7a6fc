package lockstep.term;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A literal of a theory: a rational, a string, or the bits of a bit-vector, a float, a character or
 * a rounding mode. Each value has one literal, whose {@code toString} is SMT-LIB.
 */
public final class TheoryLit extends Term {
  /** The rounding modes, by their {@link #number}. */
  public static final List<String> ROUNDING_MODES = List.of("RNE", "RNA", "RTP", "RTN", "RTZ");

  /** How many code points SMT-LIB's strings have. */
  public static final int CHARACTERS = 0x30000;

  private final TheorySort sort;
  private final BigInteger number;
  private final BigInteger denominator;
  private final int[] text;

  private TheoryLit(TheorySort sort, BigInteger number, BigInteger denominator, int[] text) {
    super(Objects.hash(sort, number, denominator, Arrays.hashCode(text)), 0, 0);
    this.sort = sort;
    this.number = number;
    this.denominator = denominator;
    this.text = text;
  }

  private static TheoryLit of(
      TheorySort sort, BigInteger number, BigInteger denominator, int... text) {
    return (TheoryLit) Interner.intern(new TheoryLit(sort, number, denominator, text));
  }

  public static TheoryLit real(BigInteger whole) {
    return real(whole, BigInteger.ONE);
  }

  /** The denominator is not zero. */
  public static TheoryLit real(BigInteger numerator, BigInteger denominator) {
    BigInteger common =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    return of(TheorySort.REAL, numerator.divide(common), denominator.divide(common));
  }

  /**
   * A bit-vector or an IEEE float from the lowest bits of the number, or the character or the
   * rounding mode with that number, which must exist.
   */
  public static TheoryLit bits(TheorySort sort, BigInteger number) {
    BigInteger bits = sort.indices().isEmpty() ? number : number.and(ones(sort.width()));
    if (sort.kind() == TheorySort.Kind.FLOAT) {
      BigInteger infinity = ones(sort.indices().get(0)).shiftLeft(sort.indices().get(1) - 1);
      if (bits.clearBit(sort.width() - 1).compareTo(infinity) > 0) {
        bits = infinity.setBit(0);
      }
    }
    return of(sort, bits, BigInteger.ONE);
  }

  /** The code points must be below {@link #CHARACTERS}. */
  public static TheoryLit string(int... codePoints) {
    return of(TheorySort.STRING, BigInteger.ZERO, BigInteger.ONE, codePoints.clone());
  }

  /** The number with so many bits, all set. */
  public static BigInteger ones(int width) {
    return BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  /** The numerator of a real, or the unsigned {@link #bits}. */
  public BigInteger number() {
    return number;
  }

  /** Positive, and 1 for all but reals. */
  public BigInteger denominator() {
    return denominator;
  }

  public int[] codePoints() {
    return text.clone();
  }

  @Override
  public TheorySort sort() {
    return sort;
  }

  @Override
  public boolean isValue() {
    return true;
  }

  /** Orders the literals of one sort, and reals by size. */
  int compareValue(TheoryLit other) {
    int order = number.multiply(other.denominator).compareTo(other.number.multiply(denominator));
    return order != 0 ? order : Arrays.compare(text, other.text);
  }

  @Override
  public String toString() {
    return switch (sort.kind()) {
      case REAL -> {
        String size =
            denominator.equals(BigInteger.ONE)
                ? number.abs() + ".0"
                : "(/ " + number.abs() + ".0 " + denominator + ".0)";
        yield number.signum() < 0 ? "(- " + size + ")" : size;
      }
      case BIT_VECTOR ->
          sort.width() % 4 == 0
              ? "#x" + digits(16, sort.width() / 4)
              : "#b" + digits(2, sort.width());
      case FLOAT -> floatText();
      case ROUNDING_MODE -> ROUNDING_MODES.get(number.intValue());
      case CHARACTER -> "(_ Char " + number + ")";
      default -> stringText();
    };
  }

  private String digits(int radix, int count) {
    String digits = number.toString(radix);
    return "0".repeat(count - digits.length()) + digits;
  }

  private String floatText() {
    int exponent = sort.indices().get(0);
    String bits = digits(2, sort.width());
    if (bits.startsWith("1".repeat(exponent), 1)) {
      String name = number.testBit(0) ? "NaN" : bits.startsWith("1") ? "-oo" : "+oo";
      return "(_ " + name + " " + exponent + " " + sort.indices().get(1) + ")";
    }
    return "(fp #b"
        + bits.charAt(0)
        + " #b"
        + bits.substring(1, exponent + 1)
        + " #b"
        + bits.substring(exponent + 1)
        + ")";
  }

  private String stringText() {
    StringBuilder out = new StringBuilder("\"");
    for (int c : text) {
      if (c < ' ' || c > '~' || c == '\\') {
        out.append("\\u{").append(Integer.toHexString(c)).append('}');
      } else {
        out.append(c == '"' ? "\"\"" : Character.toString(c));
      }
    }
    return out.append('"').toString();
  }
}
