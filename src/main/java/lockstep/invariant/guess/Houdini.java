package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Filters guessed lemmas down to an inductive set (Flanagan and Leino, 2001). Each point that a
 * clause derives outside the guesses weakens them, so the affine equalities come out as in Karr's
 * analysis, but with the guards taken into account.
 */
final class Houdini {
  /** An atom of a clause. The substitution remembers the lemmas that it has instantiated. */
  private record Use(Guesses guesses, App atom, Substitution instance) {}

  private static final class Step {
    final Term constraint;
    final List<Use> body = new ArrayList<>();
    @Nullable Use head;

    Step(Term constraint) {
      this.constraint = constraint;
    }
  }

  private final Smt smt;
  private final Budget budget;
  private final Map<Function, Guesses> guesses;
  private final List<Step> steps = new ArrayList<>();
  private final List<Step> queries = new ArrayList<>();
  private final Map<Guesses, List<Integer>> users = new LinkedHashMap<>();
  private final Map<Guesses, List<Step>> definitions = new LinkedHashMap<>();
  private boolean scoped;

  /** Whether the last question reached the solver. */
  private boolean asked;

  Houdini(ClauseSystem system, Map<Function, Guesses> guesses, Smt smt, Budget budget) {
    this.guesses = guesses;
    this.smt = smt;
    this.budget = budget;
    // Queries come first, so that hopeless guesses are noticed early.
    for (Clause clause : system.clauses()) {
      if (clause.isQuery()) {
        queries.add(addStep(clause));
      }
    }
    for (Clause clause : system.clauses()) {
      App head = clause.head();
      if (head != null) {
        Step step = addStep(clause);
        step.head = use(head);
        Clauses.listOf(definitions, step.head.guesses()).add(step);
      }
    }
  }

  private Step addStep(Clause clause) {
    Step step = new Step(clause.constraint());
    for (App atom : clause.body()) {
      Use use = use(atom);
      step.body.add(use);
      Clauses.listOf(users, use.guesses()).add(steps.size());
    }
    steps.add(step);
    return step;
  }

  private Use use(App atom) {
    Guesses own = Objects.requireNonNull(guesses.get(Clauses.predicate(atom)));
    return new Use(own, atom, Substitution.of(own.parameters(), atom.args()));
  }

  /**
   * Whether the inductive guesses exclude every query.
   *
   * @param finish whether to reach an inductive set even once it is known that they will not
   */
  boolean run(boolean finish) {
    BitSet pending = new BitSet();
    pending.set(0, steps.size());
    boolean safe = true;
    // Sweeps in order, so that a clause waits for the changes of many others.
    for (int next = 0; !pending.isEmpty(); next++) {
      next = pending.nextSetBit(next) < 0 ? pending.nextSetBit(0) : pending.nextSetBit(next);
      pending.clear(next);
      Step step = steps.get(next);
      Use head = step.head;
      if (head == null) {
        safe = safe && !isViolated(step, List.of(BoolLit.FALSE));
        if (!safe && !finish) {
          return false;
        }
      } else if (weaken(step, head)) {
        for (int user : Clauses.listOf(users, head.guesses())) {
          pending.set(user);
        }
      }
    }
    return safe;
  }

  private boolean weaken(Step step, Use head) {
    boolean changed = false;
    while (isViolated(step, head.instance().apply(head.guesses().lemmas()))) {
      changed = true;
      long[] point = new long[head.atom().args().size()];
      boolean fits = true;
      List<Term> values = smt.values(head.atom().args());
      for (int i = 0; i < point.length; i++) {
        fits &= Circuit.fits(values.get(i));
        point[i] = Circuit.toLong(values.get(i));
      }
      if (!fits || !head.guesses().add(point)) {
        head.guesses().abandon();
      }
    }
    return changed;
  }

