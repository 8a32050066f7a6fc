package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Workshop;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Coding;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** Translates lowered terms back to the user's sorts and functions. For one thread. */
final class UserTerms {
  private final Lowering lowering;
  private final Scalars scalars;
  private final Workshop workshop;
  private final Map<Var, Var> variables = new LinkedHashMap<>();
  private final Map<Function, Function> auxiliaries = new LinkedHashMap<>();
  private final Map<List<Object>, Term> raised = new LinkedHashMap<>();

  /**
   * The auxiliary functions that count, of which the lowered sort has said that they are at least
   * 0.
   */
  final Set<Symbol> counts = new LinkedHashSet<>();

  /**
   * Writes an integer term as lowering has: with closed forms for calls, and sums for successors.
   */
  final Rewriter arithmetic =
      new Rewriter() {
        @Override
        protected Term rewrite(Term term) {
          Term value =
              Datatype.isSize(term) && DatatypeShape.isPeano(term.arg(0).sort())
                  ? term.arg(0)
                  : term;
          Equation form =
              Calls.defined(value) == null || term.sort() != Sort.INT
                  ? null
                  : lowering.arithmetic((Function) ((App) value).symbol());
          if (form != null) {
            Map<Term, Term> arguments = new LinkedHashMap<>();
            for (int i = 0; i < value.args().size(); i++) {
              Var parameter = variable(form.parameters().get(i));
              arguments.put(parameter, value.arg(i));
              arguments.put(number(parameter), apply(number(value.arg(i))));
            }
            return new Substitution(arguments).apply(term(form.body(), Sort.INT));
          }
          if (value == term) {
            return term instanceof App app && app.symbol() instanceof Op ? descend(term) : term;
          }
          Term size = workshop.numerals((Datatype) value.sort()).size(value);
          return size == term ? term : apply(size);
        }
      };

  UserTerms(Lowering lowering, Workshop workshop) {
    this.lowering = lowering;
    this.scalars = lowering.scalars;
    this.workshop = workshop;
  }

  /**
   * An integer that stands for an element must not range over more: not every integer is a code.
   */
  List<Var> variables(Claim claim) {
    for (Term term : Subterms.of(claim.formula())) {
      List<Sort> sorts = Calls.parameterSorts(term);
      for (int i = 0; i < sorts.size(); i++) {
        Sort sort = scalars.original(sorts.get(i));
        if (term.arg(i) instanceof Var variable
            && variable.sort() == Sort.INT
            && scalars.isAtomic(sort)
            && claim.variables().contains(variable)) {
          variables.putIfAbsent(variable, new Var(variable.name(), sort));
        }
      }
    }
    return claim.variables().stream().map(this::variable).toList();
  }

  Var variable(Var variable) {
    Var own = variables.get(variable);
    if (own == null) {
      own = lowering.origin(variable);
      own = own == null ? new Var(variable.name(), scalars.original(variable.sort())) : own;
      variables.put(variable, own);
    }
    return own;
  }

  /** The term in one of the user's sorts. */
  Term term(Term term, Sort sort) {
    Term result = raised.get(List.of(term, sort));
    if (result == null) {
      result =
          term.is(Op.ITE)
              ? Terms.ite(
                  term(term.arg(0), Sort.BOOL), term(term.arg(1), sort), term(term.arg(2), sort))
              : convert(natural(term), sort);
      raised.put(List.of(term, sort), result);
    }
    return result;
  }

  /** The term in the sort that suits it best. */
  Term natural(Term term) {
    if (!(term instanceof App app)) {
      return term instanceof Var variable ? variable(variable) : term;
    }
    Term result = raised.get(List.of(term));
    if (result == null) {
      result = app.symbol() instanceof Op op ? operation(op, app) : application(app);
      raised.put(List.of(term), result);
    }
    return result;
  }

