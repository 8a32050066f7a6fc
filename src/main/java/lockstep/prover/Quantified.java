package lockstep.prover;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.program.Skolemizer;
import lockstep.program.axioms.Axioms;
import lockstep.program.axioms.Elimination;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.prover.search.Finding;
import lockstep.prover.search.Search;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Job;
import lockstep.runtime.Stats;
import lockstep.term.Problem;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/** A check with universal assertions: some are definitions, and a model must honour the rest. */
final class Quantified {

  private final @Nullable FormulaSolver inner;
  private final Problem given;
  private final Referee referee;
  private final Workshop workshop;
  private final Backends backends;
  private final Stats stats;

  /**
   * @param inner proves assertions of a model; null if such proofs are nested too deeply already
   * @param given a skolemised problem
   */
  Quantified(
      @Nullable FormulaSolver inner,
      Problem given,
      Referee referee,
      Workshop workshop,
      Stats stats) {
    this.referee = referee;
    this.inner = inner;
    this.given = given;
    this.workshop = workshop;
    this.backends = workshop.backends();
    this.stats = stats;
  }

  /** Whether a quantifier occurs in the terms, or in a definition that they use. */
  static boolean isNeededFor(List<Term> terms) {
    return Signature.of(terms).hasQuantifier();
  }

  Answer solve(Budget budget) {
    Axioms axioms =
        stats.time("axioms", () -> new Axioms(given.assertions(), workshop.termination(), budget));
    Referee defined = referee.after(axioms::raise, axioms::raise);
    List<Elimination.Result> eliminated =
        axioms.assertions().stream().map(new Elimination()::eliminate).toList();
    Skolemizer opened =
        Skolemizer.of(eliminated.stream().map(Elimination.Result::formula).toList(), budget);
    Referee plain =
        defined.after(
            model -> model,
            evidence ->
                beforeElimination(axioms.assertions(), eliminated, opened.restate(evidence)));
    Problem reduced = new Problem(opened.assertions(), given.definitions());
    boolean universal = isNeededFor(reduced.assertions());
    // The quantifiers that stay make better patterns as they were written.
    Problem checked = universal ? new Problem(axioms.assertions(), given.definitions()) : reduced;
    Map<FormulaEngine, Job<Answer>> others = new EnumMap<>(FormulaEngine.class);
    if (inner != null && universal) {
      others.put(
          FormulaEngine.QUANTIFIED_MODELS,
          own -> plain.judge(new QuantifiedModels(inner, reduced, workshop).solve(own), own));
    }
    if (axioms.definesAny()) {
      others.put(FormulaEngine.AXIOMS, this::asGiven);
    }
    return new Check(checked, universal ? defined : plain, workshop, stats, budget)
        .run(others, budget);
  }

  private static Evidence beforeElimination(
      List<Term> before, List<Elimination.Result> after, Evidence evidence) {
    Map<Term, Evidence> bridges = new LinkedHashMap<>();
    for (int i = 0; i < before.size(); i++) {
      Elimination.Result result = after.get(i);
      if (result.formula() != before.get(i)) {
        bridges.put(
            result.formula(),
            Restatement.bridge(
                result.formula(), new Use.Assume(before.get(i), true).and(result.instances())));
      }
    }
    Restatement.Sources sources =
        assumption -> bridges.getOrDefault(assumption.assertion(), assumption);
    return new Restatement(sources, term -> term).apply(evidence);
  }

  /** Instantiation by patterns is at times better than the definitions. */
  private Answer asGiven(Budget budget) {
    List<Term> assertions = new Substitution(Map.of()).apply(given.assertions());
    if (workshop.termination().firstUnproved(Signature.of(assertions), budget) == null
        && FormulaEngine.search(new Search(assertions, true, backends), budget)
            instanceof Finding.Refutation found) {
      return referee.judge(Check.unsat(found, given.assertions()), budget);
    }
    throw new GaveUp.Routine("the axioms as given do not refute the goal");
  }
}
