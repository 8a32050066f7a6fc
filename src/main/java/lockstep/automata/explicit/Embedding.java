package lockstep.automata.explicit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.BoolLit;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Track;
import lockstep.term.automaton.Transition;
import lockstep.term.simplify.Rewriter;

/** Moves an automaton to another alphabet, so that it can be combined with the automata there. */
public final class Embedding {
  private Embedding() {}

  /**
   * The automaton applied to arguments: a track of the alphabet for each of its tracks, and a term
   * for each of its constants. Once its own tracks have ended it lets the others run on.
   */
  public static Automaton of(
      Automaton automaton, Alphabet alphabet, List<? extends Term> arguments) {
    List<Var> parameters = automaton.alphabet().parameters();
    if (arguments.size() != parameters.size()) {
      throw new IllegalArgumentException(
          automaton.name() + " takes " + parameters.size() + " arguments");
    }
    Map<Term, Term> replacements = new LinkedHashMap<>();
    Set<Track> unread = new LinkedHashSet<>(alphabet.tracks());
    Term ended = BoolLit.TRUE;
    for (int i = 0; i < parameters.size(); i++) {
      Track own = automaton.alphabet().track(parameters.get(i));
      Track track = arguments.get(i) instanceof Var variable ? alphabet.track(variable) : null;
      if (own == null && track == null && parameters.get(i).sort() == arguments.get(i).sort()) {
        replacements.put(parameters.get(i), arguments.get(i));
      } else if (own != null && track != null && own.isLike(track)) {
        for (int j = 0; j < own.variables().size(); j++) {
          replacements.put(own.variables().get(j), track.variables().get(j));
        }
        unread.remove(track);
        ended = Guards.and(ended, track.pad());
      } else {
        throw new IllegalArgumentException(
            "argument " + (i + 1) + " of " + automaton.name() + " is of another kind");
      }
    }
    Rewriter rename = Guards.replacing(replacements);
    List<String> states = new ArrayList<>(automaton.states());
    Set<Integer> finals = new LinkedHashSet<>(automaton.finals());
    List<Transition> transitions = new ArrayList<>();
    int done = 0;
    while (done < states.size() && !automaton.acceptsAnything(done)) {
      done++;
    }
    List<Integer> stay = Collections.nCopies(alphabet.arity(), done);
    for (Transition transition : automaton.transitions()) {
      List<Integer> targets = new ArrayList<>(transition.targets());
      targets.addAll(stay.subList(targets.size(), stay.size()));
      Term guard = rename.apply(transition.guard());
      if (!unread.isEmpty() && transition.source() != done) {
        guard = Guards.and(guard, Guards.not(ended));
      }
      transitions.add(new Transition(transition.source(), guard, targets));
    }
    if (!unread.isEmpty()) {
      for (int state : automaton.finals()) {
        if (state != done) {
          transitions.add(new Transition(state, ended, stay));
        }
      }
      if (done == states.size()) {
        transitions.add(new Transition(done, BoolLit.TRUE, stay));
        states.add("end");
        finals.add(done);
      }
    }
    return new Automaton(
        automaton.name(), alphabet, states, automaton.initial(), finals, transitions);
  }
}