  private Term operation(Op op, App app) {
    if (op == Op.ITE) {
      return term(app, scalars.original(app.sort()));
    }
    List<Term> args = new ArrayList<>();
    for (Term arg : app.args()) {
      args.add(term(arg, arg.sort() instanceof Sort.Int ? Sort.INT : scalars.original(arg.sort())));
    }
    if (op == Op.EQ && app.arg(0).sort() instanceof Sort.Int) {
      Term left = natural(app.arg(0));
      Term right = app.arg(1);
      boolean alike =
          right instanceof IntLit number
              ? scalars.literal(left.sort(), number) != null
                  || (Calls.isBounded(app.arg(0).sort())
                      && Terms.domain(app.arg(0).sort(), number) == BoolLit.TRUE)
              : natural(right).sort() == left.sort();
      if (alike) {
        return Terms.eq(left, term(right, left.sort()));
      }
    }
    return Terms.apply(op, args);
  }

  private Term application(App app) {
    Symbol symbol = app.symbol();
    if (symbol instanceof Operator operator) {
      return call(operator, app, operator.parameterSorts());
    }
    if (symbol instanceof Constructor lowered) {
      Constructor constructor = original(lowered);
      return call(constructor, app, constructor.parameterSorts());
    }
    if (symbol instanceof Selector field) {
      return Terms.apply(
          original(field.constructor()).selectors().get(field.index()), natural(app.arg(0)));
    }
    if (symbol instanceof Tester tester) {
      return Terms.is(original(tester.constructor()), natural(app.arg(0)));
    }
    if (Datatype.isSize(app)) {
      return Datatype.size(natural(app.arg(0)));
    }
    Symbol origin = lowering.origin((Function) symbol);
    if (origin instanceof Selector predecessor) {
      return App.of(predecessor, Values.first(predecessor.sort()));
    }
    Function function = origin == null ? auxiliary((Function) symbol) : (Function) origin;
    return call(function, app, function.parameterSorts());
  }

  private App call(Symbol symbol, App lowered, List<Sort> sorts) {
    List<Term> args = new ArrayList<>();
    for (Sort sort : sorts) {
      args.add(term(lowered.arg(args.size()), sort));
    }
    return App.of(symbol, args);
  }

  private Constructor original(Constructor lowered) {
    return ((Datatype) scalars.original(lowered.datatype())).constructors().get(lowered.index());
  }

  /** A function that an engine has introduced, over the user's sorts. */
  private Function auxiliary(Function lowered) {
    Function own = auxiliaries.get(lowered);
    if (own == null) {
      List<Sort> sorts = lowered.parameterSorts().stream().map(scalars::original).toList();
      own = new Function(lowered.name(), sorts, scalars.original(lowered.resultSort()), 0);
      auxiliaries.put(lowered, own);
      if (own.resultSort() == Sort.INT && Calls.isBounded(lowered.resultSort())) {
        counts.add(own);
      }
      Equation equation = Objects.requireNonNull(lowered.equation());
      List<Var> fresh = equation.parameters().stream().map(Var::fresh).toList();
      own.define(
          new Equation(
              fresh.stream().map(this::variable).toList(),
              term(equation.instance(fresh), own.resultSort())));
    }
    return own;
  }

  /** The value of another sort that has the same encoding. */
  private Term convert(Term value, Sort sort) {
    if (value.sort() == sort) {
      return value;
    }
    if (sort == Sort.BOOL) {
      return Terms.is(((Datatype) value.sort()).constructors().get(1), value);
    }
    Term number = number(value);
    if (sort == Sort.INT) {
      return number;
    }
    if (DatatypeShape.isPeano(sort)) {
      return workshop.numerals((Datatype) sort).of(number);
    }
    if (!DatatypeShape.isEnumeration(sort)) {
      return Objects.requireNonNullElse(
          scalars.literal(sort, number), App.of(Coding.of(sort).decode(), number));
    }
    List<Constructor> constants = ((Datatype) sort).constructors();
    Term choice = App.of(constants.get(0));
    for (Constructor constant : constants.subList(1, constants.size())) {
      choice =
          Terms.ite(
              value.sort() == Sort.BOOL ? value : Terms.eq(number, IntLit.of(constant.index())),
              App.of(constant),
              choice);
    }
    return choice;
  }

  static Term number(Term value) {
    Sort sort = value.sort();
    if (sort == Sort.INT || sort == Sort.BOOL) {
      return value;
    }
    if (DatatypeShape.isEnumeration(sort)) {
      return Terms.byConstructor(value, constant -> IntLit.of(constant.index()));
    }
    return DatatypeShape.isPeano(sort)
        ? Datatype.size(value)
        : App.of(Coding.of(sort).code(), value);
  }
}
