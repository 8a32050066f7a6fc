package lockstep.prover;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Tactic;
import lockstep.program.evidence.Witnesses;
import lockstep.prover.induction.Contents;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Schema;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a clause's violation by putting instances in the place of its flattened universal
 * quantifiers. What is to be shown of an arbitrary value is assumed of that value; failing one, of
 * each variable.
 */
final class Grounding extends Rewriter {
  private static final int MOST_INSTANCES = 6;

  private final Set<Var> given;
  private final List<Var> arbitrary;
  private final List<Evidence> instances = new ArrayList<>();

  private Grounding(Set<Var> given, List<Var> arbitrary) {
    this.given = given;
    this.arbitrary = arbitrary;
  }

  /** Evidence against the formula, if the prover refutes some of its instances; or null. */
  static @Nullable Evidence refute(Term formula, Tactic<Term> prover, Budget budget) {
    Evidence found = byInstances(formula, List.of(), prover, budget);
    return found != null ? found : byContents(formula, prover, budget);
  }

  private static @Nullable Evidence byInstances(
      Term formula, List<Var> chosen, Tactic<Term> prover, Budget budget) {
    Skolemizer opened = Skolemizer.of(List.of(formula), budget);
    List<Var> arbitrary = new ArrayList<>(opened.witnesses().constants());
    arbitrary.addAll(chosen);
    Grounding grounding = new Grounding(Subterms.variables(formula), arbitrary);
    Evidence found = prover.refute(grounding.apply(opened.flat().get(0)));
    return found == null
        ? null
        : Restatement.resolve(
            Evidence.all(
                List.of(
                    found,
                    Evidence.all(grounding.instances),
                    opened.witnesses().choices(),
                    opened.unfoldings())),
            opened.witnesses().resolver());
  }

  /**
   * If two lists of numbers differ, one of them is not sorted, or they hold some number unequally
   * often.
   */
  private static @Nullable Evidence byContents(Term formula, Tactic<Term> prover, Budget budget) {
    List<Term> conjuncts = Subterms.conjuncts(formula);
    for (Term literal : conjuncts) {
      Term atom = Terms.atom(literal);
      Contents contents =
          atom != literal && atom.is(Op.EQ) ? Contents.of(atom.arg(0).sort()) : null;
      if (contents != null) {
        Aliases aliases = new Aliases();
        Contents.Mismatch mismatch = contents.mismatch(conjuncts, literal, aliases);
        Var element = mismatch.element();
        Evidence found =
            Tactic.all(
                mismatch.ways(),
                way ->
                    byInstances(
                        way,
                        Subterms.of(way).contains(element) ? List.of(element) : List.of(),
                        prover,
                        budget));
        return found == null
            ? null
            : Restatement.resolve(found, aliases.resolver()).and(mismatch.exhaustive());
      }
    }
    return null;
  }

  /** Only conjunctions and disjunctions are entered, so every quantifier met is universal. */
  @Override
  protected Term rewrite(Term term) {
    Term atom = Terms.atom(term);
    Schema schema = Schema.of(atom);
    if (schema != null && schema.witnesses().size() == 1) {
      Sort sort = schema.witnesses().get(0).resultSort();
      List<Var> values = like(sort, arbitrary);
      List<Term> bodies = new ArrayList<>();
      for (Term value : values.isEmpty() ? like(sort, given) : values) {
        instances.add(Witnesses.instance((App) atom, List.of(value)));
        bodies.add(
            Terms.signed(atom == term, Terms.simplify(schema.body(atom.args(), List.of(value)))));
      }
      return Terms.and(bodies);
    }
    return term.is(Op.AND) || term.is(Op.OR) ? descend(term) : term;
  }

  private static List<Var> like(Sort sort, Collection<Var> terms) {
    return terms.stream().filter(term -> term.sort() == sort).limit(MOST_INSTANCES).toList();
  }
}
