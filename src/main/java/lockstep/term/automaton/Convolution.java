package lockstep.term.automaton;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Selector;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * Lists or trees laid over each other, seen from one position. A track that has no node there is
 * padding. The constants come along, so that a position gives a value to all that a guard reads.
 *
 * @param values for each parameter, its value from this position on
 * @param absent the parameters whose values have no part at this position
 */
record Convolution(Alphabet alphabet, List<Term> values, List<Var> absent) {
  Convolution {
    values = List.copyOf(values);
    absent = List.copyOf(absent);
  }

  static Convolution of(Alphabet alphabet, List<Term> values) {
    return new Convolution(alphabet, values, List.of());
  }

  /** Whether every track is padding. */
  boolean isEnd() {
    for (int i = 0; i < values.size(); i++) {
      Track track = alphabet.track(alphabet.parameters().get(i));
      if (track != null && hasNode(track, values.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** The values of the variables of guards. */
  Map<Term, Term> letters() {
    Map<Term, Term> bindings = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      Term value = values.get(i);
      Track track = alphabet.track(alphabet.parameters().get(i));
      if (track == null) {
        bindings.put(alphabet.parameters().get(i), value);
      } else {
        track.read(hasNode(track, value) ? constructor(value) : null, value, bindings);
      }
    }
    return bindings;
  }

  Convolution child(int position) {
    List<Term> below = new ArrayList<>(values);
    List<Var> ended = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Term value = values.get(i);
      Track track = alphabet.track(alphabet.parameters().get(i));
      if (track != null) {
        List<Selector> children =
            hasNode(track, value) ? track.children(constructor(value)) : List.of();
        if (position < children.size()) {
          below.set(i, value.arg(children.get(position).index()));
        } else {
          ended.add(track.variable());
        }
      }
    }
    return new Convolution(alphabet, below, ended);
  }

  private boolean hasNode(Track track, Term value) {
    return !absent.contains(track.variable()) && track.nodes().containsKey(constructor(value));
  }

  private static Constructor constructor(Term value) {
    return (Constructor) ((App) value).symbol();
  }
}
