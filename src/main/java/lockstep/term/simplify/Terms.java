package lockstep.term.simplify;

import static lockstep.term.BoolLit.FALSE;
import static lockstep.term.BoolLit.TRUE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Unspecified;

/**
 * Builds simplified terms from simplified arguments. Every rewrite is an equivalence, and an
 * operator applied to values gives a value unless SMT-LIB leaves it unspecified.
 */
public final class Terms {
  /** A wider junction stays nested inside another, which keeps deep nests linear in size. */
  private static final int WIDEST = 256;

  private Terms() {}

  public static Term simplify(Term term) {
    return new Substitution().apply(term);
  }

  public static Term apply(Symbol symbol, Term... args) {
    return apply(symbol, List.of(args));
  }

  public static Term apply(Symbol symbol, List<? extends Term> args) {
    if (symbol instanceof Op op) {
      return operate(op, args);
    }
    if (symbol instanceof Operator operator) {
      return TheoryTerms.apply(operator, args);
    }
    if (symbol instanceof Tester tester) {
      return is(tester.constructor(), args.get(0));
    }
    if (symbol instanceof Selector selector && args.get(0).is(selector.constructor())) {
      return args.get(0).arg(selector.index());
    }
    return App.of(symbol, args);
  }

  private static Term operate(Op op, List<? extends Term> args) {
    return switch (op) {
      case NOT -> not(args.get(0));
      case AND -> and(args);
      case OR -> or(args);
      case IMPLIES -> implies(args.get(0), args.get(1));
      case ITE -> ite(args.get(0), args.get(1), args.get(2));
      case EQ -> eq(args.get(0), args.get(1));
      case LE -> le(args.get(0), args.get(1));
      case LT -> lt(args.get(0), args.get(1));
      case GE -> le(args.get(1), args.get(0));
      case GT -> lt(args.get(1), args.get(0));
      case ADD -> add(args);
      case SUB -> sub(args.get(0), args.get(1));
      case NEG -> sub(IntLit.ZERO, args.get(0));
      case MUL -> product(args);
      case DIV, MOD -> Arithmetic.divide(op, args.get(0), args.get(1));
      case ABS -> ite(le(IntLit.ZERO, args.get(0)), args.get(0), sub(IntLit.ZERO, args.get(0)));
    };
  }

  public static Term not(Term formula) {
    if (formula instanceof BoolLit literal) {
      return BoolLit.of(!literal.value());
    }
    return formula.is(Op.NOT) ? formula.arg(0) : App.of(Op.NOT, formula);
  }

  /** A literal without its negation. */
  public static Term atom(Term literal) {
    return literal.is(Op.NOT) ? literal.arg(0) : literal;
  }

  /** The formula if the sign is true, else its negation. */
  public static Term signed(boolean sign, Term formula) {
    return sign ? formula : not(formula);
  }

  public static Term and(Term... formulas) {
    return and(List.of(formulas));
  }

  public static Term and(Iterable<? extends Term> formulas) {
    return junction(Op.AND, formulas);
  }

  public static Term or(Term... formulas) {
    return or(List.of(formulas));
  }

  public static Term or(Iterable<? extends Term> formulas) {
    return junction(Op.OR, formulas);
  }

  /** Keeps the order of the arguments, since an earlier one may guard a recursive call. */
  private static Term junction(Op op, Iterable<? extends Term> formulas) {
    BoolLit absorbing = BoolLit.of(op == Op.OR);
    Set<Term> parts = new LinkedHashSet<>();
    for (Term formula : formulas) {
      if (formula == absorbing) {
        return absorbing;
      } else if (formula.is(op) && formula.args().size() <= WIDEST) {
        parts.addAll(formula.args());
      } else if (!(formula instanceof BoolLit)) {
        parts.add(formula);
      }
    }
    for (Term part : parts) {
      if (part.is(Op.NOT) && parts.contains(part.arg(0))) {
        return absorbing;
      }
    }
    if (parts.size() <= 1) {
      return parts.isEmpty() ? not(absorbing) : parts.iterator().next();
    }
    return App.of(op, List.copyOf(parts));
  }

  public static Term implies(Term premise, Term conclusion) {
    return or(not(premise), conclusion);
  }

  public static Term ite(Term condition, Term then, Term otherwise) {
    if (condition instanceof BoolLit literal) {
      return literal.value() ? then : otherwise;
    }
    if (then == otherwise) {
      return then;
    }
    if (condition.is(Op.NOT)) {
      return ite(condition.arg(0), otherwise, then);
    }
    if (then instanceof BoolLit literal) {
      return literal.value() ? or(condition, otherwise) : and(not(condition), otherwise);
    }
    if (otherwise instanceof BoolLit literal) {
      return literal.value() ? or(not(condition), then) : and(condition, then);
    }
    return App.of(Op.ITE, condition, then, otherwise);
  }

