package lockstep.automata.product;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.automata.product.Move.Target;
import lockstep.kernel.SizeChange;
import lockstep.program.Calls;
import lockstep.program.evidence.Arcs;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.proof.Arc;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A product with invariants, as an induction. Each state is a claim: its calls imply its invariant.
 * Each target of a transition is a hypothesis.
 */
final class ProductProof {
  /** The invariant of a state, over its registers and the product's globals. */
  interface Invariants {
    Term of(State state);
  }

  /** A state's claim, whose variables are these of its tracks and registers. */
  private record Statement(Claim claim, List<Var> variables) {}

  /** What the proof has for a state, or for the start. */
  private static final class Node {
    final Function name = new Function("state", List.of(), Sort.BOOL, 0);
    final List<Edge> edges = new ArrayList<>();
    final List<Evidence> evidence = new ArrayList<>();
    final List<Term> measures = new ArrayList<>();
  }

  /** A hypothesis. */
  private static final class Edge {
    final Product.Draft draft;
    final Target target;
    List<Arc> arcs = List.of();

    Edge(Product.Draft draft, Target target) {
      this.draft = draft;
      this.target = target;
    }
  }

  private final Invariants invariants;
  private final UnaryOperator<Term> resolver;
  private final Node start = new Node();
  private final Map<State, Node> nodes = new LinkedHashMap<>();
  private final Map<State, Statement> statements = new LinkedHashMap<>();

  private ProductProof(Product product, Invariants invariants, Workshop workshop) {

    this.invariants = invariants;
    this.resolver = product.aliases.resolver();
    for (Product.Step step : product.steps) {
      node(step.source()).evidence.addAll(step.evidence());
    }
    Set<State> needed = new LinkedHashSet<>(product.states());
    needed.removeIf(state -> invariants.of(state) == BoolLit.TRUE);
    for (Product.Draft draft : product.drafts) {
      for (Target target : draft.targets()) {
        if (needed.contains(target.state())) {
          node(draft.step().source()).edges.add(new Edge(draft, target));
        }
      }
    }
    for (List<State> cycle : Components.of(successors(null), this::successors)) {
      order(cycle, workshop);
    }
  }

  /** Without a cut every cycle is an induction, so only with one are the arcs found at once. */
  static Evidence of(Product product, Invariants invariants, Workshop workshop) {
    return product.isGeneralized()
        ? new ProductProof(product, invariants, workshop).evidence(null)
        : notes ->
            new ProductProof(product, invariants, notes.workshop()).evidence(null).write(notes);
  }

  private Node node(@Nullable State state) {
    return state == null ? start : nodes.computeIfAbsent(state, key -> new Node());
  }

  private List<State> successors(@Nullable State state) {
    List<State> targets = new ArrayList<>();
    for (Edge edge : node(state).edges) {
      targets.add(edge.target.state());
    }
    return targets;
  }

  private Evidence evidence(@Nullable State state) {
    Evidence own =
        notes -> {
          Evidence.all(node(state).evidence).write(notes);
          if (state != null) {
            notes.add(new Use.Measure(node(state).measures));
          }
          for (Edge edge : node(state).edges) {
            Statement next = statement(edge.target.state());
            notes.add(next.claim().at(at(edge.target).apply(next.variables()), edge.arcs));
          }
        };
    return own.map(resolver);
  }

  private static Substitution at(Target target) {
    List<Term> formals = new ArrayList<>(target.state().tracks());
    formals.addAll(target.state().registers());
    List<Term> actuals = new ArrayList<>(target.tracks());
    actuals.addAll(target.registers());
    return Substitution.of(formals, actuals);
  }

  /**
   * A register that only names a call's result gives way to the call, as a person would write it.
   */
  private Statement statement(State state) {
    Statement known = statements.get(state);
    if (known != null) {
      return known;
    }
    List<Var> variables = new ArrayList<>(state.registers());
    variables.addAll(state.tracks());
    Term premise = state.formula();
    Term conclusion = resolver.apply(invariants.of(state));
    Evidence own = evidence(state);
    List<Term> calls = new ArrayList<>();
    state.calls().forEach(call -> calls.add(call.term()));
    for (int i = 0; i < calls.size(); i++) {
      Term call = calls.get(i);
      if (state.calls().get(i).result() instanceof Var register
          && register.sort() == call.sort()
          && !Subterms.of(call).contains(register)
          && variables.remove(register)) {
        Substitution naming = Substitution.of(register, call);
        premise = naming.apply(premise);
        conclusion = naming.apply(conclusion);
        calls.replaceAll(naming::apply);
        own = own.map(naming::apply);
      }
    }
    Claim claim = new Claim("lemma", variables, Terms.implies(premise, conclusion)).because(own);
    statements.put(state, new Statement(claim, variables));
    return statement(state);
  }

