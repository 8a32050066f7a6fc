package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.automata.explicit.Exploration;
import lockstep.term.BoolLit;
import lockstep.term.DatatypeShape;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Track;
import lockstep.term.automaton.Transition;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A relation whose list arguments are cons-free and gap-free: for each list variable X, they are X,
 * tail X, and so on up to some depth. Its scalars are the free variables of its guards.
 *
 * @param chains for each list variable, its tracks by depth
 */
record NormalForm(Automaton automaton, List<List<Track>> chains) {
  /** Some elements in front of a repeated tail of a variable, or in front of the empty list. */
  private record Shape(List<Term> front, @Nullable Var variable, int tails) {
    static Shape of(Term list) {
      DatatypeShape sort = Words.of(list.sort());
      List<Term> front = new ArrayList<>();
      int tails = 0;
      Term rest = list;
      while (!(rest instanceof Var) && !rest.is(sort.nil())) {
        if (!rest.is(sort.cons())) {
          tails++;
          rest = rest.arg(0);
          continue;
        }
        if (tails > 0) {
          tails--;
        } else {
          front.add(rest.arg(sort.head().index()));
        }
        rest = rest.arg(sort.tail().index());
      }
      return new Shape(front, rest instanceof Var variable ? variable : null, tails);
    }

    /** How far the term lags behind its variable. */
    int lag() {
      return front.size() - tails;
    }
  }

  /** A state of the given automaton, and how many letters have been read, up to a limit. */
  private record Unrolled(int state, int level) {}

  /**
   * An equisatisfiable normal form of a {@link Combination}. Each variable gets as many dummy cells
   * in front as any term lags behind it, which makes every term a tail of it but for its first
   * letters. Those are written into the guards of the first steps, which are unrolled for that.
   * Final states come only after them; shorter lists get there on padding.
   */
  static NormalForm of(AutomaticRelation relation) {
    Automaton given = relation.automaton();
    List<Shape> shapes = relation.arguments().stream().map(Shape::of).toList();
    Map<Var, Integer> dummies = new LinkedHashMap<>();
    int unrolled = 0;
    for (Shape shape : shapes) {
      unrolled = Math.max(unrolled, shape.front().size());
      if (shape.variable() != null) {
        dummies.merge(shape.variable(), Math.max(0, shape.lag()), Math::max);
      }
    }
    if (dummies.size() > 1 && dummies.containsValue(unrolled) && !needsClock(given)) {
      dummies.remove(shapes.get(0).variable());
    }

    Map<Var, List<Var>> lists = new LinkedHashMap<>();
    for (Shape shape : shapes) {
      if (dummies.containsKey(shape.variable())) {
        Var variable = Objects.requireNonNull(shape.variable());
        List<Var> chain = lists.computeIfAbsent(variable, key -> new ArrayList<>());
        while (chain.size() <= dummies.getOrDefault(variable, 0) - shape.lag()) {
          chain.add(new Var(variable.name() + "." + chain.size(), variable.sort()));
        }
      }
    }
    Alphabet alphabet = Alphabet.ofLists(lists.values().stream().flatMap(List::stream).toList());
    Map<Var, List<Track>> chains = new LinkedHashMap<>();
    lists.forEach(
        (variable, chain) ->
            chains.put(
                variable,
                chain.stream().map(list -> Objects.requireNonNull(alphabet.track(list))).toList()));

    List<Substitution> levels = new ArrayList<>();
    for (int level = 0; level <= unrolled; level++) {
      Map<Term, Term> letters = new LinkedHashMap<>();
      for (int i = 0; i < shapes.size(); i++) {
        Shape shape = shapes.get(i);
        Track old = given.alphabet().tracks().get(i);
        List<Track> chain = chains.get(shape.variable());
        if (level < shape.front().size()) {
          letters.put(old.pad(), BoolLit.FALSE);
          letters.put(old.letter(), shape.front().get(level));
        } else if (chain == null) {
          letters.put(old.pad(), BoolLit.TRUE);
          letters.put(old.letter(), Values.first(old.letter().sort()));
        } else {
          Track track = chain.get(dummies.getOrDefault(shape.variable(), 0) - shape.lag());
          letters.put(old.pad(), track.pad());
          letters.put(old.letter(), track.letter());
        }
      }
      levels.add(new Substitution(letters));
    }
    return new NormalForm(unroll(given, alphabet, levels), List.copyOf(chains.values()));
  }

  /**
   * Whether a guard reads the first track, or a run may need a step after all the others have
   * ended.
   */
  private static boolean needsClock(Automaton automaton) {
    List<Track> tracks = automaton.alphabet().tracks();
    Map<Term, Term> ended = new LinkedHashMap<>();
    tracks.subList(1, tracks.size()).forEach(track -> ended.put(track.pad(), BoolLit.TRUE));
    for (Transition transition : automaton.transitions()) {
      Term condition = Terms.simplify(automaton.condition(transition));
      if (Subterms.of(condition).contains(tracks.get(0).pad())
          || (!automaton.finals().contains(transition.source())
              && new Substitution(ended).apply(condition) != BoolLit.FALSE)) {
        return true;
      }
    }
    return false;
  }

  private static Automaton unroll(Automaton given, Alphabet alphabet, List<Substitution> levels) {
    int last = levels.size() - 1;
    Exploration<Unrolled> states = new Exploration<>();
    given.initial().forEach(state -> states.add(new Unrolled(state, 0)));
    for (int next = 0; next < states.size(); next++) {
      Unrolled source = states.state(next);
      for (Transition transition : given.from(source.state())) {
        Term guard = levels.get(source.level()).apply(given.condition(transition));
        if (guard != BoolLit.FALSE) {
          int level = Math.min(source.level() + 1, last);
          states.connect(source, guard, List.of(new Unrolled(transition.target(), level)));
        }
      }
    }
    return states.finish(
        given.name(),
        alphabet,
        state -> "q" + states.add(state),
        state -> state.level() == 0 && given.initial().contains(state.state()),
        state -> state.level() == last && given.finals().contains(state.state()));
  }
}
