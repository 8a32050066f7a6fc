package lockstep.term.automaton;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** An accepting run from one position on. Runs share their parts, and are compared by identity. */
public final class Run {
  private final @Nullable Transition transition;
  private final List<Run> children;

  private Run(@Nullable Transition transition, List<Run> children) {
    this.transition = transition;
    this.children = List.copyOf(children);
  }

  /**
   * An accepting run on the values, if there is one.
   *
   * @param holds decides a guard once the letters are filled in; it may still mention declared
   *     constants and call functions
   */
  public static Optional<Run> find(Automaton automaton, List<Term> values, Predicate<Term> holds) {
    Search search = new Search(automaton, holds);
    Convolution root = Convolution.of(automaton.alphabet(), values);
    for (int state : automaton.initial()) {
      Optional<Run> run = search.from(state, root);
      if (run.isPresent()) {
        return run;
      }
    }
    return Optional.empty();
  }

  /** The transition taken, or null where all tracks have ended. */
  public @Nullable Transition transition() {
    return transition;
  }

  /** The run from each of the transition's targets. */
  public List<Run> children() {
    return children;
  }

  private static final class Search {
    private record Visit(int state, Convolution position) {}

    private final Automaton automaton;
    private final Predicate<Term> holds;
    private final Map<Visit, Optional<Run>> known = new LinkedHashMap<>();

    Search(Automaton automaton, Predicate<Term> holds) {
      this.automaton = automaton;
      this.holds = holds;
    }

    Optional<Run> from(int state, Convolution position) {
      Visit visit = new Visit(state, position);
      if (!known.containsKey(visit)) {
        Optional<Run> run = search(state, position);
        known.put(visit, run);
      }
      return known.getOrDefault(visit, Optional.empty());
    }

    private Optional<Run> search(int state, Convolution position) {
      if (position.isEnd()) {
        return automaton.finals().contains(state)
            ? Optional.of(new Run(null, List.of()))
            : Optional.empty();
      }
      Map<Term, Term> letters = position.letters();
      for (Transition transition : automaton.from(state)) {
        if (holds.test(Connectives.instance(automaton.condition(transition), letters))) {
          List<Run> children = new ArrayList<>();
          for (int i = 0; i < transition.targets().size() && children.size() == i; i++) {
            from(transition.targets().get(i), position.child(i)).ifPresent(children::add);
          }
          if (children.size() == transition.targets().size()) {
            return Optional.of(new Run(transition, children));
          }
        }
      }
      return Optional.empty();
    }
  }
}
