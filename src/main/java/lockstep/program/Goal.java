package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Skolemized assertions as one quantifier-free formula that is satisfiable if they are. Its defined
 * functions are recursive, terminate and mention no declared constant; its sorts are those of
 * {@link Scalars}, and a variable ranges over the bounds of its sort.
 */
public final class Goal {
  /** A universal assertion: its body holds for all values of its variables, by the evidence. */
  public record Axiom(List<Var> variables, Term body, Evidence evidence) {}

  private final List<Term> assertions;
  private final Elementwise elementwise;
  private final Lowering lowering;
  private final Definitions definitions;
  private final Scaling scaling = new Scaling();
  private final List<Axiom> axioms = new ArrayList<>();
  private final Map<Claim, Claim> unlowered = new LinkedHashMap<>();
  private final Term formula;
  private @Nullable String omission;

  public Goal(List<Term> assertions, Termination termination, Backends backends, Budget budget) {
    this(assertions, Signature.of(assertions), true, termination, backends, budget);
  }

  /**
   * For assertions whose signature is at hand.
   *
   * @param projecting whether functions that return arrays become functions for their elements
   */
  public Goal(
      List<Term> given,
      Signature used,
      boolean projecting,
      Termination termination,
      Backends backends,
      Budget budget) {
    this.elementwise = new Elementwise(given, used, projecting, termination, budget);
    this.assertions = elementwise.assertions();
    Signature signature = assertions == given ? used : Signature.of(assertions);
    this.lowering = new Lowering(signature, budget);
    this.definitions =
        new Definitions(
            signature, lowering, termination, new ClosedForms(backends, budget), budget);
    this.omission = definitions.omission();
    List<Term> ground = assertions;
    if (signature.hasQuantifier()) {
      ground = new Weakening().apply(assertions);
      assertions.forEach(this::findAxioms);
    }
    this.formula = scaling.apply(Terms.and(lowering.apply(ground)));
  }

  private void findAxioms(Term assertion) {
    for (Term conjunct : Subterms.conjuncts(assertion)) {
      if (conjunct instanceof Quantifier all
          && all.universal()
          && !Subterms.any(all.body(), Quantifier.class::isInstance)) {
        List<Var> variables = lowering.variables(all.variables());
        Term body = lowering.apply(all.body());
        Claim claim = new Claim("axiom", variables, body);
        unlowered.put(
            claim,
            new Claim("axiom", all.variables(), all.body())
                .because(new Use.Assume(assertion, false).and(Use.Whole.QUANTIFIERS)));
        axioms.add(new Axiom(variables, body, claim.asWritten()));
      }
    }
  }

  public Term formula() {
    return formula;
  }

  /**
   * Whether the formula has lost the tie between some array and its elements, which lemmas need.
   */
  public boolean isMixed() {
    return elementwise.isMixed();
  }

  /** The universally quantified assertions, which the formula leaves out. */
  public List<Axiom> axioms() {
    return axioms;
  }

  /** Why the formula is weaker than the assertions, or null if it is not. */
  public @Nullable String omission() {
    return omission;
  }

  /** Evidence that refutes the assertions, from evidence that refutes the formula. */
  public Evidence raise(Evidence evidence) {
    return notes -> {
      List<Evidence> all = new ArrayList<>(List.of(evidence, scaling.evidence(formula)));
      for (Term assertion : assertions) {
        all.add(new Use.Assume(assertion, false));
      }
      Raising raising = new Raising(lowering, definitions.evidence, unlowered, notes.workshop());
      elementwise.restate(raising.apply(Evidence.all(all))).write(notes);
    };
  }

  /** A model of the formula, over the symbols of the assertions. */
  public Model raise(Model model) {
    return lowering.raise(model);
  }

  private void omitQuantifier() {
    omission = omission == null ? "a universally quantified assertion was left out" : omission;
  }

  /** Forgets what a quantified part says. After skolemisation none stands under a negation. */
  private final class Weakening extends Rewriter {
    @Override
    protected Term rewrite(Term term) {
      if (term instanceof Quantifier) {
        omitQuantifier();
        return BoolLit.TRUE;
      }
      return term.isValue() ? term : descend(term);
    }
  }
}
