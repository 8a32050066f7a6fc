package lockstep.prover;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides very many conjuncts without giving them all to the engines, each of which would copy
 * them. Independent parts are solved apart, and a part starts from the conjuncts that default
 * values break. A refutation of some conjuncts refutes all, and the joint model is evaluated
 * against all.
 */
final class Piecemeal {
  private static final int GROWTH = 4;
  private static final int LARGEST_BATCH = 512;
  private static final int FIRST_ROUND = 2048;
  private static final int MOST_ROUNDS = 6;

  /** Decides some of the conjuncts. */
  interface Method {
    Answer solve(List<Term> conjuncts, Budget budget);
  }

  private final Method method;
  private final Termination termination;
  private final Budget budget;

  Piecemeal(Method method, Termination termination, Budget budget) {
    this.termination = termination;
    this.method = method;
    this.budget = budget;
  }

  /** The answer, or null if the conjuncts must be solved together. */
  @Nullable Answer solve(List<Term> conjuncts, List<Function> definitions) {
    Parts parts = new Parts(conjuncts, budget);
    List<Function> functions = new ArrayList<>(definitions);
    functions.addAll(parts.functions());
    if (!parts.isEvaluable() || termination.firstUnproved(functions, budget) != null) {
      return null;
    }
    Map<Term, Term> values = new LinkedHashMap<>();
    Map<Function, Equation> tables = new LinkedHashMap<>();
    for (List<Term> batch : batches(parts.groups())) {
      Answer answer = refine(batch);
      if (answer instanceof Answer.Unsat) {
        return answer;
      } else if (answer instanceof Answer.Sat sat) {
        values.putAll(sat.model().values());
        tables.putAll(sat.model().functions());
      }
    }
    Model model = new Model(values, tables);
    return broken(conjuncts, model, 1).isEmpty() ? new Answer.Sat(model, "piecemeal") : null;
  }

  /** The last parts come first and nearly alone, since a script's goal is at its end. */
  private static List<List<Term>> batches(List<List<Term>> groups) {
    Collections.reverse(groups);
    List<List<Term>> batches = new ArrayList<>();
    List<Term> batch = new ArrayList<>();
    int size = 1;
    for (List<Term> group : groups) {
      batch.addAll(group);
      if (batch.size() >= size) {
        batches.add(batch);
        batch = new ArrayList<>();
        size = Math.min(size * GROWTH, LARGEST_BATCH);
      }
    }
    batches.add(batch);
    return batches;
  }

  /** Solves ever more of the conjuncts, adding those that the last model breaks. */
  private Answer refine(List<Term> conjuncts) {
    List<Term> chosen = new ArrayList<>();
    Answer answer = new Answer.Sat(Model.EMPTY, "default values");
    int more = FIRST_ROUND;
    for (int round = 0; round < MOST_ROUNDS && answer instanceof Answer.Sat sat; round++) {
      if (!chosen.addAll(broken(conjuncts, sat.model(), more))) {
        break;
      }
      answer = method.solve(chosen, budget.within(Effort.MODERATE));
      more *= 2;
    }
    return answer;
  }

  /** Up to so many conjuncts that are not shown to hold, the last first. */
  private List<Term> broken(List<Term> conjuncts, Model model, int most) {
    Evaluator evaluator = new Evaluator(model, budget);
    List<Term> broken = new ArrayList<>();
    for (int i = conjuncts.size() - 1; i >= 0 && broken.size() < most; i--) {
      budget.check();
      if (!holds(conjuncts.get(i), evaluator)) {
        broken.add(conjuncts.get(i));
      }
    }
    return broken;
  }

  private static boolean holds(Term conjunct, Evaluator evaluator) {
    try {
      return evaluator.holds(conjunct);
    } catch (GaveUp tooDeep) {
      return false;
    }
  }
}
