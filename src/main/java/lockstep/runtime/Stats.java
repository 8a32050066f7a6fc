package lockstep.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Where the time of one check went. Threads may share it; phases may overlap. */
public final class Stats {
  private final Map<String, Long> nanos = new LinkedHashMap<>();
  private final Map<String, String> notes = new LinkedHashMap<>();

  /** Runs the work and adds its wall time to the phase, less its pauses, even if it throws. */
  public <T> T time(String phase, Supplier<T> work) {
    Strand strand = Strand.current();
    long start = System.nanoTime() - strand.pausedNanos;
    try {
      return work.get();
    } finally {
      add(phase, System.nanoTime() - strand.pausedNanos - start);
    }
  }

  private synchronized void add(String phase, long elapsed) {
    nanos.put(phase, nanos.getOrDefault(phase, 0L) + elapsed);
  }

  /** Records a fact such as a size; a later value replaces an earlier one. */
  public synchronized void note(String key, Object value) {
    notes.put(key, value.toString());
  }

  /** Adds one to a note that is a count. */
  public synchronized void count(String key) {
    note(key, Integer.parseInt(notes.getOrDefault(key, "0")) + 1);
  }

  public synchronized Map<String, Long> nanosByPhase() {
    return new LinkedHashMap<>(nanos);
  }

  public synchronized Map<String, String> notes() {
    return new LinkedHashMap<>(notes);
  }
}
