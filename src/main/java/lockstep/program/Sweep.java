package lockstep.program;

import java.util.List;
import java.util.Set;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * How a function walks over indices: each call of itself moves one parameter by one.
 *
 * @param position that of the parameter
 */
public record Sweep(int position, boolean upwards) {
  /** The first such parameter, or null if the function has none. */
  public static @Nullable Sweep of(Function function) {
    Equation equation = function.equation();
    if (equation == null) {
      return null;
    }
    Set<Term> calls = Subterms.of(Terms.simplify(equation.body()));
    calls.removeIf(term -> !term.is(function));
    for (int i = 0; i < equation.parameters().size() && !calls.isEmpty(); i++) {
      Var parameter = equation.parameters().get(i);
      for (Sweep sweep : List.of(new Sweep(i, true), new Sweep(i, false))) {
        if (parameter.sort() == Sort.INT
            && calls.stream().allMatch(call -> sweep.counter(call) == sweep.next(parameter))) {
          return sweep;
        }
      }
    }
    return null;
  }

  public Term counter(Term call) {
    return call.arg(position);
  }

  private Term next(Term index) {
    return Terms.add(index, IntLit.of(upwards ? 1 : -1));
  }

  /** That the walk comes to the first index no later than to the second. */
  public Term reaches(Term first, Term second) {
    return upwards ? Terms.le(first, second) : Terms.le(second, first);
  }
}
