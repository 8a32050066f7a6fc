package lockstep.program.termination;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.kernel.SizeChange;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.proof.Arc;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Why a group of functions ends: measures of their parameters, and the arcs that hold at each call.
 */
public final class Ranking {
  private final Map<Function, List<Term>> measures;
  private final Map<CallSite, List<Arc>> arcs;
  private final @Nullable SizeBounds bounds;

  Ranking(
      Map<Function, List<Term>> measures,
      Map<CallSite, List<Arc>> arcs,
      @Nullable SizeBounds bounds) {
    this.measures = measures;
    this.arcs = arcs;
    this.bounds = bounds;
  }

  public Set<Function> group() {
    return measures.keySet();
  }

  public List<Term> measures(Function function) {
    return Objects.requireNonNull(measures.get(function));
  }

  /** The measures of a call's function, at its arguments. */
  public List<Term> measures(App call) {
    Function function = (Function) call.symbol();
    return Substitution.of(Objects.requireNonNull(function.equation()).parameters(), call.args())
        .apply(measures(function));
  }

  /** The calls of the group in the function's equation, with their arcs. */
  public Map<CallSite, List<Arc>> calls(Function function) {
    Map<CallSite, List<Arc>> own = new LinkedHashMap<>(arcs);
    own.keySet()
        .removeIf(site -> site.caller() != function || site.equation() != function.equation());
    return own;
  }

  /** The bounds that the arcs rest on, or null if they follow from the guards at sight. */
  public @Nullable SizeBounds bounds() {
    return bounds;
  }

  boolean descends(Budget budget) {
    List<SizeChange.Graph> graphs = new ArrayList<>();
    for (Map.Entry<CallSite, List<Arc>> call : arcs.entrySet()) {
      CallSite site = call.getKey();
      graphs.add(
          new SizeChange.Graph(
              site.caller(),
              measures(site.caller()).size(),
              site.callee(),
              measures(site.callee()).size(),
              call.getValue()));
    }
    try {
      return SizeChange.endless(graphs, budget) == null;
    } catch (GaveUp tooLarge) {
      budget.check();
      return false;
    }
  }

  /** The same without the measures that it can do without, the last ones first. */
  Ranking pruned(Budget budget) {
    Ranking least = this;
    for (Function function : group()) {
      for (int i = measures(function).size() - 1; i >= 0; i--) {
        Ranking fewer = least.without(function, i);
        least = fewer.descends(budget) ? fewer : least;
      }
    }
    return least;
  }

  private Ranking without(Function function, int index) {
    Map<Function, List<Term>> fewer = new LinkedHashMap<>(measures);
    List<Term> own = new ArrayList<>(measures(function));
    own.remove(index);
    fewer.put(function, own);
    Map<CallSite, List<Arc>> kept = new LinkedHashMap<>();
    for (Map.Entry<CallSite, List<Arc>> call : arcs.entrySet()) {
      int caller = call.getKey().caller() == function ? index : Integer.MAX_VALUE;
      int callee = call.getKey().callee() == function ? index : Integer.MAX_VALUE;
      List<Arc> shifted = new ArrayList<>();
      for (Arc arc : call.getValue()) {
        if (arc.caller() != caller && arc.callee() != callee) {
          shifted.add(
              new Arc(
                  arc.callee() - (arc.callee() > callee ? 1 : 0),
                  arc.caller() - (arc.caller() > caller ? 1 : 0),
                  arc.strict()));
        }
      }
      kept.put(call.getKey(), shifted);
    }
    return new Ranking(fewer, kept, bounds);
  }
}
