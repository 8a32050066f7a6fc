package lockstep.smtlib;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;

/** The ways to write a value of a theory. */
final class Literals {
  private Literals() {}

  /** A decimal, a bit-vector or a string. */
  static Term read(SExpr expr) {
    if (expr instanceof SExpr.Text string) {
      return string(string.value());
    }
    String text = expr.toString();
    if (!text.startsWith("#")) {
      return decimal(text);
    }
    boolean hexadecimal = text.startsWith("#x");
    return bits(
        expr,
        (text.length() - 2L) * (hexadecimal ? 4 : 1),
        new BigInteger(text.substring(2), hexadecimal ? 16 : 2));
  }

  static Term decimal(String text) {
    BigDecimal value = new BigDecimal(text);
    return TheoryLit.real(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  private static Term bits(SExpr at, long width, BigInteger value) {
    TheorySort sort = TheorySort.bitVector(width);
    if (sort == null) {
      throw at.error("a bit-vector has from 1 to " + TheorySort.WIDEST + " bits");
    }
    return TheoryLit.bits(sort, value);
  }

  /** As in Z3, a character beyond ASCII that is not escaped stands for its bytes in UTF-8. */
  private static Term string(String written) {
    String text = new String(written.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    Matcher escape =
        text.contains("\\u")
            ? Pattern.compile("\\\\u(?:(\\p{XDigit}{4})|\\{([0-2]?\\p{XDigit}{1,4})})")
                .matcher(text)
            : null;
    int[] codes = new int[text.length()];
    int count = 0;
    int next = 0;
    while (next < text.length()) {
      if (escape != null && escape.region(next, text.length()).lookingAt()) {
        codes[count++] = Integer.parseInt(escape.group(escape.group(1) != null ? 1 : 2), 16);
        next = escape.end();
      } else {
        codes[count++] = text.charAt(next++);
      }
    }
    return TheoryLit.string(Arrays.copyOf(codes, count));
  }

  /** Whether {@link #named} knows the name. */
  static boolean has(String name) {
    return switch (name) {
      case "+zero", "-zero", "+oo", "-oo", "NaN", "char", "Char" -> true;
      default ->
          roundingMode(name) >= 0
              || (name.length() > 2
                  && name.length() <= SExprReader.MOST_DIGITS
                  && name.startsWith("bv")
                  && name.chars().skip(2).allMatch(Lexicon::isDigit));
    };
  }

  private static int roundingMode(String name) {
    return switch (name) {
      case "RNE", "roundNearestTiesToEven" -> 0;
      case "RNA", "roundNearestTiesToAway" -> 1;
      case "RTP", "roundTowardPositive" -> 2;
      case "RTN", "roundTowardNegative" -> 3;
      case "RTZ", "roundTowardZero" -> 4;
      default -> -1;
    };
  }

  /** A literal that is an identifier, such as {@code (_ bv5 8)} or {@code RNE}. */
  static Term named(SExpr at, String name, List<SExpr> indices) {
    int mode = roundingMode(name);
    boolean character = name.equalsIgnoreCase("char");
    int needed = mode >= 0 ? 0 : character || name.startsWith("bv") ? 1 : 2;
    if (indices.size() != needed) {
      throw at.error(
          indices.isEmpty() ? "unknown constant " + name : name + " takes " + needed + " indices");
    }
    if (mode >= 0) {
      return TheoryLit.bits(TheorySort.ROUNDING_MODE, BigInteger.valueOf(mode));
    }
    if (character) {
      return character(indices.get(0), name.equals("char"));
    }
    if (needed == 1) {
      return bits(at, TermReader.index(indices.get(0)), new BigInteger(name.substring(2)));
    }
    TheorySort sort =
        TheorySort.floatingPoint(
            TermReader.index(indices.get(0)), TermReader.index(indices.get(1)));
    if (sort == null) {
      throw at.error("there are no floats of these widths");
    }
    BigInteger size =
        name.endsWith("zero")
            ? BigInteger.ZERO
            : TheoryLit.ones(sort.indices().get(0)).shiftLeft(sort.indices().get(1) - 1);
    return TheoryLit.bits(
        sort,
        name.equals("NaN")
            ? size.setBit(0)
            : name.startsWith("-") ? size.setBit(sort.width() - 1) : size);
  }

  private static Term character(SExpr index, boolean asString) {
    BigInteger code =
        index.toString().startsWith("#") && index instanceof SExpr.Literal
            ? ((TheoryLit) read(index)).number()
            : BigInteger.valueOf(TermReader.index(index));
    if (code.compareTo(BigInteger.valueOf(TheoryLit.CHARACTERS)) >= 0) {
      throw index.unexpected("the code of a character");
    }
    return asString
        ? TheoryLit.string(code.intValue())
        : TheoryLit.bits(TheorySort.CHARACTER, code);
  }

  /** The literal that an application is a way to write, or else the application. */
  static Term fold(App app) {
    if (!app.args().stream().allMatch(TheoryLit.class::isInstance) || app.args().isEmpty()) {
      return app;
    }
    TheoryLit first = (TheoryLit) app.arg(0);
    TheoryLit last = (TheoryLit) app.arg(app.args().size() - 1);
    if (TheoryOp.REAL_NEG.heads(app)) {
      return TheoryLit.real(first.number().negate(), first.denominator());
    }
    // Only the forms in which a rational is written: nested quotients could grow exponentially.
    if (TheoryOp.REAL_DIV.heads(app)
        && last.number().signum() != 0
        && first.denominator().multiply(last.denominator()).equals(BigInteger.ONE)) {
      return TheoryLit.real(first.number(), last.number());
    }
    if (!TheoryOp.FP.heads(app)) {
      return app;
    }
    BigInteger bits = BigInteger.ZERO;
    for (Term field : app.args()) {
      bits = bits.shiftLeft(((TheorySort) field.sort()).width()).or(((TheoryLit) field).number());
    }
    return TheoryLit.bits((TheorySort) app.sort(), bits);
  }
}
