package lockstep.horn.ice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.prover.Review;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Unifier;

/**
 * Learns the predicates that have no exact model. A broken clause is mended by excluding a fact of
 * its body, if some candidate true of all positive samples does that; otherwise its head becomes a
 * positive sample. So no inductive candidate is ever lost, as in Houdini, but only those that are
 * needed are proposed.
 */
public final class IceLearner {

  /** Judges a proposed model. */
  public interface Oracle {
    Review check(Interpretation model);
  }

  private final Interpretation exact;
  private final Budget budget;
  private final Map<Function, CandidateModel> hypotheses = new LinkedHashMap<>();

  public IceLearner(ClauseSystem system, Interpretation exact, Budget budget) {
    this.exact = exact;
    this.budget = budget;
    Set<Function> defined = new LinkedHashSet<>(exact.functions());
    defined.addAll(Signature.of(system.terms()).functions());
    defined.removeIf(function -> function.equation() == null);
    Vocabulary vocabulary = new Vocabulary(system, defined, budget);
    Clauses index = new Clauses(system.clauses());
    List<Clause> clauses = new ArrayList<>();
    for (Function predicate : system.predicates()) {
      if (!exact.predicates().containsKey(predicate)) {
        hypotheses.put(predicate, new CandidateModel(predicate, vocabulary, budget));
        for (Clause clause : index.defining(predicate)) {
          clauses.add(clause.solved(Unifier.of(clause.constraint(), budget)));
        }
      }
    }
    for (App fact : new Sampler(exact, budget.within(Effort.BRIEF)).sample(clauses)) {
      Objects.requireNonNull(hypotheses.get((Function) fact.symbol())).include(fact.args());
    }
  }

  /**
   * A model that the oracle has accepted. Positive samples are kept from one call to the next.
   *
   * @param seeds the first conjunct of some predicates
   * @throws GaveUp if the candidates hold none, or the oracle cannot tell
   */
  public Interpretation learn(Map<Function, Equation> seeds, Oracle oracle) {
    hypotheses.forEach((predicate, guess) -> guess.restart(seeds.get(predicate)));
    while (true) {
      budget.check();
      Map<Function, Equation> equations = new LinkedHashMap<>(exact.predicates());
      hypotheses.forEach((predicate, guess) -> equations.put(predicate, guess.equation()));
      Interpretation model = new Interpretation(equations);
      Review verdict = oracle.check(model);
      if (verdict instanceof Review.Unknown unknown) {
        throw new GaveUp(unknown.reason());
      }
      if (!(verdict instanceof Review.Invalid invalid)) {
        return model;
      }
      mend(invalid.clause(), new Evaluator(invalid.values(), budget));
    }
  }

  private void mend(Clause clause, Evaluator values) {
    CandidateModel owner = null;
    Term best = null;
    for (App atom : clause.body()) {
      CandidateModel guess = hypotheses.get((Function) atom.symbol());
      Term separator = guess == null ? null : guess.separator(Replay.ground(atom, values).args());
      if (separator != null
          && (best == null || CandidateModel.cost(separator) < CandidateModel.cost(best))) {
        owner = guess;
        best = separator;
      }
    }
    if (owner != null && best != null) {
      owner.add(best);
      return;
    }
    App head = clause.head();
    CandidateModel concluded = head == null ? null : hypotheses.get((Function) head.symbol());
    if (head == null || concluded == null) {
      throw new GaveUp("no candidate invariant rules out the clause on line " + clause.line());
    }
    concluded.include(Replay.ground(head, values).args());
  }
}
