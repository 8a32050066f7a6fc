package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Reach;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Witnesses;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** Reads equations between arrays at single indices: a denied one at an index where it fails. */
final class Extensionality {
  private static final int MOST_INSTANCES = 4;

  private final Witnesses witnesses = new Witnesses();
  private final List<Evidence> uses = new ArrayList<>();
  private final Set<List<Term>> indices = new LinkedHashSet<>();
  private final Set<Term> asserted = new LinkedHashSet<>();
  private final Map<List<Object>, Term> results = new LinkedHashMap<>();

  /** A formula that is equivalent to this one, for a suitable choice of its new constants. */
  Term apply(Term formula) {
    return signed(true, formula);
  }

  private Term signed(boolean sign, Term formula) {
    List<Object> key = List.of(sign, formula);
    Term result = results.get(key);
    if (result == null) {
      result = expand(sign, formula);
      results.put(key, result);
    }
    return result;
  }

  private Term expand(boolean sign, Term formula) {
    if (formula.is(Op.NOT)) {
      return Terms.not(signed(!sign, formula.arg(0)));
    }
    if (formula.is(Op.AND) || formula.is(Op.OR)) {
      return Terms.apply(
          ((App) formula).symbol(),
          formula.args().stream().map(part -> signed(sign, part)).toList());
    }
    if (Calls.defined(formula) != null && !new Reach().isRecursive(formula)) {
      Term body = Substitution.body(Calls.equation((App) formula), formula.args());
      return Subterms.any(body, Quantifier.class::isInstance) ? formula : signed(sign, body);
    }
    if (!formula.is(Op.EQ) || !Selection.isArray(formula.arg(0))) {
      return formula;
    }
    if (sign) {
      asserted.add(formula);
      return formula;
    }
    return signed(false, atWitness(formula.arg(0), formula.arg(1)));
  }

  private Term atWitness(Term left, Term right) {
    TheorySort sort = (TheorySort) left.sort();
    Var a = new Var("a", sort);
    Var b = new Var("b", sort);
    List<Var> index = sort.domain().stream().map(one -> new Var("index", one)).toList();
    App alike =
        (App)
            Schema.flatten(
                Quantifier.forall(
                    index, App.of(Op.EQ, Selection.select(a, index), Selection.select(b, index))));
    uses.add(
        new Claim("extensionality", List.of(a, b), Terms.implies(alike, Terms.eq(a, b)))
            .because(Use.Whole.QUANTIFIERS)
            .at(List.of(left, right)));
    Term body = witnesses.open(App.of(alike.symbol(), left, right));
    List<Var> constants = witnesses.constants();
    indices.add(List.copyOf(constants.subList(constants.size() - index.size(), constants.size())));
    return body;
  }

  /**
   * What the asserted equations say at the indices that these results of {@link #apply} suggest.
   */
  List<Term> instances(List<Term> formulas) {
    Set<List<Term>> candidates = new LinkedHashSet<>(indices);
    Subterms.variables(formulas).forEach(constant -> candidates.add(List.of(constant)));
    List<Term> instances = new ArrayList<>();
    for (Term equation : asserted) {
      List<Sort> domain = ((TheorySort) equation.arg(0).sort()).domain();
      candidates.stream()
          .filter(index -> index.stream().map(Term::sort).toList().equals(domain))
          .limit(MOST_INSTANCES)
          .map(
              index ->
                  Terms.eq(
                      Selection.select(equation.arg(0), index),
                      Selection.select(equation.arg(1), index)))
          .forEach(instance -> instances.add(Terms.implies(equation, instance)));
    }
    return instances;
  }

  /** Why arrays that agree at the new constants are equal. It is over those constants. */
  Evidence evidence() {
    return Evidence.all(uses).and(witnesses.choices());
  }

  /** Replaces the new constants by the witnesses that they stand for. */
  UnaryOperator<Term> resolver() {
    return witnesses.resolver();
  }
}
