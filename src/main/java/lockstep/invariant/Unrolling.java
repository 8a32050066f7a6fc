package lockstep.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Bounded search for a derivation over any sorts, by stratified inlining. The queries are unfolded
 * into a tree of steps whose leaves are blocked; the leaves in an unsatisfiable core are unfolded
 * next. For linear clauses the tree is a path and this is bounded model checking.
 */
public final class Unrolling {
  /** A bound that only keeps the search within memory. */
  public static final int MOST_STEPS = 20_000;

  /** Arguments have the indices from 0 up, and a clause's other variables those from -1 down. */
  private record Slot(int index, Sort sort) {}

  /** The premise that has so many of the same predicate before it. */
  private record Branch(Symbol predicate, long rank) {}

  /** A clause as a position's step, with the terms that its variables have there. */
  private record ClauseCopy(
      Clause clause,
      Var selector,
      List<Var> variables,
      List<Term> copies,
      List<Position> premises) {}

  /**
   * A position in the derivation. Only one clause applies there, so all of them share its
   * variables: what they have in common is then one atom, and needs no case split.
   */
  private static final class Position {
    final int depth;
    final Var used = new Var("used", Sort.BOOL);
    final Map<Symbol, Var> concludes = new LinkedHashMap<>();
    final Map<Slot, Var> variables = new LinkedHashMap<>();
    final Map<Branch, Position> children = new LinkedHashMap<>();
    final Map<Symbol, List<ClauseCopy>> choices = new LinkedHashMap<>();

    Position(int depth) {
      this.depth = depth;
    }

    /** Bounded integers count as plain ones, since an argument may be either. */
    Var variable(int index, Sort sort) {
      Sort plain = sort instanceof Sort.Int ? Sort.INT : sort;
      return variables.computeIfAbsent(new Slot(index, plain), slot -> new Var("v", plain));
    }
  }

  private final Clauses clauses;
  private final boolean linear;
  private final Smt smt;
  private final Budget budget;
  private final Function query = new Function("query", List.of(), Sort.BOOL, 0);

  /** Oldest first, by the assumption that they are not used. */
  private final Map<Term, Position> leaves = new LinkedHashMap<>();

  private int positions;

  private Unrolling(ClauseSystem system, Smt smt, Budget budget) {
    this.clauses = new Clauses(system.clauses());
    this.linear = Clauses.isLinear(system);
    this.smt = smt;
    this.budget = budget;
  }

  /**
   * A derivation of a query that {@link Replay} has accepted.
   *
   * @throws GaveUp if there is none within the limits
   */
  public static Derivation search(
      ClauseSystem system, int mostSteps, Backends backends, Budget budget) {
    try (Smt smt = backends.smt()) {
      Derivation derivation = new Unrolling(system, smt, budget).search(mostSteps);
      if (!Replay.refutes(system, derivation, budget)) {
        throw new GaveUp("Z3's model of the unrolled clauses is not a derivation");
      }
      return derivation;
    }
  }

  private Derivation search(int mostSteps) {
    Position root = new Position(0);
    root.concludes.put(query, root.used);
    smt.add(root.used);
    unfold(root, 1);
    while (!smt.isSatisfiable(List.copyOf(leaves.keySet()), budget)) {
      Set<Term> next = new LinkedHashSet<>(smt.unsatCore());
      if (next.isEmpty() || positions > mostSteps) {
        throw new GaveUp("unrolling the clauses derives no query");
      }
      // The oldest leaves go too, or one branch could take all the turns.
      leaves.keySet().stream().limit(1 + leaves.size() / 8).forEach(next::add);
      for (Term blocked : next) {
        Position leaf = Objects.requireNonNull(leaves.remove(blocked));
        unfold(leaf, leaf.depth / 2);
      }
    }
    Model model = smt.model();
    Map<Term, Term> unspecified = new LinkedHashMap<>(model.values());
    unspecified.keySet().removeIf(Var.class::isInstance);
    return read(root, query, model, unspecified);
  }

