package lockstep.runtime;

import java.util.Locale;

/** A row of one of the schedule's tables, each of which is an enum. */
public interface Engine {
  String name();

  /** What users call it. */
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
