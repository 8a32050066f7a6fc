package lockstep.term.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * An automaton as mutually recursive predicates, one for each state. A body tests the constructor
 * of every track and then passes on a child of each, so the recursion is structural. Below the root
 * of a tree a track may change its sort, or be gone, and a state has a predicate for each such
 * case.
 */
final class StateFunctions {
  private static final int MOST_CASES = 1 << 16;

  /** The sorts are those of the parameters that are still there. */
  private record Key(int state, Map<Var, Sort> sorts) {}

  private final Automaton automaton;
  private final Alphabet alphabet;
  private final Map<Key, Function> functions = new LinkedHashMap<>();
  private final Deque<Map.Entry<Key, Function>> undefined = new ArrayDeque<>();
  private int cases;

  private StateFunctions(Automaton automaton) {
    this.automaton = automaton;
    this.alphabet = automaton.alphabet();
  }

  static Equation equation(Automaton automaton) {
    StateFunctions states = new StateFunctions(automaton);
    Map<Var, Term> arguments = new LinkedHashMap<>();
    automaton.alphabet().parameters().forEach(parameter -> arguments.put(parameter, parameter));
    List<Term> starts = new ArrayList<>();
    automaton.initial().forEach(state -> starts.add(states.call(state, arguments)));
    while (!states.undefined.isEmpty()) {
      Map.Entry<Key, Function> next = states.undefined.remove();
      next.getValue().define(states.define(next.getKey()));
    }
    return new Equation(automaton.alphabet().parameters(), Connectives.or(starts));
  }

  private Term call(int state, Map<Var, Term> arguments) {
    Map<Var, Sort> sorts = new LinkedHashMap<>();
    boolean reads = false;
    for (Var parameter : alphabet.parameters()) {
      Term argument = arguments.get(parameter);
      if (argument != null) {
        boolean isTrack = alphabet.track(parameter) != null;
        sorts.put(parameter, isTrack ? argument.sort() : parameter.sort());
        reads |= isTrack;
      }
    }
    if (!reads || automaton.acceptsAnything(state)) {
      return BoolLit.of(automaton.finals().contains(state));
    }
    Key key = new Key(state, sorts);
    Function function = functions.get(key);
    if (function == null) {
      String name = automaton.name() + "." + automaton.states().get(state);
      function = new Function(name, List.copyOf(sorts.values()), Sort.BOOL, 0);
      functions.put(key, function);
      undefined.add(Map.entry(key, function));
    }
    return App.of(function, List.copyOf(arguments.values()));
  }

  private Equation define(Key key) {
    Map<Var, Term> formals = new LinkedHashMap<>();
    List<Var> parameters = new ArrayList<>();
    key.sorts()
        .forEach(
            (parameter, sort) -> {
              Var formal = new Var(parameter.name(), sort);
              formals.put(parameter, formal);
              parameters.add(formal);
            });
    return new Equation(parameters, split(key.state(), formals, 0, new LinkedHashMap<>()));
  }

  /** Tests the parameters from this index on; nodes holds the earlier ones that are not padding. */
  private Term split(int state, Map<Var, Term> formals, int index, Map<Var, Constructor> nodes) {
    if (index == alphabet.parameters().size()) {
      return step(state, formals, nodes);
    }
    Var parameter = alphabet.parameters().get(index);
    Track track = alphabet.track(parameter);
    Term formal = formals.get(parameter);
    if (track == null || formal == null) {
      return split(state, formals, index + 1, nodes);
    }
    List<Constructor> constructors = ((Datatype) formal.sort()).constructors();
    Term body = BoolLit.FALSE;
    for (int i = constructors.size() - 1; i >= 0; i--) {
      Constructor constructor = constructors.get(i);
      if (track.nodes().containsKey(constructor)) {
        nodes.put(parameter, constructor);
      }
      Term branch = split(state, formals, index + 1, nodes);
      nodes.remove(parameter);
      body =
          i == constructors.size() - 1
              ? branch
              : Connectives.ite(App.of(constructor.tester(), formal), branch, body);
    }
    return body;
  }

  private Term step(int state, Map<Var, Term> formals, Map<Var, Constructor> nodes) {
    if (++cases > MOST_CASES) {
      throw new GaveUp("the automaton " + automaton.name() + " has too many tracks and states");
    }
    if (nodes.isEmpty()) {
      return BoolLit.of(automaton.finals().contains(state));
    }
    Map<Term, Term> bindings = new LinkedHashMap<>(formals);
    for (Track track : alphabet.tracks()) {
      Var parameter = track.variable();
      track.read(nodes.get(parameter), formals.getOrDefault(parameter, parameter), bindings);
    }
    List<Term> moves = new ArrayList<>();
    for (Transition transition : automaton.from(state)) {
      Term move = Connectives.instance(automaton.condition(transition), bindings);
      for (int i = 0; i < alphabet.arity() && move != BoolLit.FALSE; i++) {
        Term rest = call(transition.targets().get(i), child(i, formals, nodes));
        move = Connectives.and(List.of(move, rest));
      }
      moves.add(move);
    }
    return Connectives.or(moves);
  }

  /** The arguments at a child position; none if no node has a child there. */
  private Map<Var, Term> child(int position, Map<Var, Term> formals, Map<Var, Constructor> nodes) {
    Map<Var, Term> arguments = new LinkedHashMap<>();
    boolean descends = false;
    for (Map.Entry<Var, Term> formal : formals.entrySet()) {
      Track track = alphabet.track(formal.getKey());
      Constructor node = nodes.get(formal.getKey());
      if (track == null || node == null) {
        arguments.put(formal.getKey(), formal.getValue());
        continue;
      }
      List<Selector> children = track.children(node);
      if (position < children.size()) {
        arguments.put(formal.getKey(), App.of(children.get(position), formal.getValue()));
        descends = true;
      }
    }
    return descends ? arguments : Map.of();
  }
}
