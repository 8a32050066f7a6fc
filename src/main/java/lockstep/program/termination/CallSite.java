package lockstep.program.termination;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;

/** A call in the body of a function, with the condition under which it is evaluated. */
public record CallSite(Function caller, Equation equation, App call, Term condition) {
  public Function callee() {
    return (Function) call.symbol();
  }

  /** The calls that members of a group make to each other. */
  static List<CallSite> within(List<Function> group, Budget budget) {
    Set<Function> members = new LinkedHashSet<>(group);
    List<CallSite> sites = new ArrayList<>();
    for (Function caller : group) {
      List<Equation> equations =
          caller.definition() instanceof Definition.Dual dual
              ? List.of(dual.holds(), dual.fails())
              : List.of(Objects.requireNonNull(caller.equation()));
      for (Equation equation : equations) {
        for (Map.Entry<App, Term> call :
            PathConditions.of(List.of(equation.body()), members, budget).entrySet()) {
          sites.add(new CallSite(caller, equation, call.getKey(), call.getValue()));
        }
      }
    }
    return sites;
  }
}
