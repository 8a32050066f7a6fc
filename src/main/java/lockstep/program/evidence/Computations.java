package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;

/**
 * Puts evaluation in the place of very many equations at values, which the SMT solver would take
 * long to chain.
 */
final class Computations {
  private static final int MOST_UNFOLDINGS = 500;

  private Computations() {}

  /** The instances, with an equation for the value of each outermost call where that saves many. */
  static Set<App> shorten(Set<App> instances, Set<Function> given, Budget budget) {
    List<App> closed = new ArrayList<>();
    for (App instance : instances.size() > MOST_UNFOLDINGS ? instances : Set.<App>of()) {
      if (instance.symbol() instanceof Function function
          && given.contains(function)
          && function.equation() != null
          && instance.args().stream().allMatch(Term::isValue)) {
        closed.add(instance);
      }
    }
    if (closed.size() <= MOST_UNFOLDINGS) {
      return instances;
    }
    Set<Term> inner = Subterms.of(closed.stream().map(Reach::body).toList());
    Set<App> shorter = new LinkedHashSet<>(instances);
    Evaluator evaluator = Evaluator.strict(Model.EMPTY, budget);
    try {
      for (App call : closed) {
        shorter.remove(call);
        if (!inner.contains(call)) {
          shorter.add(App.of(Op.EQ, call, evaluator.evaluate(call)));
        }
      }
      return shorter;
    } catch (GaveUp notClosed) {
      budget.check();
      return instances;
    }
  }
}
