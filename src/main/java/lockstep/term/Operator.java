package lockstep.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TheoryOp} at its indices and sorts. Only well-sorted ones exist, and equal ones are one
 * object.
 */
public final class Operator implements Symbol {
  private static final Canonical<List<Object>, Operator> OPERATORS = new Canonical<>();

  private final TheoryOp op;
  private final List<Integer> indices;
  private final List<Sort> parameterSorts;
  private final Sort resultSort;
  private final @Nullable Symbol mapped;
  private final List<Object> key;

  private Operator(
      TheoryOp op,
      List<Integer> indices,
      List<Sort> parameters,
      Sort result,
      @Nullable Symbol mapped) {
    this.op = op;
    this.indices = List.copyOf(indices);
    this.parameterSorts = List.copyOf(parameters);
    this.resultSort = result;
    this.mapped = mapped;
    this.key = List.of(mapped == null ? op : mapped, this.indices, parameterSorts, result);
  }

  private Operator interned() {
    return OPERATORS.intern(key, this);
  }

  /**
   * The operator for arguments of these sorts, or null if it takes none such.
   *
   * @param ascribed the result, for an operator whose arguments do not tell it
   */
  public static @Nullable Operator of(
      TheoryOp op, List<Integer> indices, List<Sort> parameters, @Nullable Sort ascribed) {
    Sort result = new Typing(op, indices, parameters).result(ascribed);
    return result == null ? null : new Operator(op, indices, parameters, result, null).interned();
  }

  /**
   * Whether {@link #map} takes the symbol. Any other is mapped by a {@link Lambda}, which shows its
   * calls.
   */
  public static boolean isMappable(Symbol symbol) {
    return symbol instanceof Operator operator
        ? operator.op.isTotal() && operator.op != TheoryOp.LAMBDA && operator.op != TheoryOp.ROOT
        : symbol instanceof Op && symbol != Op.DIV && symbol != Op.MOD;
  }

  /** The symbol applied to arrays of one domain at each index, which must be well sorted. */
  public static App map(Symbol symbol, List<? extends Term> arrays) {
    List<Sort> domain = ((TheorySort) arrays.get(0).sort()).domain();
    List<Term> elements = new ArrayList<>();
    boolean fits = isMappable(symbol);
    for (Term array : arrays) {
      TheorySort sort = (TheorySort) array.sort();
      fits &= sort == TheorySort.array(domain, sort.range());
      elements.add(Lambda.placeholder(sort.range(), 0));
    }
    App sample = App.of(symbol, elements);
    if (!fits || !Sorting.isWellSorted(sample)) {
      throw new IllegalArgumentException(symbol + " cannot be mapped over " + arrays);
    }
    Sort result = TheorySort.array(domain, sample.sort());
    return App.of(
        new Operator(TheoryOp.MAP, List.of(), Typing.sorts(arrays), result, symbol).interned(),
        arrays);
  }

  /** Whether the term is a map of the symbol. */
  public static boolean maps(Term term, Symbol symbol) {
    return term instanceof App app
        && app.symbol() instanceof Operator operator
        && operator.mapped == symbol;
  }

  /** The array that has the element everywhere. */
  public static App constant(Sort array, Term element) {
    return App.of(
        Objects.requireNonNull(
            of(TheoryOp.CONST, List.of(), Typing.sorts(List.of(element)), array)),
        element);
  }

  /** The operator without arguments at this sort, such as the empty sequence. */
  public static App constant(TheoryOp op, Sort sort) {
    return App.of(Objects.requireNonNull(of(op, List.of(), List.of(), sort)));
  }

  public TheoryOp op() {
    return op;
  }

  public List<Integer> indices() {
    return indices;
  }

  public List<Sort> parameterSorts() {
    return parameterSorts;
  }

  public Sort resultSort() {
    return resultSort;
  }

  /** What a {@code MAP} applies. */
  public Symbol mapped() {
    return Objects.requireNonNull(mapped);
  }

  /** Whether it is written with its sort, in {@code as}. */
  public boolean isAscribed() {
    return op == TheoryOp.CONST
        || (parameterSorts.isEmpty() && resultSort != TheorySort.regex(TheorySort.STRING));
  }

  /** Its SMT-LIB identifier, without any ascription. */
  @Override
  public String toString() {
    String name = op.spelling(parameterSorts.contains(TheorySort.STRING));
    StringBuilder text = new StringBuilder("(_ ").append(name);
    indices.forEach(index -> text.append(' ').append(index));
    return mapped != null ? text + " " + mapped + ")" : indices.isEmpty() ? name : text + ")";
  }
}
