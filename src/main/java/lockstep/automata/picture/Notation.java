package lockstep.automata.picture;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Terms;

/** Terms in infix notation. Distinct variables of one name are told apart by primes. */
final class Notation {
  private static final int WIDTH = 34;
  private static final int LONGEST = 240;

  private enum Level {
    CHOICE,
    OR,
    AND,
    COMPARISON,
    SUM,
    PRODUCT,
    ATOM
  }

  private final boolean asWritten;
  private final Map<Term, String> names = new LinkedHashMap<>();
  private final Set<String> taken = new LinkedHashSet<>();

  /** Unless terms are to stay as written, a negated ≤ shows as >, which padding would not allow. */
  Notation(boolean asWritten) {
    this.asWritten = asWritten;
  }

  /** Gives the term this name, or one like it, unless it has one. */
  String name(Term term, String wish) {
    return names.computeIfAbsent(
        term,
        key -> {
          String name = wish;
          while (!taken.add(name)) {
            name += "'";
          }
          return name;
        });
  }

  String text(Term term) {
    return text(term, Level.CHOICE);
  }

  private String text(Term term, Level context) {
    StringBuilder text = new StringBuilder();
    write(term, context, text);
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text.toString();
  }

  /** A conjunction, in lines that break between conjuncts. */
  List<String> lines(List<Term> conjuncts) {
    List<String> lines = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      String text = text(conjunct, conjuncts.size() > 1 ? Level.AND : Level.CHOICE);
      int last = lines.size() - 1;
      if (last >= 0 && lines.get(last).length() + text.length() + 3 <= WIDTH) {
        lines.set(last, lines.get(last) + " ∧ " + text);
      } else {
        lines.add(last >= 0 ? "∧ " + text : text);
      }
    }
    return lines;
  }

  private void write(Term term, Level context, StringBuilder out) {
    if (out.length() > LONGEST) {
      return;
    }
    if (term instanceof Var variable) {
      out.append(name(variable, variable.name()));
    } else if (term instanceof Quantifier quantifier) {
      call(quantifier.universal() ? "∀" : "∃", List.of(quantifier.body()), out);
    } else if (!(term instanceof App app)) {
      out.append(term);
    } else if (app.symbol() instanceof Op op) {
      operate(op, app.args(), context, out);
    } else if (app.symbol() instanceof Tester tester) {
      test(tester, true, app.arg(0), context, out);
    } else {
      call(app.symbol().toString(), app.args(), out);
    }
  }

  private void operate(Op op, List<Term> args, Level context, StringBuilder out) {
    switch (op) {
      case NOT -> negate(args.get(0), context, out);
      case AND -> infix(" ∧ ", args, Level.AND, context, out);
      case OR -> infix(" ∨ ", args, Level.OR, context, out);
      case IMPLIES -> infix(" → ", args, Level.CHOICE, context, out);
      case LE -> compare(" ≤ ", " < ", args, context, out);
      case GE -> infix(" ≥ ", args, Level.COMPARISON, context, out);
      case EQ, LT, GT -> infix(" " + op + " ", args, Level.COMPARISON, context, out);
      case SUB -> infix(" - ", args, Level.SUM, context, out);
      case MUL -> infix("·", args, Level.PRODUCT, context, out);
      case DIV, MOD -> infix(" " + op + " ", args, Level.PRODUCT, context, out);
      case NEG -> write(args.get(0), Level.ATOM, out.append('-'));
      case ADD -> bracket(Level.SUM, context, out, () -> sum(args, out));
      case ABS, ITE -> call(op.toString(), args, out);
    }
  }

  private void negate(Term formula, Level context, StringBuilder out) {
    if (formula.is(Op.EQ)) {
      infix(" ≠ ", formula.args(), Level.COMPARISON, context, out);
    } else if (formula.is(Op.LE) && !asWritten) {
      compare(" > ", " ≥ ", formula.args(), context, out);
    } else if (formula instanceof App app && app.symbol() instanceof Tester tester) {
      test(tester, false, app.arg(0), context, out);
    } else {
      write(formula, Level.ATOM, out.append('¬'));
    }
  }

  /** The simplifier writes {@code a < b} as {@code a ≤ b - 1}; the second sign undoes that. */
  private void compare(
      String sign, String shifted, List<Term> sides, Level context, StringBuilder out) {
    Term right = sides.get(1);
    if (!asWritten && Linear.of(right).constant().equals(BigInteger.ONE.negate())) {
      List<Term> moved = List.of(sides.get(0), Terms.add(right, IntLit.ONE));
      infix(shifted, moved, Level.COMPARISON, context, out);
    } else {
      infix(sign, sides, Level.COMPARISON, context, out);
    }
  }

  private void test(Tester tester, boolean sign, Term subject, Level context, StringBuilder out) {
    boolean constant = tester.constructor().selectors().isEmpty();
    String relation = constant ? (sign ? " = " : " ≠ ") : (sign ? " is " : " is not ");
    bracket(
        Level.COMPARISON,
        context,
        out,
        () -> {
          write(subject, Level.SUM, out);
          out.append(relation).append(tester.constructor().name());
        });
  }

  private void sum(List<Term> summands, StringBuilder out) {
    for (int i = 0; i < summands.size(); i++) {
      Term summand = summands.get(i);
      boolean scaled = summand.is(Op.MUL) && summand.args().size() == 2;
      if ((scaled ? summand.arg(0) : summand) instanceof IntLit factor
          && factor.value().signum() < 0) {
        IntLit size = IntLit.of(factor.value().negate());
        Term opposite =
            !scaled
                ? size
                : size == IntLit.ONE ? summand.arg(1) : App.of(Op.MUL, size, summand.arg(1));
        write(opposite, Level.PRODUCT, out.append(i == 0 ? "-" : " - "));
      } else {
        write(summand, Level.PRODUCT, out.append(i == 0 ? "" : " + "));
      }
    }
  }

  private void infix(String sign, List<Term> args, Level level, Level context, StringBuilder out) {
    Level inner =
        switch (level) {
          case CHOICE, OR, AND -> Level.COMPARISON;
          case COMPARISON -> Level.SUM;
          case SUM -> Level.PRODUCT;
          case PRODUCT, ATOM -> Level.ATOM;
        };
    bracket(level, context, out, () -> join(sign, args, inner, out));
  }

  private void call(String name, List<Term> args, StringBuilder out) {
    out.append(name);
    if (!args.isEmpty()) {
      join(", ", args, Level.CHOICE, out.append('('));
      out.append(')');
    }
  }

  private void join(String separator, List<Term> terms, Level level, StringBuilder out) {
    for (int i = 0; i < terms.size(); i++) {
      write(terms.get(i), level, out.append(i == 0 ? "" : separator));
    }
  }

  private static void bracket(Level level, Level context, StringBuilder out, Runnable inside) {
    boolean needed = level.compareTo(context) < 0;
    out.append(needed ? "(" : "");
    inside.run();
    out.append(needed ? ")" : "");
  }

  /** {@code call = result}, or for a truth value the call or its negation. */
  static Term equation(Term call, Term result) {
    if (result instanceof BoolLit truth) {
      return truth.value() ? call : App.of(Op.NOT, call);
    }
    return App.of(Op.EQ, call, result);
  }
}
