package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Meter;

/**
 * Computes the values of terms in a model. It is the reference semantics: every witness passes
 * through it. Connectives stop at their first decisive argument, and each call is computed once.
 * What has no canonical value, such as a lambda, evaluates to a closed term.
 */
public final class Evaluator {
  private static final int DEEPEST = 200_000;
  private static final int MOST_REMEMBERED = 200_000;
  private static final int WIDEST_INTEGER_BITS = 1 << 20;

  private final Model model;
  private final Budget budget;
  private final Map<Term, Term> calls = new LinkedHashMap<>();
  private final Map<Term, Term> outermost = new LinkedHashMap<>();
  private long fuel;
  private int depth;

  private boolean strict;

  public Evaluator(Model model, Budget budget) {
    this(model, budget, Long.MAX_VALUE);
  }

  /** An evaluator that gives up after unfolding {@code fuel} calls in all. */
  public Evaluator(Model model, Budget budget, long fuel) {
    this.model = model;
    this.budget = budget;
    this.fuel = fuel;
  }

  /**
   * The value of the term.
   *
   * @throws GaveUp at a quantifier, once the budget is spent, or when the recursion goes too far
   */
  public Term evaluate(Term term) {
    depth = 0;
    return evaluate(term, outermost);
  }

  public boolean holds(Term formula) {
    return evaluate(formula) == BoolLit.TRUE;
  }

  /** Whether the formula evaluates to false. One that takes a proof to decide is not refuted. */
  public boolean refutes(Term formula) {
    try {
      return !holds(formula);
    } catch (Open e) {
      return false;
    }
  }

  /**
   * An evaluator that takes only equations from the model, and throws {@link Open} for all else.
   */
  public static Evaluator strict(Model model, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    evaluator.strict = true;
    return evaluator;
  }

  /** The value depends on what a model chooses, or takes a proof to find. */
  public static final class Open extends GaveUp {
    private static final long serialVersionUID = 1L;

    Open() {
      super("the value depends on the model");
    }

    Open(App stuck) {
      super("an application of " + stuck.symbol() + " cannot be evaluated");
    }
  }

  private Term ask(Term open) {
    if (strict) {
      throw new Open();
    }
    if (Schema.of(open) != null) {
      throw new GaveUp("a quantifier cannot be evaluated");
    }
    if (!Values.areValues(open.args())) {
      throw new Open((App) open);
    }
    return model.get(open);
  }

  /** The frame holds the parameters of the current call and the subterms already computed in it. */
  private Term evaluate(Term term, Map<Term, Term> frame) {
    if (term.isValue()) {
      return term;
    }
    Term value = frame.get(term);
    if (value == null) {
      if (term instanceof Quantifier) {
        throw new GaveUp("a quantifier cannot be evaluated");
      }

      value = term instanceof App app ? compute(app, frame) : ask(term);
      frame.put(term, value);
    }
    return value;
  }

  private Term compute(App app, Map<Term, Term> frame) {
    if (app.is(Op.ITE)) {
      return evaluate(app.arg(evaluate(app.arg(0), frame) == BoolLit.TRUE ? 1 : 2), frame);
    }
    if (app.is(Op.IMPLIES)) {
      return evaluate(app.arg(0), frame) == BoolLit.TRUE
          ? evaluate(app.arg(1), frame)
          : BoolLit.TRUE;
    }
    if (app.is(Op.AND) || app.is(Op.OR)) {
      BoolLit decisive = BoolLit.of(app.is(Op.OR));
      for (Term arg : app.args()) {
        if (evaluate(arg, frame) == decisive) {
          return decisive;
        }
      }
      return BoolLit.of(!decisive.value());
    }
    if (Lambda.occursIn(app) && TheoryOp.LAMBDA.heads(app)) {
      return theories().apply(close(app, frame));
    }
    List<Term> args = new ArrayList<>(app.args().size());
    for (Term arg : app.args()) {
      args.add(evaluate(arg, frame));
    }
    if (app.symbol() instanceof Function function) {
      return call(function, args);
    }
    if (app.symbol() instanceof Operator) {
      return operate(App.of(app.symbol(), args));
    }
    if (app.is(Op.EQ) && args.get(0) != args.get(1)) {
      requireComparable(args.get(0));
      return BoolLit.of(!Values.areValues(args) && theories().areEqual(args.get(0), args.get(1)));
    }
    Term result = Values.apply(app.symbol(), args);
    if (result instanceof IntLit number && number.value().bitLength() > WIDEST_INTEGER_BITS) {
      throw new GaveUp("an integer grew too large to evaluate");
    }

    return !result.isValue() && isUnspecified(app, args) ? ask(result) : result;
  }

