package lockstep.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Values;
import org.jspecify.annotations.Nullable;

/** The operators of the core and integer theories. Chains and abbreviations are expanded. */
final class Operators {
  /** {@code distinct} becomes a quadratic number of disequalities. */
  static final int MOST_DISTINCT = 1000;

  private final Context context;
  private final String name;
  private final Arguments arguments;

  Operators(Context context, String name, Arguments arguments) {
    this.context = context;
    this.name = name;
    this.arguments = arguments;
  }

  @Nullable Term apply(@Nullable Sort hint, boolean force) {
    return switch (name) {
      case "true", "false" -> {
        arguments.require(name, 0);
        yield BoolLit.of(name.equals("true"));
      }
      case "not" -> {
        arguments.require(name, 1);
        yield not(arguments.get(0, Sort.BOOL));
      }
      case "and" -> junction(Op.AND, arguments.all(0, Sort.BOOL));
      case "or" -> junction(Op.OR, arguments.all(0, Sort.BOOL));
      case "=>", "implies" -> implication();
      case "xor" -> exclusiveOr();
      case "ite", "if" -> conditional(hint, force);
      case "=", "iff" -> chain(Op.EQ, alike());
      case "distinct" -> distinct();
      case "@" -> context.lambdas.apply(arguments);
      default -> arithmetic();
    };
  }

  static Term not(Term formula) {
    return App.of(Op.NOT, formula);
  }

  static Term junction(Op op, List<Term> formulas) {
    if (formulas.size() < 2) {
      return formulas.isEmpty() ? BoolLit.of(op == Op.AND) : formulas.get(0);
    }
    return App.of(op, formulas);
  }

  private Term implication() {
    arguments.requireAtLeast(name, 2);
    List<Term> formulas = arguments.all(0, Sort.BOOL);
    Term result = formulas.get(formulas.size() - 1);
    for (int i = formulas.size() - 2; i >= 0; i--) {
      result = App.of(Op.IMPLIES, formulas.get(i), result);
    }
    return result;
  }

  private Term exclusiveOr() {
    arguments.requireAtLeast(name, 2);
    Term result = arguments.get(0, Sort.BOOL);
    for (Term formula : arguments.all(1, Sort.BOOL)) {
      result = not(App.of(Op.EQ, result, formula));
    }
    return result;
  }

  private @Nullable Term conditional(@Nullable Sort hint, boolean force) {
    arguments.require(name, 3);
    Term condition = arguments.get(0, Sort.BOOL);
    List<Term> branches = arguments.alike(1, hint, force);
    return branches == null ? null : App.of(Op.ITE, condition, branches.get(0), branches.get(1));
  }

  private List<Term> alike() {
    arguments.requireAtLeast(name, 2);
    List<Term> terms =
        Objects.requireNonNull(arguments.alike(0, name.equals("iff") ? Sort.BOOL : null, true));
    if (context.lambdas.isClosure(terms.get(0))
        && terms.stream().allMatch(context.lambdas::isClosure)) {
      terms.replaceAll(closure -> context.lambdas.asArray(closure, arguments.at()));
    }
    return terms;
  }

  private static Term chain(Op op, List<Term> terms) {
    List<Term> links = new ArrayList<>();
    for (int i = 1; i < terms.size(); i++) {
      links.add(App.of(op, terms.get(i - 1), terms.get(i)));
    }
    return junction(Op.AND, links);
  }

  private Term distinct() {
    if (arguments.size() > MOST_DISTINCT) {
      throw arguments.at().error("distinct may have at most " + MOST_DISTINCT + " arguments");
    }
    return distinct(arguments.size() == 1 ? List.of(arguments.force(0, null)) : alike());
  }

  static Term distinct(List<? extends Term> terms) {
    List<Term> pairs = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      for (int j = i + 1; j < terms.size(); j++) {
        pairs.add(not(App.of(Op.EQ, terms.get(i), terms.get(j))));
      }
    }
    return junction(Op.AND, pairs);
  }

  private Term arithmetic() {
    switch (name) {
      case "abs" -> arguments.require(name, 1);
      case "mod", "rem" -> arguments.require(name, 2);
      case "+", "-", "*" -> arguments.requireAtLeast(name, 1);
      default -> arguments.requireAtLeast(name, 2);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Sort sort = arguments.force(i, null).sort();
      if (Theories.isReal(sort) && !List.of("div", "mod", "rem").contains(name)) {
        return ofReals();
      }
      TypeVariables.demandInteger(context, sort);
    }
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      // Z3 rounds the operands of an integer division.
      Term operand = arguments.force(i, null);
      terms.add(
          Theories.isReal(operand.sort())
              ? TheoryOp.TO_INT.apply(operand)
              : arguments.get(i, Sort.INT));
    }
    Term first = terms.get(0);
    return switch (name) {
      case "<=" -> chain(Op.LE, terms);
      case "<" -> chain(Op.LT, terms);
      case ">=" -> chain(Op.GE, terms);
      case ">" -> chain(Op.GT, terms);
      case "+" -> terms.size() == 1 ? first : App.of(Op.ADD, terms);
      case "*" -> terms.size() == 1 ? first : App.of(Op.MUL, terms);
      case "-" -> terms.size() == 1 ? negate(first) : leftFold(Op.SUB, terms);
      case "div" -> leftFold(Op.DIV, terms);
      case "mod" -> App.of(Op.MOD, terms);
      case "rem" -> remainder(first, terms.get(1));
      default -> App.of(Op.ABS, first);
    };
  }

  private Term ofReals() {
    if (!name.equals("abs")) {
      return new TheoryReader(context, name, List.of(), arguments).fromTable(null);
    }
    Term number = arguments.get(0, TheorySort.REAL);
    return App.of(
        Op.ITE,
        TheoryOp.REAL_LT.apply(number, Values.first(TheorySort.REAL)),
        TheoryOp.REAL_NEG.apply(number),
        number);
  }

  /** A negated numeral is how SMT-LIB writes a negative value. */
  private static Term negate(Term term) {
    return term instanceof IntLit number
        ? IntLit.of(number.value().negate())
        : App.of(Op.NEG, term);
  }

  /** Z3's {@code rem}, which has the sign of the divisor. */
  private static Term remainder(Term dividend, Term divisor) {
    Term modulus = App.of(Op.MOD, dividend, divisor);
    return App.of(Op.ITE, App.of(Op.GE, divisor, IntLit.ZERO), modulus, negate(modulus));
  }

  private static Term leftFold(Op op, List<Term> terms) {
    Term result = terms.get(0);
    for (Term term : terms.subList(1, terms.size())) {
      result = App.of(op, result, term);
    }
    return result;
  }
}
