package lockstep.smtlib;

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
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/** The theories' sorts and conversions, and the symbols that are read but not interpreted. */
final class Theories {
  private static final int MOST_CONVERTED = 100;

  private final Context context;
  private final Map<String, SortSymbol> symbols = new LinkedHashMap<>();
  private final Map<List<Object>, Function> functions = new LinkedHashMap<>();

  Theories(Context context) {
    this.context = context;
  }

  @Nullable SortSymbol sort(String name) {
    return switch (name) {
      case "Real",
          "String",
          "Unicode",
          "RegLan",
          "RoundingMode",
          "Float16",
          "Float32",
          "Float64",
          "Float128" ->
          symbol(name, 0, null);
      case "RegEx", "Seq", "Set", "Bag" -> symbol(name, 1, null);
      case "Array" -> symbol(name, SortSymbol.ANY_ARITY, null);
      default -> null;
    };
  }

  private SortSymbol symbol(String name, int arity, @Nullable String theory) {
    return symbols.computeIfAbsent(name, unseen -> new SortSymbol(name, arity, theory));
  }

  boolean owns(SortSymbol symbol) {
    return symbol.theory == null && symbol.equals(symbols.get(symbol.name));
  }

  /** The sort that one of this class's symbols makes. */
  Sort instance(SortSymbol symbol, List<Sort> arguments) {
    int last = arguments.size() - 1;
    TheorySort sort =
        switch (symbol.name) {
          case "Real" -> TheorySort.REAL;
          case "String" -> TheorySort.STRING;
          case "Unicode" -> TheorySort.CHARACTER;
          case "RegLan" -> TheorySort.regex(TheorySort.STRING);
          case "RoundingMode" -> TheorySort.ROUNDING_MODE;
          case "Float16" -> TheorySort.floatingPoint(5, 11);
          case "Float32" -> TheorySort.floatingPoint(8, 24);
          case "Float64" -> TheorySort.floatingPoint(11, 53);
          case "Float128" -> TheorySort.floatingPoint(15, 113);
          case "RegEx" -> TheorySort.regex(arguments.get(0));
          case "Seq" -> TheorySort.sequence(arguments.get(0));
          case "Set" -> TheorySort.array(arguments, Sort.BOOL);
          case "Bag" -> TheorySort.array(arguments, Sort.INT);
          default -> TheorySort.array(arguments.subList(0, last), arguments.get(last));
        };
    context.collections.named(symbol.name, Objects.requireNonNull(sort));
    return sort;
  }

  /** The arguments from which one of this class's symbols makes the sort, or null. */
  @Nullable List<Sort> arguments(SortSymbol symbol, Sort sort) {
    if (!(sort instanceof TheorySort theory) || theory.arguments().isEmpty()) {
      return null;
    }
    List<Sort> arguments =
        symbol.arity == 1 ? theory.arguments().subList(0, 1) : theory.arguments();
    return arguments.size() > (symbol.arity == 1 ? 0 : 1) && instance(symbol, arguments) == sort
        ? arguments
        : null;
  }

  Sort indexedSort(SExpr.Group group) {
    Sort sort = null;
    if (group.size() == 3 && group.get(1).is("BitVec")) {
      sort = TheorySort.bitVector(TermReader.index(group.get(2)));
    } else if (group.size() == 4 && group.get(1).is("FloatingPoint")) {
      sort =
          TheorySort.floatingPoint(TermReader.index(group.get(2)), TermReader.index(group.get(3)));
    } else if (group.size() == 3 && group.get(1).is("FiniteField")) {
      sort = context.sorts.instance(symbol(group.toString(), 0, "finite fields"), List.of());
    }
    if (sort == null) {
      throw group.unexpected("a sort");
    }
    return sort;
  }

  static boolean isReal(Sort sort) {
    return TheorySort.is(sort, TheorySort.Kind.REAL);
  }

  /** Whether a term of the first sort is converted where it stands beside one of the second. */
  boolean yields(Sort sort, Sort other) {
    return other instanceof TheorySort
        && (sort == Sort.INT ? isReal(other) : context.lambdas.isFunction(sort));
  }

  /**
   * The term at the sort that its place needs. An integer may stand for a real, and a function for
   * an array. As in Z3, a real that comes of a power is rounded to stand for an integer.
   */
  Term expect(SExpr at, Term term, Sort sort) {
    if (term.sort() == sort) {
      return term;
    }
    if (term.sort() == Sort.INT && isReal(sort)) {
      return real(term, new LinkedHashMap<>());
    }
    if (sort == Sort.INT && isReal(term.sort()) && Subterms.any(term, TheoryOp.POWER::heads)) {
      return TheoryOp.TO_INT.apply(term);
    }
    Term array = sort instanceof TheorySort ? context.lambdas.asArray(term, at) : term;
    if (array.sort() == sort) {
      return array;
    }
    throw Sorts.mismatch(at, SortText.text(sort), term.sort());
  }

  /**
   * In a logic of reals numerals are reals, and Z3 picks its procedure by whether any integer
   * occurs.
   */
  private static Term real(Term integer, Map<Term, Term> done) {
    Term real = done.get(integer);
    if (real == null) {
      real =
          integer instanceof IntLit number
              ? TheoryLit.real(number.value())
              : integer.is(Op.ITE) && done.size() < MOST_CONVERTED
                  ? App.of(
                      Op.ITE,
                      integer.arg(0),
                      real(integer.arg(1), done),
                      real(integer.arg(2), done))
                  : TheoryOp.TO_REAL.apply(integer);
      done.put(integer, real);
    }
    return real;
  }

  /** An application of the one function with this name and signature. It rules out {@code sat}. */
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
