package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Case;
import lockstep.program.Cases;
import lockstep.program.Goal;
import lockstep.program.Rules;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Tactic;
import lockstep.program.evidence.Use;
import lockstep.program.library.Measures;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a formula whose product does not end, by reducing it to conjectures whose products do. It
 * takes steps of induction, generalises, and learns equations for the calls that are stuck. Testing
 * only steers: whatever is used has been proved. For one thread.
 */
public final class Prover {
  private static final int ROUNDS = 10;
  private static final int PATIENT_ROUND = 4;

  private static final int LARGEST_CONJECTURE = 150;

  private final Goal goal;

  private final Budget budget;
  private final Rules rules;
  private final RewriteRules lemmas;
  private final Testing testing;
  private final Generalization generalization;
  private final Discovery discovery;
  private final Multisets multisets;
  private final Contracts contracts;
  private final Aliases aliases = new Aliases();
  private final Conjectures conjectures = new Conjectures(aliases);
  private final Trials trials;
  private final Induction induction;
  private final Updates updates;

  /** Whether the goal has sorts of which the integer engines find few invariants. */
  private final boolean theories;

  public Prover(Goal goal, Products products, Budget budget) {
    this(goal, products, new Testing(budget), budget);
  }

  Prover(Goal goal, Products products, Testing testing, Budget budget) {
    this.goal = goal;

    this.budget = budget;
    this.rules = new Rules(budget);
    this.lemmas = new RewriteRules(rules);
    this.testing = testing;
    this.generalization = new Generalization(rules, testing, aliases);
    Measures measures = new Measures();
    Signature signature = Signature.of(List.of(goal.formula()));
    this.theories = signature.hasTheories();
    this.updates = new Updates(budget);
    this.discovery = new Discovery(rules, lemmas, measures, signature, budget);
    this.multisets = new Multisets(testing, discovery, measures, aliases);
    this.contracts = new Contracts(testing, measures, aliases);
    this.trials = new Trials(products, conjectures, testing, budget);
    this.induction = new Induction(this, trials, lemmas, rules, aliases, budget);
  }

  /**
   * Evidence that refutes the goal's formula.
   *
   * @throws GaveUp if none is found
   */
  public Evidence refute() {
    List<Hypothesis> axioms = goal.axioms().stream().map(Hypothesis::of).toList();
    // Each round allows deeper inductions, larger products and more work.
    for (int round = 1; round <= ROUNDS; round++) {

      trials.nextRound();
      updates.nextRound();
      resume(round);
      Budget slice = budget.within(Effort.BRIEF, round);
      Evidence found = prove(goal.formula(), 2 + round / 2, slice);
      if (found == null && !axioms.isEmpty()) {
        found = withAxioms(axioms, 1 + round / 2, slice);
      }
      if (found != null) {
        return found.map(aliases.resolver());
      }
      budget.check();
    }
    throw new GaveUp("no lemma was found that the proof needs");
  }

  /** Gives small conjectures the work that they lacked deep inside the last round's attempt. */
  private void resume(int round) {
    Budget limit = budget.within(Effort.BRIEF, round);
    Set<Term> tried =
        new LinkedHashSet<>(
            Set.of(conjectures.canonical(lemmas.normalize(goal.formula()).term()).formula()));
    for (Term next;
        !limit.expired()
            && (next = conjectures.resume(tried)) != null
            && Scheduler.uses("lemmas: resumption"); ) {
      tried.add(next);
      prove(next, 2, limit.within(Effort.GLANCE, 2L * round));
    }
    conjectures.nextRound();
  }

  private @Nullable Evidence withAxioms(List<Hypothesis> axioms, int depth, Budget limit) {
    Justified normal = lemmas.normalize(goal.formula());
    // An induction varies the goal's constants, so it cannot use what is said of them.
    List<Hypothesis> closed = new ArrayList<>(axioms);
    closed.removeIf(axiom -> !axiom.schematic().containsAll(Subterms.variables(axiom.literals())));
    Evidence direct = induction.step(normal.term(), axioms, depth, 0, limit);
    return normal.then(
        direct != null ? direct : induction.induct(normal.term(), closed, depth, limit));
  }

  /** Evidence that refutes the formula with inductions nested at most so deep, or null. */
  @Nullable Evidence prove(Term given, int depth, Budget limit) {
    Justified normal = lemmas.normalize(given);
    Conjectures.Canonical canonical = conjectures.canonical(normal.term());
    Term formula = canonical.formula();
    Evidence found = conjectures.proof(formula);
    if (found == null
        && !limit.expired()
        && Subterms.of(formula).size() <= LARGEST_CONJECTURE
        && !testing.isSatisfiable(formula)
        && conjectures.open(formula, depth)) {
      try {

        found = attack(formula, depth, limit);

      } catch (GaveUp e) {

        budget.check();
      } finally {
        found = conjectures.close(formula, found);
      }
    }
    return normal.term() == given ? canonical.back(found) : normal.then(canonical.back(found));
  }

