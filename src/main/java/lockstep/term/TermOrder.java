package lockstep.term;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A total order on terms that depends only on their structure, and on the order in which their
 * symbols were made. When a term was first built would not do: terms are shared between checks, and
 * built again after the collector has dropped them.
 */
final class TermOrder {
  private static final AtomicLong SERIALS = new AtomicLong();

  private TermOrder() {}

  /** For a new variable, function or sort. Only the order of serials means anything. */
  static long nextSerial() {
    return SERIALS.incrementAndGet();
  }

  static long newest(Symbol symbol, List<Term> args) {
    long newest = symbol instanceof Function function ? function.serial : 0;
    for (int i = 0; i < args.size(); i++) {
      newest = Math.max(newest, args.get(i).newest);
    }
    return newest;
  }

  static int height(List<Term> args) {
    int height = 0;
    for (int i = 0; i < args.size(); i++) {
      height = Math.max(height, args.get(i).height);
    }
    return height + 1;
  }

  static int compare(Term left, Term right) {
    Term a = left;
    Term b = right;
    while (a != b) {
      int order = shallow(a, b);
      if (order != 0) {
        return order;
      }
      int first = 0;
      while (first < a.args().size() && a.arg(first) == b.arg(first)) {
        first++;
      }
      if (first == a.args().size()) {
        return Arrays.compare(bound(a), bound(b));
      }
      a = a.arg(first);
      b = b.arg(first);
    }
    return 0;
  }

  private static Term[] bound(Term quantifier) {
    return ((Quantifier) quantifier).variables().toArray(new Term[0]);
  }

  private static int shallow(Term a, Term b) {
    if (a.newest != b.newest) {
      return Long.compare(a.newest, b.newest);
    }
    if (a.height != b.height) {
      return Integer.compare(a.height, b.height);
    }
    if (kind(a) != kind(b)) {
      return Integer.compare(kind(a), kind(b));
    }
    if (a instanceof App x && b instanceof App y) {
      return x.symbol() == y.symbol()
          ? Integer.compare(a.args().size(), b.args().size())
          : compare(x.symbol(), y.symbol());
    }
    if (a instanceof IntLit x && b instanceof IntLit y) {
      return x.value().compareTo(y.value());
    }
    if (a instanceof TheoryLit x && b instanceof TheoryLit y) {
      return x.sort() == y.sort() ? x.compareValue(y) : compare(x.sort(), y.sort());
    }
    if (a instanceof Element x && b instanceof Element y) {
      return x.sort() == y.sort()
          ? Integer.compare(x.index(), y.index())
          : Long.compare(x.sort().serial, y.sort().serial);
    }
    return 0;
  }

  private static int kind(Term term) {
    if (term instanceof BoolLit literal) {
      return literal.value() ? 0 : 1;
    }
    if (term instanceof Quantifier quantifier) {
      return quantifier.universal() ? 5 : 6;
    }
    return term instanceof IntLit ? 2 : term instanceof Element ? 3 : term instanceof App ? 4 : -1;
  }

  private static int compare(Sort a, Sort b) {
    if (a == b || !(a instanceof TheorySort x && b instanceof TheorySort y)) {
      return Long.compare(serial(a), serial(b));
    }
    int order = x.kind().compareTo(y.kind());
    order = order != 0 ? order : compare(x.indices(), y.indices(), Integer::compare);
    return order != 0 ? order : compare(x.arguments(), y.arguments(), TermOrder::compare);
  }

  private static long serial(Sort sort) {
    if (sort instanceof Datatype datatype) {
      return datatype.serial;
    }
    return sort instanceof Sort.Opaque opaque
        ? opaque.serial
        : sort instanceof TheorySort ? 0 : sort == Sort.BOOL ? -2 : -1;
  }

  private static <T> int compare(List<T> a, List<T> b, Comparator<T> elements) {
    int order = Integer.compare(a.size(), b.size());
    for (int i = 0; order == 0 && i < a.size(); i++) {
      order = elements.compare(a.get(i), b.get(i));
    }
    return order;
  }

  private static int compareOperators(Operator a, Operator b) {
    int order = a.op().compareTo(b.op());
    order = order != 0 ? order : compare(a.indices(), b.indices(), Integer::compare);
    order =
        order != 0 ? order : compare(a.parameterSorts(), b.parameterSorts(), TermOrder::compare);
    order = order != 0 ? order : compare(a.resultSort(), b.resultSort());
    return order != 0 || a.op() != TheoryOp.MAP ? order : compare(a.mapped(), b.mapped());
  }

  private static int compare(Symbol a, Symbol b) {
    if (a instanceof Operator x && b instanceof Operator y) {
      return compareOperators(x, y);
    }
    int order = Long.compare(owner(a), owner(b));
    if (order != 0 || !(a instanceof Function f && b instanceof Function g)) {
      return order != 0 ? order : Long.compare(position(a), position(b));
    }
    // Symbols of schemas are made at their first use, and so take their place from the formula.
    Schema x = (Schema) f.definition();
    Schema y = (Schema) g.definition();
    return x == y
        ? Integer.compare(x.position(f), x.position(g))
        : compare(x.quantifier(), y.quantifier());
  }

  private static long owner(Symbol symbol) {
    Constructor constructor = constructor(symbol);
    return constructor != null
        ? constructor.datatype().serial
        : symbol instanceof Function function ? function.serial : 0;
  }

  @SuppressWarnings("EnumOrdinal") // Any fixed order of the operators will do.
  private static long position(Symbol symbol) {
    Constructor constructor = constructor(symbol);
    if (constructor == null) {
      return symbol instanceof Op op ? op.ordinal() : Long.MAX_VALUE;
    }
    int role = symbol instanceof Selector field ? field.index() + 2 : symbol == constructor ? 0 : 1;
    return ((long) constructor.index() << Integer.SIZE) + role;
  }

  private static @Nullable Constructor constructor(Symbol symbol) {
    if (symbol instanceof Selector selector) {
      return selector.constructor();
    }
    return symbol instanceof Tester tester
        ? tester.constructor()
        : symbol instanceof Constructor own ? own : null;
  }
}