  /** Whether the body's lemmas allow one of the conclusions to fail. If so, the model shows how. */
  private boolean isViolated(Step step, List<Term> conclusions) {
    budget.check();
    Set<Term> premises = new LinkedHashSet<>(Subterms.conjuncts(step.constraint));
    for (Use use : step.body) {
      premises.addAll(use.instance().apply(use.guesses().lemmas()));
    }
    return isViolated(premises, conclusions, List.of());
  }

  private boolean isViolated(Set<Term> premises, List<Term> conclusions, List<Term> assumptions) {
    List<Term> open = new ArrayList<>();
    for (Term conclusion : conclusions) {
      if (!premises.contains(conclusion)) {
        open.add(conclusion);
      }
    }
    Term violation = Terms.and(Terms.and(premises), Terms.not(Terms.and(open)));
    if (violation == BoolLit.FALSE) {
      asked = false;
      return false;
    }
    if (scoped) {
      smt.pop();
    }
    scoped = true;
    asked = true;
    smt.push();
    smt.add(violation);
    return smt.isSatisfiable(assumptions, budget);
  }

  /** After a finished run: all inductive guesses. */
  Interpretation invariant() {
    Map<Guesses, Set<Term>> all = new LinkedHashMap<>();
    for (Guesses own : guesses.values()) {
      all.put(own, new LinkedHashSet<>(own.lemmas()));
    }
    return interpretation(all);
  }

  /** After a successful run: the lemmas that the queries need, and those that these need. */
  Interpretation proof() {
    Map<Guesses, Set<Term>> needed = new LinkedHashMap<>();
    for (Guesses own : guesses.values()) {
      needed.put(own, new LinkedHashSet<>());
    }
    Map<Guesses, List<Term>> unproved = new LinkedHashMap<>();
    for (Step query : queries) {
      support(query, List.of(BoolLit.FALSE), needed, unproved);
    }
    while (!unproved.isEmpty()) {
      Guesses own = unproved.keySet().iterator().next();
      List<Term> lemmas = Objects.requireNonNull(unproved.remove(own));
      for (Step step : Clauses.listOf(definitions, own)) {
        support(step, Objects.requireNonNull(step.head).instance().apply(lemmas), needed, unproved);
      }
    }
    return interpretation(needed);
  }

  /** Marks lemmas of the body that suffice for the conclusions. */
  private void support(
      Step step,
      List<Term> conclusions,
      Map<Guesses, Set<Term>> needed,
      Map<Guesses, List<Term>> unproved) {
    budget.check();
    Set<Term> premises = new LinkedHashSet<>(Subterms.conjuncts(step.constraint));
    List<Term> optional = new ArrayList<>();
    for (Use use : step.body) {
      for (Term lemma : use.guesses().lemmas()) {
        boolean certain = Objects.requireNonNull(needed.get(use.guesses())).contains(lemma);
        (certain ? premises : optional).add(use.instance().apply(lemma));
      }
    }
    if (isViolated(premises, conclusions, optional)) {
      throw new IllegalStateException("the guesses are not inductive");
    }
    Set<Term> core = new LinkedHashSet<>(asked ? smt.unsatCore() : List.of());
    for (Use use : step.body) {
      for (Term lemma : use.guesses().lemmas()) {
        if (core.remove(use.instance().apply(lemma))
            && Objects.requireNonNull(needed.get(use.guesses())).add(lemma)) {
          Clauses.listOf(unproved, use.guesses()).add(lemma);
        }
      }
    }
  }

  private Interpretation interpretation(Map<Guesses, Set<Term>> chosen) {
    Map<Function, Equation> meanings = new LinkedHashMap<>();
    for (Map.Entry<Function, Guesses> entry : guesses.entrySet()) {
      Guesses own = entry.getValue();
      List<Term> lemmas = new ArrayList<>(own.lemmas());
      lemmas.retainAll(Objects.requireNonNull(chosen.get(own)));
      meanings.put(entry.getKey(), new Equation(own.parameters(), Terms.and(lemmas)));
    }
    return new Interpretation(meanings);
  }
}
