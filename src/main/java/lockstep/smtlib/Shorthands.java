package lockstep.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/** The theories' operators that abbreviate others, and those that are read but not interpreted. */
final class Shorthands {
  private static final int HIGHEST_EXPANDED_POWER = 1_000;

  private final Context context;
  private final String name;
  private final List<SExpr> indices;
  private final Arguments arguments;

  Shorthands(Context context, String name, List<SExpr> indices, Arguments arguments) {
    this.context = context;
    this.name = name;
    this.indices = indices;
    this.arguments = arguments;
  }

  static boolean has(String name) {
    return switch (name) {
      case "^",
          "to_real",
          "to_int",
          "to_fp",
          "seq.indexof",
          "str.indexof",
          "seq.update",
          "str.update",
          "re.loop",
          "re.^",
          "root-obj",
          "at-most",
          "at-least",
          "pble",
          "pbge",
          "pbeq",
          "bit2bool",
          "bvite",
          "bvultbv",
          "bvsltbv",
          "bvudiv_i",
          "bvurem_i",
          "bvsdiv_i",
          "bvsrem_i",
          "bvsmod_i" ->
          true;
      default -> foreignTheory(name) != null;
    };
  }

  private static @Nullable String foreignTheory(String name) {
    return switch (name) {
      case "real.pi",
          "sqrt",
          "exp",
          "sin",
          "cos",
          "tan",
          "arcsin",
          "arccos",
          "arctan",
          "asin",
          "acos",
          "atan" ->
          "transcendental functions";
      case "iand", "int.pow2" -> "bitwise arithmetic";
      case "str.rev", "seq.rev", "str.to_lower", "str.to_upper", "str.indexof_re" ->
          "cvc5's further string operators";
      case "dt.size" -> "datatype sizes";
      default -> null;
    };
  }

  /** Null where the name has its plain meaning. */
  @Nullable Term read() {
    return switch (name) {
      case "^" -> power();
      case "to_real" -> arguments.size() == 1 ? arguments.get(0, TheorySort.REAL) : null;
      case "to_int" ->
          arguments.size() == 1 && sort(0) == Sort.INT ? arguments.get(0, Sort.INT) : null;
      case "to_fp" -> toFloat();
      case "seq.indexof", "str.indexof" ->
          arguments.size() != 2
              ? null
              : plain(name, List.of(), term(0), arguments.get(1, sort(0)), IntLit.ZERO);
      case "seq.update", "str.update" -> update();
      case "re.loop", "re.^" -> loop();
      case "root-obj" -> root();
      case "at-most", "at-least", "pble", "pbge", "pbeq" -> pseudoBoolean();
      case "bit2bool" -> {
        arguments.require(name, 1);
        List<SExpr> range = new ArrayList<>(indices);
        range.addAll(indices);
        yield App.of(Op.EQ, plain("extract", range, term(0)), bit(1));
      }
      case "bvite" -> {
        arguments.require(name, 3);
        yield App.of(
            Op.ITE,
            App.of(Op.EQ, arguments.get(0, bit(1).sort()), bit(1)),
            term(1),
            arguments.get(2, sort(1)));
      }
      case "bvultbv", "bvsltbv" -> App.of(Op.ITE, renamed(), bit(1), bit(0));
      case "bvudiv_i", "bvurem_i", "bvsdiv_i", "bvsrem_i", "bvsmod_i" -> renamed();
      default -> foreign();
    };
  }

  private Term term(int index) {
    return arguments.force(index, null);
  }

  private Sort sort(int index) {
    return term(index).sort();
  }

  private static Term bit(int value) {
    return TheoryLit.bits(
        Objects.requireNonNull(TheorySort.bitVector(1)), BigInteger.valueOf(value));
  }

  private Term plain(String other, List<SExpr> numbers, Term... terms) {
    return new TheoryReader(
            context, other, numbers, Arguments.of(context, arguments.at(), List.of(terms)))
        .fromTable(null);
  }

  private Term renamed() {
    return new TheoryReader(context, name.substring(0, name.length() - 2), indices, arguments)
        .fromTable(null);
  }

  /** In Z3 a power of integers may be a fraction. cvc5 takes only a numeral as the exponent. */
  private @Nullable Term power() {
    arguments.require(name, 2);
    if (sort(0) != Sort.INT || !(term(1) instanceof IntLit n) || n.value().signum() <= 0) {
      return null;
    }
    if (n.value().compareTo(BigInteger.valueOf(HIGHEST_EXPANDED_POWER)) > 0) {
      return TheoryOp.TO_INT.apply(TheoryOp.POWER.apply(arguments.all(0, TheorySort.REAL)));
    }
    return n == IntLit.ONE
        ? term(0)
        : App.of(Op.MUL, Collections.nCopies(n.value().intValue(), term(0)));
  }

