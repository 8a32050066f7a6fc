package lockstep.program.termination;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.simplify.FourierMotzkin;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Size change over guessed measures: sizes, their sum, integers, and the distances that guards
 * bound. A measure is an integer term read as 0 when it is negative.
 */
final class MeasuredDescent {
  private static final int MOST_MEASURES = 16;

  private final List<Function> group;
  private final Set<Function> members;
  private final List<CallSite> sites;
  private final Signature signature;
  private final Budget budget;
  private final Norms norms = new Norms();
  private final Tableau tableau;

  MeasuredDescent(List<Function> group, List<CallSite> sites, Signature signature, Budget budget) {
    this.group = group;
    this.members = new LinkedHashSet<>(group);
    this.sites = sites;
    this.signature = signature;
    this.budget = budget;
    this.tableau = new Tableau(norms, budget);
  }

  /** Null if none is found. */
  @Nullable Ranking ranking() {
    for (Function function : group) {
      if (function.definition() instanceof Definition.Dual) {
        return null;
      }
    }
    Set<Map<Function, List<Term>>> tried = new LinkedHashSet<>();
    for (Norms.Kind kind : Norms.Kind.values()) {
      Map<Function, List<Term>> measures = new LinkedHashMap<>();
      for (Function function : group) {
        measures.put(function, measures(function, kind));
      }
      Ranking ranking = applies(kind) && tried.add(measures) ? ranking(kind, measures) : null;
      if (ranking != null) {
        return ranking;
      }
    }
    return null;
  }

  /** Whether the kind of size can differ from the spine for some parameter. */
  private boolean applies(Norms.Kind kind) {
    for (Function function : group) {
      for (Sort sort : function.parameterSorts()) {
        if (sort instanceof Datatype datatype) {
          for (Constructor constructor : datatype.constructors()) {
            List<Sort> fields = constructor.parameterSorts();
            if (kind == Norms.Kind.WHOLE
                ? fields.stream().anyMatch(field -> field != sort && field instanceof Datatype)
                : Collections.frequency(fields, sort) > 1) {
              return true;
            }
          }
        }
      }
    }
    return kind == Norms.Kind.SPINE;
  }

  private @Nullable Ranking ranking(Norms.Kind kind, Map<Function, List<Term>> measures) {
    SizeBounds bounds = new SizeBounds(signature, norms, kind, tableau, budget);
    SizeProver prover = new SizeProver(members, signature, bounds, norms, tableau);
    // Comparing each measure with itself is much cheaper than all pairs, and mostly enough.
    for (boolean allPairs : new boolean[] {false, true}) {
      Map<CallSite, List<Arc>> arcs = new LinkedHashMap<>();
      for (CallSite site : sites) {
        Term premise =
            Terms.and(site.condition(), bounds.afterEvaluating(site.call().args(), members));
        arcs.put(site, arcs(site, premise, measures, prover, allPairs));
      }
      Map<Function, List<Term>> clamped = new LinkedHashMap<>();
      for (Function function : group) {
        clamped.put(
            function,
            Objects.requireNonNull(measures.get(function)).stream().map(this::clamped).toList());
      }
      Ranking ranking = new Ranking(clamped, arcs, bounds);
      if (ranking.descends(budget)) {
        return ranking;
      }
    }
    return null;
  }

  private Term clamped(Term measure) {
    List<Term> summands = measure.is(Op.ADD) ? measure.args() : List.of(measure);
    return summands.stream().allMatch(summand -> norms.kindOf(summand) != null)
        ? measure
        : Terms.ite(Terms.le(IntLit.ZERO, measure), measure, IntLit.ZERO);
  }

