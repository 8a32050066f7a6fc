package lockstep.automata.product;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/**
 * Merges or drops calls that pile up on the same data, as the bounds of a search tree do at each
 * level. A dropped call constrains nothing, so the result can support unsat and never sat.
 */
final class Thinning {
  private final int repeats;
  private final int mostCalls;
  private final Map<Symbol, Integer> inGoal = new LinkedHashMap<>();

  Thinning(Term goal, int repeats) {
    this.repeats = repeats;
    int calls = 0;
    for (Term term : Subterms.of(goal)) {
      if (Calls.isPending(term) && !Calls.isData(term)) {
        inGoal.merge(((App) term).symbol(), 1, Integer::sum);
        calls++;
      }
    }
    this.mostCalls = 2 * calls + 8 + 2 * repeats;
  }

  /** Whether some function is called on more different data than the goal calls it on. */
  boolean isCrowded(List<Call> calls) {
    Map<Symbol, Set<List<Term>>> uses = new LinkedHashMap<>();
    for (Call call : calls) {
      Symbol symbol = call.term().symbol();
      Set<List<Term>> data = uses.computeIfAbsent(symbol, key -> new LinkedHashSet<>());
      data.add(data(call));
      if (data.size() > Math.max(repeats, inGoal.getOrDefault(symbol, 0))) {
        return true;
      }
    }
    return false;
  }

  private static List<Term> data(Call call) {
    List<Term> data = new ArrayList<>(call.term().args());
    data.removeIf(arg -> !Calls.isData(arg));
    return data;
  }

  /** The calls worth keeping, in their order. */
  List<Call> apply(List<Call> calls, Term guard) {
    Map<List<Object>, List<Call>> piles = new LinkedHashMap<>();
    for (Call call : calls) {
      List<Object> key = new ArrayList<>(data(call));
      key.add(call.term().symbol());
      key.add(call.result() instanceof BoolLit ? call.result() : call.result().sort());
      piles.computeIfAbsent(key, pile -> new ArrayList<>()).add(call);
    }
    List<Call> kept = new ArrayList<>(calls);
    for (List<Call> pile : piles.values()) {
      int allowed = Math.max(repeats, inGoal.getOrDefault(pile.get(0).term().symbol(), 0));
      if (pile.size() > allowed) {
        Map<Call, Integer> relevance = relevance(pile, calls, guard);
        pile.sort(
            (a, b) -> {
              int order = relevance.getOrDefault(b, 0) - relevance.getOrDefault(a, 0);
              return order != 0 ? order : newest(a).compareTo(newest(b));
            });
        Call last = pile.get(allowed - 1);
        for (Call surplus : pile.subList(allowed, pile.size())) {
          Call both = merge(last, surplus);
          kept.remove(surplus);
          kept.set(kept.indexOf(last), both);
          last = both;
        }
      }
    }
    return kept.size() > mostCalls ? kept.subList(0, mostCalls) : kept;
  }

  /** The stronger of two calls that differ only in a bound, or else just the first. */
  private static Call merge(Call kept, Call surplus) {
    List<Term> args = new ArrayList<>(kept.term().args());
    for (int i = 0; i < args.size() && kept.result() instanceof BoolLit holds; i++) {
      Term mine = args.get(i);
      Term other = surplus.term().arg(i);
      if (mine != other && mine.sort() instanceof Sort.Int && Calls.defined(kept.term()) != null) {
        args.set(i, other);
        int direction = args.equals(surplus.term().args()) ? Monotonicity.of(kept.term(), i) : 0;
        if (direction == 0) {
          break;
        }
        boolean lowest = (direction > 0) == holds.value();
        args.set(i, Terms.ite(Terms.signed(lowest, Terms.le(mine, other)), mine, other));
        return new Call(App.of(kept.term().symbol(), args), kept.result());
      }
    }
    return kept;
  }

  /**
   * Highest for a call that shares an argument with the others, then for one ordered against it.
   */
  private static Map<Call, Integer> relevance(List<Call> pile, List<Call> all, Term guard) {
    Set<Var> shared = new LinkedHashSet<>();
    for (Call call : all) {
      if (!pile.contains(call)) {
        shared.addAll(Subterms.variables(call.term()));
      }
    }
    shared.removeIf(Calls::isData);
    Set<Var> ordered = new LinkedHashSet<>();
    for (Term term : Subterms.of(guard)) {
      Set<Var> sides = term.is(Op.LE) ? Subterms.variables(term) : Set.of();
      if (sides.stream().anyMatch(shared::contains)) {
        ordered.addAll(sides);
      }
    }
    Map<Call, Integer> relevance = new LinkedHashMap<>();
    for (Call call : pile) {
      int score = 0;
      for (Var variable : Subterms.variables(call.term())) {
        score += shared.contains(variable) ? 3 : ordered.contains(variable) ? 1 : 0;
      }
      relevance.put(call, score);
    }
    return relevance;
  }

  private static Term newest(Call call) {
    Term newest = BoolLit.TRUE;
    for (Var variable : Subterms.variables(call.term())) {
      newest = !Calls.isData(variable) && variable.compareTo(newest) > 0 ? variable : newest;
    }
    return newest;
  }
}
