package lockstep.automata.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The numbers of the steps at which a run takes each transition. */
final class Steps<T> {
  private static final int MOST_SHOWN = 8;

  private final Map<T, List<String>> numbers = new LinkedHashMap<>();
  private int count;

  void take(T transition) {
    numbers.computeIfAbsent(transition, key -> new ArrayList<>()).add("" + ++count);
  }

  boolean took(T transition) {
    return numbers.containsKey(transition);
  }

  /** The transition's label, under the numbers of its steps if it has any. */
  List<String> label(T transition, List<String> lines) {
    List<String> label = new ArrayList<>(lines);
    List<String> all = numbers.get(transition);
    if (all != null) {
      String shown = String.join(", ", all.subList(0, Math.min(all.size(), MOST_SHOWN)));
      label.add(0, "[step " + shown + (all.size() > MOST_SHOWN ? ", …]" : "]"));
    }
    return label;
  }
}
