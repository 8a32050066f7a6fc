package lockstep.term;

import java.util.List;
import lockstep.runtime.Meter;

/** A symbol applied to arguments. */
public final class App extends Term {
  private final Symbol symbol;
  private final List<Term> args;
  private final Sort sort;
  private final boolean value;

  private App(Symbol symbol, List<Term> args) {
    super(
        symbol.hashCode() * 31 + args.hashCode(),
        TermOrder.newest(symbol, args),
        TermOrder.height(args),
        placeholders(symbol, args));
    this.symbol = symbol;
    this.args = args;
    this.sort = sortOf(symbol, args);
    boolean ground = symbol instanceof Constructor || symbol instanceof Operator;
    for (int i = 0; ground && i < args.size(); i++) {
      ground = args.get(i).isValue();
    }
    this.value = ground && (symbol instanceof Constructor || TheoryValues.isCanonical(this));
  }

  private static int placeholders(Symbol symbol, List<Term> args) {
    int count =
        symbol instanceof Operator operator && operator.op() == TheoryOp.BOUND
            ? operator.indices().get(0) + 1
            : 0;
    for (int i = 0; i < args.size(); i++) {
      count = Math.max(count, args.get(i).placeholders);
    }
    return count;
  }

  /**
   * The application exactly as given; the package {@code simplify} simplifies. Sorts are the
   * caller's to check.
   */
  public static App of(Symbol symbol, List<? extends Term> args) {
    Meter.add(Meter.TERM);
    return (App) Interner.intern(new App(symbol, List.copyOf(args)));
  }

  public static App of(Symbol symbol, Term... args) {
    return of(symbol, List.of(args));
  }

  private static Sort sortOf(Symbol symbol, List<Term> args) {
    if (symbol instanceof Op op) {
      return switch (op) {
        case NOT, AND, OR, IMPLIES, EQ, LE, LT, GE, GT -> Sort.BOOL;
        case ADD, SUB, NEG, MUL, DIV, MOD, ABS -> Sort.INT;
        // Branches differ in sort only as integers with different bounds.
        case ITE -> args.get(1).sort() == args.get(2).sort() ? args.get(1).sort() : Sort.INT;
      };
    }
    if (symbol instanceof Constructor constructor) {
      return constructor.datatype();
    }
    if (symbol instanceof Operator operator) {
      return operator.resultSort();
    }
    if (symbol instanceof Selector selector) {
      return selector.sort();
    }
    return symbol instanceof Function function ? function.resultSort() : Sort.BOOL;
  }

  public Symbol symbol() {
    return symbol;
  }

  @Override
  public List<Term> args() {
    return args;
  }

  @Override
  public boolean is(Symbol other) {
    return symbol == other;
  }

  @Override
  public Sort sort() {
    return sort;
  }

  @Override
  public boolean isValue() {
    return value;
  }

  /** For debugging only, and cut short: a DAG can be exponentially long as a tree. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    append(this, text);
    return text.toString();
  }

  private static void append(Term term, StringBuilder text) {
    if (!(term instanceof App app)) {
      text.append(term);
    } else if (app.args.isEmpty()) {
      text.append(app.symbol);
    } else if (text.length() > 2000) {
      text.append("...");
    } else {
      text.append('(').append(app.symbol);
      for (Term arg : app.args) {
        append(arg, text.append(' '));
      }
      text.append(')');
    }
  }
}
