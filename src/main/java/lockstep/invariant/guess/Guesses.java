package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.Equation;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;

/** The guesses of a template that hold of all points seen so far. */
final class Guesses implements Approximation {
  private static final long LARGEST_VALUE = 1L << 24;

  private final Template template;
  private final List<Region> regions = new ArrayList<>();
  private final Map<Long, Term> boundCache = new LinkedHashMap<>();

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

    return changed;
  }

  /** A point that is too large to tell which guesses it refutes drops them all. */
  @Override
  public void include(List<Term> point, Budget budget) {
    abandoned |= !offer(point);
  }

  /** The same as {@link #add}, for values. */
  boolean offer(List<Term> point) {
    return point.stream().allMatch(Circuit::fits)
        && add(point.stream().mapToLong(Circuit::toLong).toArray());
  }

  @Override
  public Equation equation() {
    Set<Term> lemmas = new LinkedHashSet<>();
    if (!abandoned) {
      regions.forEach(region -> region.collect(lemmas, boundCache));
    }
    return new Equation(template.parameters, Terms.and(lemmas));
  }
}
