package lockstep.prover.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Values;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/**
 * Runs a formula on all inputs down to a depth at once. Both branches of an open test are run and
 * their {@link SymbolicValues} merged. Recursion that the input does not bound is cut off.
 */
final class SymbolicEvaluator {
  private static final int MOST_WORK = 300_000;
  private static final int SPARE_CALLS = 4;

  /** A value, with the condition under which computing it meets no cut. */
  private record Result(Term value, Term reached) {}

  private final int depth;
  private final boolean exactSelectors;
  private final SymbolicValues values;
  private final Map<Term, Result> calls = new LinkedHashMap<>();
  private final Map<Function, Integer> active = new LinkedHashMap<>();
  private final Map<Function, Boolean> closed = new LinkedHashMap<>();

  /** The inputs for the constants, and for uninterpreted functions at symbolic arguments. */
  private final Map<Term, Term> inputs = new LinkedHashMap<>();

  private final Budget budget;
  private boolean cut;

  /**
   * @param exactSelectors whether a selector on another constructor gives the default value, as in
   *     the model; otherwise it gives whatever makes the formula smallest
   */
  SymbolicEvaluator(int depth, boolean exactSelectors, Budget budget) {
    this.budget = budget;
    this.depth = depth;
    this.exactSelectors = exactSelectors;
    this.values = new SymbolicValues(depth, budget);
  }

  /** A formula without datatypes for the bounded inputs that satisfy this one. */
  Term encode(Term formula) {
    Result result = evaluate(formula, new LinkedHashMap<>());
    return Terms.and(result.reached(), result.value(), congruence(), values.domain());
  }

  Model decode(Model scalars) {
    Rewriter reader = values.reader(scalars);
    Map<Term, Term> model = new LinkedHashMap<>();
    scalars
        .values()
        .forEach(
            (key, value) -> {
              if (key instanceof App) {
                model.put(key, value);
              }
            });
    inputs.forEach(
        (open, input) ->
            model.put(
                open instanceof App call ? App.of(call.symbol(), reader.apply(call.args())) : open,
                reader.apply(input)));
    return Model.of(model);
  }

  boolean metBound() {
    return cut || values.metBound();
  }

  long work() {
    return (long) calls.size() + values.size();
  }

  /** Ackermann's constraints: equal arguments give equal results. */
  private Term congruence() {
    List<Term> constraints = new ArrayList<>();
    Map<Symbol, List<App>> earlier = new LinkedHashMap<>();
    for (Term open : inputs.keySet()) {
      if (open instanceof App call) {
        List<App> others = earlier.computeIfAbsent(call.symbol(), k -> new ArrayList<>());
        for (App other : others) {
          checkLimits(constraints.size());
          Term same = BoolLit.TRUE;
          for (int i = 0; i < call.args().size(); i++) {
            same = Terms.and(same, values.equal(call.arg(i), other.arg(i)));
          }
          constraints.add(Terms.implies(same, values.equal(input(call), input(other))));
        }
        others.add(call);
      }
    }
    return Terms.and(constraints);
  }

  private void checkLimits(int extra) {
    budget.check();
    if (work() + extra > MOST_WORK) {
      throw new GaveUp("the bounded formula grew too large");
    }
  }

  private Term input(Term open) {
    return inputs.computeIfAbsent(open, key -> values.input(key.sort()));
  }

  private Result evaluate(Term term, Map<Term, Result> frame) {
    if (term.isValue()) {
      return new Result(term, BoolLit.TRUE);
    }
    Result result = frame.get(term);
    if (result == null) {
      result =
          term instanceof App app ? compute(app, frame) : new Result(input(term), BoolLit.TRUE);
      frame.put(term, result);
    }
    return result;
  }

  private Result compute(App app, Map<Term, Result> frame) {
    if (app.is(Op.ITE)) {
      return branch(app, frame);
    }
    if (app.is(Op.IMPLIES)) {
      return evaluate(Terms.implies(app.arg(0), app.arg(1)), frame);
    }
    if (app.is(Op.AND) || app.is(Op.OR)) {
      return junction(app, frame);
    }
    List<Term> args = new ArrayList<>();
    Term reached = BoolLit.TRUE;
    for (Term arg : app.args()) {
      Result result = evaluate(arg, frame);
      args.add(result.value());
      reached = both(reached, result.reached());
    }
    if (reached == BoolLit.FALSE) {
      return cutOff(app.sort());
    }
    if (app.symbol() instanceof Function function) {
      Result result = call(function, args, readsKnownValue(app, args));
      return new Result(result.value(), both(reached, result.reached()));
    }
    return new Result(operate(app.symbol(), args), reached);
  }

