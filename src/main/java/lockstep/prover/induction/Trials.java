package lockstep.prover.induction;

import static lockstep.prover.induction.ProductKind.COUNT_CUT;
import static lockstep.prover.induction.ProductKind.EXACT;
import static lockstep.prover.induction.ProductKind.GOAL_CUT;
import static lockstep.prover.induction.ProductKind.INNER_CUT;
import static lockstep.prover.induction.ProductKind.MEASURE_CUT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.automata.product.Strategy;
import lockstep.program.evidence.Evidence;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Scheduler;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Tries products on conjectures, within the allowance of a round. Each try gives evidence or null.
 */
final class Trials {
  private static final int STATES = 40;

  private final Products products;
  private final Conjectures conjectures;
  private final Testing testing;
  private final Budget budget;

  /** For each failed product, whether more work might help. */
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
    failures.values().removeIf(cutShort -> cutShort);
  }

  /** From 1. */
  int round() {
    return round;
  }

  /** By the exact product. */
  @Nullable Evidence exact(Term formula, Budget limit) {
    return refute(formula, List.of(EXACT), limit);
  }

  /** By arithmetic and equality alone. */
  @Nullable Evidence opaque(Term formula, Budget limit) {
    if (failures.containsKey(List.of(formula))) {
      return null;
    }
    if (products.refutesOpaquely(formula, limit.within(Effort.GLANCE))) {
      return Evidence.NONE;
    }
    failures.put(List.of(formula), limit.expired());
    return null;
  }

  /** By one of a few products that forget. */
  @Nullable Evidence generalized(Term formula, Budget limit) {
    return refute(formula, List.of(GOAL_CUT, INNER_CUT), limit);
  }

  /** By any product that the round can afford. */
  @Nullable Evidence any(Term formula, Budget limit) {
    Evidence exact = exact(formula, limit);
    return exact != null
        ? exact
        : refute(
            formula,
            round > 2 ? List.of(GOAL_CUT, MEASURE_CUT, COUNT_CUT) : List.of(GOAL_CUT),
            limit);
  }

  private @Nullable Evidence refute(Term given, List<ProductKind> kinds, Budget limit) {
    Conjectures.Canonical canonical = conjectures.canonical(given);
    Evidence evidence = conjectures.proof(canonical.formula());
    for (int i = 0; evidence == null && i < kinds.size(); i++) {
      Strategy strategy = kinds.get(i).strategy(given).withStates(STATES * round * round);
      evidence =
          Scheduler.uses("lemmas: " + kinds.get(i).label())
              ? refute(canonical.formula(), strategy, limit)
              : null;
    }
    return canonical.back(evidence);
  }

  private @Nullable Evidence refute(Term formula, Strategy strategy, Budget limit) {
    List<Object> trial = List.of(formula, strategy);
    if (failures.containsKey(trial)) {
      return null;
    }
    Budget slice = limit.within(Effort.GLANCE, round);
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
