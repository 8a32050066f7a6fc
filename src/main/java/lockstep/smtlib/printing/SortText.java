package lockstep.smtlib.printing;

import java.util.List;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Sort;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/** Sorts and their abstract values as the user writes them. */
public final class SortText {
  /** Abbreviations can make a sort exponentially long. */
  private static final int LONGEST_TEXT = 10_000;

  private SortText() {}

  public static String text(Sort sort) {
    StringBuilder text = new StringBuilder();
    append(sort, text);
    return text.toString();
  }

  public static String applied(String name, List<Sort> arguments) {
    StringBuilder text = new StringBuilder();
    append(name, arguments, text);
    return text.toString();
  }

  private static void append(Sort sort, StringBuilder text) {
    if (text.length() > LONGEST_TEXT) {
      text.append("...");
    } else if (sort instanceof Datatype datatype) {
      append(datatype.name(), datatype.arguments(), text);
    } else if (sort instanceof TheorySort theory) {
      text.append(theory.written().isEmpty() ? theory.head() : "");
      if (!theory.written().isEmpty()) {
        append(theory.head(), theory.written(), text);
      }
    } else if (sort instanceof Sort.Opaque opaque && !isOneList(opaque.name())) {
      text.append(Lexicon.symbol(opaque.name()));
    } else {
      text.append(sort);
    }
  }

  private static void append(String name, List<Sort> arguments, StringBuilder text) {
    text.append(arguments.isEmpty() ? "" : "(").append(Lexicon.symbol(name));
    for (Sort argument : arguments) {
      append(argument, text.append(' '));
    }
    text.append(arguments.isEmpty() ? "" : ")");
  }

  /** An opaque instance such as {@code (=> Int Int)} has its whole text as its name. */
  private static boolean isOneList(String name) {
    try {
      List<SExpr> read = name.startsWith("(") ? SExprReader.readAll(name) : List.of();
      return read.size() == 1 && read.get(0).toString().equals(name);
    } catch (InputError e) {
      return false;
    }
  }

  /** An abstract value, as SMT-LIB has solvers print them. */
  static String elementName(Element element) {
    return Lexicon.symbol("@" + element.sort().name() + "_" + element.index());
  }

  /** The element that has the name, if any. */
  public static @Nullable Element element(String name, Sort sort) {
    String prefix = "@" + sort + "_";
    if (sort instanceof Sort.Opaque opaque && opaque.theory() == null && name.startsWith(prefix)) {
      String index = name.substring(prefix.length());
      if (!index.isEmpty() && index.length() < 10 && index.chars().allMatch(Lexicon::isDigit)) {
        return Element.of(opaque, Integer.parseInt(index));
      }
    }
    return null;
  }
}
