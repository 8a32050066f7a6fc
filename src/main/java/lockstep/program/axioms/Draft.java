package lockstep.program.axioms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.termination.Tableau;
import lockstep.runtime.Budget;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;

/** Cases of one function that cannot contradict each other. */
record Draft(List<Reading> cases, boolean exhaustive) {
  private static final int MOST_DRAFTS = 4;
  private static final int MOST_STARTS = 8;

  /**
   * Ways to define the function, best first. Lemmas about a function look like its cases too, so
   * each early axiom is tried as the first.
   *
   * @param readings for each axiom, its readings as a case of this function
   */
  static List<Draft> all(List<List<Reading>> readings, Budget budget) {
    Map<Set<Reading>, Draft> drafts = new LinkedHashMap<>();
    for (int direction : new int[] {1, -1}) {
      // f(n) = f(n - 1) + 1 is about the plain call, and f(n + 1) = f(n) + 1 about the other.
      Comparator<Reading> likelier =
          Comparator.<Reading>comparingInt(c -> -c.constructors())
              .thenComparingInt(c -> direction * c.offsets());
      List<Reading> cases = new ArrayList<>();
      readings.forEach(ways -> cases.add(Collections.min(ways, likelier)));
      for (int start = 0; start < Math.min(cases.size(), MOST_STARTS); start++) {
        Draft draft = greedy(cases, budget);
        if (draft.cases.stream().anyMatch(c -> !c.axiom().variables().isEmpty())) {
          drafts.putIfAbsent(Set.copyOf(draft.cases), draft);
        }
        if (draft.cases.size() == cases.size()) {
          break;
        }
        Collections.rotate(cases, -1);
      }
    }
    return drafts.values().stream()
        .sorted(Comparator.comparing(draft -> !draft.exhaustive))
        .limit(MOST_DRAFTS)
        .toList();
  }

  private static Draft greedy(List<Reading> candidates, Budget budget) {
    List<Reading> cases = new ArrayList<>();
    List<Term> misses = new ArrayList<>();
    for (Reading candidate : candidates) {
      if (cases.stream().allMatch(earlier -> earlier.agreesWith(candidate, budget))) {
        cases.add(candidate);
        misses.add(Terms.not(candidate.guard()));
      }
    }
    return new Draft(cases, Tableau.refutes(Terms.and(misses), budget));
  }

  /** The body, with the given term where no case applies. */
  Term body(Term otherwise) {
    int guarded = exhaustive ? cases.size() - 1 : cases.size();
    Term body = exhaustive ? cases.get(guarded).value() : otherwise;
    for (int i = guarded - 1; i >= 0; i--) {
      body = Terms.ite(cases.get(i).guard(), cases.get(i).value(), body);
    }
    return body;
  }
}
