package lockstep.horn;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.program.evidence.Evidence;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Element;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * A replay evaluates a derivation in one interpretation of what the script leaves open: the size of
 * a declared sort, and the value of a selector on the wrong constructor or of a division by zero. A
 * model may choose these, so a derivation refutes the clauses only if it works for every choice.
 */
final class Generality {
  private static final int UNFOLDING_DEPTH = 2;

  private final HornProblem problem;
  private final ClauseSystem system;
  private final Backends backends;
  private final Budget budget;

  /** Solves other clauses over the same predicates. */
  interface Search {
    Solution solve(ClauseSystem system);
  }

  /** A derivation that the kernel has accepted. */
  record General(Derivation derivation, Verdict verdict) {}

  Generality(HornProblem problem, Backends backends, Budget budget) {
    this.problem = problem;
    this.system = problem.system();
    this.backends = backends;
    this.budget = budget;
  }

  /**
   * A derivation that works for every choice: the replayed one if it does, or else one among the
   * instances in which all terms are specified.
   *
   * @throws GaveUp if none is found
   */
  General ensure(Derivation replayed, Search search) {
    Derivation first = withOneElement(replayed);
    Verdict verdict = verdict(first);
    if (verdict != null) {
      return new General(first, verdict);
    }
    List<Clause> clauses = new ArrayList<>();
    IdentityHashMap<Clause, Clause> originals = new IdentityHashMap<>();
    for (Clause clause : system.clauses()) {
      Clause guarded = guarded(clause);
      clauses.add(guarded);
      originals.put(guarded, clause);
    }
    if (search.solve(new ClauseSystem(system.predicates(), clauses))
        instanceof Solution.Unsafe found) {
      UnaryOperator<Clause> original = clause -> Objects.requireNonNull(originals.get(clause));
      Derivation second = withOneElement(found.derivation().map(original, values -> values));
      verdict = verdict(second);
      if (verdict != null) {
        return new General(second, verdict);
      }
    }
    throw new GaveUp(
        "the derivation found depends on the value of a selector on the wrong constructor, or of a"
            + " division by zero");
  }

  /** One element is all that a declared sort is sure to have. */
  private Derivation withOneElement(Derivation derivation) {
    if (Signature.of(system.terms()).sorts().stream().noneMatch(Sort.Opaque.class::isInstance)) {
      return derivation;
    }
    Rewriter collapse =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            return term instanceof Element ? Values.first(term.sort()) : descend(term);
          }
        };
    Derivation collapsed =
        derivation.map(
            clause -> clause,
            model -> {
              Map<Term, Term> values = new LinkedHashMap<>();
              model.values().forEach((k, v) -> values.put(collapse.apply(k), collapse.apply(v)));
              return Model.of(values);
            });
    if (!Replay.refutes(system, collapsed, budget)) {
      throw new GaveUp("the derivation found needs a declared sort to have more than one element");
    }
    return collapsed;
  }

  /**
   * By evaluation; or else by a proof in which the steps leave what is unspecified as terms. Null
   * if neither will do.
   */
  private @Nullable Verdict verdict(Derivation derivation) {
    Verdict replayed = problem.replay(derivation, budget);
    if (replayed != null) {
      return replayed;
    }
    Map<Derivation, List<Term>> facts = new LinkedHashMap<>();
    List<Term> demands = new ArrayList<>();
    List<Evidence> instances = new ArrayList<>();
    for (Derivation step : derivation.steps()) {
      budget.check();
      Clause clause = step.clause();
      List<Term> conjuncts = new ArrayList<>(List.of(clause.constraint()));
      for (int i = 0; i < clause.body().size(); i++) {
        conjuncts.add(
            Terms.eq(
                clause.body().get(i).args(),
                Objects.requireNonNull(facts.get(step.premises().get(i)))));
      }
      UnaryOperator<Term> instance = instance(step, Terms.and(conjuncts));
      demands.add(instance.apply(Terms.and(conjuncts)));
      instances.add(problem.instance(clause, instance));
      App head = clause.head();
      facts.put(step, head == null ? List.of() : head.args().stream().map(instance).toList());
    }
    try (Instantiation instantiation = new Instantiation(backends)) {
      return instantiation.decide(Terms.not(Terms.and(demands)), UNFOLDING_DEPTH, budget)
              instanceof Instantiation.Result.Unsat unsat
          ? problem.refute(unsat.evidence().and(Evidence.all(instances)), budget)
          : null;
    }
  }

  /** Variables that the formula defines follow their definitions; the rest keep their values. */
  private UnaryOperator<Term> instance(Derivation step, Term formula) {
    Map<Term, Term> values = new LinkedHashMap<>();
    step.clause().variables().forEach(v -> values.put(v, step.values().get(v)));
    Map<Term, Term> inspected = new LinkedHashMap<>();
    for (Var variable : Subterms.inspectedAmong(Subterms.of(step.clause().terms()))) {
      inspected.put(variable, step.values().get(variable));
    }
    Substitution first = new Substitution(inspected);
    Substitution defined = Unifier.of(first.apply(formula), budget).substitution();
    Substitution rest = new Substitution(values);
    return term -> rest.apply(defined.apply(first.apply(term)));
  }

  /** The clause, for those values at which its own terms are specified. */
  private static Clause guarded(Clause clause) {
    Rewriter guards =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            if (term.is(Op.ITE)) {
              Term branch = Terms.ite(term.arg(0), apply(term.arg(1)), apply(term.arg(2)));
              return Terms.and(apply(term.arg(0)), branch);
            }
            Term all = Terms.and(Terms.and(apply(term.args())), Terms.specified(term));
            if (!term.is(Op.AND) && !term.is(Op.OR)) {
              return all;
            }
            List<Term> ways = new ArrayList<>(List.of(all));
            for (Term part : term.args()) {
              ways.add(Terms.and(apply(part), Terms.signed(term.is(Op.OR), part)));
            }
            return Terms.or(ways);
          }
        };
    return clause.withConstraint(
        Terms.and(Terms.and(guards.apply(clause.terms())), clause.constraint()));
  }
}
