package lockstep.automata.explicit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import lockstep.term.Term;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Transition;

/** An automaton under construction, whose states are numbered as they are first mentioned. */
public final class Exploration<S> {
  private final List<S> states = new ArrayList<>();
  private final Map<S, Integer> numbers = new LinkedHashMap<>();
  private final List<Transition> transitions = new ArrayList<>();

  public int add(S state) {
    return numbers.computeIfAbsent(
        state,
        fresh -> {
          states.add(fresh);
          return states.size() - 1;
        });
  }

  /** The number of states so far. It grows while they are visited in order. */
  public int size() {
    return states.size();
  }

  public S state(int number) {
    return states.get(number);
  }

  public void connect(S source, Term guard, List<S> targets) {
    int from = add(source);
    List<Integer> to = new ArrayList<>();
    targets.forEach(target -> to.add(add(target)));
    transitions.add(new Transition(from, guard, to));
  }

  public Automaton finish(
      String name,
      Alphabet alphabet,
      Function<S, String> stateName,
      Predicate<S> isInitial,
      Predicate<S> isFinal) {
    return new Automaton(
        name,
        alphabet,
        states.stream().map(stateName).toList(),
        select(isInitial),
        select(isFinal),
        transitions);
  }

  private Set<Integer> select(Predicate<S> test) {
    Set<Integer> selected = new TreeSet<>();
    for (int i = 0; i < states.size(); i++) {
      if (test.test(states.get(i))) {
        selected.add(i);
      }
    }
    return selected;
  }
}
