package lockstep.backend;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Lambda;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Roots;
import lockstep.term.Sort;
import lockstep.term.Sorting;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;

/** Builds the theories' literals and operators in Z3. */
final class Z3Theories {
  private final Z3Context context;
  private final long z3;
  private final Z3Encoder encoder;
  private final Z3Signature signature;

  Z3Theories(Z3Context context, Z3Encoder encoder) {
    this.context = context;
    this.z3 = context.handle;
    this.encoder = encoder;
    this.signature = encoder.signature();
  }

  /** Whether the incremental core is weak at the operator: bits, floats and non-linear reals. */
  static boolean needsTactics(App app) {
    return switch (((Operator) app.symbol()).op()) {
      case LAMBDA, POWER, ROOT -> true;
      case REAL_MUL -> app.args().stream().filter(factor -> !factor.isValue()).count() > 1;
      case REAL_DIV -> !app.arg(1).isValue();
      default -> isBits(app) || app.args().stream().anyMatch(Z3Theories::isBits);
    };
  }

  private static boolean isBits(Term term) {
    return term.sort() instanceof TheorySort sort && !sort.indices().isEmpty();
  }

  long literal(TheoryLit literal) {
    long sort = signature.of(literal.sort());
    return switch (literal.sort().kind()) {
      case REAL -> Native.mkNumeral(z3, literal.number() + "/" + literal.denominator(), sort);
      case BIT_VECTOR -> Native.mkNumeral(z3, literal.number().toString(), sort);
      case FLOAT -> {
        long vector = context.keep(Native.mkBvSort(z3, literal.sort().width()));
        long bits = context.keep(Native.mkNumeral(z3, literal.number().toString(), vector));
        yield Native.simplify(z3, context.keep(Native.mkFpaToFpBv(z3, bits, sort)));
      }
      case SEQUENCE -> Native.mkU32string(z3, literal.codePoints().length, literal.codePoints());
      case CHARACTER -> Native.mkChar(z3, literal.number().intValue());
      default -> context.apply(literal.toString(), new long[0], sort);
    };
  }

  long apply(App app, long[] args) {
    Operator operator = (Operator) app.symbol();
    long sort = signature.of(app.sort());
    int last = args.length - 1;
    return switch (operator.op()) {
      case SELECT -> Native.mkSelectN(z3, args[0], last, Arrays.copyOfRange(args, 1, last + 1));
      case STORE ->
          Native.mkStoreN(z3, args[0], last - 1, Arrays.copyOfRange(args, 1, last), args[last]);
      case CONST -> constant((TheorySort) app.sort(), args[0]);
      case MAP -> map(operator.mapped(), app.args(), args);
      case BOUND -> Native.mkConst(z3, context.localName(), sort);
      case LAMBDA -> lambda(app, args);
      case ROOT -> context.apply(Roots.text(app), new long[0], sort);
      case SEQ_EMPTY -> Native.mkSeqEmpty(z3, sort);
      case RE_NONE -> Native.mkReEmpty(z3, sort);
      case RE_ALL -> Native.mkReFull(z3, sort);
      case RE_ALLCHAR -> Native.mkReAllchar(z3, sort);
      case REAL_ADD -> Native.mkAdd(z3, args.length, args);
      case REAL_MUL -> Native.mkMul(z3, args.length, args);
      case SEQ_CONCAT -> Native.mkSeqConcat(z3, args.length, args);
      case SET_CARD, BAG_CARD, CHOOSE -> uninterpreted(operator, args);
      default -> context.apply(operator.toString(), args, sort);
    };
  }

  private long uninterpreted(Operator operator, long[] args) {
    if (!signature.isDeclared(operator)) {
      long[] domain = signature.of(operator.parameterSorts());
      long range = signature.of(operator.resultSort());
      signature.bind(operator, Native.mkFuncDecl(z3, context.localName(), 1, domain, range));
    }
    return Native.mkApp(z3, signature.declaration(operator), args.length, args);
  }

  private long constant(TheorySort sort, long element) {
    return sort.domain().size() == 1
        ? Native.mkConstArray(z3, signature.of(sort.domain().get(0)), element)
        : context.apply("(as const R)", new long[] {element}, signature.of(sort));
  }

  /** Z3 maps a declaration, which only an application shows. */
  private long map(Symbol symbol, List<Term> arrays, long[] args) {
    List<Sort> ranges = arrays.stream().map(array -> ((TheorySort) array.sort()).range()).toList();
    List<Term> elements = Lambda.placeholders(ranges, List.of());
    long sample = encoder.encode(App.of(symbol, elements));
    long[] placeholders = encoder.encode(elements);
    return lift(sample, placeholders, args, ((TheorySort) arrays.get(0).sort()).domain());
  }

  /** The array of a term's values, where some of its parts are the elements of arrays. */
  private long lift(long term, long[] elements, long[] arrays, List<Sort> domain) {
    for (int i = 0; i < elements.length; i++) {
      if (elements[i] == term) {
        return arrays[i];
      }
    }
    long[] args = new long[Native.getAppNumArgs(z3, term)];
    for (int i = 0; i < args.length; i++) {
      args[i] = lift(Native.getAppArg(z3, term, i), elements, arrays, domain);
    }
    if (args.length == 0) {
      return context.keep(
          constant(TheorySort.array(domain, signature.sort(Native.getSort(z3, term))), term));
    }
    long declaration = Native.getAppDecl(z3, term);
    // The declaration of an associative operator has two parameters, however many it was given.
    int arity = Native.getArity(z3, declaration);
    if (args.length < arity) {
      return args[0];
    }
    long result = context.keep(Native.mkMap(z3, declaration, arity, Arrays.copyOf(args, arity)));
    for (int i = arity; i < args.length; i++) {
      result = context.keep(Native.mkMap(z3, declaration, 2, new long[] {result, args[i]}));
    }
    return result;
  }

  /** Z3 decides maps, and lambdas only at times. */
  private long lambda(App lambda, long[] args) {
    List<Term> bound = Lambda.bound(lambda);
    Term body = Lambda.body(lambda);
    boolean maps =
        body instanceof App call
            && !call.args().isEmpty()
            && !(call.symbol() instanceof Operator)
            && !(call.symbol() instanceof Op)
            && !(call.symbol() instanceof Function function && function.equation() != null);
    List<Term> arrays = new ArrayList<>();
    for (Term arg : body.args()) {
      maps =
          maps
              && TheoryOp.SELECT.heads(arg)
              && arg.args().subList(1, arg.args().size()).equals(bound)
              && Sorting.isClosed(arg.arg(0));
      arrays.add(maps ? arg.arg(0) : arg);
    }
    return maps
        ? map(((App) body).symbol(), arrays, encoder.encode(arrays))
        : Native.mkLambdaConst(
            z3, bound.size(), Arrays.copyOf(args, bound.size()), args[bound.size()]);
  }
}
