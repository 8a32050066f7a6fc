package lockstep.invariant.guess;

import java.util.List;
import lockstep.runtime.Budget;
import lockstep.term.Equation;
import lockstep.term.Term;

/** The strongest formula of some form that holds at the points included so far. */
public interface Approximation {
  /** Always over the same parameters. Each conjunct is a lemma. */
  Equation equation();

  /** The terms whose values make up the point of an atom with these arguments. */
  default List<Term> coordinates(List<? extends Term> arguments) {
    return List.copyOf(arguments);
  }

  void include(List<Term> point, Budget budget);
}
