package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.kernel.Structure;
import lockstep.program.termination.Ranking;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Recursion;
import org.jspecify.annotations.Nullable;

/**
 * How a proof defines a function.
 *
 * @param descent the claim that the guards of its recursive calls hold, or null if they have none
 */
record Defined(Recursion recursion, @Nullable Claim descent) {
  /**
   * The definitions of a group of functions, with measures unless their recursion is structural.
   */
  static List<Defined> of(List<Function> group, Workshop workshop) {
    Map<Function, Equation> equations = new LinkedHashMap<>();
    for (Function function : group) {
      equations.put(function, Objects.requireNonNull(function.equation()));
    }
    Ranking ranking =
        Structure.isStructural(equations, workshop.budget())
            ? null
            : workshop.ranking(group.get(0));
    List<Defined> definitions = new ArrayList<>();
    for (Map.Entry<Function, Equation> one : equations.entrySet()) {
      Function function = one.getKey();
      List<Descent> calls = new ArrayList<>();
      if (ranking != null) {
        ranking.calls(function).forEach((site, arcs) -> calls.add(new Descent(site.call(), arcs)));
      }
      definitions.add(
          new Defined(
              new Recursion(
                  function,
                  one.getValue(),
                  ranking == null ? List.of() : ranking.measures(function),
                  calls),
              ranking == null
                  ? null
                  : workshop.descent(App.of(function, one.getValue().parameters())).claim()));
    }
    return definitions;
  }
}
