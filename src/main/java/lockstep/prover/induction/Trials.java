package lockstep.prover.induction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.automata.product.Strategy;
import lockstep.program.evidence.Evidence;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Tries products on conjectures, within the allowance of a round. Each try gives evidence or null.
 */
final class Trials {
  private static final int STATES = 40;
  private static final long MILLIS = 150;

  private final Products products;
  private final Conjectures conjectures;
  private final Testing testing;
  private final Budget budget;

  /** For each failed product, whether more time might help. */
  private final Map<List<Object>, Boolean> failures = new LinkedHashMap<>();

  private int round;

  Trials(Products products, Conjectures conjectures, Testing testing, Budget budget) {
    this.products = products;
    this.conjectures = conjectures;
    this.testing = testing;
    this.budget = budget;
  }

  void nextRound() {
    round++;
    conjectures.nextRound();
    failures.values().removeIf(forLackOfTime -> forLackOfTime);
  }

  /** From 1. */
  int round() {
    return round;
  }

  /** By the exact product. */
  @Nullable Evidence exact(Term formula, Budget limit) {
    return refute(formula, List.of(Products.exact(formula)), limit);
  }

  /** By arithmetic and equality alone. */
  @Nullable Evidence opaque(Term formula, Budget limit) {
    if (failures.containsKey(List.of(formula))) {
      return null;
    }
    if (products.refutesOpaquely(formula, limit.withinMillis(MILLIS))) {
      return Evidence.NONE;
    }
    failures.put(List.of(formula), limit.expired());
    return null;
  }

  /** By one of a few products that forget. */
  @Nullable Evidence generalized(Term formula, Budget limit) {
    return refute(formula, Products.forLemmas(formula), limit);
  }

  /** By any product that the round can afford. */
  @Nullable Evidence any(Term formula, Budget limit) {
    Evidence exact = exact(formula, limit);
    return exact != null
        ? exact
        : refute(formula, Products.general(formula).subList(0, round > 2 ? 4 : 1), limit);
  }

  private @Nullable Evidence refute(Term given, List<Strategy> strategies, Budget limit) {
    Conjectures.Canonical canonical = conjectures.canonical(given);
    Evidence evidence = conjectures.proof(canonical.formula());
    for (int i = 0; evidence == null && i < strategies.size(); i++) {
      evidence =
          refute(canonical.formula(), strategies.get(i).withStates(STATES * round * round), limit);
    }
    return canonical.back(evidence);
  }

  private @Nullable Evidence refute(Term formula, Strategy strategy, Budget limit) {
    List<Object> trial = List.of(formula, strategy);
    if (failures.containsKey(trial)) {
      return null;
    }
    Budget slice = limit.withinMillis(MILLIS * round);
    try {
      ProductResult attempt =
          products.decide(products.build(formula, strategy, slice), false, slice);
      if (attempt instanceof ProductResult.Proved proved) {
        return conjectures.close(formula, proved.evidence());
      }
      testing.offer(formula, ((ProductResult.Candidate) attempt).model());
    } catch (GaveUp e) {
      budget.check();
    }
    failures.put(trial, limit.expired());
    return null;
  }
}
