package lockstep.kernel;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.proof.Inference;
import lockstep.term.proof.Proof;

/**
 * Checks evidence against a problem as it was read. Each method gives a verdict, or throws {@link
 * Refusal} if the evidence is wrong, or another {@link GaveUp} if it cannot tell. The rule is in
 * docs/proofs.md.
 */
public final class Kernel {
  private final Problem problem;
  private final Backends backends;
  private final Budget budget;

  public Kernel(Problem problem, Backends backends, Budget budget) {
    this.problem = problem;
    this.backends = backends;
    this.budget = budget;
  }

  /** That the assertions have no model, by a proof of {@code false}. */
  public Verdict refute(Proof proof) {
    Theory theory = new Theory(problem, null, false, budget);
    try (Obligations obligations = new Obligations(theory, backends, budget)) {
      new Lemmas(theory, obligations, problem.assertions(), budget).refute(proof.blocks());
      return new Verdict(
          Verdict.Kind.UNSATISFIABLE, problem, Model.EMPTY, proof, obligations.discharged);
    }
  }

  /** That they have none, by a derivation that needs no value which a model could choose. */
  public Verdict derive(List<Inference> steps) {
    Theory theory = new Theory(problem, null, false, budget);
    Set<Term> assertions = new LinkedHashSet<>(problem.assertions());
    Map<Term, Boolean> facts = new LinkedHashMap<>();
    Truth truth = new Truth(theory, Model.EMPTY, facts, budget);
    for (Inference step : steps) {
      App conclusion = step.conclusion();
      Subterms.of(Theory.points(step.witnesses())).forEach(theory::check);
      if (conclusion != null && facts.putIfAbsent(conclusion, false) != null) {
        continue;
      }
      if (!assertions.contains(step.assertion())
          || !truth.shows(step.assertion(), false, step.witnesses())) {
        throw new Refusal(
            "the derivation", "no assertion yields " + (conclusion == null ? "false" : conclusion));
      }
      if (conclusion == null) {
        return new Verdict(
            Verdict.Kind.UNSATISFIABLE, problem, Model.EMPTY, Proof.EMPTY, List.of());
      }
      facts.put(conclusion, true);
    }
    throw new Refusal("the derivation", "it does not end in false");
  }

  /** That the assertions hold in a model, which fixes all that they leave open. */
  public Verdict satisfy(Model model, Proof proof) {
    return satisfy(model, true, proof);
  }

  /** That they hold if these functions have these equations, whatever is chosen for all else. */
  public Verdict satisfy(Map<Function, Equation> functions, Proof proof) {
    return satisfy(new Model(Map.of(), functions), false, proof);
  }

  private Verdict satisfy(Model model, boolean complete, Proof proof) {
    Theory theory = new Theory(problem, model, complete, budget);
    try (Obligations obligations = new Obligations(theory, backends, budget)) {
      Lemmas lemmas = new Lemmas(theory, obligations, List.of(), budget);
      Set<Term> proved = lemmas.establish(proof.blocks());
      theory.requireSolved();
      Truth truth = new Truth(theory, model, null, budget);
      for (int i = 0; i < problem.assertions().size(); i++) {
        Term assertion = problem.assertions().get(i);
        if (!proved.contains(assertion) && !truth.shows(assertion, true, model)) {
          throw new Refusal("the model", "assertion " + i + " is not shown to hold");
        }
      }
      return new Verdict(Verdict.Kind.SATISFIED, problem, model, proof, obligations.discharged);
    }
  }

  /** Tells for which assertions a model needs no proof. That is no verdict. */
  public Predicate<Term> evaluation(Model model) {
    Truth truth = new Truth(new Theory(problem, model, true, budget), model, null, budget);
    return assertion -> truth.shows(assertion, true, model);
  }

  /** That one of the assertions is false in a model. The proof is as for its negation. */
  public Verdict falsify(Term assertion, Model model, Proof proof) {
    if (!problem.assertions().contains(assertion)) {
      throw new Refusal("the counterexample", "it is for no assertion");
    }
    Problem denial = problem.denying(assertion);
    Verdict denied = new Kernel(denial, backends, budget).satisfy(model, proof);
    return new Verdict(Verdict.Kind.BROKEN, problem, model, proof, denied.obligations());
  }
}
