package lockstep.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Default values, and what the built-in symbols make of values. */
public final class Values {
  private Values() {}

  /** The default of a sort: false, 0, the first element, or a shallowest tree. */
  public static Term first(Sort sort) {
    if (sort instanceof Datatype datatype) {
      Term value = shallowest(datatype);
      if (value == null) {
        throw new IllegalArgumentException(datatype + " has no finite value");
      }
      return value;
    }
    if (sort instanceof TheorySort theory) {
      return switch (theory.kind()) {
        case REAL -> TheoryLit.real(BigInteger.ZERO);
        case SEQUENCE -> Sequences.of(theory, List.of());
        case REGEX -> Operator.constant(TheoryOp.RE_NONE, sort);
        case ARRAY -> Operator.constant(sort, first(theory.range()));
        case BIT_VECTOR, FLOAT, ROUNDING_MODE, CHARACTER -> TheoryLit.bits(theory, BigInteger.ZERO);
      };
    }
    if (sort instanceof Sort.Opaque opaque) {
      return Element.of(opaque, 0);
    }
    return sort == Sort.BOOL ? BoolLit.FALSE : IntLit.ZERO;
  }

  public static boolean areValues(List<? extends Term> terms) {
    for (Term term : terms) {
      if (!term.isValue()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the term is a value, or else names what has no canonical form and means the same in all
   * models: a lambda, a regex, an algebraic number, or data that holds one.
   */
  public static boolean isConstant(Term term) {
    if (term.isValue() || !(term instanceof App app)) {
      return term.isValue();
    }
    TheoryOp op = TheoryOp.of(term);
    if (op == TheoryOp.LAMBDA) {
      return Sorting.isClosed(term) && !Subterms.any(term, Values::dependsOnModel);
    }
    boolean builds =
        op == null
            ? app.symbol() instanceof Constructor
            : switch (op) {
              case CONST, STORE, MAP, ROOT, SEQ_UNIT, SEQ_CONCAT ->
                  term.sort() != TheorySort.STRING;
              default ->
                  op != TheoryOp.BOUND
                      && op.isTotal()
                      && TheorySort.is(term.sort(), TheorySort.Kind.REGEX);
            };
    return builds && app.args().stream().allMatch(Values::isConstant);
  }

  private static boolean dependsOnModel(Term term) {
    if (!(term instanceof App app)) {
      return !term.isValue();
    }
    if (app.is(Op.DIV) || app.is(Op.MOD)) {
      return !app.arg(1).isValue() || app.arg(1) == IntLit.ZERO;
    }
    return app.symbol() instanceof Operator operator
        ? !operator.op().isTotal()
        : app.symbol() instanceof Function || app.symbol() instanceof Selector;
  }

  public static boolean isInhabited(Datatype datatype) {
    return shallowest(datatype) != null;
  }

  private static @Nullable Term shallowest(Datatype datatype) {
    for (Constructor constructor : datatype.constructors()) {
      if (constructor.selectors().isEmpty()) {
        return App.of(constructor);
      }
    }
    Set<Sort> sorts = Domains.within(datatype);
    Map<Sort, Term> known = new LinkedHashMap<>();
    for (int depth = 0; depth < sorts.size() && !known.containsKey(datatype); depth++) {
      Map<Sort, Term> shallower = Map.copyOf(known);
      for (Sort sort : sorts) {
        Term value = build(sort, shallower);
        if (value != null) {
          known.putIfAbsent(sort, value);
        }
      }
    }
    return known.get(datatype);
  }

  private static @Nullable Term build(Sort sort, Map<Sort, Term> known) {
    if (sort instanceof TheorySort array && array.kind() == TheorySort.Kind.ARRAY) {
      Term element = known.get(array.range());
      return element == null ? null : Operator.constant(array, element);
    }
    if (!(sort instanceof Datatype datatype)) {
      return first(sort);
    }
    for (Constructor constructor : datatype.constructors()) {
      if (known.keySet().containsAll(constructor.parameterSorts())) {
        List<Term> fields = new ArrayList<>();
        constructor.parameterSorts().forEach(field -> fields.add(known.get(field)));
        return App.of(constructor, fields);
      }
    }
    return null;
  }

  /**
   * The value of a built-in symbol at values, or the application itself where it is unspecified.
   * The evaluator has the connectives that may skip an argument.
   */
  static Term apply(Symbol symbol, List<Term> args) {
    if (symbol instanceof Tester tester) {
      return BoolLit.of(args.get(0).is(tester.constructor()));
    }
    if (symbol instanceof Selector selector && args.get(0).is(selector.constructor())) {
      return args.get(0).arg(selector.index());
    }
    if (!(symbol instanceof Op op)
        || ((op == Op.DIV || op == Op.MOD) && args.get(1) == IntLit.ZERO)) {
      return App.of(symbol, args);
    }
    return switch (op) {
      case NOT -> BoolLit.of(args.get(0) == BoolLit.FALSE);
      case EQ -> BoolLit.of(args.get(0) == args.get(1));
      case LE -> BoolLit.of(number(args, 0).compareTo(number(args, 1)) <= 0);
      case LT -> BoolLit.of(number(args, 0).compareTo(number(args, 1)) < 0);
      case GE -> BoolLit.of(number(args, 0).compareTo(number(args, 1)) >= 0);
      case GT -> BoolLit.of(number(args, 0).compareTo(number(args, 1)) > 0);
      case SUB -> IntLit.of(number(args, 0).subtract(number(args, 1)));
      case NEG -> IntLit.of(number(args, 0).negate());
      case ABS -> IntLit.of(number(args, 0).abs());
      case ADD, MUL -> {
        BigInteger total = op == Op.ADD ? BigInteger.ZERO : BigInteger.ONE;
        for (int i = 0; i < args.size(); i++) {
          total = op == Op.ADD ? total.add(number(args, i)) : total.multiply(number(args, i));
        }
        yield IntLit.of(total);
      }
      case DIV, MOD -> {
        BigInteger remainder = number(args, 0).mod(number(args, 1).abs());
        yield IntLit.of(
            op == Op.MOD ? remainder : number(args, 0).subtract(remainder).divide(number(args, 1)));
      }
      case AND, OR, IMPLIES, ITE -> throw new IllegalArgumentException(op + " is a connective");
    };
  }

  private static BigInteger number(List<Term> args, int index) {
    return ((IntLit) args.get(index)).value();
  }
}
