package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.horn.feature.Features;
import lockstep.invariant.guess.Houdini;
import lockstep.program.library.Ordering;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.term.Components;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a model that speaks of order alone: which containers are sorted, heaps or search trees,
 * and which bounds pass from one argument to another. Each predicate starts as false, and {@link
 * Houdini} weakens it until its integer clauses hold.
 */
public final class OrderSearch {
  private final ClauseSystem system;
  private final Backends backends;
  private final Budget budget;

  /**
   * A model that the caller must check.
   *
   * @param complete false if some query needs more than order. It may be about no container, or say
   *     that two lists differ, which the model only shows to be sorted
   */
  public record Result(Interpretation model, Sort element, boolean complete) {}

  public OrderSearch(ClauseSystem system, Backends backends, Budget budget) {
    this.system = system;
    this.backends = backends;
    this.budget = budget;
  }

  /**
   * Null if no order of the elements rules out the queries.
   *
   * @param searchTrees whether to try the kinds of search tree, or heaps in each direction
   */
  public @Nullable Result solve(boolean searchTrees) {
    for (Sort element : elementSorts(searchTrees)) {
      List<OrderFacts> attempts = new ArrayList<>();
      if (searchTrees) {
        for (Ordering tree : Ordering.SEARCH_TREES) {
          attempts.add(new OrderFacts(system, element, 1, tree));
        }
      } else {
        attempts.add(new OrderFacts(system, element, 1, null));
        attempts.add(new OrderFacts(system, element, -1, null));
      }
      for (OrderFacts facts : attempts) {
        Result result = solve(facts);
        if (result != null) {
          return result;
        }
      }
    }
    return null;
  }

  /** The sorts of the numbers in the nodes of recursive datatypes, or in binary nodes alone. */
  private Set<Sort> elementSorts(boolean binary) {
    Features basic = new Features();
    Set<Sort> elements = new LinkedHashSet<>();
    for (Datatype datatype : basic.openSorts(system)) {
      DatatypeShape shape = datatype.shape();
      for (Selector field : shape.letters()) {
        if (basic.isNumber(field.sort())
            && (!binary || DatatypeShape.children(field.constructor()).size() == 2)) {
          elements.add(field.sort());
        }
      }
    }
    return elements;
  }

  private @Nullable Result solve(OrderFacts facts) {
    List<Clause> clauses = new ArrayList<>();
    boolean complete = true;
    for (Clause clause : system.clauses()) {
      if (clause.isQuery()
          && clause.variables().stream().noneMatch(v -> facts.isContainer(v.sort()))) {
        complete = false;
        continue;
      }
      List<Clause> sorting = clause.isQuery() ? sorting(clause, facts) : List.of();
      clauses.addAll(sorting.isEmpty() ? List.of(clause) : sorting);
      complete &= sorting.isEmpty();
    }
    if (clauses.stream().noneMatch(Clause::isQuery)) {
      return null;
    }
    Abstraction abstraction;
    try (Instantiation bounds = new Instantiation(backends)) {
      List<Abstraction.Piece> pieces = Abstraction.pieces(clauses, budget);
      abstraction = new Abstraction(system.predicates(), pieces, facts.features(), bounds, budget);
    }
    ClauseSystem integers = abstraction.system();
    Map<Function, Implications> guesses = new LinkedHashMap<>();
    for (int i = 0; i < integers.predicates().size(); i++) {
      List<Var> parameters = Clauses.parameters(integers.predicates().get(i));
      List<Var> originals = Clauses.parameters(system.predicates().get(i));
      guesses.put(
          integers.predicates().get(i),
          new Implications(parameters, facts.of(originals, parameters)));
    }
    Interpretation model = strongest(integers, guesses);
    return model == null
        ? null
        : new Result(
            abstraction.restore(Trimming.of(integers, model, backends, budget)),
            facts.element(),
            complete);
  }

  /** For a query that two lists differ, the queries that one of them is not sorted; else none. */
  private List<Clause> sorting(Clause query, OrderFacts facts) {
    Clause solved = query.solved(Unifier.of(query.constraint(), budget));
    List<Clause> queries = new ArrayList<>();
    for (Term conjunct : Subterms.conjuncts(solved.constraint())) {
      if (queries.isEmpty() && conjunct.is(Op.NOT) && conjunct.arg(0).is(Op.EQ)) {
        for (Term side : conjunct.arg(0).args()) {
          Term sorted = facts.isSorted(side);
          if (sorted != null) {
            queries.add(solved.withConstraint(Terms.and(solved.constraint(), Terms.not(sorted))));
          }
        }
      }
    }
    return queries;
  }

  /** The strongest inductive implications; null if they let a query be reached. */
  private @Nullable Interpretation strongest(
      ClauseSystem integers, Map<Function, Implications> guesses) {
    Clauses index = new Clauses(integers.clauses());
    try (Smt smt = backends.smt()) {
      Houdini houdini = new Houdini(guesses, smt, budget);
      for (List<Function> group : Components.of(integers.predicates(), index::callees)) {
        houdini.run(group.stream().flatMap(p -> index.defining(p).stream()).toList(), true);
      }
      return houdini.run(index.queries(), false) ? houdini.model() : null;
    }
  }
}
