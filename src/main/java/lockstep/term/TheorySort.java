package lockstep.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sort of one of SMT-LIB's theories. Equal ones are one object. As in Z3, a set is an array of
 * Booleans and a string is a sequence of characters. A bag is an array of counts.
 */
public final class TheorySort implements Sort {
  /** The families of sorts. */
  public enum Kind {
    REAL,
    BIT_VECTOR,
    FLOAT,
    ROUNDING_MODE,
    CHARACTER,
    SEQUENCE,
    REGEX,
    ARRAY
  }

  /** The most bits in a vector or a significand. */
  public static final int WIDEST = 1 << 24;

  private static final Canonical<List<Object>, TheorySort> SORTS = new Canonical<>();

  public static final TheorySort REAL = of(Kind.REAL, List.of(), List.of());
  public static final TheorySort ROUNDING_MODE = of(Kind.ROUNDING_MODE, List.of(), List.of());
  public static final TheorySort CHARACTER = of(Kind.CHARACTER, List.of(), List.of());
  public static final TheorySort STRING = sequence(CHARACTER);

  private final Kind kind;
  private final List<Integer> indices;
  private final List<Sort> arguments;
  private final List<Object> key;

  private TheorySort(Kind kind, List<Integer> indices, List<Sort> arguments) {
    this.kind = kind;
    this.indices = List.copyOf(indices);
    this.arguments = List.copyOf(arguments);
    this.key = List.of(kind, this.indices, this.arguments);
  }

  private static TheorySort of(Kind kind, List<Integer> indices, List<Sort> arguments) {
    TheorySort sort = new TheorySort(kind, indices, arguments);
    return SORTS.intern(sort.key, sort);
  }

  /** Null if there is none of that width. */
  public static @Nullable TheorySort bitVector(long width) {
    return width < 1 || width > WIDEST
        ? null
        : of(Kind.BIT_VECTOR, List.of((int) width), List.of());
  }

  /** Null if Z3 has none of those widths. The significand counts the hidden bit. */
  public static @Nullable TheorySort floatingPoint(long exponent, long significand) {
    return exponent < 2 || exponent > 63 || significand < 2 || significand > WIDEST
        ? null
        : of(Kind.FLOAT, List.of((int) exponent, (int) significand), List.of());
  }

  public static TheorySort sequence(Sort element) {
    return of(Kind.SEQUENCE, List.of(), List.of(element));
  }

  /** The regular expressions over a sort of sequences. */
  public static TheorySort regex(Sort sequence) {
    return of(Kind.REGEX, List.of(), List.of(sequence));
  }

  public static TheorySort array(List<Sort> domain, Sort range) {
    List<Sort> arguments = new ArrayList<>(domain);
    arguments.add(range);
    return of(Kind.ARRAY, List.of(), arguments);
  }

  /** The sort of the same family over other {@link #arguments}. */
  public TheorySort with(List<Sort> others) {
    return of(kind, indices, others);
  }

  /** The sort if it is of this kind, or else null. */
  public static @Nullable TheorySort as(Sort sort, Kind kind) {
    return sort instanceof TheorySort own && own.kind == kind ? own : null;
  }

  public static boolean is(Sort sort, Kind kind) {
    return as(sort, kind) != null;
  }

  public Kind kind() {
    return kind;
  }

  /** The width of a bit-vector, or those of a float's exponent and significand. */
  public List<Integer> indices() {
    return indices;
  }

  /** An array's domain and then its range, a sequence's element, or a regex's sequence. */
  public List<Sort> arguments() {
    return arguments;
  }

  /** The number of bits in a bit-vector or a float. */
  public int width() {
    return kind == Kind.FLOAT ? indices.get(0) + indices.get(1) : indices.get(0);
  }

  /** The sorts of an array's indices. */
  public List<Sort> domain() {
    return arguments.subList(0, arguments.size() - 1);
  }

  /** The sort of the elements of an array or a sequence. */
  public Sort range() {
    return arguments.get(arguments.size() - 1);
  }

  /** The SMT-LIB text before the arguments, if there are any to write. */
  public String head() {
    return switch (kind) {
      case REAL -> "Real";
      case BIT_VECTOR -> "(_ BitVec " + indices.get(0) + ")";
      case FLOAT -> "(_ FloatingPoint " + indices.get(0) + " " + indices.get(1) + ")";
      case ROUNDING_MODE -> "RoundingMode";
      case CHARACTER -> "Unicode";
      case SEQUENCE -> this == STRING ? "String" : "Seq";
      case REGEX -> range() == STRING ? "RegLan" : "RegEx";
      case ARRAY -> "Array";
    };
  }

  /** The arguments that are written after the {@link #head}. */
  public List<Sort> written() {
    return this == STRING || (kind == Kind.REGEX && range() == STRING) ? List.of() : arguments;
  }

  @Override
  public String toString() {
    return written().isEmpty() ? head() : head() + written();
  }
}
