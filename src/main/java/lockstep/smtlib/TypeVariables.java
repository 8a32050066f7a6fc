package lockstep.smtlib;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.Sort;

/**
 * Reads something polymorphic with an opaque sort for each type variable. TIP compares and adds
 * values of a type variable; such a variable is Int.
 */
final class TypeVariables {
  /** Reads at one choice of sorts. */
  interface Reading<T> {
    T at(Map<String, Sort> types);
  }

  private static final class IntegerNeeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String variable;

    IntegerNeeded(String variable) {
      super(variable, null, false, false);
      this.variable = variable;
    }
  }

  private TypeVariables() {}

  static <T> T read(Context context, List<String> names, Reading<T> reading) {
    Map<String, Sort> types = new LinkedHashMap<>();
    for (String name : names) {
      types.put(name, new Sort.Opaque(name, null));
    }
    int mark = context.trail.mark();
    context.typeVariables = types;
    try {
      while (true) {
        try {
          return reading.at(types);
        } catch (IntegerNeeded e) {
          context.trail.undo(mark);
          types.put(e.variable, Sort.INT);
        }
      }
    } finally {
      context.typeVariables = Map.of();
    }
  }

  /** If the sort is a type variable, starts the reading again with Int for it. */
  static void demandInteger(Context context, Sort sort) {
    if (sort instanceof Sort.Opaque opaque && context.typeVariables.get(opaque.name()) == sort) {
      throw new IntegerNeeded(opaque.name());
    }
  }
}
