package lockstep.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Function;
import lockstep.term.proof.Arc;
import org.jspecify.annotations.Nullable;

/**
 * The size-change test of Lee, Jones and Ben-Amram: there is no endless chain of calls if along
 * each such chain some measure would fall without end.
 */
public final class SizeChange {
  private static final int MOST_GRAPHS = 50_000;

  private SizeChange() {}

  /** How the callee's measures compare with the caller's. */
  public static final class Graph {
    private static final byte NO_LARGER = 1;
    private static final byte SMALLER = 2;

    private final Function caller;
    private final Function callee;
    private final int rows;
    private final int columns;
    private final byte[] arcs;

    /** The caller has {@code rows} measures and the callee has {@code columns}. */
    public Graph(Function caller, int rows, Function callee, int columns, List<Arc> given) {
      this.caller = caller;
      this.callee = callee;
      this.rows = rows;
      this.columns = columns;
      this.arcs = new byte[rows * columns];
      for (Arc arc : given) {
        raise(arc.caller(), arc.callee(), arc.strict() ? SMALLER : NO_LARGER);
      }
    }

    private void raise(int from, int to, int strength) {
      arcs[from * columns + to] = (byte) Math.max(arcs[from * columns + to], strength);
    }

    private Graph then(Graph next) {
      Graph both = new Graph(caller, rows, next.callee, next.columns, List.of());
      for (int from = 0; from < rows; from++) {
        for (int via = 0; via < columns; via++) {
          byte first = arcs[from * columns + via];
          for (int to = 0; first != 0 && to < next.columns; to++) {
            byte second = next.arcs[via * next.columns + to];
            both.raise(from, to, second == 0 ? 0 : Math.max(first, second));
          }
        }
      }
      return both;
    }

    private boolean mayRepeatForever() {
      for (int i = 0; i < rows; i++) {
        if (arcs[i * columns + i] == SMALLER) {
          return false;
        }
      }
      return then(this).equals(this);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Graph graph
          && caller == graph.caller
          && callee == graph.callee
          && Arrays.equals(arcs, graph.arcs);
    }

    @Override
    public int hashCode() {
      return (caller.hashCode() * 31 + callee.hashCode()) * 31 + Arrays.hashCode(arcs);
    }
  }

  /**
   * A function on a chain that the graphs allow to be endless, or null. Such a chain comes back to
   * the first function for ever, or else it is found once that function is taken out.
   *
   * @throws GaveUp if there are too many ways to compose the graphs
   */
  public static @Nullable Function endless(List<Graph> calls, Budget budget) {
    Map<Function, Set<Graph>> steps = new LinkedHashMap<>();
    for (Graph call : calls) {
      steps.putIfAbsent(call.caller, new LinkedHashSet<>());
      steps.getOrDefault(call.caller, Set.of()).add(call);
    }
    for (Function start : List.copyOf(steps.keySet())) {
      Set<Graph> paths = new LinkedHashSet<>(steps.getOrDefault(start, Set.of()));
      Deque<Graph> work = new ArrayDeque<>(paths);
      while (!work.isEmpty()) {
        budget.check();
        Graph path = work.remove();
        if (path.callee == start && path.mayRepeatForever()) {
          return start;
        }
        if (paths.size() > MOST_GRAPHS) {
          throw new GaveUp("the size-change test for " + start + " is too large");
        }
        for (Graph step : steps.getOrDefault(path.callee, Set.of())) {
          Graph longer = path.then(step);
          if (paths.add(longer)) {
            work.add(longer);
          }
        }
      }
      steps.remove(start);
    }
    return null;
  }
}