  private List<Arc> arcs(
      CallSite site,
      Term premise,
      Map<Function, List<Term>> measures,
      SizeProver prover,
      boolean allPairs) {
    List<Term> before = Objects.requireNonNull(measures.get(site.caller()));
    List<Term> args = new Substitution(Map.of()).apply(site.call().args());
    List<Term> after =
        norms
            .substitution(Objects.requireNonNull(site.callee().equation()).parameters(), args)
            .apply(Objects.requireNonNull(measures.get(site.callee())));
    List<Arc> arcs = new ArrayList<>();
    for (int from = 0; from < before.size(); from++) {
      for (int to = 0; to < after.size(); to++) {
        Term old = before.get(from);
        Term next = after.get(to);
        if (from != to && !allPairs && site.caller() == site.callee()) {
          continue;
        }
        Term noLarger = Terms.or(Terms.le(next, old), Terms.le(next, IntLit.ZERO));
        if (prover.implies(premise, noLarger, SizeBounds.UNFOLDINGS)) {
          Term smaller = Terms.and(Terms.lt(next, old), Terms.lt(IntLit.ZERO, old));
          arcs.add(
              new Arc(
                  to,
                  from,
                  next != old && prover.implies(premise, smaller, SizeBounds.UNFOLDINGS)));
        }
      }
    }
    return arcs;
  }

  private List<Term> measures(Function function, Norms.Kind kind) {
    Equation equation = Objects.requireNonNull(function.equation());
    List<Term> quantities = norms.quantities(kind, equation.parameters());
    Set<Term> measures = new LinkedHashSet<>(quantities);
    measures.add(Terms.add(quantities.stream().filter(q -> norms.kindOf(q) != null).toList()));
    for (Linear distance : distances(function, equation)) {
      measures.add(distance.toTerm());
    }
    measures.add(Terms.add(quantities));
    for (Var parameter : equation.parameters()) {
      if (parameter.sort() == Sort.BOOL) {
        measures.add(Terms.ite(parameter, IntLit.ONE, IntLit.ZERO));
        measures.add(Terms.ite(parameter, IntLit.ZERO, IntLit.ONE));
      }
    }
    return measures.stream().filter(m -> !m.isValue()).limit(MOST_MEASURES).toList();
  }

  /** For each comparison in a guard, how far it is from turning, in both directions. */
  private List<Linear> distances(Function function, Equation equation) {
    Set<Var> free = Subterms.variables(equation.body());
    List<Linear> certain = new ArrayList<>();
    List<Linear> possible = new ArrayList<>();
    for (CallSite site : sites) {
      if (site.caller() == function) {
        Term condition = withPredicatesInlined(site.condition());
        for (Term conjunct : Subterms.conjuncts(condition)) {
          if (!conjunct.is(Op.EQ)) {
            FourierMotzkin.addLiteral(conjunct, certain);
          }
        }
        for (Term part : Subterms.of(condition)) {
          if (part.is(Op.LE) || part.is(Op.EQ)) {
            FourierMotzkin.addLiteral(part, possible);
            FourierMotzkin.addLiteral(Terms.not(part), possible);
          }
        }
      }
    }
    certain.addAll(possible);
    List<Linear> distances = new ArrayList<>();
    for (Linear form : certain) {
      Term term = form.toTerm();
      // A bound variable or a call in the group does not stand for one value along the recursion.
      if (free.containsAll(Subterms.variables(term))
          && Collections.disjoint(members, Subterms.functions(List.of(term)))
          && !Subterms.any(term, MeasuredDescent::readsElement)) {
        distances.add(form.negate().plus(BigInteger.ONE));
      }
    }
    return distances;
  }

  private static boolean readsElement(Term term) {
    return term instanceof App app
        && app.symbol() instanceof Selector selector
        && selector.constructor().datatype().isRecursive();
  }

  private Term withPredicatesInlined(Term condition) {
    return new Rewriter() {
      @Override
      protected Term rewrite(Term term) {
        return term instanceof App app
                && app.symbol() instanceof Function function
                && function.definition() instanceof Equation equation
                && !signature.isRecursive(function)
            ? Substitution.body(equation, app.args())
            : descend(term);
      }
    }.apply(condition);
  }
}
