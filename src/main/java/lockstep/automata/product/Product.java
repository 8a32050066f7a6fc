package lockstep.automata.product;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.automata.product.Move.Target;
import lockstep.program.Calls;
import lockstep.program.Case;
import lockstep.program.Cases;
import lockstep.program.Rules;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * The product of the automata of a formula's calls, built on demand from its start. It has a run if
 * the formula is satisfiable. A step reads one cell of the track that the calls wait for; the calls
 * that are left fall into independent parts, one target each, which is how trees branch.
 */
public final class Product {
  private static final int MOST_VARIANTS = 6;
  private static final int MOST_CUTS_PER_STEP = 40;
  private static final int TRANSITIONS_PER_STATE = 12;

  /**
   * One way to go on from a state, or from the start.
   *
   * @param read the track or unspecified term whose constructor it chooses, if any
   * @param evidence why the source's formula then implies one of the step's cases
   */
  record Step(@Nullable State source, @Nullable Equality read, List<Evidence> evidence) {}

  /** A transition whose later targets are not built until the earlier ones have a run. */
  record Draft(
      Step step,
      Case origin,
      Naming naming,
      Term guard,
      List<Shape> shapes,
      List<Target> targets) {}

  private final Rules rules;
  private final Strategy strategy;

  private final Budget budget;
  private final Cases cases;
  private final Generalizer generalizer;
  private final Thinning pruning;
  final Aliases aliases = new Aliases();
  final List<Step> steps = new ArrayList<>();
  private final Map<Symbol, Integer> symbols = new LinkedHashMap<>();
  private final Map<List<Object>, List<State>> variants = new LinkedHashMap<>();
  private final Map<Term, Var> globals = new LinkedHashMap<>();
  private final List<State> states = new ArrayList<>();
  final List<Draft> drafts = new ArrayList<>();
  private final List<Move> transitions = new ArrayList<>();

  /** The states that have a run if all guards are taken to hold. */
  private final Set<State> productive = new LinkedHashSet<>();

  private final Map<State, List<Draft>> blocked = new LinkedHashMap<>();
  private boolean generalized;

  private Product(Term formula, Rules rules, Strategy strategy, Budget budget) {
    this.rules = rules;
    this.strategy = strategy;

    this.budget = budget;
    this.cases = new Cases(rules, strategy.breadth(), budget);
    this.generalizer = new Generalizer(formula, rules, strategy, aliases);
    this.pruning = new Thinning(rules.apply(formula), strategy.repeats());
    follow(step(null, null), formula, List.of(), 0);
    for (int i = 0; i < states.size(); i++) {
      expand(states.get(i));
    }
    for (Draft draft : drafts) {
      transitions.add(
          new Move(
              draft.step().source(),
              draft.origin().bindings(),
              draft.guard(),
              draft.naming().unspecified(),
              draft.targets()));
    }
  }

  /**
   * The product for a formula of a {@link lockstep.program.Goal}.
   *
   * @throws GaveUp if it outgrows the strategy
   */
  public static Product of(Term formula, Rules rules, Strategy strategy, Budget budget) {
    return new Product(formula, rules, strategy, budget);
  }

  public List<State> states() {
    return states;
  }

  public List<Move> transitions() {
    return transitions;
  }

  /** Variables that keep one value in all transitions. */
  public List<Var> globals() {
    return List.copyOf(globals.values());
  }

  /** Whether a cut or a dropped call lets the product accept more than the formula does. */
  public boolean isGeneralized() {
    return generalized;
  }

  private void expand(State state) {
    List<Term> pending = new ArrayList<>();
    state.calls().forEach(call -> pending.add(call.term()));
    Agenda schedule = new Agenda(pending, rules);
    Term formula = state.formula();
    List<Term> next = schedule.next();
    for (Term subject : next) {
      if (!Calls.isPending(subject)) {
        read(state, subject, schedule.readers(subject));
        return;
      }
    }
    Step step = step(state, null);
    for (Term call : next) {
      formula = unfold(call, formula, step);
    }
    follow(step, formula, List.of(), 0);
  }

  private Step step(@Nullable State source, @Nullable Equality read) {
    Step step = new Step(source, read, new ArrayList<>());
    steps.add(step);
    return step;
  }

  private Term unfold(Term call, Term formula, Step step) {
    step.evidence().add(new Use.Unfold((App) call));
    return Substitution.of(call, rules.unfold((App) call).body()).apply(formula);
  }

