package lockstep.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Puts a term in the place of each call to some functions, as a guess at what their equations mean.
 */
public final class Ansatz extends Rewriter {
  private final Map<Function, Equation> forms;

  public Ansatz(Map<Function, Equation> forms) {
    this.forms = forms;
  }

  @Override
  protected Term rewrite(Term term) {
    Equation form =
        term instanceof App app && app.symbol() instanceof Function function
            ? forms.get(function)
            : null;
    return form == null ? descend(term) : Substitution.body(form, apply(term.args()));
  }

  /** That the forms fail one of the equations, at arguments within the bounds of its parameters. */
  public Term failure(Map<Function, Equation> equations) {
    List<Term> failures = new ArrayList<>();
    equations.forEach(
        (function, equation) -> {
          App call = App.of(function, equation.parameters());
          List<Term> conjuncts = new ArrayList<>();
          call.args().forEach(parameter -> conjuncts.add(Terms.domain(parameter)));
          conjuncts.add(Terms.not(Terms.eq(apply(call), apply(equation.body()))));
          failures.add(Terms.and(conjuncts));
        });
    return Terms.or(failures);
  }
}
