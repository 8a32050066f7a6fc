package lockstep.smtlib;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.term.Element;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Literals of reals, bit-vectors and strings as elements of their opaque sorts. Each value has one
 * spelling and each spelling one element, so equality on them is exact.
 */
final class Literals {
  /** One sort's elements that have been read or printed. An entry never changes. */
  private static final class Table {
    final Map<String, Integer> indices = new LinkedHashMap<>();
    final Map<Integer, String> spellings = new LinkedHashMap<>();
    int freeIndex;
    int freeValue;

    void put(String spelling, int index) {
      indices.put(spelling, index);
      spellings.put(index, spelling);
    }
  }

  private record Ratio(BigInteger numerator, BigInteger denominator) {}

  private final Map<Sort, Table> tables = new WeakHashMap<>();

  Element decimal(Sort real, String text) {
    BigDecimal value = new BigDecimal(text);
    return ratio(real, value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** The denominator is not zero. */
  Element ratio(Sort real, BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    BigInteger bottom = denominator.abs().divide(common);
    String top = numerator.abs().divide(common) + ".0";
    String size = bottom.equals(BigInteger.ONE) ? top : "(/ " + top + " " + bottom + ".0)";
    return element(real, numerator.signum() * denominator.signum() < 0 ? "(- " + size + ")" : size);
  }

  /** The negation of a real literal; null for any other term. */
  @Nullable Element negation(Term real) {
    Ratio value = value(real);
    return value == null ? null : ratio(real.sort(), value.numerator.negate(), value.denominator);
  }

  /** The quotient of real literals; null for other terms, and for a division by zero. */
  @Nullable Element quotient(Term dividend, Term divisor) {
    Ratio a = value(dividend);
    Ratio b = value(divisor);
    // Only the forms in which a rational is written: nested quotients could grow exponentially.
    return a == null
            || b == null
            || b.numerator.signum() == 0
            || !a.denominator.multiply(b.denominator).equals(BigInteger.ONE)
        ? null
        : ratio(dividend.sort(), a.numerator, b.numerator);
  }

  private @Nullable Ratio value(Term real) {
    String text = real instanceof Element element ? spelling(element) : null;
    if (text == null) {
      return null;
    }
    String[] parts = text.replaceAll("[(/)-]|\\.0", "").trim().split(" ", -1);
    BigInteger size = new BigInteger(parts[0]);
    return new Ratio(
        text.startsWith("(-") ? size.negate() : size,
        parts.length == 1 ? BigInteger.ONE : new BigInteger(parts[1]));
  }

  /** Null if the value does not fit the width. */
  @Nullable Element bits(Sort sort, BigInteger value) {
    long width = Theories.width(sort);
    return width == 0 || value.bitLength() > width
        ? null
        : element(sort, "(_ bv" + value + " " + width + ")");
  }

  /** Null if it has an escape or is not printable ASCII: solvers read those in different ways. */
  @Nullable Element string(Sort sort, String value) {
    return value.chars().allMatch(c -> c >= ' ' && c <= '~' && c != '\\')
        ? element(sort, Lexicon.string(value))
        : null;
  }

  private synchronized Element element(Sort sort, String spelling) {
    Table table = table((Sort.Opaque) sort);
    Integer index = table.indices.get(spelling);
    if (index == null) {
      while (table.spellings.containsKey(table.freeIndex)) {
        table.freeIndex++;
      }
      index = table.freeIndex;
      table.put(spelling, index);
    }
    return Element.of((Sort.Opaque) sort, index);
  }

  /** The first element is the sort's default, so it must be zero whatever is read first. */
  private Table table(Sort.Opaque sort) {
    Table table = tables.get(sort);
    if (table == null) {
      table = new Table();
      table.put(Objects.requireNonNull(nth(sort, 0)), 0);
      tables.put(sort, table);
    }
    return table;
  }

  /** The element's literal, which is chosen now if it has none; null if the sort has too few. */
  synchronized @Nullable String spelling(Element element) {
    if (nth(element.sort(), element.index()) == null) {
      return null;
    }
    Table table = table(element.sort());
    while (!table.spellings.containsKey(element.index())) {
      String candidate = nth(element.sort(), table.freeValue++);
      if (candidate == null) {
        return null;
      }
      if (!table.indices.containsKey(candidate)) {
        table.put(candidate, element.index());
      }
    }
    return table.spellings.get(element.index());
  }

  /** A different literal for each number, as far as the sort has an obvious one. */
  static @Nullable String nth(Sort.Opaque sort, int n) {
    long width = Theories.width(sort);
    if (width > 0) {
      return width >= Integer.SIZE || n < 1L << width ? "(_ bv" + n + " " + width + ")" : null;
    }
    if (Theories.STRINGS.equals(sort.theory()) && sort.name().equals("String")) {
      return Lexicon.string(n == 0 ? "" : Integer.toString(n));
    }
    return Theories.REALS.equals(sort.theory()) ? n + ".0" : null;
  }
}
