package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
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
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Weakens guessed lemmas until they are inductive (Flanagan and Leino, 2001). Each point that a
 * clause derives outside its head's guess is included in it, so affine equalities come out as in
 * Karr's analysis, but with the guards taken into account.
 */
public final class Houdini {
  /** Finds where a clause is broken. If it misses a place, the lemmas may be left too strong. */
  public interface PointFinder {
    /** The values of the coordinates somewhere that the formula holds, or null. */
    @Nullable List<Term> find(Term formula, List<Term> coordinates);
  }

  private final Map<Function, ? extends Approximation> guesses;
  private final Map<Function, Equation> model;
  private final PointFinder finder;
  private final Budget budget;

  /** Each substitution remembers the lemmas that it has instantiated. */
  private final Map<App, Substitution> instances = new LinkedHashMap<>();

  private final Substitution simplifier = new Substitution(Map.of());

  /** Predicates without a guess keep the meanings that are given, and must head no clause. */
  public Houdini(
      Map<Function, ? extends Approximation> guesses,
      Map<Function, Equation> given,
      PointFinder finder,
      Budget budget) {
    this.guesses = guesses;
    this.model = new LinkedHashMap<>(given);
    this.finder = finder;
    this.budget = budget;
    guesses.forEach((predicate, guess) -> model.put(predicate, guess.equation()));
  }

  /** For clauses and guesses that the solver decides. */
  public Houdini(Map<Function, ? extends Approximation> guesses, Smt smt, Budget budget) {
    this(
        guesses,
        Map.of(),
        (formula, coordinates) -> {
          smt.push();
          smt.add(formula);
          List<Term> point = smt.isSatisfiable(List.of(), budget) ? smt.values(coordinates) : null;
          smt.pop();
          return point;
        },
        budget);
  }

  /**
   * Weakens the guesses until the clauses preserve them, and says whether they exclude the queries
   * among those clauses.
   *
   * @param finish whether to reach an inductive set even once it is known that they will not
   */
  public boolean run(List<Clause> clauses, boolean finish) {
    List<Clause> order = new ArrayList<>(clauses);
    // Queries come first, so that hopeless guesses are noticed early.
    order.sort(Comparator.comparing(clause -> !clause.isQuery()));
    Map<Symbol, List<Integer>> users = new LinkedHashMap<>();
    for (int i = 0; i < order.size(); i++) {
      for (App atom : order.get(i).body()) {
        Clauses.listOf(users, atom.symbol()).add(i);
      }
    }
    BitSet pending = new BitSet();
    pending.set(0, order.size());
    boolean safe = true;
    // Sweeps in order, so that a clause waits for the changes of many others.
    for (int next = 0; !pending.isEmpty(); next++) {
      next = pending.nextSetBit(next) < 0 ? pending.nextSetBit(0) : pending.nextSetBit(next);
      pending.clear(next);
      Clause clause = order.get(next);
      App head = clause.head();
      if (head == null) {
        safe = safe && breach(clause, List.of(BoolLit.FALSE), List.of()) == null;
        if (!safe && !finish) {
          return false;
        }
      } else if (weaken(clause, head)) {
        Clauses.listOf(users, head.symbol()).forEach(pending::set);
      }
    }
    return safe;
  }

  private boolean weaken(Clause clause, App head) {
    Approximation guess = Objects.requireNonNull(guesses.get(Clauses.predicate(head)));
    List<Term> coordinates = guess.coordinates(head.args());
    for (boolean changed = false; ; changed = true) {
      List<Term> point = breach(clause, instance(head).apply(lemmas(head)), coordinates);
      if (point == null) {
        return changed;
      }
      guess.include(point, budget);
      Equation weaker = guess.equation();
      if (weaker.equals(model.put(Clauses.predicate(head), weaker))) {
        return changed;
      }
    }
  }

