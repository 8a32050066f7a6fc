package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Assertions to satisfy together.
 *
 * @param definitions the functions in scope; one that does not end rules out sat even if unused
 */
public record Problem(List<Term> assertions, List<Function> definitions) {
  public Problem {
    assertions = List.copyOf(assertions);
    definitions = List.copyOf(definitions);
  }

  /**
   * Definitions among which every cycle of calls has a member: those that call themselves or a
   * later one.
   */
  public List<Function> cycles() {
    List<Function> members = new ArrayList<>();
    Set<Function> earlier = new LinkedHashSet<>();
    for (Function function : definitions) {
      if (!(function.definition() instanceof Equation equation)
          || !Subterms.functions(List.of(equation.body())).stream()
              .allMatch(callee -> earlier.contains(callee) || callee.equation() == null)) {
        members.add(function);
      }
      earlier.add(function);
    }
    return members;
  }

  /**
   * The problem of breaking one of the assertions. Of the other definitions it keeps the promises
   * alone.
   */
  public Problem denying(Term assertion) {
    return new Problem(
        List.of(App.of(Op.NOT, assertion)),
        definitions.stream().filter(one -> one.definition() instanceof Definition.Dual).toList());
  }
}
