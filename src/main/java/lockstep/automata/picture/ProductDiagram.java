package lockstep.automata.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.automata.picture.Diagram.Shape;
import lockstep.automata.product.Move;
import lockstep.automata.product.Move.Target;
import lockstep.automata.product.Product;
import lockstep.automata.product.State;
import lockstep.program.Calls;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Terms;

/**
 * The product. A state's tracks are named after the variables that they are the rests of, and the
 * fields of the cell that a transition reads from {@code xs} are {@code xs.head} and so on.
 */
final class ProductDiagram {
  private final Map<Term, String> trackNames = new LinkedHashMap<>();

  private ProductDiagram() {}

  static Diagram of(String title, Product product, Steps<Move> steps) {
    ProductDiagram picture = new ProductDiagram();
    product.transitions().forEach(picture::nameTracks);
    Diagram diagram = new Diagram(title, false);
    for (State state : product.states()) {
      Notation notation = picture.notation(state);
      List<String> label = new ArrayList<>();
      state.calls().forEach(c -> label.add(notation.text(Notation.equation(c.term(), c.result()))));
      diagram.add(Shape.STATE, label);
    }
    int start = diagram.add(Shape.STATE, List.of("start"));
    diagram.enter(start);
    for (Move transition : product.transitions()) {
      State source = transition.source();
      Notation notation = source == null ? new Notation(false) : picture.notation(source);
      List<Term> guard = new ArrayList<>();
      transition.bindings().forEach(binding -> read(binding, notation, guard));
      transition.unspecified().forEach(c -> notation.name(c.result(), notation.text(c.term())));
      guard.addAll(Subterms.conjuncts(transition.guard()));
      List<String> label = steps.label(transition, notation.lines(guard));
      List<Integer> targets = transition.targets().stream().map(t -> t.state().index()).toList();
      List<List<String>> updates =
          transition.targets().stream().map(target -> picture.updates(target, notation)).toList();
      int from = source == null ? start : source.index();
      if (targets.size() > 1) {
        diagram.fork(from, label, targets, updates, steps.took(transition));
      } else {
        updates.forEach(label::addAll);
        int to = targets.isEmpty() ? diagram.done() : targets.get(0);
        diagram.connect(
            from, to, label.isEmpty() ? List.of("true") : label, steps.took(transition));
      }
    }
    return diagram;
  }

  private void nameTracks(Move transition) {
    Map<Term, String> origins = new LinkedHashMap<>();
    for (Equality binding : transition.bindings()) {
      if (binding.left() instanceof Var whole && Calls.isCell(binding.right())) {
        String origin = origins.getOrDefault(whole, trackName(whole));
        binding.right().args().forEach(field -> origins.putIfAbsent(field, origin));
      }
    }
    for (Target target : transition.targets()) {
      for (int i = 0; i < target.tracks().size(); i++) {
        Var actual = target.tracks().get(i);
        boolean isField = transition.source() != null && !trackNames.containsKey(actual);
        trackNames.putIfAbsent(
            target.state().tracks().get(i),
            isField ? origins.getOrDefault(actual, actual.name()) : trackName(actual));
      }
    }
  }

  private String trackName(Var track) {
    return trackNames.getOrDefault(track, track.name());
  }

  private Notation notation(State state) {
    Notation notation = new Notation(false);
    state.tracks().forEach(track -> notation.name(track, trackName(track)));
    state.registers().forEach(register -> notation.name(register, register.name()));
    return notation;
  }

  /** Adds what the binding says of a track. Those of scalars are in the guard already. */
  private static void read(Equality binding, Notation notation, List<Term> guard) {
    if (!Calls.isData(binding.left())) {
      return;
    }
    if (binding.right() instanceof App cell && cell.symbol() instanceof Constructor constructor) {
      List<Selector> fields = constructor.selectors();
      if (fields.stream()
          .allMatch(f -> cell.arg(f.index()) instanceof Var v && v.name().equals(f.name()))) {
        String whole = notation.text(binding.left());
        fields.forEach(field -> notation.name(cell.arg(field.index()), whole + "." + field.name()));
        guard.add(Terms.is(constructor, binding.left()));
        return;
      }
    }
    guard.add(App.of(Op.EQ, binding.left(), binding.right()));
  }

  /**
   * The assignments that change something. They are simultaneous, but read more easily with the
   * tracks last, since registers are set from their fields.
   */
  private List<String> updates(Target target, Notation notation) {
    List<Term> formals = new ArrayList<>(target.state().registers());
    formals.addAll(target.state().tracks());
    List<Term> actuals = new ArrayList<>(target.registers());
    actuals.addAll(target.tracks());
    Notation there = notation(target.state());
    List<String> updates = new ArrayList<>();
    for (int i = 0; i < formals.size(); i++) {
      String formal = there.text(formals.get(i));
      String actual = notation.text(actuals.get(i));
      if (!formal.equals(actual)) {
        updates.add(formal + " := " + actual);
      }
    }
    return updates;
  }
}