  /** A point at which the body's lemmas allow one of the conclusions to fail, or null. */
  private @Nullable List<Term> breach(
      Clause clause, List<Term> conclusions, List<Term> coordinates) {
    List<Term> assumed = new ArrayList<>();
    clause.body().forEach(atom -> assumed.addAll(instance(atom).apply(lemmas(atom))));
    Term violation = violation(clause, assumed, conclusions);
    return violation == BoolLit.FALSE ? null : finder.find(violation, coordinates);
  }

  private Term violation(Clause clause, List<Term> assumed, List<Term> conclusions) {
    budget.check();
    Set<Term> premises =
        new LinkedHashSet<>(Subterms.conjuncts(simplifier.apply(clause.constraint())));
    premises.addAll(assumed);
    List<Term> open = new ArrayList<>(conclusions);
    open.removeAll(premises);
    return Terms.and(Terms.and(premises), Terms.not(Terms.and(open)));
  }

  private Equation meaning(App atom) {
    return Objects.requireNonNull(model.get(Clauses.predicate(atom)));
  }

  private List<Term> lemmas(App atom) {
    return Subterms.conjuncts(meaning(atom).body());
  }

  private Substitution instance(App atom) {
    return instances.computeIfAbsent(
        atom, key -> Substitution.of(meaning(atom).parameters(), simplifier.apply(atom).args()));
  }

  /** The guesses as they stand. */
  public Interpretation model() {
    return new Interpretation(model);
  }

  /** After a successful run: the lemmas that the queries need, and those that these need. */
  Interpretation proof(Clauses index, Smt smt) {
    Map<Symbol, List<Term>> needed = new LinkedHashMap<>();
    Map<Symbol, List<Term>> unproved = new LinkedHashMap<>();
    for (Clause query : index.queries()) {
      support(query, List.of(BoolLit.FALSE), needed, unproved, smt);
    }
    while (!unproved.isEmpty()) {
      Symbol predicate = unproved.keySet().iterator().next();
      List<Term> lemmas = Objects.requireNonNull(unproved.remove(predicate));
      for (Clause clause : index.defining(predicate)) {
        support(
            clause,
            instance(Objects.requireNonNull(clause.head())).apply(lemmas),
            needed,
            unproved,
            smt);
      }
    }
    Map<Function, Equation> meanings = new LinkedHashMap<>();
    model.forEach(
        (predicate, all) -> {
          List<Term> kept = Subterms.conjuncts(all.body());
          kept.retainAll(Clauses.listOf(needed, predicate));
          meanings.put(predicate, new Equation(all.parameters(), Terms.and(kept)));
        });
    return new Interpretation(meanings);
  }

  /** Marks lemmas of the body that suffice for the conclusions. */
  private void support(
      Clause clause,
      List<Term> conclusions,
      Map<Symbol, List<Term>> needed,
      Map<Symbol, List<Term>> unproved,
      Smt smt) {
    List<Term> certain = new ArrayList<>();
    List<Term> optional = new ArrayList<>();
    for (App atom : clause.body()) {
      for (Term lemma : lemmas(atom)) {
        (Clauses.listOf(needed, atom.symbol()).contains(lemma) ? certain : optional)
            .add(instance(atom).apply(lemma));
      }
    }
    Term violation = violation(clause, certain, conclusions);
    if (violation == BoolLit.FALSE) {
      return;
    }
    smt.push();
    smt.add(violation);
    if (smt.isSatisfiable(optional, budget)) {
      throw new IllegalStateException("the guesses are not inductive");
    }
    Set<Term> core = new LinkedHashSet<>(smt.unsatCore());
    smt.pop();
    for (App atom : clause.body()) {
      List<Term> marked = Clauses.listOf(needed, atom.symbol());
      for (Term lemma : lemmas(atom)) {
        if (core.remove(instance(atom).apply(lemma)) && !marked.contains(lemma)) {
          marked.add(lemma);
          Clauses.listOf(unproved, atom.symbol()).add(lemma);
        }
      }
    }
  }
}
