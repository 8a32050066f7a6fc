package lockstep.prover;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.kernel.Kernel;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.Definition;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** Finds the evidence that a model satisfies those assertions which evaluation cannot decide. */
final class ModelClaims {
  private final Model model;
  private final Backends backends;
  private final Budget budget;

  ModelClaims(Model model, Backends backends, Budget budget) {
    this.model = model;
    this.backends = backends;
    this.budget = budget;
  }

  /**
   * For each such assertion, evidence against its negation.
   *
   * @throws GaveUp if one is not shown to hold
   */
  Map<Term, Evidence> of(Problem problem) {
    List<Term> assertions = problem.assertions();
    List<Term> all = new ArrayList<>(assertions);
    model.functions().values().forEach(equation -> all.add(equation.body()));
    Map<Term, Evidence> claims = new LinkedHashMap<>();
    Signature signature = Signature.of(all);
    if (!signature.hasQuantifier()
        && !signature.hasTheories()
        && signature.functions().stream()
            .noneMatch(function -> function.definition() instanceof Definition.Dual)) {
      return claims;
    }
    List<Term> open =
        assertions.stream()
            .filter(new Kernel(problem, backends, budget).evaluation(model).negate())
            .toList();
    if (open.isEmpty()) {
      return claims;
    }
    FixedModel fixed = new FixedModel(model, Signature.of(assertions));
    try (Instantiation instantiation = new Instantiation(backends)) {
      FormulaSolver solver = new FormulaSolver(backends, new Stats());
      Subgoals.Method method =
          (formula, limit) -> {
            Answer quick = instantiation.attempt(formula, limit);
            return quick instanceof Answer.Unknown
                ? solver.solve(new Problem(List.of(formula), List.of()), limit)
                : quick;
          };
      for (Term assertion : open) {
        claims.put(assertion, show(Skolemizer.of(List.of(assertion), budget), fixed, method));
      }
    }
    return claims;
  }

  /**
   * The witnesses of the assertion have their values in the model, and those of its negation are
   * arbitrary.
   */
  private Evidence show(Skolemizer assertion, FixedModel fixed, Subgoals.Method method) {
    Map<Term, Term> values = assertion.witnesses().values(model, budget);
    assertion
        .witnesses()
        .constants()
        .forEach(constant -> values.putIfAbsent(constant, Values.first(constant.sort())));
    Substitution chosen = new Substitution(values);
    Skolemizer denial =
        Skolemizer.of(List.of(Terms.not(chosen.apply(assertion.flat().get(0)))), budget);
    Term flat = denial.flat().get(0);
    Term formula = fixed.inModel(denial.assertions().get(0), denial.witnesses().constants());
    Evidence found = Subgoals.refutation(Subgoals.attempt(formula, method, budget));
    if (found == null) {
      budget.check();
      throw new GaveUp("no model was shown to satisfy the quantified assertions");
    }
    Restatement back = fixed.back();
    Evidence refuted = back.apply(found);
    refuted =
        Subterms.any(formula, Quantifier.class::isInstance)
                || Subterms.any(flat, term -> Schema.of(term) != null)
            ? Subgoals.tie(flat, back.term(formula), refuted)
            : refuted;
    return Restatement.resolve(
            refuted
                .and(fixed.range(denial.witnesses().constants()))
                .and(denial.witnesses().choices())
                .and(denial.unfoldings()),
            denial.witnesses().resolver())
        .and(assertion.witnesses().instances().and(assertion.unfoldings()).map(chosen::apply));
  }
}
