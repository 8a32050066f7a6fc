package lockstep.prover.induction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.program.RandomValues;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Weeds out false conjectures on small and on random values. It proves nothing. */
class Testing {
  private static final int STEPS = 30_000;
  private static final int SAMPLES = 40;
  private static final int MOST_DRAWS = 300;
  private static final int FUEL = 20_000;

  private final Budget budget;
  private final Map<Term, Optional<Model>> results = new LinkedHashMap<>();

  Testing(Budget budget) {
    this.budget = budget;
  }

  final boolean isSatisfiable(Term formula) {
    return model(formula) != null;
  }

  /** A model of the formula, or null if the tests find none. */
  @Nullable Model model(Term formula) {
    Optional<Model> known = results.get(formula);
    if (known == null) {
      Model model = atRandom(formula);
      known =
          Optional.ofNullable(
              model == null ? SmallValues.find(List.of(formula), STEPS, budget) : model);
      results.put(formula, known);
    }
    return known.orElse(null);
  }

  /** Learns from a product's run, which may be deeper than any test. */
  void offer(Term formula, Model model) {
    if (evaluator(model).holds(formula)) {
      results.put(formula, Optional.of(model));
    }
  }

  Evaluator evaluator(Model model) {
    return new Evaluator(model, budget, FUEL);
  }

  /** A draw counts as a sample only if it gets as far as the last literal. */
  private @Nullable Model atRandom(Term formula) {
    Signature signature = Signature.of(List.of(formula));
    RandomValues random = new RandomValues(1);
    List<Term> literals = Subterms.conjuncts(formula);
    Term premise = Terms.and(literals.subList(0, Math.max(0, literals.size() - 1)));
    try {
      for (int i = 0, samples = 0; samples < SAMPLES && i < MOST_DRAWS; i++) {
        Model model = random.model(signature, 2 + i % 5);
        Evaluator draw = evaluator(model);
        if (draw.holds(formula)) {
          return model;
        }
        samples += draw.holds(premise) ? 1 : 0;
      }
    } catch (GaveUp tooLong) {
      budget.check();
    }
    return null;
  }
}
