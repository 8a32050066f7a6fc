package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.program.Goal;
import lockstep.program.evidence.Evidence;
import lockstep.term.BoolLit;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * An induction hypothesis or an axiom: for no values of the schematic variables do all the literals
 * hold. The literals state the bounds of those variables, so that any instance is true.
 *
 * @param defaults what a schematic variable stands for when no match decides it
 * @param evidence why the literals cannot all hold, over the schematic variables
 */
record Hypothesis(
    Map<Var, Term> defaults, List<Term> literals, boolean isAxiom, Evidence evidence) {
  /**
   * The claim that the formula is unsatisfiable with the given values for some of its variables.
   *
   * @param evidence that claim, over the formula's variables
   */
  static Hypothesis of(Term formula, Map<Term, Term> fixed, Term guard, Evidence evidence) {
    Map<Term, Term> values = new LinkedHashMap<>(fixed);
    Map<Var, Term> defaults = new LinkedHashMap<>();
    List<Term> conjuncts = new ArrayList<>();
    for (Var variable : Subterms.variables(formula)) {
      conjuncts.add(Terms.domain(variable));
      if (!fixed.containsKey(variable)) {
        Var schematic = variable.fresh();
        values.put(variable, schematic);
        defaults.put(schematic, variable);
      }
    }
    // The bounds come first, since they guard the calls.
    conjuncts.add(formula);
    Substitution instance = new Substitution(values);
    return new Hypothesis(
        defaults,
        Subterms.conjuncts(Terms.and(guard, instance.apply(Terms.and(conjuncts)))),
        false,
        evidence.map(instance::apply));
  }

  static Hypothesis of(Goal.Axiom axiom) {
    Map<Term, Term> constants = new LinkedHashMap<>();
    Subterms.variables(axiom.body()).forEach(constant -> constants.put(constant, constant));
    axiom.variables().forEach(constants::remove);
    Hypothesis general = of(Terms.not(axiom.body()), constants, BoolLit.TRUE, axiom.evidence());
    return new Hypothesis(general.defaults, general.literals, true, general.evidence);
  }

  Set<Var> schematic() {
    return defaults.keySet();
  }

  /** The hypothesis after a substitution of terms that are equal in the case at hand. */
  Hypothesis map(UnaryOperator<Term> rewriting) {
    Map<Var, Term> mapped = new LinkedHashMap<>();
    defaults.forEach((variable, value) -> mapped.put(variable, rewriting.apply(value)));
    return new Hypothesis(
        mapped, Subterms.conjuncts(rewriting.apply(Terms.and(literals))), isAxiom, evidence);
  }

  Hypothesis normalized(RewriteRules lemmas) {
    Map<Var, Term> mapped = new LinkedHashMap<>();
    defaults.forEach((variable, value) -> mapped.put(variable, lemmas.normalize(value).term()));
    Justified normal = lemmas.normalize(Terms.and(literals));
    return new Hypothesis(
        mapped, Subterms.conjuncts(normal.term()), isAxiom, evidence.and(normal.evidence()));
  }

  /** The evidence for one instance. */
  Evidence evidence(Matcher match) {
    return evidence.map(term -> instantiate(term, match));
  }

  Term instantiate(Term term, Matcher match) {
    Map<Term, Term> values = new LinkedHashMap<>(defaults);
    values.putAll(match.values());
    return new Substitution(values).apply(term);
  }
}
