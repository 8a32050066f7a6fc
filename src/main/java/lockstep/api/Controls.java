package lockstep.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lockstep.horn.ClauseEngine;
import lockstep.invariant.IntegerEngine;
import lockstep.prover.FormulaEngine;
import lockstep.runtime.Engine;
import lockstep.runtime.Settings;
import org.jspecify.annotations.Nullable;

/** What the user has said about how a solver's or a session's engines run. */
final class Controls {
  /** More engines than this are seldom worth running at once. */
  private static final int MOST_DEFAULT_THREADS = 8;

  private int threads;
  private long workLimit;
  private Set<String> engines = Set.of();
  @Nullable Consumer<String> trace;

  /** For the benchmark that measures what each engine and pass adds. */
  @Nullable Predicate<String> omitted;

  static List<String> engineNames() {
    List<String> names = new ArrayList<>();
    for (Engine[] table :
        List.of(FormulaEngine.values(), ClauseEngine.values(), IntegerEngine.values())) {
      names.addAll(labels(Arrays.asList(table)));
    }
    return List.copyOf(names);
  }

  private static List<String> labels(List<? extends Engine> engines) {
    return engines.stream().map(Engine::label).toList();
  }

  void setThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("there must be at least one thread, not " + count);
    }
    threads = count;
  }

  void setWorkLimit(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("a resource limit cannot be negative: " + limit);
    }
    workLimit = limit;
  }

  void setEngines(Collection<String> names) {
    List<String> known = engineNames();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "there is no engine " + name + "; the engines are " + String.join(", ", known));
      }
    }
    engines = withCallers(names);
  }

  /** A table with no engine named keeps those that hand their work to one that is. */
  private static Set<String> withCallers(Collection<String> names) {
    Set<String> all = new LinkedHashSet<>(names);
    boolean formulas = namesAny(names, FormulaEngine.values());
    boolean integers = namesAny(names, IntegerEngine.values());
    if (!namesAny(names, ClauseEngine.values())) {
      all.addAll(formulas ? List.of(ClauseEngine.DIRECT.label()) : List.of());
      all.addAll(integers ? List.of(ClauseEngine.FEATURES.label()) : List.of());
    }
    for (FormulaEngine engine : FormulaEngine.values()) {
      if (integers && !formulas && engine.product() != null) {
        all.add(engine.label());
      }
    }
    return all;
  }

  private static boolean namesAny(Collection<String> names, Engine[] table) {
    return !Collections.disjoint(names, labels(Arrays.asList(table)));
  }

  /**
   * The settings for one check. Whoever limits the work wants the same result every time, and so
   * gets one thread by default.
   *
   * @param otherLimit a further limit on work, or 0
   */
  Settings settings(long otherLimit) {
    long limit = Settings.tighter(workLimit, otherLimit);
    int cores = Math.min(MOST_DEFAULT_THREADS, Runtime.getRuntime().availableProcessors());
    return new Settings(
        threads > 0 ? threads : limit > 0 ? 1 : cores, limit, engines, omitted, trace);
  }
}
