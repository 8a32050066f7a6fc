package lockstep.prover;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.axioms.Reinterpretation;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Coding;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * States formulas about one model. A declared sort has just the elements that the model mentions,
 * unless it must be infinite. Inside definitions, what the model chooses for selectors and division
 * is left open, so a proof covers its choices.
 */
final class FixedModel {
  private final Model model;
  private final Reinterpretation meanings;
  private final Set<Sort> infinite = new LinkedHashSet<>();
  private final Map<Sort, Set<Term>> universes = new LinkedHashMap<>();

  FixedModel(Model model, Signature signature) {
    List<Term> mentioned = new ArrayList<>(signature.subterms());
    mentioned.addAll(model.values().keySet());
    mentioned.addAll(model.values().values());
    Map<Function, Equation> equations = new LinkedHashMap<>();
    Set<Function> functions = new LinkedHashSet<>(signature.functions());
    functions.addAll(model.functions().keySet());
    for (Function function : functions) {
      if (function.equation() == null) {
        Equation equation = model.equation(function);
        equations.put(function, equation);
        mentioned.add(equation.body());
      }
    }
    Map<Term, Term> constants = new LinkedHashMap<>();
    signature.constants().forEach(constant -> constants.put(constant, model.get(constant)));
    for (Term term : Subterms.of(mentioned)) {
      if (term instanceof Element element) {
        universe(element.sort()).add(element);
      }
    }
    infinite.addAll(signature.infiniteSorts());
    this.model = model;
    this.meanings = new Reinterpretation(equations, constants);
  }

  private Set<Term> universe(Sort sort) {
    return universes.computeIfAbsent(sort, s -> new LinkedHashSet<>(List.of(Values.first(s))));
  }

  /** The way back to the problem's own functions, which the kernel reads as the model does. */
  Restatement back() {
    return new Restatement(
        new Restatement.Sources() {
          @Override
          public Evidence of(Use.Assume assumption) {
            return assumption;
          }

          @Override
          public @Nullable Function original(Function function) {
            return meanings.original(function);
          }

          @Override
          public Evidence unfolding(Function copy, App call, Restatement back) {
            return Reinterpretation.unfolding(copy, call, back);
          }
        },
        term -> term);
  }

  /** A formula that is unsatisfiable only if this one fails in the model for all the variables. */
  Term inModel(Term formula, Collection<Var> variables) {
    Rewriter confine =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            if (!(term instanceof Quantifier quantifier)) {
              Term result = descend(term);
              boolean open =
                  term instanceof App app
                      && result.is(app.symbol())
                      && Terms.specified(result) != BoolLit.TRUE;
              return open ? Terms.simplify(model.withChoice((App) result)) : result;
            }
            Term range = inUniverse(quantifier.variables());
            Term body = apply(quantifier.body());
            return Quantifier.of(
                quantifier.universal(),
                quantifier.variables(),
                quantifier.universal() ? Terms.implies(range, body) : Terms.and(range, body));
          }
        };
    return Terms.and(inUniverse(variables), confine.apply(meanings.of(formula)));
  }

  /**
   * That the values are elements of the model, as are the fields of those that are not recursive.
   */
  private Term inUniverse(Collection<? extends Term> values) {
    List<Term> ranges = new ArrayList<>();
    for (Term value : values) {
      if (value.sort() instanceof Sort.Opaque && !infinite.contains(value.sort())) {
        ranges.add(Terms.or(universe(value.sort()).stream().map(e -> Terms.eq(value, e)).toList()));
      } else if (value.sort() instanceof Datatype datatype && !datatype.isRecursive()) {
        ranges.add(
            Terms.byConstructor(
                value,
                one ->
                    inUniverse(
                        one.selectors().stream().map(field -> App.of(field, value)).toList())));
      }
    }
    return Terms.and(ranges);
  }

  /** Has the kernel say the same of the variables, which it does of every element that it sees. */
  Evidence range(Collection<Var> variables) {
    return Evidence.all(
        Subterms.of(inUniverse(variables)).stream()
            .filter(term -> term.sort() instanceof Sort.Opaque)
            .map(element -> new Use.Unfold(App.of(Coding.of(element.sort()).code(), element)))
            .toList());
  }
}
