package lockstep.program.axioms;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Witnesses;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Removes bound variables that an equation determines, as in an encoded {@code match}, and replaces
 * those that are taken apart by their fields. Every step is an equivalence.
 */
public final class Elimination extends Rewriter {
  /** For one quantifier, since splitting several variables multiplies its cases. */
  private static final int MOST_STEPS = 200;

  /** For all together, since each of many nested quantifiers looks at all that is inside it. */
  private static final int MOST_SUBTERMS = 1_000_000;

  private int steps;
  private long visited;

  /** The quantifier at hand, and the instances of such that the results stand for. */
  private @Nullable Quantifier current;

  private final List<Evidence> instances = new ArrayList<>();

  /**
   * The formula without the variables, and the instances by which it follows, which no pattern
   * would find.
   */
  public record Result(Term formula, Evidence instances) {}

  public Result eliminate(Term formula) {
    instances.clear();
    return new Result(apply(formula), Evidence.all(instances));
  }

  @Override
  protected Term rewrite(Term term) {
    Term rebuilt = descend(term);
    if (!(term instanceof Quantifier original && rebuilt instanceof Quantifier quantifier)) {
      return rebuilt;
    }
    steps = 0;
    current = original;
    boolean sign = !quantifier.universal();
    return Terms.signed(
        sign,
        exists(
            quantifier.variables(),
            Terms.signed(sign, quantifier.body()),
            List.copyOf(quantifier.variables())));
  }

  /** The values are those of the quantifier's own variables, over the ones that are still bound. */
  private Term exists(List<Var> bound, Term body, List<Term> values) {
    if (visited > MOST_SUBTERMS) {
      return quantify(bound, body, values);
    }
    Set<Term> parts = Subterms.of(body);
    visited += parts.size();
    List<Var> variables = bound.stream().filter(parts::contains).toList();
    if (variables.isEmpty() || ++steps > MOST_STEPS) {
      return quantify(variables, body, values);
    }
    Set<Var> fixed = Subterms.variables(body);
    variables.forEach(fixed::remove);
    Unifier unifier = Unifier.matching(body, fixed, Budget.none());
    List<Term> solved = unifier.substitution().apply(variables);
    if (!solved.equals(variables)) {
      List<Var> left = Subterms.variables(solved).stream().filter(v -> !fixed.contains(v)).toList();
      return exists(left, unifier.residue(), unifier.substitution().apply(values));
    }
    List<Term> denials = Subterms.conjuncts(Terms.not(body));
    if (denials.size() > 1) {
      return Terms.or(
          denials.stream().map(way -> exists(variables, Terms.not(way), values)).toList());
    }
    Set<Var> inspected = Subterms.inspectedAmong(parts);
    for (Var variable : variables) {
      if (variable.sort() instanceof Datatype datatype
          && (!datatype.isRecursive() || inspected.contains(variable))) {
        return split(variable, datatype, variables, body, values);
      }
    }
    return quantify(variables, body, values);
  }

  /** Written as a denied {@code forall}, so that a universal assertion stays one. */
  private Term quantify(List<Var> variables, Term body, List<Term> values) {
    Term denial = Quantifier.forall(variables, Terms.not(body));
    Quantifier original = Objects.requireNonNull(current);
    instances.add(
        notes -> {
          List<Term> at = values;
          if (Schema.flatten(denial) instanceof App atom && denial instanceof Quantifier rest) {
            notes.add(new Use.Unfold(atom));
            at =
                Substitution.of(rest.variables(), rest.schema().witnesses(atom.args()))
                    .apply(values);
          }
          notes.add(Witnesses.instance((App) Schema.flatten(original), at));
        });
    return Terms.not(denial);
  }

  private Term split(
      Var variable, Datatype datatype, List<Var> variables, Term body, List<Term> values) {
    List<Term> cases = new ArrayList<>();
    for (Constructor constructor : datatype.constructors()) {
      App pattern = constructor.pattern();
      List<Var> bound = new ArrayList<>(variables);
      bound.addAll(Subterms.variables(pattern));
      Substitution opening = Substitution.of(variable, pattern);
      cases.add(exists(bound, opening.apply(body), opening.apply(values)));
    }
    return Terms.or(cases);
  }
}
