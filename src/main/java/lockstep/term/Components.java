package lockstep.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Strongly connected components, by Tarjan's algorithm. */
public final class Components<N> {
  /** A directed graph. */
  public interface Graph<N> {
    Collection<N> successors(N node);
  }

  private final Graph<N> graph;
  private final Map<N, Integer> order = new LinkedHashMap<>();
  private final Set<N> placed = new LinkedHashSet<>();
  private final Deque<N> open = new ArrayDeque<>();
  private final List<List<N>> components = new ArrayList<>();

  private Components(Graph<N> graph) {
    this.graph = graph;
  }

  /** The components reachable from the roots, each after those that it reaches. */
  public static <N> List<List<N>> of(Collection<N> roots, Graph<N> graph) {
    Components<N> search = new Components<>(graph);
    for (N root : roots) {
      search.visit(root);
    }
    return search.components;
  }

  /** The earliest open node that the node reaches. */
  private int visit(N node) {
    Integer known = order.get(node);
    if (known != null) {
      return placed.contains(node) ? Integer.MAX_VALUE : known;
    }
    int index = order.size();
    order.put(node, index);
    open.push(node);
    int lowest = index;
    for (N successor : graph.successors(node)) {
      lowest = Math.min(lowest, visit(successor));
    }
    if (lowest == index) {
      Deque<N> component = new ArrayDeque<>();
      while (!placed.contains(node)) {
        N member = open.pop();
        placed.add(member);
        component.push(member);
      }
      components.add(new ArrayList<>(component));
    }
    return lowest;
  }
}