  private @Nullable Term toFloat() {
    if (arguments.size() == 2 && sort(1) == Sort.INT) {
      return plain(name, indices, term(0), arguments.get(1, TheorySort.REAL));
    }
    boolean swapped = arguments.size() == 3 && sort(1) == Sort.INT && Theories.isReal(sort(2));
    return swapped ? plain(name, indices, term(0), term(2), term(1)) : null;
  }

  private Term update() {
    arguments.require(name, 3);
    Term whole = term(0);
    Term length = plain("seq.len", List.of(), whole);
    Term start = arguments.get(1, Sort.INT);
    Term patch = arguments.get(2, sort(0));
    Term end = App.of(Op.ADD, start, TheoryOp.SEQ_LENGTH.apply(patch));
    Term patched =
        TheoryOp.SEQ_CONCAT.apply(
            TheoryOp.SEQ_EXTRACT.apply(whole, IntLit.ZERO, start),
            TheoryOp.SEQ_EXTRACT.apply(patch, IntLit.ZERO, App.of(Op.SUB, length, start)),
            TheoryOp.SEQ_EXTRACT.apply(whole, end, length));
    return App.of(
        Op.ITE,
        App.of(Op.AND, App.of(Op.LE, IntLit.ZERO, start), App.of(Op.LT, start, length)),
        patched,
        whole);
  }

  /** The older form has its bounds as arguments. */
  private @Nullable Term loop() {
    List<SExpr> bounds = new ArrayList<>();
    for (int i = 1; i < arguments.size(); i++) {
      bounds.add(arguments.expr(i));
    }
    return bounds.isEmpty() || !indices.isEmpty() ? null : plain(name, bounds, term(0));
  }

  /** {@code (root-obj polynomial index)}, with the polynomial in {@code x}. */
  private Term root() {
    arguments.require(name, 2);
    List<BigInteger> coefficients = new ArrayList<>();
    SExpr polynomial = arguments.expr(0);
    for (SExpr summand :
        polynomial.startsWith("+") ? ((SExpr.Group) polynomial).from(1) : List.of(polynomial)) {
      List<SExpr> factors =
          summand.startsWith("*") ? ((SExpr.Group) summand).from(1) : List.of(summand);
      BigInteger coefficient = BigInteger.ONE;
      long degree = 0;
      for (SExpr factor : factors) {
        if (factor.is("x")
            || (factor.startsWith("^") && factor.items(3, "a power").get(1).is("x"))) {
          degree += factor instanceof SExpr.Group power ? TermReader.index(power.get(2)) : 1;
        } else if (new TermReader(context).term(factor) instanceof IntLit number) {
          coefficient = coefficient.multiply(number.value());
        } else {
          throw factor.unexpected("an integer or a power of x");
        }
      }
      if (degree > HIGHEST_EXPANDED_POWER) {
        throw summand.error("the degree is above " + HIGHEST_EXPANDED_POWER);
      }
      while (coefficients.size() <= degree) {
        coefficients.add(BigInteger.ZERO);
      }
      coefficients.set((int) degree, coefficients.get((int) degree).add(coefficient));
    }
    List<Term> args = new ArrayList<>(List.of(IntLit.of(TermReader.index(arguments.expr(1)))));
    coefficients.forEach(coefficient -> args.add(IntLit.of(coefficient)));
    return TheoryOp.ROOT.apply(args);
  }

  private Term pseudoBoolean() {
    boolean weighted = name.startsWith("pb");
    if (indices.size() != 1 + (weighted ? arguments.size() : 0)) {
      throw arguments.at().error(name + " has the wrong number of indices");
    }
    TermReader numbers = new TermReader(context);
    List<Term> summands = new ArrayList<>(List.of(IntLit.ZERO));
    for (Term formula : arguments.all(0, Sort.BOOL)) {
      summands.add(
          App.of(
              Op.ITE,
              formula,
              weighted ? numbers.term(indices.get(summands.size()), Sort.INT) : IntLit.ONE,
              IntLit.ZERO));
    }
    Op relation =
        name.equals("pbeq") ? Op.EQ : name.equals("pble") || name.equals("at-most") ? Op.LE : Op.GE;
    return App.of(relation, App.of(Op.ADD, summands), numbers.term(indices.get(0), Sort.INT));
  }

  private Term foreign() {
    String theory = Objects.requireNonNull(foreignTheory(name));
    if (!name.equals("real.pi")) {
      arguments.requireAtLeast(name, 1);
    }
    if (theory.startsWith("transcendental")) {
      return context.theories.uninterpreted(
          theory, name, arguments.all(0, TheorySort.REAL), TheorySort.REAL);
    }
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      terms.add(term(i));
    }
    Sort result = name.endsWith("rev") || name.startsWith("str.to_") ? sort(0) : Sort.INT;
    return context.theories.uninterpreted(
        theory, indices.isEmpty() ? name : name + indices, terms, result);
  }
}
