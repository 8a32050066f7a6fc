package lockstep.backend;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.Element;
import lockstep.term.Sort;

/**
 * What Z3 must be told of the terms so far: that elements differ, and the laws of cardinalities.
 */
final class Z3Background {
  private Z3Background() {}

  static void tell(Z3Context context, Z3Encoder encoder, long solver) {
    long z3 = context.handle;
    // Encoding a fact may bring more.
    for (int i = 0; i < encoder.facts().size(); i++) {
      Native.solverAssert(z3, solver, encoder.encode(encoder.facts().get(i)));
    }
    if (encoder.elements().size() < 2) {
      return;
    }
    Map<Sort, List<Element>> bySort = new LinkedHashMap<>();
    for (Element element : encoder.elements()) {
      bySort.computeIfAbsent(element.sort(), sort -> new ArrayList<>()).add(element);
    }
    for (List<Element> elements : bySort.values()) {
      long[] handles = encoder.encode(elements);
      Native.solverAssert(z3, solver, context.keep(Native.mkDistinct(z3, handles.length, handles)));
    }
  }
}
