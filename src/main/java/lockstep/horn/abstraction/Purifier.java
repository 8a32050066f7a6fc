package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.horn.feature.Features;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Turns terms over datatypes into terms of arithmetic and the other theories. Features of
 * constructors are computed. What is left becomes a variable, with facts that hold of the term it
 * stands for.
 */
final class Purifier extends Rewriter {
  private static final int MOST_UNFOLDINGS = 200_000;

  private final Features features;
  private final Instantiation bounds;
  private final Budget budget;
  private final Unrolling unrolling = new Unrolling();
  private final Map<Term, List<Term>> tests = new LinkedHashMap<>();
  private final List<Term> facts = new ArrayList<>();
  private final List<App> calls = new ArrayList<>();

  Purifier(Features features, Instantiation bounds, Budget budget) {
    this.features = features;
    this.bounds = bounds;
    this.budget = budget;
  }

  Term purify(Term term) {
    return apply(unrolling.apply(term));
  }

  /** The features of an atom's arguments. */
  List<Term> arguments(App atom) {
    return features.of(atom.args()).stream().map(this::purify).toList();
  }

  /** What is known of the variables made so far. */
  Term facts() {
    while (!calls.isEmpty()) {
      describe(calls.remove(calls.size() - 1));
    }
    return Terms.and(facts);
  }

  @Override
  protected Term rewrite(Term term) {
    if (!(term instanceof App app)) {
      return term;
    }
    if (app.symbol() instanceof Tester tester) {
      return tests(app.arg(0)).get(tester.constructor().index());
    }
    if (app.is(Op.EQ) && !Features.isOwnFeature(app.arg(0).sort())) {
      return equality(app.arg(0), app.arg(1));
    }
    if (app.symbol() instanceof Op || isOfTheory(app)) {
      return descend(app);
    }
    if (app.symbol() instanceof Function) {
      calls.add(app);
    }
    return new Var(app.symbol().toString(), app.sort());
  }

  private static boolean isOfTheory(App app) {
    return app.symbol() instanceof Operator
        && !TheoryOp.LAMBDA.heads(app)
        && Features.isOwnFeature(app.sort())
        && app.args().stream().map(Term::sort).allMatch(Features::isOwnFeature);
  }

  private void describe(App call) {
    Term value = apply(call);
    IntLit bound = call.sort() == Sort.INT ? bounds.lowerBound(call, budget) : null;
    if (bound != null) {
      facts.add(Terms.le(bound, value));
    }
    if (call.args().size() == 1
        && call.arg(0).sort() instanceof Datatype datatype
        && datatype.isRecursive()
        && call != features.size(call.arg(0))) {
      for (Constructor constant : datatype.constructors()) {
        if (constant.selectors().isEmpty()) {
          Term there = purify(App.of(call.symbol(), App.of(constant)));
          facts.add(
              Terms.implies(tests(call.arg(0)).get(constant.index()), Terms.eq(value, there)));
        }
      }
    }
  }

  private Term equality(Term left, Term right) {
    if (left instanceof App app && app.symbol() instanceof Constructor && right.is(app.symbol())) {
      return purify(Terms.eq(left.args(), right.args()));
    }
    Term alike = purify(Terms.eq(features.of(left), features.of(right)));
    return features.isExact(left.sort()) ? alike : Terms.and(new Var("equal", Sort.BOOL), alike);
  }

  /** For each constructor, a formula for the term being built by it. Exactly one holds. */
  private List<Term> tests(Term subject) {
    List<Term> known = tests.get(subject);
    if (known != null) {
      return known;
    }
    DatatypeShape shape = ((Datatype) subject.sort()).shape();
    List<Constructor> constructors = shape.sort().constructors();
    Term isLeaf =
        shape.isRecursive() ? Terms.eq(purify(features.size(subject)), IntLit.ZERO) : BoolLit.TRUE;
    List<Term> result = new ArrayList<>(Collections.nCopies(constructors.size(), BoolLit.FALSE));
    for (boolean leaves : new boolean[] {true, false}) {
      List<Constructor> kind =
          constructors.stream().filter(c -> DatatypeShape.children(c).isEmpty() == leaves).toList();
      Term rest = Terms.signed(leaves, isLeaf);
      for (int i = 0; i < kind.size(); i++) {
        Term choice = i == kind.size() - 1 ? BoolLit.TRUE : new Var("is", Sort.BOOL);
        result.set(kind.get(i).index(), Terms.and(rest, choice));
        rest = Terms.and(rest, Terms.not(choice));
      }
    }
    tests.put(subject, result);
    return result;
  }

  /** Computes as far as the constructors in a term allow. */
  private final class Unrolling extends Rewriter {
    private final Map<Symbol, Boolean> recursive = new LinkedHashMap<>();
    private int unfoldings;

    private boolean isRecursive(App call) {
      return recursive.computeIfAbsent(
          call.symbol(), function -> Signature.of(List.of(call)).isRecursive((Function) function));
    }

    @Override
    protected Term rewrite(Term term) {
      Term result = term.isValue() ? term : descend(term);
      if (!(result instanceof App app)
          || app.symbol() instanceof Op
          || app.symbol() instanceof Constructor) {
        return result;
      }
      Term first = app.args().size() == 1 ? app.arg(0) : null;
      if (first != null && first.is(Op.ITE) && first.sort() instanceof Datatype) {
        return Terms.ite(
            first.arg(0),
            apply(App.of(app.symbol(), first.arg(1))),
            apply(App.of(app.symbol(), first.arg(2))));
      }
      Equation equation = app.symbol() instanceof Function function ? function.equation() : null;
      boolean onConstructor = first instanceof App arg && arg.symbol() instanceof Constructor;
      if (equation == null || (!onConstructor && isRecursive(app))) {
        return result;
      }
      if (++unfoldings > MOST_UNFOLDINGS) {
        throw new GaveUp("a feature takes too many steps to compute");
      }
      budget.check();
      return apply(Substitution.body(equation, app.args()));
    }
  }
}
