package lockstep.api;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where the time of one check went. The names of phases and notes are for people, and may change in
 * any release.
 *
 * @param elapsed the wall time of the whole check
 * @param phases the wall time of each phase that has ended; phases may overlap
 * @param notes sizes and other facts; {@code engine} names the engine that answered
 */
public record Statistics(
    Duration elapsed, Map<String, Duration> phases, Map<String, String> notes) {
  static final String WORK = "work";

  /**
   * Copies the maps, and keeps their order.
   *
   * @param elapsed the wall time of the whole check
   * @param phases the wall time of each phase that has ended; phases may overlap
   * @param notes sizes and other facts; {@code engine} names the engine that answered
   */
  public Statistics {
    phases = Collections.unmodifiableMap(new LinkedHashMap<>(phases));
    notes = Collections.unmodifiableMap(new LinkedHashMap<>(notes));
  }

  /** {@return the counted work of the check, in the units of {@link Solver#setResourceLimit}} */
  public long work() {
    return Long.parseLong(notes.getOrDefault(WORK, "0"));
  }
}
