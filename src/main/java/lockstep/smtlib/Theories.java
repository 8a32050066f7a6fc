package lockstep.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.smtlib.printing.SortText;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Reals, arrays, bit-vectors, strings and the like, as opaque sorts and uninterpreted functions
 * that carry their theory's name. That is enough for {@code unsat}, and rules out {@code sat}. Only
 * {@link Literals} keep their meaning.
 */
final class Theories {
  static final String REALS = "reals";
  private static final String BITS = "bit-vectors";
  private static final String FLOATS = "floating point";
  static final String STRINGS = "strings";
  static final String POWERS = "non-linear arithmetic";

  final Literals literals = new Literals();

  private final Context context;
  private final Map<String, SortSymbol> symbols = new LinkedHashMap<>();
  private final Map<List<Object>, Function> functions = new LinkedHashMap<>();

  Theories(Context context) {
    this.context = context;
  }

  @Nullable SortSymbol sort(String name) {
    return switch (name) {
      case "Real" -> symbol(name, 0, REALS);
      case "String", "RegLan" -> symbol(name, 0, STRINGS);
      case "RegEx" -> symbol(name, 1, STRINGS);
      case "RoundingMode" -> symbol(name, 0, FLOATS);
      case "Float16" -> symbol("(_ FloatingPoint 5 11)", 0, FLOATS);
      case "Float32" -> symbol("(_ FloatingPoint 8 24)", 0, FLOATS);
      case "Float64" -> symbol("(_ FloatingPoint 11 53)", 0, FLOATS);
      case "Float128" -> symbol("(_ FloatingPoint 15 113)", 0, FLOATS);
      case "Array" -> symbol(name, 2, "arrays");
      case "Seq" -> symbol(name, 1, "sequences");
      case "Set" -> symbol(name, 1, "sets");
      case "Bag" -> symbol(name, 1, "bags");
      default -> null;
    };
  }

  private SortSymbol symbol(String name, int arity, String theory) {
    SortSymbol symbol = symbols.get(name);
    if (symbol == null) {
      symbol = new SortSymbol(name, arity, theory);
      symbols.put(name, symbol);
    }
    return symbol;
  }

  Sort named(String name, Sort... arguments) {
    return context.sorts.instance(Objects.requireNonNull(sort(name)), List.of(arguments));
  }

  Sort indexedSort(SExpr.Group group) {
    if (group.size() == 3 && group.get(1).is("BitVec")) {
      return bitVector(TermReader.index(group.get(2)));
    }
    if (group.size() == 4 && group.get(1).is("FloatingPoint")) {
      return floatingPoint(TermReader.index(group.get(2)), TermReader.index(group.get(3)));
    }
    if (group.size() == 3 && group.get(1).is("FiniteField")) {
      return context.sorts.instance(symbol(group.toString(), 0, "finite fields"), List.of());
    }
    throw group.unexpected("a sort");
  }

  Sort bitVector(long width) {
    return context.sorts.instance(symbol("(_ BitVec " + width + ")", 0, BITS), List.of());
  }

  Sort floatingPoint(long exponent, long significand) {
    String name = "(_ FloatingPoint " + exponent + " " + significand + ")";
    return context.sorts.instance(symbol(name, 0, FLOATS), List.of());
  }

  /** The width of a bit-vector sort, or 0 for any other. */
  static long width(Sort sort) {
    if (sort instanceof Sort.Opaque opaque && BITS.equals(opaque.theory())) {
      String name = opaque.name();
      return Long.parseLong(name.substring(name.lastIndexOf(' ') + 1, name.length() - 1));
    }
    return 0;
  }

  boolean isReal(Sort sort) {
    return sort instanceof Sort.Opaque opaque && REALS.equals(opaque.theory());
  }

  /**
   * The term at the sort that its place needs. An integer may stand for a real, and as in Z3 a real
   * that comes of a power is rounded to stand for an integer.
   */
  Term expect(SExpr at, Term term, Sort sort) {
    if (term.sort() == sort) {
      return term;
    }
    if (term.sort() == Sort.INT && isReal(sort)) {
      return term instanceof IntLit number
          ? literals.ratio(sort, number.value(), BigInteger.ONE)
          : uninterpreted(REALS, "to_real", List.of(term), sort);
    }
    if (sort == Sort.INT && isReal(term.sort()) && Subterms.any(term, Theories::isPower)) {
      return uninterpreted(REALS, "to_int", List.of(term), sort);
    }
    throw Sorts.mismatch(at, SortText.text(sort), term.sort());
  }

  private static boolean isPower(Term term) {
    return term instanceof App app
        && app.symbol() instanceof Function function
        && function.definition() instanceof Definition.Uninterpreted symbol
        && POWERS.equals(symbol.theory());
  }

  /** A decimal, a bit-vector or a string. */
  Term literal(SExpr expr) {
    String text = expr.toString();
    if (expr instanceof SExpr.Text string) {
      Term element = literals.string(named("String"), string.value());
      return element != null ? element : uninterpreted(STRINGS, text, List.of(), named("String"));
    }
    if (!text.startsWith("#")) {
      return literals.decimal(named("Real"), text);
    }
    boolean hexadecimal = text.startsWith("#x");
    Sort sort = bitVector((text.length() - 2L) * (hexadecimal ? 4 : 1));
    return Objects.requireNonNull(
        literals.bits(sort, new BigInteger(text.substring(2), hexadecimal ? 16 : 2)));
  }

  Term realArithmetic(String name, Arguments arguments) {
    Sort real = named("Real");
    List<Term> terms = arguments.all(0, real);
    Term literal = null;
    if (name.equals("-") && terms.size() == 1) {
      literal = literals.negation(terms.get(0));
    } else if (name.equals("/") && terms.size() == 2) {
      literal = literals.quotient(terms.get(0), terms.get(1));
    }
    boolean comparison = name.startsWith("<") || name.startsWith(">");
    return literal != null
        ? literal
        : uninterpreted(REALS, name, terms, comparison ? Sort.BOOL : real);
  }

  static boolean has(String name) {
    return TheoryOperator.theory(name) != null;
  }

  Term apply(String name, List<SExpr> indices, Arguments arguments, @Nullable Sort hint) {
    TheoryOperator operator = new TheoryOperator(context, name, indices, arguments);
    Sort result = operator.result(hint);
    if (name.equals("/")) {
      return realArithmetic(name, arguments);
    }
    if (name.equals("to_real") && arguments.size() == 1) {
      return arguments.get(0, result);
    }
    if (TheoryOperator.isBitVectorLiteral(name) && arguments.size() == 0) {
      Term literal = literals.bits(result, new BigInteger(name.substring(2)));
      if (literal != null) {
        return literal;
      }
    }
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      terms.add(arguments.force(i, null));
    }
    String theory = Objects.requireNonNull(TheoryOperator.theory(name));
    return uninterpreted(theory, indices.isEmpty() ? name : name + indices, terms, result);
  }

  /** An application of the one function with this name and signature. */
  Term uninterpreted(String theory, String name, List<Term> arguments, Sort result) {
    List<Sort> sorts = Sorts.of(arguments);
    List<Object> key = List.of(name, sorts, result);
    Function function = functions.get(key);
    if (function == null) {
      context.approximate = true;
      function = new Function(name, sorts, result, 0).define(new Definition.Uninterpreted(theory));
      context.trail.put(functions, key, function);
    }
    return App.of(function, arguments);
  }
}