  private static Term both(Term left, Term right) {
    return left == BoolLit.TRUE ? right : right == BoolLit.TRUE ? left : Terms.and(left, right);
  }

  private Result cutOff(Sort sort) {
    cut = true;
    return new Result(Values.first(sort), BoolLit.FALSE);
  }

  private Term operate(Symbol symbol, List<Term> args) {
    if (symbol instanceof Tester tester) {
      return values.is(tester.constructor(), args.get(0));
    }
    if (symbol instanceof Selector selector) {
      Term field = values.select(selector, args.get(0));
      return exactSelectors
          ? Terms.ite(
              values.is(selector.constructor(), args.get(0)), field, Values.first(selector.sort()))
          : field;
    }
    return symbol == Op.EQ ? values.equal(args.get(0), args.get(1)) : Terms.apply(symbol, args);
  }

  private Result branch(App ite, Map<Term, Result> frame) {
    Result test = evaluate(ite.arg(0), frame);
    if (test.reached() == BoolLit.FALSE) {
      return cutOff(ite.sort());
    }
    if (test.value() instanceof BoolLit known) {
      Result taken = evaluate(ite.arg(known.value() ? 1 : 2), frame);
      return new Result(taken.value(), both(test.reached(), taken.reached()));
    }
    Result then = evaluate(ite.arg(1), frame);
    Result otherwise = evaluate(ite.arg(2), frame);
    Term value;
    if (then.reached() == BoolLit.FALSE || otherwise.reached() == BoolLit.FALSE) {
      value = then.reached() == BoolLit.FALSE ? otherwise.value() : then.value();
    } else {
      value = Terms.ite(test.value(), then.value(), otherwise.value());
    }
    return new Result(
        value, both(test.reached(), Terms.ite(test.value(), then.reached(), otherwise.reached())));
  }

  private Result junction(App app, Map<Term, Result> frame) {
    boolean decisive = app.is(Op.OR);
    List<Term> parts = new ArrayList<>();
    Term reached = BoolLit.TRUE;
    for (Term arg : app.args()) {
      Result result = evaluate(arg, frame);
      if (result.reached() != BoolLit.TRUE) {
        Term decided = Terms.signed(decisive, Terms.apply(app.symbol(), parts));
        reached = both(reached, Terms.or(decided, result.reached()));
      }
      parts.add(result.reached() == BoolLit.FALSE ? BoolLit.of(decisive) : result.value());
      if (parts.get(parts.size() - 1) == BoolLit.of(decisive)) {
        break;
      }
    }
    return new Result(Terms.apply(app.symbol(), parts), reached);
  }

  /** Walking down a value that the problem gives ends by itself, however deep the bound is. */
  private static boolean readsKnownValue(App call, List<Term> args) {
    for (int i = 0; i < args.size(); i++) {
      if (call.arg(i) instanceof App arg
          && arg.symbol() instanceof Selector selector
          && selector.sort() == arg.arg(0).sort()
          && args.get(i).isValue()) {
        return true;
      }
    }
    return false;
  }

  private Result call(Function function, List<Term> args, boolean free) {
    App call = App.of(function, args);
    Equation equation = function.equation();
    if (equation == null) {
      return new Result(input(call), BoolLit.TRUE);
    }
    Result result = calls.get(call);
    if (result != null) {
      return result;
    }
    checkLimits(0);
    int nesting = active.getOrDefault(function, 0);
    if (nesting > 2 * depth + SPARE_CALLS && !free) {
      return cutOff(function.resultSort());
    }
    if (args.stream().allMatch(Term::isValue) && isClosed(call)) {
      result = new Result(new Evaluator(Model.EMPTY, budget).evaluate(call), BoolLit.TRUE);
    } else {
      Map<Term, Result> frame = new LinkedHashMap<>();
      for (int i = 0; i < args.size(); i++) {
        frame.put(equation.parameters().get(i), new Result(args.get(i), BoolLit.TRUE));
      }
      active.put(function, free ? nesting : nesting + 1);
      result = evaluate(equation.body(), frame);
      active.put(function, nesting);
    }
    if (result.reached() != BoolLit.FALSE) {
      calls.put(call, result);
    }
    return result;
  }

  /** Whether the function depends on nothing that a model chooses. */
  private boolean isClosed(App ground) {
    return closed.computeIfAbsent(
        (Function) ground.symbol(),
        function -> {
          Signature used = Signature.of(List.of(ground));
          return used.constants().isEmpty()
              && used.functions().stream().allMatch(callee -> callee.equation() != null);
        });
  }
}
