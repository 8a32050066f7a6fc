package lockstep.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
    if (sort instanceof Sort.Opaque opaque) {
      return Element.of(opaque, 0);
    }
    return sort == Sort.BOOL ? BoolLit.FALSE : IntLit.ZERO;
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
    Set<Sort> sorts = new LinkedHashSet<>(datatype.partSorts());
    sorts.add(datatype);
    Map<Sort, Term> known = new LinkedHashMap<>();
    for (int depth = 0; depth < sorts.size() && !known.containsKey(datatype); depth++) {
      Map<Sort, Term> shallower = Map.copyOf(known);
      for (Sort sort : sorts) {
        Term value = sort instanceof Datatype part ? build(part, shallower) : first(sort);
        if (value != null) {
          known.putIfAbsent(sort, value);
        }
      }
    }
    return known.get(datatype);
  }

  private static @Nullable Term build(Datatype datatype, Map<Sort, Term> known) {
    for (Constructor constructor : datatype.constructors()) {
      if (known.keySet().containsAll(constructor.parameterSorts())) {
        List<Term> fields = new ArrayList<>();
        constructor.parameterSorts().forEach(sort -> fields.add(known.get(sort)));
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