  /** Follows each constructor that a track, or an unspecified term, can start with. */
  private void read(State state, Term subject, Set<Term> readers) {
    for (Constructor constructor : ((Datatype) subject.sort()).constructors()) {
      Equality read = new Equality(subject, aliases.split(subject, constructor));
      Step step = step(state, read);
      Substitution reading = Substitution.of(subject, read.right());
      Term formula = reading.apply(state.formula());
      for (Term reader : reading.apply(List.copyOf(readers))) {
        if (rules.awaited(reader).isEmpty() && rules.isGuardedCall(reader)) {
          formula = unfold(reader, formula, step);
        }
      }
      follow(step, formula, List.of(read), 0);
    }
  }

  private void follow(Step step, Term formula, List<Equality> bindings, int cuts) {
    List<Case> split = cases.split(formula, bindings);
    step.evidence().add(cases.evidence());
    for (Case next : split) {
      Term general = generalizer.cut(next);
      if (general == null) {
        addTransition(step, next);
      } else if (cuts == MOST_CUTS_PER_STEP) {
        throw new GaveUp("no generalisation keeps the product finite");
      } else {
        generalized = true;
        follow(step, general, next.bindings(), cuts + 1);
      }
    }
  }

  private void addTransition(Step step, Case next) {
    budget.check();
    Naming naming = new Naming(next, globals, aliases);
    Term guard = naming.guard();
    List<Call> calls = naming.calls();
    List<List<Call>> parts = new ArrayList<>();
    for (List<Call> part : Partition.of(calls, rules)) {
      List<List<Call>> pieces =
          pruning.isCrowded(part) ? Partition.apart(part, rules) : List.of(part);
      for (List<Call> piece : pieces) {
        List<Call> kept = pruning.apply(piece, guard);
        generalized |= kept.size() < part.size();
        parts.add(kept);
      }
    }
    List<Shape> shapes = new ArrayList<>();
    for (List<Call> part : parts) {
      Shape shape = new Shape(Partition.withFacts(part, calls), symbols);
      shapes.add(isPromising(shape) ? 0 : shapes.size(), shape);
    }
    Draft draft = new Draft(step, next, naming, guard, shapes, new ArrayList<>());
    drafts.add(draft);
    advance(draft);
    if (states.size() > strategy.states()
        || drafts.size() > TRANSITIONS_PER_STATE * strategy.states()) {
      throw new GaveUp("the product outgrew " + strategy.states() + " states");
    }
  }

  /** Whether the shape has been seen, and without a run so far. */
  private boolean isPromising(Shape shape) {
    List<State> alike = variants.getOrDefault(shape.key(), List.of());
    return !alike.isEmpty() && Collections.disjoint(alike, productive);
  }

  /** Builds targets up to the first without a run. If none ever comes, the rest cannot matter. */
  private void advance(Draft draft) {
    State source = draft.step().source();
    while (draft.targets().size() < draft.shapes().size()) {
      Shape shape = draft.shapes().get(draft.targets().size());
      State state = stateFor(shape, source);
      draft.targets().add(new Target(state, shape.tracks(), state.layout().actuals(shape.slots())));

      if (!productive.contains(state)) {
        blocked.computeIfAbsent(state, key -> new ArrayList<>()).add(draft);
        return;
      }
    }
    if (source != null && productive.add(source)) {
      blocked.getOrDefault(source, List.of()).forEach(this::advance);
    }
  }

  /** A known state that covers the shape, or a new one, widened if its shape recurs. */
  private State stateFor(Shape shape, @Nullable State source) {
    List<State> alike = variants.computeIfAbsent(shape.key(), key -> new ArrayList<>());
    for (State state : alike) {
      if (state.layout().covers(shape.slots())) {
        return state;
      }
    }
    State earlier = source;
    while (earlier != null && !alike.contains(earlier)) {
      earlier = earlier.parent();
    }
    if (alike.size() >= MOST_VARIANTS) {
      earlier = alike.get(alike.size() - 1);
    }
    Registers layout =
        earlier == null ? Registers.of(shape.slots()) : earlier.layout().widen(shape.slots());
    List<Var> tracks = new ArrayList<>();
    shape.tracks().forEach(track -> tracks.add(track.fresh()));
    State state =
        new State(states.size(), shape.with(tracks, layout.values()), tracks, layout, source);
    alike.add(state);
    states.add(state);
    return state;
  }
}
