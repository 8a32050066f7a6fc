package lockstep.program.termination;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Problem;
import lockstep.term.Signature;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Shows that definitions end on all arguments when run as the {@link Evaluator} runs them, whatever
 * the model. Results are remembered, and threads may share an instance.
 */
public final class Termination {
  private final Map<Function, Optional<Ranking>> found = new ConcurrentHashMap<>();
  private final Map<Function, Ranking> pruned = new ConcurrentHashMap<>();

  /**
   * Why a defined function's own recursion ends, whatever the functions outside its group do. One
   * that is not recursive has no measures.
   *
   * @throws GaveUp if that is not shown
   */
  public Ranking ranking(Function function, Budget budget) {
    Ranking ranking = pruned.get(function);
    if (ranking != null) {
      return ranking;
    }
    Signature signature = Signature.of(List.of(App.of(function)));
    if (signature.isRecursive(function)) {
      ranking =
          analyse(signature.groups().get(signature.groups().size() - 1), signature, budget)
              .orElseThrow(
                  () ->
                      new GaveUp(
                          "the termination of " + function.describe() + " could not be shown"))
              .pruned(budget);
    } else {
      ranking = new Ranking(Map.of(function, List.of()), Map.of(), null);
    }
    synchronized (pruned) {
      for (Function member : ranking.group()) {
        pruned.putIfAbsent(member, ranking);
      }
    }
    return pruned.getOrDefault(function, ranking);
  }

  /** Whether the function, and all that it calls, is shown to end. */
  public boolean terminates(Function function, Budget budget) {
    return firstUnproved(List.of(function), budget) == null;
  }

  /** One of the functions or their callees that is not shown to end, or null if all are. */
  public @Nullable Function firstUnproved(Collection<Function> functions, Budget budget) {
    List<Term> calls = new ArrayList<>();
    for (Function function : new Problem(List.of(), List.copyOf(functions)).cycles()) {
      calls.add(App.of(function));
    }
    return firstUnproved(Signature.of(calls), budget);
  }

  /** A function of the signature that is not shown to end, or null if all are. */
  public @Nullable Function firstUnproved(Signature signature, Budget budget) {
    // Callees come first, so the proof for a group may rely on every function outside it.
    for (List<Function> group : signature.groups()) {
      Function first = group.get(0);
      if (signature.isRecursive(first) && analyse(group, signature, budget).isEmpty()) {
        return first;
      }
    }
    return null;
  }

  private Optional<Ranking> analyse(List<Function> group, Signature signature, Budget budget) {
    Optional<Ranking> ranking = found.get(group.get(0));
    if (ranking == null) {
      ranking = Optional.ofNullable(rank(group, signature, budget));
      for (Function member : group) {
        found.putIfAbsent(member, ranking);
      }
    }
    return ranking;
  }

  private static @Nullable Ranking rank(List<Function> group, Signature signature, Budget budget) {
    List<CallSite> sites = CallSite.within(group, budget);
    Ranking plain = StructuralDescent.ranking(group, sites);
    return plain.descends(budget)
        ? plain
        : new MeasuredDescent(group, sites, signature, budget).ranking();
  }
}
