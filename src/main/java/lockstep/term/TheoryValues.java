package lockstep.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;
import lockstep.runtime.Meter;

/**
 * What the theories' operators make of <em>constants</em>: values, and closed terms for what has no
 * canonical form, such as a lambda, a regex or an algebraic number. Arrays and traversals are done
 * here, and all else by the {@link Calculator}.
 */
final class TheoryValues {
  /** A lambda over so few indices becomes a table. */
  private static final int FEW = 256;

  private static final class Service {
    static final Calculator CALCULATOR =
        ServiceLoader.load(Calculator.class, Calculator.class.getClassLoader()).iterator().next();

    private Service() {}
  }

  private final UnaryOperator<Term> evaluator;

  /** The evaluator takes closed terms to constants. */
  TheoryValues(UnaryOperator<Term> evaluator) {
    this.evaluator = evaluator;
  }

  /** Whether an operator applied to values is a value as it stands. */
  static boolean isCanonical(App app) {
    return switch (((Operator) app.symbol()).op()) {
      case CONST -> true;
      case STORE -> ArrayValue.isCanonical(app);
      case SEQ_EMPTY, SEQ_UNIT -> app.sort() != TheorySort.STRING;
      case SEQ_CONCAT ->
          app.args().size() > 1 && app.args().stream().allMatch(TheoryOp.SEQ_UNIT::heads);
      default -> false;
    };
  }

  /**
   * The constant for an operator that is specified at these constants.
   *
   * @throws Evaluator.Open if it is not found
   */
  Term apply(App app) {
    Operator operator = (Operator) app.symbol();
    boolean values = Values.areValues(app.args());
    if (app.isValue() || TheorySort.is(app.sort(), TheorySort.Kind.REGEX)) {
      return app;
    }
    return switch (operator.op()) {
      case CONST, ROOT -> app;
      case LAMBDA -> tabulate(app);
      case SELECT -> select(app.arg(0), app.args().subList(1, app.args().size()));
      case STORE -> values ? ArrayValue.of(app).toTerm() : app;
      case MAP ->
          values
              ? pointwise(
                  (TheorySort) app.sort(), app.args(), row -> App.of(operator.mapped(), row))
              : app;
      case DEFAULT, SET_CARD, BAG_CARD -> measure(operator.op(), app.arg(0));
      case SEQ_EMPTY, SEQ_UNIT, SEQ_CONCAT -> Sequences.of((TheorySort) app.sort(), elements(app));
      case SEQ_LENGTH -> IntLit.of(elements(app.arg(0)).size());
      case SEQ_NTH -> elements(app.arg(0)).get(((IntLit) app.arg(1)).value().intValueExact());
      case SEQ_MAP, SEQ_MAPI, SEQ_FOLDL, SEQ_FOLDLI -> traverse(operator.op(), app);
      default ->
          app.arg(0).sort() instanceof TheorySort sort
                  && sort.kind() == TheorySort.Kind.SEQUENCE
                  && sort != TheorySort.STRING
                  && sort.range() != Sort.INT
                  && values
              ? byNumbers(operator.op(), app)
              : calculate(app);
    };
  }

  /** Whether two constants are equal. */
  boolean areEqual(Term left, Term right) {
    if (left == right || (left.isValue() && right.isValue())) {
      return left == right;
    }
    if (left.sort() instanceof Datatype) {
      return left.is(((App) right).symbol()) && areEqual(left.args(), right.args());
    }
    if (TheorySort.is(left.sort(), TheorySort.Kind.SEQUENCE)) {
      return areEqual(elements(left), elements(right));
    }
    return calculate(App.of(Op.EQ, left, right)) == BoolLit.TRUE;
  }

  private boolean areEqual(List<Term> left, List<Term> right) {
    boolean equal = left.size() == right.size();
    for (int i = 0; equal && i < left.size(); i++) {
      equal = evaluator.apply(App.of(Op.EQ, left.get(i), right.get(i))) == BoolLit.TRUE;
    }
    return equal;
  }

  private static Term calculate(App app) {
    boolean plain = true;
    for (Term part : Subterms.of(app)) {
      plain &=
          !(part.sort() instanceof TheorySort sort)
              ? part.sort() == Sort.INT || part.sort() == Sort.BOOL
              : sort.kind() != TheorySort.Kind.ARRAY;
    }
    Meter.add(Meter.SMT_CHECK);
    Term result =
        plain
            ? Meter.exempt(() -> Optional.ofNullable(Service.CALCULATOR.calculate(app)))
                .orElse(null)
            : null;
    if (result == null) {
      throw new Evaluator.Open(app);
    }
    return result;
  }

  private Term select(Term array, List<Term> index) {
    Term rest = array;
    for (; TheoryOp.STORE.heads(rest); rest = rest.arg(0)) {
      if (areEqual(ArrayValue.index(rest), index)) {
        return ArrayValue.stored(rest);
      }
    }
    if (TheoryOp.MAP.heads(rest)) {
      List<Term> row = rest.args().stream().map(part -> select(part, index)).toList();
      return evaluator.apply(App.of(((Operator) ((App) rest).symbol()).mapped(), row));
    }
    return TheoryOp.CONST.heads(rest) ? rest.arg(0) : evaluator.apply(Lambda.at(rest, index));
  }

  private interface Row {
    Term combine(List<Term> elements);
  }

