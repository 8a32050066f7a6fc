package lockstep.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Components;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;

/**
 * Decides whether a group of functions ends by the cells that it reads alone, whatever its guards
 * on integers say. Such calls can be unfolded eagerly, and without deciding those guards.
 */
final class Structural {
  private static final int MOST_RULES = 5000;

  /** A call of the group that is made for arguments of this pattern. */
  private record Descent(App from, App to) {}

  private final List<Function> group;
  private final List<Descent> descents = new ArrayList<>();
  private final Map<Function, BitSet> read = new LinkedHashMap<>();

  private Structural(List<Function> group) {
    this.group = group;
  }

  static boolean holds(List<Function> group) {
    return new Structural(group).decide();
  }

  private boolean decide() {
    int widest = 0;
    for (Function function : group) {
      widest = Math.max(widest, function.parameterSorts().size());
      if (!collect(function)) {
        return false;
      }
    }
    BitSet all = new BitSet();
    all.set(0, widest);
    boolean shrinks = shrinks(read) || shrinks(everywhere(all));
    for (int i = 0; i < widest && !shrinks; i++) {
      BitSet one = new BitSet();
      one.set(i);
      shrinks = shrinks(everywhere(one));
    }
    return shrinks;
  }

  private Map<Function, BitSet> everywhere(BitSet positions) {
    Map<Function, BitSet> measured = new LinkedHashMap<>();
    group.forEach(function -> measured.put(function, positions));
    return measured;
  }

  /** Splits the parameters until the body reads no more, and notes the recursive calls then. */
  private boolean collect(Function function) {
    BitSet positions = new BitSet();
    read.put(function, positions);
    List<Var> parameters = Objects.requireNonNull(function.equation()).parameters();
    Deque<App> patterns = new ArrayDeque<>(List.of(App.of(function, parameters)));
    for (int count = 0; !patterns.isEmpty(); count++) {
      App pattern = patterns.pop();
      Unfolding unfolding = Unfolding.of(pattern);
      if (count > MOST_RULES) {
        return false;
      } else if (unfolding.awaited() instanceof Var variable) {
        if (parameters.contains(variable)) {
          positions.set(parameters.indexOf(variable));
        }
        for (Constructor constructor : ((Datatype) variable.sort()).constructors()) {
          patterns.push((App) Substitution.of(variable, constructor.pattern()).apply(pattern));
        }
      } else {
        for (Term term : Subterms.of(unfolding.body())) {
          if (group.contains(Calls.defined(term))) {
            descents.add(new Descent(pattern, (App) term));
          }
        }
      }
    }
    return true;
  }

  /** Whether the measured arguments never grow in total size, and shrink on every cycle. */
  private boolean shrinks(Map<Function, BitSet> measured) {
    Map<Function, Set<Function>> level = new LinkedHashMap<>();
    for (Descent descent : descents) {
      List<Term> before = new ArrayList<>();
      List<Term> after = new ArrayList<>();
      int lost = cells(descent.from(), measured, before) - cells(descent.to(), measured, after);
      for (Term unread : after) {
        if (!before.remove(unread)) {
          return false;
        }
      }
      // Each variable that is not passed on stands for at least one cell.
      if (lost + before.size() < 0) {
        return false;
      } else if (lost + before.size() == 0) {
        level
            .computeIfAbsent((Function) descent.from().symbol(), from -> new LinkedHashSet<>())
            .add((Function) descent.to().symbol());
      }
    }
    for (List<Function> cycle : Components.of(group, from -> level.getOrDefault(from, Set.of()))) {
      if (cycle.size() > 1 || level.getOrDefault(cycle.get(0), Set.of()).contains(cycle.get(0))) {
        return false;
      }
    }
    return true;
  }

  /** Counts the known cells of the measured arguments, and lists their unknown parts. */
  private static int cells(App call, Map<Function, BitSet> measured, List<Term> unknown) {
    BitSet positions = Objects.requireNonNull(measured.get((Function) call.symbol()));
    Deque<Term> work = new ArrayDeque<>();
    for (int i = 0; i < call.args().size(); i++) {
      if (positions.get(i)) {
        work.push(call.arg(i));
      }
    }
    int cells = 0;
    while (!work.isEmpty()) {
      Term term = work.pop();
      if (Calls.isCell(term) && cells < MOST_RULES) {
        cells++;
        term.args().forEach(work::push);
      } else if (Calls.isData(term)) {
        unknown.add(term);
      }
    }
    return cells;
  }
}
