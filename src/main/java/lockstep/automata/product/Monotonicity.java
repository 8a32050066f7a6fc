package lockstep.automata.product;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;

/** Finds the integer parameters of a predicate that act as a bound, from its definition's signs. */
final class Monotonicity {
  private final Function predicate;
  private final int position;
  private final Var parameter;
  private final Set<List<Object>> seen = new LinkedHashSet<>();

  /** 1 if raising the parameter can only help, -1 if only harm, 0 while nothing depends on it. */
  private int direction;

  private Monotonicity(Function predicate, int position, Var parameter) {
    this.predicate = predicate;
    this.position = position;
    this.parameter = parameter;
  }

  /** 1 if the predicate stays true as the argument rises, -1 as it falls, and 0 if unknown. */
  static int of(App call, int position) {
    Equation equation = Calls.equation(call);
    Monotonicity analysis =
        new Monotonicity((Function) call.symbol(), position, equation.parameters().get(position));
    return analysis.agrees(equation.body(), 1) ? analysis.direction : 0;
  }

  private boolean agrees(Term formula, int polarity) {
    if (!depends(formula) || !seen.add(List.of(formula, polarity))) {
      return true;
    }
    if (formula.is(Op.NOT)) {
      return agrees(formula.arg(0), -polarity);
    }
    if (formula.is(Op.AND)
        || formula.is(Op.OR)
        || (formula.is(Op.ITE) && !depends(formula.arg(0)))) {
      return formula.args().stream().allMatch(part -> agrees(part, polarity));
    }
    if (formula.is(predicate)) {
      for (int i = 0; i < formula.args().size(); i++) {
        if (depends(formula.arg(i)) && (i != position || formula.arg(i) != parameter)) {
          return false;
        }
      }
      return polarity > 0;
    }
    if (!formula.is(Op.LE)) {
      return false;
    }
    Linear slack = Linear.difference(formula.arg(1), formula.arg(0));
    int effect = polarity * slack.coefficient(parameter).signum();
    direction = direction == 0 ? effect : direction;
    return direction == effect
        && slack.coefficients().keySet().stream()
            .noneMatch(atom -> atom != parameter && depends(atom));
  }

  private boolean depends(Term term) {
    return Subterms.of(term).contains(parameter);
  }
}