  private Term pointwise(TheorySort sort, List<Term> arrays, Row row) {
    List<ArrayValue> tables = arrays.stream().map(ArrayValue::of).toList();
    Map<List<Term>, Term> entries = new LinkedHashMap<>();
    for (ArrayValue table : tables) {
      for (List<Term> index : table.entries().keySet()) {
        entries.put(
            index,
            evaluator.apply(row.combine(tables.stream().map(one -> one.get(index)).toList())));
      }
    }
    Term otherwise =
        evaluator.apply(row.combine(tables.stream().map(ArrayValue::otherwise).toList()));
    return new ArrayValue(sort, entries, otherwise).toTerm();
  }

  /**
   * A lambda is a table if it has few indices, or only compares them with values and reads tables
   * at them.
   */
  private Term tabulate(App lambda) {
    TheorySort sort = (TheorySort) lambda.sort();
    Map<List<Term>, Term> entries = new LinkedHashMap<>();
    if (Domains.count(sort.domain()) <= FEW && Domains.declaredIndices(sort).isEmpty()) {
      Domains.tuples(sort.domain()).forEach(index -> entries.put(index, select(lambda, index)));
      return new ArrayValue(sort, entries, Values.first(sort.range())).toTerm();
    }
    List<Term> bound = Lambda.bound(lambda);
    List<Term> reads = new ArrayList<>();
    List<Term> tables = new ArrayList<>();
    for (Term part : Subterms.of(Lambda.body(lambda))) {
      boolean compares = part.is(Op.EQ) && bound.size() == 1 && part.args().contains(bound.get(0));
      Term other = compares ? part.arg(part.arg(0) == bound.get(0) ? 1 : 0) : part;
      if (compares && Lambda.loose(List.of(other)).isEmpty()) {
        reads.add(part);
        tables.add(
            evaluator.apply(
                TheoryOp.STORE.apply(
                    Operator.constant(TheorySort.array(sort.domain(), Sort.BOOL), BoolLit.FALSE),
                    other,
                    BoolLit.TRUE)));
      } else if (TheoryOp.SELECT.heads(part)
          && part.args().subList(1, part.args().size()).equals(bound)
          && Lambda.loose(List.of(part.arg(0))).isEmpty()) {
        reads.add(part);
        tables.add(evaluator.apply(part.arg(0)));
      }
    }
    Row row = elements -> Instance.of(reads, elements).apply(Lambda.body(lambda));
    List<Term> samples = reads.stream().map(read -> Values.first(read.sort())).toList();
    return Values.areValues(tables) && Lambda.loose(List.of(row.combine(samples))).isEmpty()
        ? pointwise(sort, tables, row)
        : lambda;
  }

  private static Term measure(TheoryOp op, Term array) {
    long size = Domains.count(((TheorySort) array.sort()).domain());
    if (!array.isValue() || (op == TheoryOp.DEFAULT && size < Domains.MANY)) {
      throw new Evaluator.Open(op.apply(array));
    }
    ArrayValue table = ArrayValue.of(array);
    if (op == TheoryOp.DEFAULT) {
      return table.otherwise();
    }
    List<BigInteger> weights =
        new ArrayList<>(table.entries().values().stream().map(TheoryValues::weight).toList());
    weights.add(weight(table.otherwise()).multiply(BigInteger.valueOf(size - weights.size())));
    if (size == Domains.MANY && weight(table.otherwise()).signum() != 0) {
      throw new Evaluator.Open(op.apply(array));
    }
    return IntLit.of(
        weights.stream().anyMatch(weight -> weight.signum() < 0)
            ? BigInteger.ONE.negate()
            : weights.stream().reduce(BigInteger.ZERO, BigInteger::add));
  }

  private static BigInteger weight(Term count) {
    return count instanceof IntLit number
        ? number.value()
        : count == BoolLit.TRUE ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static List<Term> elements(Term sequence) {
    return Objects.requireNonNull(Sequences.elements(sequence));
  }

  private Term traverse(TheoryOp op, App app) {
    boolean folds = op == TheoryOp.SEQ_FOLDL || op == TheoryOp.SEQ_FOLDLI;
    int last = app.args().size() - 1;
    List<Term> state = new ArrayList<>(app.args().subList(1, last));
    List<Term> results = new ArrayList<>();
    for (Term element : elements(app.arg(last))) {
      List<Term> index = new ArrayList<>(state);
      index.add(element);
      results.add(select(app.arg(0), index));
      if (op == TheoryOp.SEQ_MAPI || op == TheoryOp.SEQ_FOLDLI) {
        state.set(0, IntLit.of(((IntLit) state.get(0)).value().add(BigInteger.ONE)));
      }
      if (folds) {
        state.set(last - 2, results.get(results.size() - 1));
      }
    }
    return folds ? state.get(last - 2) : Sequences.of((TheorySort) app.sort(), results);
  }

  /** The other operators of sequences only compare elements, so numbers can stand for those. */
  private static Term byNumbers(TheoryOp op, App app) {
    Sort sort = app.arg(0).sort();
    Map<Term, Term> numbers = new LinkedHashMap<>();
    List<Term> args = new ArrayList<>();
    for (Term arg : app.args()) {
      List<Term> numbered = new ArrayList<>();
      for (Term element : arg.sort() == sort ? elements(arg) : List.<Term>of()) {
        numbered.add(numbers.computeIfAbsent(element, unseen -> IntLit.of(numbers.size())));
      }
      args.add(arg.sort() == sort ? Sequences.of(TheorySort.sequence(Sort.INT), numbered) : arg);
    }
    Term result = calculate(op.apply(args));
    List<Term> originals = List.copyOf(numbers.keySet());
    return app.sort() != sort
        ? result
        : Sequences.of(
            (TheorySort) sort,
            elements(result).stream()
                .map(number -> originals.get(((IntLit) number).value().intValue()))
                .toList());
  }
}
