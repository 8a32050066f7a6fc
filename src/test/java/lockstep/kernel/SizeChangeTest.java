package lockstep.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.proof.Arc;
import org.junit.jupiter.api.Test;

class SizeChangeTest {
  private record Call(int caller, int callee, Set<Arc> arcs) {
    Call then(Call next) {
      Set<Arc> joined = new HashSet<>();
      for (Arc first : arcs) {
        for (Arc second : next.arcs) {
          if (first.callee() == second.caller()) {
            joined.add(new Arc(second.callee(), first.caller(), first.strict() || second.strict()));
          }
        }
      }
      return new Call(caller, next.callee, joined);
    }

    /** Whether some measure falls if the call is repeated often enough. */
    boolean descends(int measures) {
      Call power = this;
      for (int times = 1; times <= measures; times++, power = power.then(this)) {
        if (power.arcs.stream().anyMatch(arc -> arc.strict() && arc.callee() == arc.caller())) {
          return true;
        }
      }
      return false;
    }
  }

  /** Every cycle of the whole closure must descend, whether or not it is idempotent. */
  private static boolean ends(List<Call> calls, int[] measures) {
    List<Call> closure = new ArrayList<>(calls);
    Set<Call> seen = new HashSet<>(calls);
    for (int i = 0; i < closure.size(); i++) {
      for (Call next : calls) {
        if (closure.get(i).callee == next.caller && seen.add(closure.get(i).then(next))) {
          closure.add(closure.get(i).then(next));
        }
      }
    }
    return closure.stream().allMatch(c -> c.caller != c.callee || c.descends(measures[c.caller]));
  }

  @Test
  void agreesWithTheWholeClosure() {
    Random random = new Random(1);
    int[] outcomes = new int[2];
    for (int round = 0; round < 3000; round++) {
      int[] measures = random.ints(1 + random.nextInt(3), 0, 4).toArray();
      List<Function> functions = new ArrayList<>();
      while (functions.size() < measures.length) {
        functions.add(new Function("f" + functions.size(), List.of(), Sort.BOOL, 0));
      }
      List<Call> calls = new ArrayList<>();
      List<SizeChange.Graph> graphs = new ArrayList<>();
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        int from = random.nextInt(measures.length);
        int to = random.nextInt(measures.length);
        List<Arc> arcs = new ArrayList<>();
        for (int n = measures[from] * measures[to] == 0 ? 0 : random.nextInt(5); n > 0; n--) {
          arcs.add(
              new Arc(
                  random.nextInt(measures[to]),
                  random.nextInt(measures[from]),
                  random.nextBoolean()));
        }
        calls.add(new Call(from, to, new HashSet<>(arcs)));
        graphs.add(
            new SizeChange.Graph(
                functions.get(from), measures[from], functions.get(to), measures[to], arcs));
      }
      boolean ends = ends(calls, measures);
      outcomes[ends ? 1 : 0]++;
      assertThat(SizeChange.endless(graphs, Budget.none()) == null).as("%s", calls).isEqualTo(ends);
    }
    assertThat(outcomes[0]).isGreaterThan(500);
    assertThat(outcomes[1]).isGreaterThan(500);
  }
}
