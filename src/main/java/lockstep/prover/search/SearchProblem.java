package lockstep.prover.search;

import java.util.List;
import java.util.Map;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Lambda;
import lockstep.term.Model;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Assertions to satisfy, and the last word on whether a model does. */
record SearchProblem(List<Term> assertions, Signature signature) {
  static SearchProblem of(List<Term> assertions) {
    return new SearchProblem(List.copyOf(assertions), Signature.of(assertions));
  }

  Term formula() {
    return Terms.and(assertions);
  }

  /**
   * The refutation by an SMT solver that has had the assertions, with any quantifiers, and this
   * evidence.
   */
  Finding.Refutation refuted(Evidence evidence, String engine) {
    return new Finding.Refutation(
        signature.hasQuantifier() ? evidence.and(Use.Whole.QUANTIFIERS) : evidence, engine);
  }

  /** Why no model can be confirmed by evaluation, or null. */
  @Nullable String obstacle() {
    String theory = signature.foreignTheory();
    if (theory != null) {
      return "the theory of " + theory + " is not interpreted";
    }
    return signature.hasQuantifier() ? "a quantifier cannot be evaluated" : null;
  }

  boolean holdsIn(Model model, Budget budget) {
    return holdsIn(model, budget, Long.MAX_VALUE);
  }

  /** False too if the evaluation runs out of fuel. */
  boolean holdsIn(Model model, Budget budget, long fuel) {
    if (signature.foreignTheory() != null || !withinBounds(model)) {
      return false;
    }
    Evaluator evaluator = new Evaluator(model, budget, fuel);
    try {
      for (Term assertion : assertions) {
        if (signature.hasRecursion() ? !evaluator.holds(assertion) : evaluator.refutes(assertion)) {
          return false;
        }
      }
      return true;
    } catch (Budget.Expired e) {
      throw e;
    } catch (GaveUp e) {
      return false;
    }
  }

  /** An SMT solver knows nothing of the bounds of integer sorts. */
  private static boolean withinBounds(Model model) {
    for (Map.Entry<Term, Term> entry : model.values().entrySet()) {
      if (!inRange(entry.getValue(), entry.getKey().sort())) {
        return false;
      }
    }
    for (Term part : Subterms.of(model.values().values())) {
      if (part instanceof App app && app.symbol() instanceof Constructor constructor) {
        for (Selector field : constructor.selectors()) {
          if (!inRange(app.arg(field.index()), field.sort())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  static boolean inRange(Term value, Sort sort) {
    return !(sort instanceof Sort.Int range && value instanceof IntLit number)
        || ((range.min() == null || range.min().compareTo(number.value()) <= 0)
            && (range.max() == null || range.max().compareTo(number.value()) >= 0));
  }

  /** Whether theories occur only beside recursion, as Z3 is better without, and with no lambda. */
  boolean isNarrowable() {
    return !signature.hasTheories()
        || (signature.hasRecursion() && signature.subterms().stream().noneMatch(Lambda::occursIn));
  }
}
