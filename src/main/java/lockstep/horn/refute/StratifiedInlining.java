package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.prover.search.SmtEngine;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Stratified inlining: the tree of possible derivations goes to the SMT solver with its leaves
 * assumed unused, and grows at the leaves that the unsatisfiable core names.
 */
final class StratifiedInlining extends SmtEngine<Derivation> {
  private static final int MOST_USES = 30_000;

  /** An atom that holds of the arguments if it is needed. A query has no predicate. */
  private record Node(@Nullable Symbol predicate, List<Var> args, Var needed, List<Use> uses) {
    Node(@Nullable Symbol predicate, List<Sort> sorts) {
      this(
          predicate,
          sorts.stream().map(sort -> new Var("argument", sort)).toList(),
          new Var("needed", Sort.BOOL),
          new ArrayList<>());
    }
  }

  /** A copy of a clause that derives a node if it is taken. */
  private record Use(Clause clause, Var taken, Map<Var, Term> values, List<Node> premises) {}

  private final ClauseSystem system;
  private final Map<@Nullable Symbol, List<Clause>> byHead = new LinkedHashMap<>();
  private final Node query = new Node(null, List.of());

  /** The nodes without uses yet, oldest first, by the assumption that they are not needed. */
  private final Map<Term, Node> leaves = new LinkedHashMap<>();

  private int uses;

  StratifiedInlining(ClauseSystem system, Backends backends) {
    super(backends);
    this.system = system;
    for (Clause clause : system.clauses()) {
      App head = clause.head();
      byHead
          .computeIfAbsent(head == null ? null : head.symbol(), k -> new ArrayList<>())
          .add(clause);
    }
  }

  @Override
  public Derivation run(Budget slice) {
    if (uses == 0) {
      smt().add(query.needed());
      expand(query);
    }
    while (uses < MOST_USES) {
      List<Term> assumptions = new ArrayList<>(leaves.keySet());
      if (isSatisfiable(assumptions, slice)) {
        Model model = smt().model();
        Map<Term, Term> choices = new LinkedHashMap<>(model.values());
        choices.keySet().removeIf(Var.class::isInstance);
        Derivation derivation = read(query, new Evaluator(model, slice), choices);
        if (Replay.refutes(system, derivation, slice)) {
          return derivation;
        }
        break;
      }
      List<Term> next = new ArrayList<>(smt().unsatCore());
      if (next.isEmpty()) {
        break;
      }
      // The oldest leaves go too, or one branch could take all the turns.
      next.addAll(assumptions.subList(0, 1 + assumptions.size() / 8));
      for (Term assumption : next) {
        Node leaf = leaves.remove(assumption);
        if (leaf != null) {
          expand(leaf);
        }
      }
    }
    throw new GaveUp("unfolding the clauses derives no query");
  }

  private void expand(Node node) {
    // Only one use is taken, so the uses share their premises.
    Map<Symbol, List<Node>> shared = new LinkedHashMap<>();
    List<Term> ways = new ArrayList<>();
    for (Clause clause : byHead.getOrDefault(node.predicate(), List.of())) {
      List<Node> premises = new ArrayList<>();
      Map<Var, Term> values = new LinkedHashMap<>();
      List<Term> parts = new ArrayList<>(List.of(clause.constraint()));
      App head = clause.head();
      if (head != null) {
        tie(head, node, values, parts);
      }
      for (App atom : clause.body()) {
        Node premise = premise(atom, shared, premises);
        premises.add(premise);
        parts.add(premise.needed());
        tie(atom, premise, values, parts);
      }
      clause.variables().forEach(variable -> values.computeIfAbsent(variable, Var::fresh));
      Use use = new Use(clause, new Var("taken", Sort.BOOL), values, premises);
      smt().add(Terms.implies(use.taken(), Terms.and(new Substitution(values).apply(parts))));
      node.uses().add(use);
      ways.add(use.taken());
      uses++;
    }
    smt().add(Terms.implies(node.needed(), Terms.or(ways)));
  }

  private Node premise(App atom, Map<Symbol, List<Node>> shared, List<Node> taken) {
    List<Node> candidates = shared.computeIfAbsent(atom.symbol(), k -> new ArrayList<>());
    int index = (int) taken.stream().filter(node -> node.predicate() == atom.symbol()).count();
    if (index == candidates.size()) {
      Node leaf = new Node(atom.symbol(), ((Function) atom.symbol()).parameterSorts());
      leaves.put(Terms.not(leaf.needed()), leaf);
      candidates.add(leaf);
    }
    return candidates.get(index);
  }

  /** Equates the atom's arguments with the node's, by renaming where that is enough. */
  private static void tie(App atom, Node node, Map<Var, Term> values, List<Term> parts) {
    for (int i = 0; i < node.args().size(); i++) {
      if (!(atom.arg(i) instanceof Var variable)
          || values.putIfAbsent(variable, node.args().get(i)) != null) {
        parts.add(App.of(Op.EQ, atom.arg(i), node.args().get(i)));
      }
    }
  }

  private static Derivation read(Node node, Evaluator model, Map<Term, Term> choices) {
    Use use = node.uses().stream().filter(u -> model.holds(u.taken())).findFirst().orElseThrow();
    Map<Term, Term> values = new LinkedHashMap<>();
    use.values().forEach((variable, copy) -> values.put(variable, model.evaluate(copy)));
    values.putAll(choices);
    List<Derivation> premises = new ArrayList<>();
    for (Node premise : use.premises()) {
      premises.add(read(premise, model, choices));
    }
    return new Derivation(use.clause(), Model.of(values), premises);
  }
}
