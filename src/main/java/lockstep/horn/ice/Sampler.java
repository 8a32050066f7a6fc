package lockstep.horn.ice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import lockstep.program.RandomValues;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/** Derives facts by firing clauses on earlier facts and on small random values. */
final class Sampler {
  private static final int FACTS_PER_CLAUSE = 120;
  private static final int ROUNDS = 800;
  private static final int TRIES_PER_ATOM = 6;
  private static final int LARGEST_VALUE = 9;
  private static final int LARGEST_FACT = 60;
  private static final long EVALUATION_FUEL = 5000;

  private final Interpretation exact;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final RandomValues values = new RandomValues(0);
  private final Map<Symbol, List<App>> facts = new LinkedHashMap<>();

  /** Results are inputs too: they have invariants that a random value seldom has. */
  private final Map<Sort, List<Term>> results = new LinkedHashMap<>();

  /** The exact predicates are computed; facts are derived for the others. */
  Sampler(Interpretation exact, Budget budget) {
    this.exact = exact;
    this.budget = budget;
  }

  /** Facts that these clauses conclude, as many as the time allows. */
  Set<App> sample(List<Clause> clauses) {
    Set<App> all = new LinkedHashSet<>();
    int[] derived = new int[clauses.size()];
    for (int round = 0; round < ROUNDS && !budget.expired(); round++) {
      for (int i = 0; i < derived.length; i++) {
        App fact = derived[i] < FACTS_PER_CLAUSE ? tryToFire(clauses.get(i)) : null;
        if (fact != null && Subterms.of(fact).size() <= LARGEST_FACT && all.add(fact)) {
          facts.computeIfAbsent(fact.symbol(), key -> new ArrayList<>()).add(fact);
          derived[i]++;
          for (Term value : fact.args()) {
            results.computeIfAbsent(value.sort(), key -> new ArrayList<>()).add(value);
          }
        }
      }
    }
    return all;
  }

  private @Nullable App tryToFire(Clause clause) {
    try {
      return fire(clause);
    } catch (GaveUp e) {
      return null;
    }
  }

  private @Nullable App fire(Clause clause) {
    Term body = clause.constraint();
    for (App atom : clause.body()) {
      body =
          exact.predicates().containsKey((Function) atom.symbol())
              ? Terms.and(body, exact.apply(atom))
              : join(body, atom);
    }
    Unifier unifier = Unifier.of(body, budget);
    Term head = unifier.substitution().apply(Objects.requireNonNull(clause.head()));
    Map<Var, Term> chosen = new LinkedHashMap<>();
    for (Var variable : Subterms.variables(List.of(head, unifier.residue()))) {
      List<Term> seen = results.getOrDefault(variable.sort(), List.of());
      chosen.put(
          variable,
          seen.isEmpty() || random.nextBoolean()
              ? values.value(variable.sort(), 1 + random.nextInt(LARGEST_VALUE))
              : seen.get(random.nextInt(seen.size())));
    }
    Evaluator evaluator = new Evaluator(Model.of(chosen), budget, EVALUATION_FUEL);
    return evaluator.holds(unifier.residue()) ? Replay.ground((App) head, evaluator) : null;
  }

  /** The formula, and the atom being some known fact that fits it. Late facts are the larger. */
  private Term join(Term formula, App atom) {
    List<App> known = facts.getOrDefault(atom.symbol(), List.of());
    for (int i = 0; i < TRIES_PER_ATOM && !known.isEmpty() && formula != BoolLit.FALSE; i++) {
      App fact = known.get(Math.max(random.nextInt(known.size()), random.nextInt(known.size())));
      Term joined = Terms.and(formula, Terms.eq(atom.args(), fact.args()));
      if (Unifier.of(joined, budget).residue() != BoolLit.FALSE) {
        return joined;
      }
    }
    return BoolLit.FALSE;
  }
}
