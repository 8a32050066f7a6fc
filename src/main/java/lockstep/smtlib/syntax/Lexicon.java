package lockstep.smtlib.syntax;

import java.util.Set;

/** How SMT-LIB spells symbols and strings. */
public final class Lexicon {
  private static final Set<String> RESERVED =
      Set.of("!", "_", "as", "let", "forall", "exists", "match", "par", "lambda");

  /** The operators of the core and integer theories, with Z3's and TIP's other names. */
  private static final Set<String> OPERATORS =
      Set.of(
          "true false not and or xor => implies iff ite if = distinct <= < >= > + - * div mod rem abs @"
              .split(" "));

  /** Plain words that solvers keep for other theories. */
  private static final Set<String> FOREIGN = Set.of("/", "^", "select", "store", "const", "concat");

  private Lexicon() {}

  static boolean isReserved(String name) {
    return RESERVED.contains(name);
  }

  public static boolean isOperator(String name) {
    return OPERATORS.contains(name);
  }

  /** Whether a generated symbol must avoid the name. */
  public static boolean isBuiltIn(String name) {
    return isOperator(name) || FOREIGN.contains(name);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  /** The name as a symbol, between bars if it needs them. */
  public static String symbol(String name) {
    boolean simple = !name.isEmpty() && !isDigit(name.charAt(0)) && !isReserved(name);
    // Z3 reads -2 as a number.
    simple &= !(name.length() > 1 && name.charAt(0) == '-' && isDigit(name.charAt(1)));
    for (int i = 0; simple && i < name.length(); i++) {
      char c = name.charAt(i);
      simple = isLetter(c) || isDigit(c) || "~!@$%^&*_-+=<>.?/".indexOf(c) >= 0;
    }
    return simple ? name : betweenBars(name);
  }

  /** SMT-LIB has no way to write a bar or a backslash in a symbol; these are Z3's escapes. */
  static String betweenBars(String name) {
    return "|" + name.replace("\\", "\\\\").replace("|", "\\|") + "|";
  }

  /** The text as a string literal. */
  public static String string(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
