package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * Turns the variables of a top-level goal, such as {@code (not (forall ...))}, into constants, so
 * that a model shows the counterexample.
 */
final class Goals {
  private final Set<Var> variables = new LinkedHashSet<>();
  private final Map<Term, Term> asserted = new LinkedHashMap<>();
  private final Map<Term, Term> denied = new LinkedHashMap<>();

  private Goals() {}

  /** The formula over its new constants. */
  static Equation skolemise(Term formula) {
    Goals goals = new Goals();
    Term open = goals.open(formula, true);
    return goals.variables.isEmpty()
        ? new Equation(List.of(), formula)
        : Renaming.refresh(new Equation(List.copyOf(goals.variables), open));
  }

  /** Goes only through conjunctions, where one witness serves every occurrence. */
  private Term open(Term formula, boolean sign) {
    if (!(formula instanceof Quantifier
        || formula.is(Op.NOT)
        || formula.is(sign ? Op.AND : Op.OR)
        || (!sign && formula.is(Op.IMPLIES)))) {
      return formula;
    }
    Map<Term, Term> seen = sign ? asserted : denied;
    Term result = seen.get(formula);
    if (result != null) {
      return result;
    }
    if (formula instanceof Quantifier quantifier) {
      if (quantifier.universal() == sign
          || !Collections.disjoint(variables, quantifier.variables())) {
        return formula;
      }
      variables.addAll(quantifier.variables());
      result = open(quantifier.body(), sign);
    } else {
      List<Term> parts = new ArrayList<>();
      for (Term part : formula.args()) {
        boolean flipped = formula.is(Op.NOT) || (formula.is(Op.IMPLIES) && parts.isEmpty());
        parts.add(open(part, sign != flipped));
      }
      result = App.of(((App) formula).symbol(), parts);
    }
    seen.put(formula, result);
    return result;
  }
}
