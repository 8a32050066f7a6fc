package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.horn.feature.Features;
import lockstep.program.Ansatz;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.term.App;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Finds recursive functions that are equality, a length, a parameter or an earlier function in
 * disguise. A term that satisfies a function's equation can stand for it.
 */
final class Recognition {

  private final Instantiation instantiation;
  private final Features features = new Features();
  private final List<Function> known = new ArrayList<>();

  Recognition(Instantiation instantiation) {
    this.instantiation = instantiation;
  }

  /** Offers defined functions for later ones to be recognised as. */
  void remember(Collection<Function> functions) {
    known.addAll(functions);
  }

  /** A term for each function of a recursive group, or null. The functions are not yet defined. */
  @Nullable Map<Function, Equation> recognise(Map<Function, Equation> group, Budget budget) {
    for (int choice = 0; ; choice++) {
      Map<Function, Equation> guess = new LinkedHashMap<>();
      for (Map.Entry<Function, Equation> entry : group.entrySet()) {
        List<Var> parameters = entry.getValue().parameters();
        List<Term> guesses = guesses(entry.getKey(), parameters);
        guesses.addAll(lengths(entry.getValue()));
        if (choice >= guesses.size()) {
          return null;
        }
        guess.put(entry.getKey(), new Equation(parameters, guesses.get(choice)));
      }
      Term failure = new Ansatz(guess).failure(group);
      if (instantiation.decide(failure, 2, budget.within(Effort.GLANCE))
          instanceof Instantiation.Result.Unsat) {
        return guess;
      }
    }
  }

  private List<Term> guesses(Function function, List<Var> parameters) {
    boolean formula = function.resultSort() == Sort.BOOL;
    boolean symmetric =
        parameters.size() == 2 && parameters.get(0).sort() == parameters.get(1).sort();
    List<Term> guesses = new ArrayList<>();
    if (formula && symmetric) {
      guesses.add(Terms.eq(parameters.get(0), parameters.get(1)));
    }
    for (Var parameter : parameters) {
      if (parameter.sort() == function.resultSort()) {
        guesses.add(parameter);
      }
    }
    for (Function other : known) {
      if (other.resultSort() == function.resultSort()
          && other.parameterSorts().equals(function.parameterSorts())) {
        guesses.add(App.of(other, parameters));
        if (formula && symmetric) {
          guesses.add(App.of(other, parameters.get(1), parameters.get(0)));
        }
      }
    }
    List<Term> signed = new ArrayList<>();
    for (Term guess : guesses) {
      signed.addAll(formula ? List.of(Terms.not(guess), guess) : List.of(guess));
    }
    return signed;
  }

  /**
   * A relation may say that a number is a list's length, but be more lenient with the empty list.
   */
  private List<Term> lengths(Equation equation) {
    List<Var> parameters = equation.parameters();
    for (int i = 0; i < 2 && parameters.size() == 2 && equation.body().sort() == Sort.BOOL; i++) {
      Var xs = parameters.get(i);
      Var number = parameters.get(1 - i);
      DatatypeShape list = DatatypeShape.ofList(xs.sort());
      if (list != null && number.sort() == Sort.INT) {
        Term empty = Substitution.of(xs, App.of(list.nil())).apply(equation.body());
        Term counted = Terms.eq(number, features.size(xs));
        return Subterms.functions(List.of(empty)).isEmpty()
            ? List.of(Terms.ite(Terms.is(list.nil(), xs), empty, counted))
            : List.of();
      }
    }
    return List.of();
  }
}
