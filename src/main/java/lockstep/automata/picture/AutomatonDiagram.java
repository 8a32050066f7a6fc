package lockstep.automata.picture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import lockstep.automata.paper.Derived;
import lockstep.automata.picture.Diagram.Shape;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Run;
import lockstep.term.automaton.Track;
import lockstep.term.automaton.Transition;
import lockstep.term.simplify.Terms;

/** Diagrams of synchronous automata. */
public final class AutomatonDiagram {
  private AutomatonDiagram() {}

  /** With its guards as written. */
  public static Diagram of(Automaton automaton) {
    return written(header(automaton), automaton, new Steps<>());
  }

  /** The same with a run marked on it. */
  static Diagram of(Automaton automaton, Term call, Run run) {
    Steps<Transition> steps = new Steps<>();
    Set<Run> seen = new LinkedHashSet<>();
    for (Deque<Run> work = new ArrayDeque<>(List.of(run)); !work.isEmpty(); ) {
      Run next = work.remove();
      if (next.transition() != null && seen.add(next)) {
        steps.take(next.transition());
        work.addAll(next.children());
      }
    }
    return written("A run of " + new Notation(true).text(call), automaton, steps);
  }

  private static Diagram written(String title, Automaton automaton, Steps<Transition> steps) {
    Notation notation = notation(automaton, true);
    Diagram diagram = states(title, automaton, state -> List.of(automaton.states().get(state)));
    for (Transition transition : automaton.transitions()) {
      Term guard = transition.guard();
      List<String> label =
          steps.label(transition, notation.lines(guard.is(Op.AND) ? guard.args() : List.of(guard)));
      boolean marked = steps.took(transition);
      List<Integer> targets = transition.targets().stream().distinct().toList();
      if (targets.size() == 1) {
        diagram.connect(transition.source(), transition.target(), label, marked);
        continue;
      }
      Map<Integer, String> positions = new LinkedHashMap<>();
      for (int i = 0; i < transition.targets().size(); i++) {
        positions.merge(transition.targets().get(i), "" + (i + 1), (a, b) -> a + ", " + b);
      }
      List<List<String>> children =
          targets.stream().map(target -> List.of("child " + positions.get(target))).toList();
      diagram.fork(transition.source(), label, targets, children, marked);
    }
    return diagram;
  }

  /** Each state shows what is left to check. */
  static Diagram of(Derived derived) {
    Automaton automaton = derived.automaton();
    Notation notation = notation(automaton, false);
    Diagram diagram =
        states(
            "Derived: " + new Notation(false).text(derived.meanings().get(0)),
            automaton,
            state -> {
              List<Term> left = Subterms.conjuncts(derived.meanings().get(state));
              return left.isEmpty() ? List.of("done") : new Notation(false).lines(left);
            });
    for (Transition transition : automaton.transitions()) {
      List<Term> conjuncts = new ArrayList<>(Subterms.conjuncts(transition.guard()));
      // A comparison that holds shows that its letters are not padding.
      List<Term> comparisons = new ArrayList<>(conjuncts);
      comparisons.removeIf(
          part -> !part.is(Op.EQ) && !part.is(Op.LE) && !Terms.not(part).is(Op.LE));
      Set<Var> compared = Subterms.variables(comparisons);
      for (Track track : automaton.alphabet().tracks()) {
        if (compared.contains(track.letter())) {
          conjuncts.remove(Terms.not(track.pad()));
        }
      }
      List<String> label = notation.lines(conjuncts.isEmpty() ? List.of(BoolLit.TRUE) : conjuncts);
      diagram.connect(transition.source(), transition.target(), label, false);
    }
    return diagram;
  }

  private static Diagram states(
      String title, Automaton automaton, IntFunction<List<String>> label) {
    int count = automaton.states().size();
    int room = 0;
    for (int state = 0; state < count; state++) {
      room += 15 + label.apply(state).get(0).length();
    }
    Diagram diagram = new Diagram(title, room < 70);
    for (int state = 0; state < count; state++) {
      diagram.add(
          automaton.finals().contains(state) ? Shape.FINAL : Shape.STATE, label.apply(state));
    }
    automaton.initial().forEach(diagram::enter);
    return diagram;
  }

  private static Notation notation(Automaton automaton, boolean asWritten) {
    Notation notation = new Notation(asWritten);
    for (Track track : automaton.alphabet().tracks()) {
      notation.name(track.pad(), "pad?(" + track.variable().name() + ")");
    }
    return notation;
  }

  private static String header(Automaton automaton) {
    List<String> names = automaton.alphabet().parameters().stream().map(Var::name).toList();
    return automaton.name() + "(" + String.join(", ", names) + ")";
  }
}
