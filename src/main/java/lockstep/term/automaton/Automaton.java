package lockstep.term.automaton;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import lockstep.runtime.Meter;
import lockstep.term.BoolLit;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A symbolic synchronous automaton over lists or trees. It reads all its tracks in step from their
 * roots. Where every track is padding the state must be final; elsewhere some transition's guard
 * must hold, and each child position is read from its target. States are numbered from 0.
 */
public final class Automaton implements Definition.Acceptor {
  private final String name;
  private final Alphabet alphabet;
  private final List<String> states;
  private final Set<Integer> initial;
  private final Set<Integer> finals;
  private final List<Transition> transitions;
  private final List<List<Transition>> outgoing = new ArrayList<>();
  private final Map<Term, Term> conditions = new LinkedHashMap<>();
  private @Nullable Equation equation;

  public Automaton(
      String name,
      Alphabet alphabet,
      List<String> states,
      Set<Integer> initial,
      Set<Integer> finals,
      List<Transition> transitions) {
    this.name = name;
    this.alphabet = alphabet;
    this.states = List.copyOf(states);
    this.initial = Collections.unmodifiableSet(new TreeSet<>(initial));
    this.finals = Collections.unmodifiableSet(new TreeSet<>(finals));
    this.transitions = List.copyOf(transitions);
    states.forEach(state -> outgoing.add(new ArrayList<>()));
    Padding padding = new Padding(alphabet.tracks());
    for (Transition transition : transitions) {
      if (transition.targets().size() != alphabet.arity()) {
        throw new IllegalArgumentException("a transition needs " + alphabet.arity() + " targets");
      }
      outgoing.get(transition.source()).add(transition);
      conditions.put(transition.guard(), padding.apply(transition.guard()));
    }
  }

  public static Builder builder(String name, Alphabet alphabet) {
    return new Builder(name, alphabet);
  }

  public String name() {
    return name;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  /** The name of each state. */
  public List<String> states() {
    return states;
  }

  public Set<Integer> initial() {
    return initial;
  }

  public Set<Integer> finals() {
    return finals;
  }

  public List<Transition> transitions() {
    return transitions;
  }

  public List<Transition> from(int state) {
    return Collections.unmodifiableList(outgoing.get(state));
  }

  /** Whether the state is final and has a loop without a condition. */
  public boolean acceptsAnything(int state) {
    List<Integer> stay = Collections.nCopies(alphabet.arity(), state);
    return finals.contains(state)
        && outgoing.get(state).contains(new Transition(state, BoolLit.TRUE, stay));
  }

  /** The {@linkplain Alphabet#explicit explicit} form of the transition's guard. */
  public Term condition(Transition transition) {
    Term known = conditions.get(transition.guard());
    return known != null ? known : alphabet.explicit(transition.guard());
  }

  @Override
  public boolean accepts(List<Term> values, Predicate<Term> holds) {
    return Run.find(this, values, holds).isPresent();
  }

  @Override
  public synchronized Equation equation() {
    if (equation == null) {
      equation = Meter.exempt(() -> StateFunctions.equation(this));
    }
    return equation;
  }

  /** Collects an automaton whose states are known by name. */
  public static final class Builder {
    private final String name;
    private final Alphabet alphabet;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final Set<Integer> initial = new TreeSet<>();
    private final Set<Integer> finals = new TreeSet<>();
    private final List<Transition> transitions = new ArrayList<>();

    private Builder(String name, Alphabet alphabet) {
      this.name = name;
      this.alphabet = alphabet;
    }

    public Builder initial(String state) {
      initial.add(number(state));
      return this;
    }

    public Builder accepting(String state) {
      finals.add(number(state));
      return this;
    }

    /** Adds a transition. Child positions beyond the last target may hold anything. */
    public Builder transition(String source, Term guard, List<String> targets) {
      int from = number(source);
      List<Integer> to = new ArrayList<>();
      targets.forEach(target -> to.add(number(target)));
      transitions.add(new Transition(from, guard, to));
      return this;
    }

    private int number(String state) {
      numbers.putIfAbsent(state, numbers.size());
      return numbers.getOrDefault(state, 0);
    }

    public Automaton build() {
      List<String> states = new ArrayList<>(numbers.keySet());
      int anything = states.size();
      Set<Integer> accepting = new TreeSet<>(finals);
      List<Transition> full = new ArrayList<>();
      for (Transition transition : transitions) {
        List<Integer> targets = new ArrayList<>(transition.targets());
        while (targets.size() < alphabet.arity()) {
          targets.add(anything);
          accepting.add(anything);
        }
        full.add(new Transition(transition.source(), transition.guard(), targets));
      }
      if (accepting.contains(anything)) {
        states.add("*");
        full.add(
            new Transition(
                anything, BoolLit.TRUE, Collections.nCopies(alphabet.arity(), anything)));
      }
      return new Automaton(name, alphabet, states, initial, accepting, full);
    }
  }
}