  private @Nullable Evidence attack(Term formula, int depth, Budget limit) {
    Evidence found = theories ? byTheories(formula, limit) : null;
    if (found == null && theories) {
      found = induction.plainly(formula, limit.within(Effort.GLANCE, trials.round()));
    }
    found = found != null ? found : trials.exact(formula, limit);
    if (found != null || testing.isSatisfiable(formula)) {
      return found;
    }
    found = trials.opaque(formula, limit);
    if (found != null) {
      return found;
    }
    Cases splitter = new Cases(rules, formula.is(Op.OR) ? 2 : 1, limit);
    List<Case> cases = splitter.split(formula, List.of());
    if (cases.size() != 1
        || !Set.copyOf(cases.get(0).conjuncts()).equals(Set.copyOf(Subterms.conjuncts(formula)))) {
      found = Tactic.all(cases, one -> prove(Terms.and(one.conjuncts()), depth, limit));
      return found == null ? null : splitter.evidence().and(found);
    }
    List<Term> obligations = obligations(formula);
    if (!obligations.isEmpty()) {
      return Tactic.all(obligations, one -> prove(one, depth, limit));
    }
    Term inspected = Scheme.inspected(formula);
    if (inspected != null) {
      return induction.splitting(inspected, formula, List.of(), depth, 0, limit);
    }
    found = byReduction(formula, depth, limit.most());
    if (found == null && depth > 1 && learn(formula, depth, limit.most())) {
      found = prove(formula, depth, limit.most());
    }
    if (found == null && suitsCuts(formula)) {
      found = trials.generalized(formula, limit);
    }
    return found == null && depth > 0 ? induction.induct(formula, List.of(), depth, limit) : found;
  }

  boolean hasTheories() {
    return theories;
  }

  /** By the SMT solver, with the laws of stores and one more step of each guarded call. */
  @Nullable Evidence byTheories(Term formula, Budget limit) {
    Justified known = updates.strengthen(formula, law -> prove(law, 2, limit.most()));
    List<Term> facts = new ArrayList<>(List.of(known.term()));
    List<Evidence> uses = new ArrayList<>(List.of(known.evidence()));
    for (Term term : Subterms.of(known.term())) {
      if (rules.isGuardedCall(term) && rules.awaited(term).isEmpty()) {
        facts.add(
            Terms.implies(
                Calls.withinBounds(term), Terms.eq(term, rules.unfold((App) term).body())));
        uses.add(new Use.Unfold((App) term));
      }
    }

    return new Justified(Terms.and(facts), Evidence.all(uses))
        .then(trials.opaque(Terms.and(facts), limit));
  }

  /**
   * A cut keeps measures. It seldom proves an equation between containers, unless one is assumed.
   */
  private boolean suitsCuts(Term formula) {
    List<Term> literals = Subterms.conjuncts(formula);
    return measures(formula)
        && (trials.round() >= PATIENT_ROUND
            || literals.stream().noneMatch(Prover::deniesEquation)
            || literals.stream().anyMatch(Prover::assumesMeasure)
            || !Scheduler.uses("lemmas: late cuts"));
  }

  private static boolean measures(Term term) {
    return Subterms.any(term, part -> Calls.defined(part) != null && !Calls.isData(part));
  }

  private static boolean assumesMeasure(Term literal) {
    return !literal.is(Op.NOT) && !Calls.isDataEquality(literal) && measures(literal);
  }

  private static boolean deniesEquation(Term literal) {
    return literal.is(Op.NOT)
        && Calls.isDataEquality(literal.arg(0))
        && literal.arg(0).args().stream().anyMatch(side -> Calls.defined(side) != null);
  }

  /** If the formula denies a conjunction of predicates, one formula for each; otherwise none. */
  private static List<Term> obligations(Term formula) {
    for (Term literal : Subterms.conjuncts(formula)) {
      Term claim = Terms.atom(literal);
      if (claim.is(Op.AND) && claim.args().stream().allMatch(Calls::isCall)) {
        return claim.args().stream()
            .map(part -> Substitution.of(claim, part).apply(formula))
            .toList();
      }
    }
    return List.of();
  }

  /** Tries the simpler conjectures that imply this one and that survive testing. */
  private @Nullable Evidence byReduction(Term formula, int depth, Budget limit) {
    Evidence found =
        depth > 1 && Scheduler.uses("lemmas: multisets")
            ? multisets.refute(formula, claim -> byAnyMeans(claim, depth - 1, limit))
            : null;
    List<Term> obligations = found == null ? contracts.obligations(formula) : List.of();
    found =
        obligations.isEmpty() || !Scheduler.uses("lemmas: contracts")
            ? found
            : Tactic.all(obligations, one -> prove(one, depth, limit));
    List<Term> moved = found == null && theories ? Origins.generalize(formula, aliases) : List.of();
    found = moved.isEmpty() ? found : Tactic.any(moved, one -> prove(one, depth, limit.most()));
    if (found != null) {
      return found;
    }
    Term general = generalization.apply(formula, limit);
    if (general == formula || !Scheduler.uses("lemmas: generalisation")) {
      conjectures.postpone(formula);
      return null;
    }
    return prove(general, depth, limit);
  }

  private @Nullable Evidence byAnyMeans(Term claim, int depth, Budget limit) {
    Evidence found =
        learn(lemmas.normalize(claim).term(), depth, limit.most())
            ? prove(claim, 0, limit.most())
            : null;
    if (found == null) {
      Justified normal = lemmas.normalize(claim);
      found = normal.then(trials.any(normal.term(), limit));
    }
    return found != null ? found : prove(claim, depth, limit);
  }

  /** Proves what equations it can for the formula's calls. True if they change the formula. */
  boolean learn(Term formula, int depth, Budget limit) {
    for (App pattern : discovery.patterns(formula)) {
      Equality guess =
          limit.expired() || !Scheduler.uses("lemmas: discovery")
              ? null
              : discovery.guess(pattern, budget);
      Evidence proof =
          guess == null
              ? null
              : prove(
                  Terms.not(Terms.eq(guess.left(), guess.right())),
                  Math.max(depth, 2),
                  limit.most());
      if (guess != null && proof != null) {
        lemmas.add(guess, proof);
      }
    }
    return lemmas.normalize(formula).term() != formula;
  }
}
