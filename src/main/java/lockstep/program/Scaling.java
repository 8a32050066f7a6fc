package lockstep.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Use;
import lockstep.runtime.Scheduler;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Turns a product of a constant and a recursive call into a call of a function of its own, which
 * adds the constant where the other adds one. The clauses for {@code x * length} are then linear.
 */
final class Scaling extends Rewriter {
  private final Map<Function, Function> scaled = new LinkedHashMap<>();
  private final Map<Symbol, Function> unscaled = new LinkedHashMap<>();

  private final Along products =
      new Along("value-of-") {
        @Override
        protected @Nullable Term statement(App call) {
          return unscaled.containsKey(call.symbol())
              ? Terms.eq(call, Terms.mul(call.arg(call.args().size() - 1), plain(call)))
              : null;
        }

        @Override
        protected void support(App call, Notes notes) {
          notes.add(new Use.Unfold(plain(call)));
        }
      };

  /** That the new calls in a result are the products that they replace. */
  Evidence evidence(Term result) {
    return scaled.isEmpty() ? Evidence.NONE : products.about(Subterms.of(result));
  }

  private App plain(App call) {
    return App.of(
        Objects.requireNonNull(unscaled.get(call.symbol())),
        call.args().subList(0, call.args().size() - 1));
  }

  @Override
  protected Term rewrite(Term term) {
    Term result = term.isValue() ? term : descend(term);
    if (!result.is(Op.MUL) || result.arg(0) instanceof IntLit) {
      return result;
    }
    Term factor = IntLit.ONE;
    List<Term> calls = new ArrayList<>();
    for (Term part : result.args()) {
      if (Subterms.any(part, Calls::isPending)) {
        calls.add(part);
      } else {
        factor = Terms.mul(factor, part);
      }
    }
    return calls.size() == 1 && Scheduler.uses("scaling")
        ? new Times(factor).apply(calls.get(0))
        : result;
  }

  private Function scale(Function function, Equation equation) {
    Function known = scaled.get(function);
    if (known != null) {
      return known;
    }
    Var factor = new Var("factor", Sort.INT);
    List<Var> parameters = new ArrayList<>(equation.parameters());
    parameters.add(factor);
    List<Sort> sorts = new ArrayList<>(function.parameterSorts());
    sorts.add(Sort.INT);
    Function result = new Function("times_" + function.name(), sorts, Sort.INT, function.line());
    scaled.put(function, result);
    unscaled.put(result, function);
    return result.define(new Equation(parameters, new Times(factor).apply(equation.body())));
  }

  /** Multiplies an integer term by the factor, pushing the product into its calls. */
  private final class Times extends Rewriter {
    private final Term factor;

    Times(Term factor) {
      this.factor = factor;
    }

    @Override
    protected Term rewrite(Term term) {
      Function function = Calls.defined(term);
      if (function != null) {
        List<Term> args = new ArrayList<>(term.args());
        args.add(factor);
        return App.of(scale(function, Calls.equation((App) term)), args);
      }
      if (term.is(Op.ITE)) {
        return Terms.ite(term.arg(0), apply(term.arg(1)), apply(term.arg(2)));
      }
      Linear sum = Linear.of(term);
      if (sum.coefficients().containsKey(term)) {
        return Terms.mul(factor, term);
      }
      Linear product = Linear.of(factor).times(sum.constant());
      for (Map.Entry<Term, BigInteger> summand : sum.coefficients().entrySet()) {
        product = product.plus(Linear.of(apply(summand.getKey())), summand.getValue());
      }
      return product.toTerm();
    }
  }
}