  /**
   * Gives the position its choices, and then so many more positions as long as they form a path.
   */
  private void unfold(Position position, int more) {
    budget.check();
    positions++;
    for (Map.Entry<Symbol, Var> entry : position.concludes.entrySet()) {
      Symbol predicate = entry.getKey();
      List<Term> selectors = new ArrayList<>();
      for (Clause clause : predicate == query ? clauses.queries() : clauses.defining(predicate)) {
        ClauseCopy choice = instantiate(clause, position);
        Clauses.listOf(position.choices, predicate).add(choice);
        selectors.add(choice.selector());
      }
      smt.add(Terms.implies(entry.getValue(), Terms.or(selectors)));
    }
    for (Position child : position.children.values()) {
      if (more > 0 && position.children.size() == 1) {
        unfold(child, more - 1);
      } else {
        leaves.put(Terms.not(child.used), child);
      }
    }
  }

  private ClauseCopy instantiate(Clause clause, Position position) {
    Map<Term, Term> copies = new LinkedHashMap<>();
    List<Term> effects = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    List<Term> slots = new ArrayList<>();
    List<Position> premises = new ArrayList<>();
    for (App atom : clause.body()) {
      Position child = child(position, clause, premises.size());
      premises.add(child);
      effects.add(child.used);
      effects.add(child.concludes.computeIfAbsent(atom.symbol(), key -> new Var("p", Sort.BOOL)));
      place(atom, child, arguments, slots);
    }
    App head = clause.head();
    if (head != null) {
      place(head, position, arguments, slots);
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Var) {
        copies.putIfAbsent(arguments.get(i), slots.get(i));
      }
    }
    List<Var> variables = List.copyOf(clause.variables());
    int locals = 0;
    for (Var variable : variables) {
      if (!copies.containsKey(variable)) {
        copies.put(variable, position.variable(--locals, variable.sort()));
      }
    }
    Substitution copy = new Substitution(copies);
    effects.add(copy.apply(clause.constraint()));
    effects.add(Terms.eq(slots, copy.apply(arguments)));
    Var selector = new Var("s", Sort.BOOL);
    smt.add(Terms.implies(selector, Terms.and(effects)));
    return new ClauseCopy(clause, selector, variables, copy.apply(variables), premises);
  }

  /**
   * Linear clauses share one child, which keeps the tree a path. Others do better with one for each
   * predicate, so that a core says which to unfold.
   */
  private Position child(Position parent, Clause clause, int index) {
    Symbol predicate = clause.body().get(index).symbol();
    long rank = clause.body().stream().limit(index).filter(atom -> atom.is(predicate)).count();
    return parent.children.computeIfAbsent(
        new Branch(linear ? query : predicate, rank), branch -> new Position(parent.depth + 1));
  }

  private static void place(App atom, Position position, List<Term> arguments, List<Term> slots) {
    for (int i = 0; i < atom.args().size(); i++) {
      arguments.add(atom.arg(i));
      slots.add(position.variable(i, atom.arg(i).sort()));
    }
  }

  /** Each step carries the model's values for all that SMT-LIB leaves unspecified. */
  private Derivation read(
      Position position, Symbol predicate, Model model, Map<Term, Term> unspecified) {
    ClauseCopy taken =
        Clauses.listOf(position.choices, predicate).stream()
            .filter(choice -> model.get(choice.selector()) == BoolLit.TRUE)
            .findFirst()
            .orElseThrow();
    List<Derivation> premises = new ArrayList<>();
    for (App atom : taken.clause().body()) {
      premises.add(read(taken.premises().get(premises.size()), atom.symbol(), model, unspecified));
    }
    Model values = Model.of(taken.variables(), taken.copies().stream().map(model::get).toList());
    return new Derivation(taken.clause(), values.with(unspecified), premises);
  }
}
