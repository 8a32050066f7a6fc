package lockstep.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Turns what is asserted of all indices in a range into a predicate that recurses over the range,
 * so that it runs in step with the problem's own functions.
 */
final class Ranges {
  private final boolean upwards;
  private final Map<Symbol, Term> statements = new LinkedHashMap<>();

  private final Along consequences =
      new Along("range-") {
        @Override
        protected @Nullable Term statement(App call) {
          return statements.get(call.symbol());
        }

        @Override
        protected void support(App call, Notes notes) {
          notes.add(Use.Whole.QUANTIFIERS);
        }
      };

  Ranges(Signature signature) {
    this.upwards =
        signature.functions().stream().map(Sweep::of).anyMatch(one -> one != null && one.upwards());
  }

  /** A call that the formula implies, or null if that is not about the elements of a range. */
  @Nullable App predicate(Term formula) {
    if (!(formula instanceof Quantifier all)
        || !all.universal()
        || all.variables().size() != 1
        || all.variables().get(0).sort() != Sort.INT
        || !Subterms.any(all.body(), TheoryOp.SELECT::heads)
        || Signature.of(List.of(all.body())).hasQuantifier()) {
      return null;
    }
    Var index = all.variables().get(0);
    Term from = null;
    Term to = null;
    List<Term> rest = new ArrayList<>();
    for (Term literal : Subterms.conjuncts(Terms.not(Terms.simplify(all.body())))) {
      Linear excess = excess(literal);
      BigInteger factor = excess.coefficient(index);
      Term bound = factor.abs().equals(BigInteger.ONE) ? excess.isolate(index) : index;
      boolean bounds = !Subterms.variables(bound).contains(index);
      if (bounds && factor.signum() < 0 && from == null) {
        from = bound;
      } else if (bounds && factor.signum() > 0 && to == null) {
        to = Terms.add(bound, IntLit.ONE);
      } else {
        rest.add(literal);
      }
    }
    return from == null || to == null ? null : over(index, from, to, Terms.not(Terms.and(rest)));
  }

  /** What an inequality says is at most 0; and 0 for any other literal. */
  private static Linear excess(Term literal) {
    Term atom = Terms.atom(literal);
    if (!atom.is(Op.LE)) {
      return Linear.ZERO;
    }
    return atom == literal
        ? Linear.difference(atom.arg(0), atom.arg(1))
        : Linear.difference(atom.arg(1), atom.arg(0)).plus(BigInteger.ONE);
  }

  /** The call which says that the property holds from one index up to just below another. */
  private App over(Var index, Term from, Term to, Term property) {
    Set<Var> constants = Subterms.variables(property);
    constants.remove(index);
    List<Term> args = new ArrayList<>(constants);
    List<Var> parameters = new ArrayList<>(constants.stream().map(Var::fresh).toList());
    Term general = Substitution.of(args, parameters).apply(property);
    Var low = new Var("from", Sort.INT);
    Var high = new Var("to", Sort.INT);
    Term last = Terms.sub(high, IntLit.ONE);
    List<Term> next = new ArrayList<>(parameters);
    next.addAll(upwards ? List.of(Terms.add(low, IntLit.ONE), high) : List.of(low, last));
    parameters.addAll(List.of(low, high));
    args.addAll(List.of(from, to));

    Function all = new Function("all", parameters.stream().map(Var::sort).toList(), Sort.BOOL, 0);
    Term here = Substitution.of(index, upwards ? low : last).apply(general);
    all.define(
        new Equation(
            parameters, Terms.or(Terms.le(high, low), Terms.and(here, App.of(all, next)))));
    Var any = index.fresh();
    Term within = Terms.and(Terms.le(low, any), Terms.lt(any, high));
    Term premise =
        Quantifier.forall(
            List.of(any), Terms.implies(within, Substitution.of(index, any).apply(general)));
    statements.put(all, Terms.implies(premise, App.of(all, parameters)));
    return App.of(all, args);
  }

  /** Why a call follows from the assertion that it was made for. */
  Evidence evidence(App call, Term assertion) {
    return Restatement.bridge(
        call, consequences.about(List.of(call)).and(new Use.Assume(assertion, false)));
  }
}
