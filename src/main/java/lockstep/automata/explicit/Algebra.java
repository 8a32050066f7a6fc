package lockstep.automata.explicit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Term;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Transition;
import lockstep.term.simplify.Terms;

/**
 * The Boolean operations on automata. Two operands must have parameters of the same sorts in the
 * same order, which {@link Embedding} arranges; the result has the first one's.
 */
public final class Algebra {
  private record Pair(int left, int right) {}

  private final Predicate<Term> satisfiable;
  private final Budget budget;
  private final Map<Term, Boolean> verdicts = new LinkedHashMap<>();

  /** The test may call an unsatisfiable formula satisfiable: that only makes results larger. */
  public Algebra(Predicate<Term> satisfiable, Budget budget) {
    this.satisfiable = satisfiable;
    this.budget = budget;
  }

  /** Accepts what both accept. Only reachable pairs of states are built. */
  public Automaton product(Automaton left, Automaton other) {
    Alphabet alphabet = left.alphabet();
    Automaton right = Embedding.of(other, alphabet, alphabet.parameters());
    Exploration<Pair> pairs = new Exploration<>();
    left.initial().forEach(p -> right.initial().forEach(q -> pairs.add(new Pair(p, q))));
    for (int next = 0; next < pairs.size(); next++) {
      Pair pair = pairs.state(next);
      for (Transition a : left.from(pair.left())) {
        for (Transition b : right.from(pair.right())) {
          if (canHold(alphabet, Terms.and(left.condition(a), right.condition(b)))) {
            List<Pair> targets = new ArrayList<>();
            for (int i = 0; i < alphabet.arity(); i++) {
              targets.add(new Pair(a.targets().get(i), b.targets().get(i)));
            }
            pairs.connect(pair, Guards.and(a.guard(), b.guard()), targets);
          }
        }
      }
    }
    return pairs.finish(
        left.name() + " and " + right.name(),
        alphabet,
        pair -> left.states().get(pair.left()) + "," + right.states().get(pair.right()),
        pair -> left.initial().contains(pair.left()) && right.initial().contains(pair.right()),
        pair -> left.finals().contains(pair.left()) && right.finals().contains(pair.right()));
  }

  /** Accepts what either accepts. */
  public Automaton union(Automaton left, Automaton other) {
    Automaton right = Embedding.of(other, left.alphabet(), left.alphabet().parameters());
    List<String> states = new ArrayList<>(left.states());
    Set<Integer> initial = new LinkedHashSet<>(left.initial());
    Set<Integer> finals = new LinkedHashSet<>(left.finals());
    List<Transition> transitions = new ArrayList<>(left.transitions());
    int offset = states.size();
    Set<String> taken = new LinkedHashSet<>(states);
    for (String state : right.states()) {
      String name = state;
      while (!taken.add(name)) {
        name += "'";
      }
      states.add(name);
    }
    right.initial().forEach(state -> initial.add(state + offset));
    right.finals().forEach(state -> finals.add(state + offset));
    for (Transition transition : right.transitions()) {
      List<Integer> targets = transition.targets().stream().map(state -> state + offset).toList();
      transitions.add(new Transition(transition.source() + offset, transition.guard(), targets));
    }
    return new Automaton(
        left.name() + " or " + right.name(), left.alphabet(), states, initial, finals, transitions);
  }

  /**
   * An equivalent automaton that is deterministic and complete: over lists from the head, and over
   * trees from the leaves, since from the root not every tree language has one.
   */
  public Automaton determinise(Automaton automaton) {
    return new Subsets(automaton, this).build(automaton.name(), true);
  }

  /** Accepts what the automaton rejects. */
  public Automaton complement(Automaton automaton) {
    return new Subsets(automaton, this).build("not " + automaton.name(), false);
  }

  /** Drops unsatisfiable guards, and states that lie on no way from an initial to a final one. */
  public Automaton trim(Automaton automaton) {
    Set<Transition> possible = new LinkedHashSet<>();
    for (Transition transition : automaton.transitions()) {
      if (canHold(automaton.alphabet(), automaton.condition(transition))) {
        possible.add(transition);
      }
    }
    Set<Integer> live = new LinkedHashSet<>(automaton.finals());
    for (int known = -1; known < live.size(); budget.check()) {
      known = live.size();
      for (Transition transition : possible) {
        if (live.containsAll(transition.targets())) {
          live.add(transition.source());
        }
      }
    }
    Exploration<Integer> kept = new Exploration<>();
    automaton.initial().stream().filter(live::contains).forEach(kept::add);
    for (int next = 0; next < kept.size(); next++) {
      for (Transition transition : automaton.from(kept.state(next))) {
        if (possible.contains(transition) && live.containsAll(transition.targets())) {
          kept.connect(transition.source(), transition.guard(), transition.targets());
        }
      }
    }
    return kept.finish(
        automaton.name(),
        automaton.alphabet(),
        automaton.states()::get,
        automaton.initial()::contains,
        automaton.finals()::contains);
  }

  void poll() {
    budget.check();
  }

  /** Whether some position may satisfy the explicit guard. */
  boolean canHold(Alphabet alphabet, Term condition) {
    budget.check();
    Term formula = Terms.simplify(Terms.and(alphabet.position(), condition));
    return formula != BoolLit.FALSE && verdicts.computeIfAbsent(formula, satisfiable::test);
  }
}