  /**
   * Finds the arcs of a strongly connected set of states. Mostly the unread cells just get fewer.
   */
  private void order(List<State> cycle, Workshop workshop) {
    Set<State> members = new LinkedHashSet<>(cycle);
    List<Edge> inner = new ArrayList<>();
    for (State state : cycle) {
      node(state).measures.add(Terms.add(state.tracks().stream().map(Datatype::size).toList()));
      for (Edge edge : node(state).edges) {
        if (members.contains(edge.target.state())) {
          edge.arcs = byReading(state, edge);
          inner.add(edge);
        }
      }
    }
    if (descends(inner, workshop)) {
      return;
    }
    cycle.forEach(state -> addRankings(state, workshop));
    try (Arcs arcs = new Arcs(workshop)) {
      IdentityHashMap<Product.Step, List<Use>> facts = new IdentityHashMap<>();
      for (Edge edge : inner) {
        Product.Step step = edge.draft.step();
        State source = Objects.requireNonNull(step.source());
        List<Use> uses =
            facts.computeIfAbsent(step, key -> descents(source, step.evidence(), workshop));
        List<Term> after = at(edge.target).apply(node(edge.target.state()).measures);
        after.replaceAll(resolver);
        edge.arcs = arcs.between(node(source).measures, after, condition(source, edge.draft), uses);
      }
    }
    if (!descends(inner, workshop)) {
      throw new GaveUp("no generalisation of the product is an induction");
    }
  }

  /** The arc for the tracks' total size, unless the target has a track that was cut out. */
  private static List<Arc> byReading(State source, Edge edge) {
    Set<Term> unread = new LinkedHashSet<>(source.tracks());
    Equality read = edge.draft.step().read();
    boolean fewer =
        read != null && unread.remove(read.left()) && unread.addAll(read.right().args());
    return unread.containsAll(edge.target.tracks()) ? List.of(new Arc(0, 0, fewer)) : List.of();
  }

  private boolean descends(List<Edge> inner, Workshop workshop) {
    List<SizeChange.Graph> graphs = new ArrayList<>();
    for (Edge edge : inner) {
      Node from = node(edge.draft.step().source());
      Node to = node(edge.target.state());
      graphs.add(
          new SizeChange.Graph(
              from.name, from.measures.size(), to.name, to.measures.size(), edge.arcs));
    }
    return SizeChange.endless(graphs, workshop.budget()) == null;
  }

  /**
   * A step that reads nothing, or cuts, has unfolded some call, and so lowered that call's own
   * measures.
   */
  private void addRankings(State state, Workshop workshop) {
    List<Term> own = node(state).measures;
    for (Term call : Subterms.of(state.formula())) {
      Function function = Calls.defined(call);
      for (Term measure :
          function == null ? List.<Term>of() : workshop.ranking(function).measures((App) call)) {
        if (!measure.isValue() && !own.contains(measure)) {
          own.add(measure);
        }
      }
    }
  }

  /** The step's equations, and what each says of the measures. */
  private List<Use> descents(State source, List<Evidence> step, Workshop workshop) {
    List<Evidence> descents = new ArrayList<>();
    for (Use use : workshop.uses(Evidence.all(step))) {
      if (use instanceof Use.Unfold unfold) {
        descents.add(workshop.measured(unfold.call()));
      }
    }
    node(source).evidence.addAll(descents);
    return workshop.uses(Evidence.all(step).and(Evidence.all(descents)).map(resolver));
  }

  /** When the transition is taken. */
  private Term condition(State source, Product.Draft draft) {
    List<Term> conjuncts = new ArrayList<>(List.of(source.formula()));
    conjuncts.addAll(draft.origin().conjuncts());
    for (Equality binding : draft.origin().bindings()) {
      conjuncts.add(
          binding == draft.step().read()
              ? Terms.is((Constructor) ((App) binding.right()).symbol(), binding.left())
              : Terms.eq(binding.left(), binding.right()));
    }
    return resolver.apply(Terms.and(conjuncts));
  }
}
