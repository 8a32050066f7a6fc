package lockstep.program.termination;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.simplify.Terms;

/**
 * The common case, read off the syntax: an argument is a parameter, a guarded part of one, or a
 * positive one counted down.
 */
final class StructuralDescent {
  private StructuralDescent() {}

  /** The ranking whose measures are the parameters, or their sizes. It need not descend. */
  static Ranking ranking(List<Function> group, List<CallSite> sites) {
    Map<Function, List<Term>> measures = new LinkedHashMap<>();
    for (Function function : group) {
      List<Term> own = new ArrayList<>();
      for (Var parameter : Objects.requireNonNull(function.equation()).parameters()) {
        own.add(
            parameter.sort() instanceof Datatype
                ? Datatype.size(parameter)
                : parameter.sort() instanceof Sort.Int ? parameter : IntLit.ZERO);
      }
      measures.put(function, own);
    }
    Map<CallSite, List<Arc>> arcs = new LinkedHashMap<>();
    for (CallSite site : sites) {
      arcs.put(site, arcs(site));
    }
    return new Ranking(measures, arcs, null);
  }

  private static List<Arc> arcs(CallSite site) {
    List<Var> parameters = site.equation().parameters();
    List<Term> args = site.call().args();
    Set<Term> guards = new LinkedHashSet<>(Subterms.conjuncts(site.condition()));
    List<Arc> arcs = new ArrayList<>();
    for (int to = 0; to < args.size(); to++) {
      Term whole = args.get(to);
      if (whole.is(Op.ADD) || whole.is(Op.SUB)) {
        whole = counter(whole, guards);
      } else {
        while (whole instanceof App app
            && app.symbol() instanceof Selector selector
            && app.sort() instanceof Datatype
            && isBuiltBy(selector.constructor(), app.arg(0), guards)) {
          whole = app.arg(0);
        }
      }
      if (whole instanceof Var variable && parameters.contains(variable)) {
        arcs.add(new Arc(to, parameters.indexOf(variable), whole != args.get(to)));
      }
    }
    return arcs;
  }

  /**
   * The variable that the sum counts down from, if a guard keeps that above zero; or else the sum.
   */
  private static Term counter(Term sum, Set<Term> guards) {
    Term variable = sum.arg(0);
    boolean falls =
        sum.args().size() == 2
            && variable instanceof Var
            && sum.arg(1) instanceof IntLit step
            && step.value().signum() == (sum.is(Op.SUB) ? 1 : -1);
    return falls
            && (guards.contains(Terms.lt(IntLit.ZERO, variable))
                || (Terms.domain(variable) != BoolLit.TRUE
                    && guards.contains(Terms.not(Terms.eq(variable, IntLit.ZERO)))))
        ? variable
        : sum;
  }

  private static boolean isBuiltBy(Constructor constructor, Term term, Set<Term> guards) {
    if (guards.contains(Terms.is(constructor, term))) {
      return true;
    }
    for (Constructor other : constructor.datatype().constructors()) {
      if (other != constructor && !guards.contains(Terms.not(Terms.is(other, term)))) {
        return false;
      }
    }
    return true;
  }
}