  private static boolean isUnspecified(App app, List<Term> args) {
    return app.symbol() instanceof Selector field
        ? !args.get(0).is(field.constructor())
        : app.symbol() instanceof Op;
  }

  /** Whether two arrays differ may depend on how many elements a declared sort has. */
  private void requireComparable(Term value) {
    if (strict && value instanceof App && !Domains.declaredIndices(value.sort()).isEmpty()) {
      throw new Open();
    }
  }

  private TheoryValues theories() {
    return new TheoryValues(this::evaluateClosed);
  }

  /** It never pauses the thread, as the simplifier calls it and may hold a lock. */
  private Term evaluateClosed(Term term) {
    budget.requireUnexpired();
    return evaluate(term, new LinkedHashMap<>());
  }

  /** The lambda with values for its free variables. */
  private App close(App lambda, Map<Term, Term> frame) {
    Map<Term, Term> values = new LinkedHashMap<>();
    Subterms.variables(lambda).forEach(variable -> values.put(variable, evaluate(variable, frame)));
    if (!Sorting.isClosed(lambda)) {
      throw new Open(lambda);
    }
    return (App) new Instance(values).apply(lambda);
  }

  private Term operate(App point) {
    TheoryOp op = ((Operator) point.symbol()).op();
    if (op == TheoryOp.BOUND) {
      throw new Open(point);
    }
    boolean reads = op == TheoryOp.SELECT || op == TheoryOp.STORE;
    point.args().stream().skip(reads ? 1 : 0).forEach(this::requireComparable);
    if (op == TheoryOp.CHOOSE) {
      return choose(point);
    }
    return op.isTotal() || evaluateClosed(Unspecified.isFixed(point)) == BoolLit.TRUE
        ? theories().apply(point)
        : evaluateClosed(Unspecified.allowed(point, ask(point)));
  }

  /** The model's choice if that is a member or there is none, and else some member. */
  private Term choose(App point) {
    Term wish = ask(point);
    ArrayValue set = ArrayValue.of(evaluateClosed(Cardinalities.support(point.arg(0))));
    if (set.get(List.of(wish)) == BoolLit.TRUE) {
      return wish;
    }
    if (set.otherwise() == BoolLit.TRUE) {
      throw new Open(point);
    }
    return set.entries().isEmpty() ? wish : set.entries().keySet().iterator().next().get(0);
  }

  private boolean decide(Term guard) {
    budget.check();
    return evaluateClosed(guard) == BoolLit.TRUE;
  }

  private Term call(Function function, List<Term> args) {
    Term call = App.of(function, args);
    Term value = calls.get(call);
    if (value != null) {
      return value;
    }
    Equation equation = function.equation();
    if (equation == null
        && !strict
        && function.definition() == Definition.UNINTERPRETED
        && !Values.areValues(args)) {
      equation = model.equation(function);
    } else if (equation == null) {
      equation = model.functions().get(function);
      if (equation != null && !Values.areValues(args)) {
        throw new Open((App) call);
      }
      if (equation == null || model.values().containsKey(call)) {
        return ask(call);
      }
    }
    Meter.add(Meter.TERM);
    if (--fuel < 0 || ++depth > DEEPEST) {
      throw new GaveUp("the evaluation of " + function.describe() + " does not end in time");
    }
    if ((fuel & 63) == 0) {
      budget.check();
    }
    if (function.definition() instanceof Definition.Acceptor automaton) {
      value = BoolLit.of(automaton.accepts(args, this::decide));
    } else {
      Map<Term, Term> frame = new LinkedHashMap<>();
      for (int i = 0; i < args.size(); i++) {
        frame.put(equation.parameters().get(i), args.get(i));
      }
      value = evaluate(equation.body(), frame);
    }
    depth--;
    if (calls.size() >= MOST_REMEMBERED) {
      calls.clear();
    }
    calls.put(call, value);
    return value;
  }
}
