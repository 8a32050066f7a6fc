package lockstep.smtlib;

import java.util.ArrayList;
import java.util.List;
import lockstep.term.Domains;
import lockstep.term.Element;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Says when a model of the terms may be no model of the script, because the terms only approximate
 * it: they leave some operators uninterpreted, treat functions as mere elements, and let sets be
 * infinite.
 */
public final class Abstractions {
  private final Context context;

  public Abstractions(Elaborator elaborator) {
    this.context = elaborator.context();
  }

  /** What the formulas mention and Lockstep does not interpret, or null. */
  public @Nullable String neededBy(List<Term> formulas) {
    if (!context.approximate) {
      return null;
    }
    Signature signature = Signature.of(formulas);
    for (Term term : signature.subterms()) {
      if (term.sort() instanceof Sort.Opaque opaque && opaque.theory() != null) {
        return opaque.theory();
      }
    }
    return neededBy(signature);
  }

  /** The same for a term's value in a model. Values that are only stored or compared need none. */
  public @Nullable String neededToEvaluate(Term term) {
    return context.approximate ? neededBy(Signature.of(List.of(term))) : null;
  }

  private @Nullable String neededBy(Signature signature) {
    String theory = signature.foreignTheory();
    if (theory != null) {
      return theory;
    }
    for (Term term : signature.subterms()) {
      if (context.lambdas.needsExtensionality(term)) {
        return Lambdas.THEORY;
      }
      if (term instanceof Quantifier quantifier) {
        for (Var variable : quantifier.variables()) {
          theory = theory != null ? theory : theoryInside(variable.sort());
        }
      }
    }
    for (Sort sort : signature.sorts()) {
      if (Domains.parts(sort).stream().anyMatch(context.lambdas::isFunction)) {
        return Lambdas.THEORY;
      }
    }
    return theory;
  }

  private static @Nullable String theoryInside(Sort sort) {
    for (Sort part : Domains.within(sort)) {
      if (part instanceof Sort.Opaque opaque && opaque.theory() != null) {
        return opaque.theory();
      }
    }
    return null;
  }

  /**
   * What evaluating the formulas needs, or else a theory in which the model has a value that may
   * not exist, such as an infinite set. Such values can hide in fields that no formula reads. A
   * model may also break the axioms that a TIP file gives after its goal.
   */
  public @Nullable String neededBy(List<Term> formulas, Model model) {
    if (context.axiomsFollow && leavesAChoice(formulas)) {
      return "assertions after its goal";
    }
    if (!context.approximate && context.collections.isEmpty()) {
      return null;
    }
    Signature signature = Signature.of(formulas);
    String theory = neededBy(signature);
    List<Term> values = new ArrayList<>(model.values().keySet());
    values.addAll(model.values().values());
    model.functions().values().forEach(equation -> values.add(equation.body()));
    for (Term part : Subterms.of(values)) {
      if (theory == null && part instanceof Element element && element.index() != 0) {
        theory = element.sort().theory();
      }
    }
    return theory != null
            || context.collections.isEmpty()
            || (context.collections.areFinite(values)
                && !context.collections.isBoundIn(signature.subterms()))
        ? theory
        : FiniteSorts.THEORY;
  }

  /**
   * What a refutation of the formulas may have taken to be infinite and is not, or null.
   *
   * @param used its obligations, or the values of its derivation
   */
  public @Nullable String neededToRefute(List<Term> formulas, List<Term> used) {
    FiniteSorts finite = context.collections;
    return !finite.isEmpty()
            && finite.isBoundIn(Signature.of(formulas).subterms())
            && (finite.isBoundIn(Subterms.of(used)) || !finite.areFinite(used))
        ? FiniteSorts.THEORY
        : null;
  }

  public boolean hasCardinality(List<Term> formulas) {
    return !context.collections.isEmpty()
        && Signature.of(formulas).subterms().stream().anyMatch(FiniteSorts::isCardinality);
  }

  /**
   * Further assertions under which each set and bag of a model is finite; none if the formulas have
   * neither.
   */
  public List<Term> finiteInstance(List<Term> formulas, int size) {
    return context.collections.isEmpty() ? List.of() : context.collections.bounds(formulas, size);
  }

  /**
   * Whether an axiom could tell models apart. One about definitions alone is a lemma, and says
   * nothing of a counterexample.
   */
  private boolean leavesAChoice(List<Term> formulas) {
    return !context.declared.isEmpty()
        || !context.constants.isEmpty()
        || Signature.of(formulas).sorts().stream().anyMatch(Sort.Opaque.class::isInstance);
  }
}
