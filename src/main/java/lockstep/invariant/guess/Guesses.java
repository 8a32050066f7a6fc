package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.BoolLit;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** The guesses of a template that hold of all points seen so far. */
final class Guesses {
  private static final long LARGEST_VALUE = 1L << 24;

  private final Template template;
  private final List<Region> regions = new ArrayList<>();
  private final Map<Long, Term> boundCache = new LinkedHashMap<>();
  private @Nullable List<Term> lemmas;
  private boolean abandoned;

  Guesses(Template template) {
    this.template = template;
    Map<Integer, Region> byLiteral = new LinkedHashMap<>();
    for (int[] guard : template.guards) {
      List<Region> wider = new ArrayList<>(regions.subList(0, Math.min(1, regions.size())));
      for (int i = 0; guard.length > 1 && i < guard.length; i++) {
        wider.add(byLiteral.get(guard[i]));
      }
      Region region = new Region(template, guard, wider);
      regions.add(region);
      if (guard.length == 1) {
        byLiteral.put(guard[0], region);
      }
    }
  }

  List<Var> parameters() {
    return template.parameters;
  }

  /** Drops the guesses that the point refutes, and says whether it could tell of any. */
  boolean add(long[] arguments) {
    long[] observation = template.observe(arguments);
    if (observation == null) {
      return false;
    }
    long[] formValues = new long[template.forms.size()];
    for (int k = 0; k < template.features.size(); k++) {
      if (observation[k] > LARGEST_VALUE || observation[k] < -LARGEST_VALUE) {
        return false;
      }
      for (int i = 0; i < formValues.length; i++) {
        formValues[i] += template.forms.get(i)[k] * observation[k];
      }
    }
    boolean changed = false;
    for (Region region : regions) {
      changed |= region.add(observation, formValues);
    }
    if (changed) {
      lemmas = null;
    }
    return changed;
  }

  /** Drops all guesses. */
  void abandon() {
    abandoned = true;
  }

  /** Formulas over the parameters. */
  List<Term> lemmas() {
    if (abandoned) {
      return List.of();
    }
    if (lemmas == null) {
      Set<Term> all = new LinkedHashSet<>();
      for (Region region : regions) {
        region.collect(all, boundCache);
      }
      all.remove(BoolLit.TRUE);
      lemmas = List.copyOf(all);
    }
    return lemmas;
  }
}
