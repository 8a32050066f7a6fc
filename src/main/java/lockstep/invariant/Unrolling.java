package lockstep.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Bounded search for a derivation. The queries are unfolded into a tree of steps whose leaves are
 * blocked; the leaves in an unsatisfiable core are unfolded next. For linear clauses the tree is a
 * path and this is bounded model checking.
 */
final class Unrolling {
  /** A bound that only keeps the search within memory. */
  static final int MOST_STEPS = 20_000;

  /** A clause as a node's step, with the terms that its variables have there. */
  private record Choice(Clause clause, Var selector, List<Var> variables, List<Term> copies) {}

  /**
   * A position in the derivation. Only one clause applies there, so all of them share its
   * variables: what they have in common is then one atom, and needs no case split.
   */
  private static final class Node {
    final int depth;
    final Var used = new Var("used", Sort.BOOL);
    final Map<Symbol, Var> concludes = new LinkedHashMap<>();
    final Map<Integer, Var> variables = new LinkedHashMap<>();
    final List<Node> children = new ArrayList<>();
    final Map<Symbol, List<Choice>> choices = new LinkedHashMap<>();

    Node(int depth) {
      this.depth = depth;
    }

    /** Arguments have the indices from 0 up, and a clause's other variables those from -1 down. */
    Var variable(int index, Sort sort) {
      boolean bool = sort == Sort.BOOL;
      return variables.computeIfAbsent(
          2 * index + (bool ? 1 : 0), key -> new Var("v", bool ? Sort.BOOL : Sort.INT));
    }

    Node child(int index) {
      if (index == children.size()) {
        children.add(new Node(depth + 1));
      }
      return children.get(index);
    }
  }

  private final Clauses clauses;
  private final Smt smt;
  private final Budget budget;
  private final Function query = new Function("query", List.of(), Sort.BOOL, 0);
  private final Map<Term, Node> leaves = new LinkedHashMap<>();
  private int nodes;

  private Unrolling(ClauseSystem system, Smt smt, Budget budget) {
    this.clauses = new Clauses(system.clauses());
    this.smt = smt;
    this.budget = budget;
  }

  /**
   * A derivation of a query.
   *
   * @throws GaveUp if there is none within the limits
   */
  static Derivation search(ClauseSystem system, int mostSteps, Backends backends, Budget budget) {
    try (Smt smt = backends.smt()) {
      return new Unrolling(system, smt, budget).search(mostSteps);
    }
  }

  private Derivation search(int mostSteps) {
    Node root = new Node(0);
    root.concludes.put(query, root.used);
    smt.add(root.used);
    unfold(root, 1);
    while (!smt.isSatisfiable(List.copyOf(leaves.keySet()), budget)) {
      List<Term> core = smt.unsatCore();
      if (core.isEmpty() || nodes > mostSteps) {
        throw new GaveUp("unrolling the integer clauses found no counterexample");
      }
      for (Term blocked : core) {
        Node leaf = Objects.requireNonNull(leaves.remove(blocked));
        unfold(leaf, leaf.depth / 2);
      }
    }
    return read(root, query);
  }

  /** Gives the node its choices, and then so many more nodes as long as they form a path. */
  private void unfold(Node node, int more) {
    budget.check();
    nodes++;
    for (Map.Entry<Symbol, Var> entry : node.concludes.entrySet()) {
      Symbol predicate = entry.getKey();
      List<Term> selectors = new ArrayList<>();
      for (Clause clause : predicate == query ? clauses.queries() : clauses.defining(predicate)) {
        Choice choice = instantiate(clause, node);
        Clauses.listOf(node.choices, predicate).add(choice);
        selectors.add(choice.selector());
      }
      smt.add(Terms.implies(entry.getValue(), Terms.or(selectors)));
    }
    for (Node child : node.children) {
      if (more > 0 && node.children.size() == 1) {
        unfold(child, more - 1);
      } else {
        leaves.put(Terms.not(child.used), child);
      }
    }
  }

  private Choice instantiate(Clause clause, Node node) {
    Map<Term, Term> copies = new LinkedHashMap<>();
    List<Term> effects = new ArrayList<>();
    List<Term> arguments = new ArrayList<>();
    List<Term> slots = new ArrayList<>();
    for (int i = 0; i < clause.body().size(); i++) {
      App atom = clause.body().get(i);
      Node child = node.child(i);
      effects.add(child.used);
      effects.add(child.concludes.computeIfAbsent(atom.symbol(), key -> new Var("p", Sort.BOOL)));
      place(atom, child, arguments, slots);
    }
    App head = clause.head();
    if (head != null) {
      place(head, node, arguments, slots);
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
        copies.put(variable, node.variable(--locals, variable.sort()));
      }
    }
    Substitution copy = new Substitution(copies);
    effects.add(copy.apply(clause.constraint()));
    effects.add(Terms.eq(slots, copy.apply(arguments)));
    Var selector = new Var("s", Sort.BOOL);
    smt.add(Terms.implies(selector, Terms.and(effects)));
    return new Choice(clause, selector, variables, copy.apply(variables));
  }

  private static void place(App atom, Node node, List<Term> arguments, List<Term> slots) {
    for (int i = 0; i < atom.args().size(); i++) {
      arguments.add(atom.arg(i));
      slots.add(node.variable(i, atom.arg(i).sort()));
    }
  }

  private Derivation read(Node node, Symbol predicate) {
    for (Choice choice : Clauses.listOf(node.choices, predicate)) {
      if (smt.values(List.of(choice.selector())).get(0) == BoolLit.TRUE) {
        List<Derivation> premises = new ArrayList<>();
        for (App atom : choice.clause().body()) {
          premises.add(read(node.child(premises.size()), atom.symbol()));
        }
        Model values = Model.of(choice.variables(), smt.values(choice.copies()));
        return new Derivation(choice.clause(), values, premises);
      }
    }
    throw new GaveUp("Z3's model of the unrolled clauses is not a derivation");
  }
}