  public static Term eq(Term left, Term right) {
    if (left == right || (left.isValue() && right.isValue())) {
      return BoolLit.of(left == right);
    }
    if (left.sort() instanceof Sort.Int) {
      return Arithmetic.isZero(Linear.difference(left, right));
    }
    if (left instanceof BoolLit literal) {
      return signed(literal.value(), right);
    }
    if (right instanceof BoolLit literal) {
      return signed(literal.value(), left);
    }
    if (left.is(Op.NOT) || right.is(Op.NOT)) {
      return not(left.is(Op.NOT) ? eq(left.arg(0), right) : eq(left, right.arg(0)));
    }
    if (left instanceof App a && a.symbol() instanceof Constructor constructor) {
      if (a.args().isEmpty()) {
        return is(constructor, right);
      }
      if (right instanceof App b && b.symbol() instanceof Constructor && !b.is(constructor)) {
        return FALSE;
      }
    } else if (right instanceof App b
        && b.symbol() instanceof Constructor c
        && b.args().isEmpty()) {
      return is(c, left);
    }
    return left.compareTo(right) < 0 ? App.of(Op.EQ, left, right) : App.of(Op.EQ, right, left);
  }

  /** The conjunction of pairwise equalities. */
  public static Term eq(List<? extends Term> left, List<? extends Term> right) {
    List<Term> equalities = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      equalities.add(eq(left.get(i), right.get(i)));
    }
    return and(equalities);
  }

  public static Term is(Constructor constructor, Term term) {
    if (term instanceof App app && app.symbol() instanceof Constructor) {
      return BoolLit.of(app.is(constructor));
    }
    if (term.is(Op.ITE) && term.arg(1).isValue() && term.arg(2).isValue()) {
      return ite(term.arg(0), is(constructor, term.arg(1)), is(constructor, term.arg(2)));
    }
    List<Constructor> all = constructor.datatype().constructors();
    if (all.size() == 2 && constructor.index() == 1) {
      return not(App.of(all.get(0).tester(), term));
    }
    return all.size() == 1 ? TRUE : App.of(constructor.tester(), term);
  }

  public static Term le(Term left, Term right) {
    if (left instanceof IntLit a && right instanceof IntLit b) {
      return BoolLit.of(a.value().compareTo(b.value()) <= 0);
    }
    return Arithmetic.nonPositive(Linear.difference(left, right));
  }

  public static Term lt(Term left, Term right) {
    return not(le(right, left));
  }

  public static Term add(Term... summands) {
    return add(List.of(summands));
  }

  public static Term add(List<? extends Term> summands) {
    return Linear.sum(summands).toTerm();
  }

  public static Term sub(Term left, Term right) {
    if (left instanceof IntLit a && right instanceof IntLit b) {
      return IntLit.of(a.value().subtract(b.value()));
    }
    return Linear.difference(left, right).toTerm();
  }

  public static Term mul(Term left, Term right) {
    return Arithmetic.multiply(left, right);
  }

  private static Term product(List<? extends Term> factors) {
    Term product = IntLit.ONE;
    for (Term factor : factors) {
      product = mul(product, factor);
    }
    return product;
  }

  /** That SMT-LIB fixes the value of this application, given those of its arguments. */
  public static Term specified(Term term) {
    if (term instanceof App app && app.symbol() instanceof Selector selector) {
      return is(selector.constructor(), app.arg(0));
    }
    if (term instanceof App app && app.symbol() instanceof Operator) {
      return simplify(Unspecified.isFixed(app));
    }
    return term.is(Op.DIV) || term.is(Op.MOD) ? not(eq(term.arg(1), IntLit.ZERO)) : TRUE;
  }

  /** The conditional that chooses by the constructor of the subject, testing the last one first. */
  public static Term byConstructor(
      Term subject, java.util.function.Function<Constructor, Term> branch) {
    Term result = null;
    for (Constructor constructor : ((Datatype) subject.sort()).constructors()) {
      Term own = branch.apply(constructor);
      result = result == null ? own : ite(is(constructor, subject), own, result);
    }
    return Objects.requireNonNull(result);
  }

  /** That the term lies within the bounds of its sort. */
  public static Term domain(Term term) {
    return domain(term.sort(), term);
  }

  /** That the term lies within the bounds of a sort that it is to have. */
  public static Term domain(Sort sort, Term term) {
    if (!(sort instanceof Sort.Int range) || range == Sort.INT) {
      return TRUE;
    }
    BigInteger min = range.min();
    BigInteger max = range.max();
    return and(
        min == null ? TRUE : le(IntLit.of(min), term),
        max == null ? TRUE : le(term, IntLit.of(max)));
  }
}
