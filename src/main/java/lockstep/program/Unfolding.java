package lockstep.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Selector;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * One step of a call.
 *
 * @param body the function's body for the call's arguments
 * @param awaited the first part of an argument that the body reads and whose constructor is not
 *     known; while there is one, the call waits
 */
public record Unfolding(Term body, @Nullable Term awaited) {
  static Unfolding of(App call) {
    Equation equation = Calls.equation(call);
    Reader reader = new Reader(equation.parameters(), call.args());
    Term body = reader.apply(equation.body());
    return new Unfolding(body, reader.awaited);
  }

  private static final class Reader extends Rewriter {
    private final Map<Term, Term> arguments = new LinkedHashMap<>();
    private @Nullable Term awaited;

    Reader(List<Var> parameters, List<Term> args) {
      for (int i = 0; i < args.size(); i++) {
        arguments.put(parameters.get(i), args.get(i));
      }
    }

    @Override
    protected Term rewrite(Term term) {
      if (term instanceof Var || term.isValue()) {
        return arguments.getOrDefault(term, term);
      }
      if (term instanceof App app
          && (app.symbol() instanceof Tester || app.symbol() instanceof Selector)
          && isPartOfParameter(app.arg(0))) {
        Term subject = apply(app.arg(0));
        if (awaited == null && !Calls.isCell(subject)) {
          awaited = subject;
        }
      }
      return descend(term);
    }

    private static boolean isPartOfParameter(Term term) {
      return term instanceof Var
          || (term instanceof App app
              && app.symbol() instanceof Selector
              && isPartOfParameter(app.arg(0)));
    }
  }
}
