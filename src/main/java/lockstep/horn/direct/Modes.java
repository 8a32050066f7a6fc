package lockstep.horn.direct;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import lockstep.term.Function;
import lockstep.term.clause.Clause;

/**
 * Which arguments of a predicate to try as outputs. A translator puts results at one end of the
 * argument list, the same for all predicates; the end is found by a vote.
 */
final class Modes {
  private static final int MOST_OUTPUTS = 4;
  private static final int MOST_TESTS = 8;

  private final boolean resultsFirst;

  Modes(Map<Function, List<Clause>> clauses) {
    resultsFirst = votes(clauses, true) > votes(clauses, false);
  }

  /** The modes with outputs at the usual end, most outputs first. */
  List<Map<Function, Set<Integer>>> usual(List<Function> group) {
    Set<Map<Function, Set<Integer>>> modes = new LinkedHashSet<>();
    for (int count = MOST_OUTPUTS; count > 0; count--) {
      modes.add(uniform(group, resultsFirst, count));
    }
    return List.copyOf(modes);
  }

  /** The modes to fall back on. The last has no outputs: each predicate is a Boolean function. */
  List<Map<Function, Set<Integer>>> unusual(List<Function> group) {
    Set<Map<Function, Set<Integer>>> modes = new LinkedHashSet<>();
    modes.add(uniform(group, !resultsFirst, 1));
    if (group.size() == 1) {
      for (int i = 0; i < group.get(0).parameterSorts().size(); i++) {
        modes.add(Map.of(group.get(0), Set.of(i)));
      }
    }
    usual(group).forEach(modes::remove);
    modes.add(uniform(group, resultsFirst, 0));
    return List.copyOf(modes);
  }

  private static Map<Function, Set<Integer>> uniform(
      Collection<Function> group, boolean first, int count) {
    Map<Function, Set<Integer>> mode = new LinkedHashMap<>();
    for (Function predicate : group) {
      int arity = predicate.parameterSorts().size();
      Set<Integer> outputs = new TreeSet<>();
      for (int i = 0; i < Math.min(count, arity); i++) {
        outputs.add(first ? i : arity - 1 - i);
      }
      mode.put(predicate, outputs);
    }
    return mode;
  }

  /** A score for the clauses that run with the result at this end. Backwards they test more. */
  private static int votes(Map<Function, List<Clause>> clauses, boolean first) {
    Map<Function, Computation> stubs = new LinkedHashMap<>();
    uniform(clauses.keySet(), first, 1)
        .forEach(
            (predicate, outputs) -> stubs.put(predicate, GroupFunctions.stub(predicate, outputs)));
    int votes = 0;
    for (Map.Entry<Function, List<Clause>> entry : clauses.entrySet()) {
      Computation stub = Objects.requireNonNull(stubs.get(entry.getKey()));
      for (Clause clause : entry.getValue()) {
        List<DataFlow.Case> cases =
            DataFlow.of(clause, stub.parameters(), stub.outputs().keySet(), stubs);
        if (cases != null && cases.size() == 1) {
          votes += Math.max(1, MOST_TESTS - cases.get(0).tests().size());
        }
      }
    }
    return votes;
  }
}
