package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * A normalised clause whose head feeds one atom of its body, and shortcuts through many of its
 * turns. Its other atoms stay the same in every turn.
 *
 * <p>A shortcut moves each variable by a constant stride per turn, while every comparison keeps its
 * outcome. With the outcomes fixed the loop is convex, so if the first and the last turn are
 * possible, all between are. An accumulator that no comparison reads may instead grow as it likes,
 * as the sum of a sorted list does; that is linear only for a fixed number of turns.
 */
final class Loop {
  /** For each way of searching. */
  private static final int MOST_SHORTCUTS = 4;

  private static final int MOST_TURNS = 10_000;
  private static final List<Integer> FIXED_TURNS = List.of(4, 16, 64);

  private final Clause clause;
  private final int at;
  private final App head;
  private final List<Term> state;
  private final List<Var> moving = new ArrayList<>();
  private final List<Var> strides = new ArrayList<>();

  /** Boolean variables, and comparisons: an equality comes with its two inequalities. */
  private final List<Term> tests;

  private final List<Rule> shortcuts = new ArrayList<>();

  /** For each shortcut so far, that the tests have other outcomes. */
  private final List<Term> otherPaths = new ArrayList<>();

  Loop(Clause clause, int at) {
    this.clause = clause;
    this.at = at;
    head = Objects.requireNonNull(clause.head());
    state = clause.body().get(at).args();
    Set<Var> premises = Subterms.variables(clause.body());
    Set<Term> found = new LinkedHashSet<>();
    for (Term part : Subterms.of(clause.terms())) {
      if (part instanceof Var variable && variable.sort() != Sort.BOOL) {
        if (state.contains(variable) || !premises.contains(variable)) {
          moving.add(variable);
          strides.add(new Var("stride", Sort.INT));
        }
      } else if (part instanceof Var || part.is(Op.LE)) {
        found.add(part);
      } else if (part.is(Op.EQ) && part.arg(0).sort() != Sort.BOOL) {
        found.add(part);
        found.add(Terms.le(part.arg(0), part.arg(1)));
        found.add(Terms.le(part.arg(1), part.arg(0)));
      }
    }
    tests = List.copyOf(found);
  }

  /** Small strides are tried first, since they combine to any total. */
  List<Rule> shortcuts(Smt smt, Budget budget) {
    List<Term> small = new ArrayList<>(threeTurns(Set.of()));
    for (Var stride : strides) {
      small.add(Terms.and(Terms.le(IntLit.of(-1), stride), Terms.le(stride, IntLit.ONE)));
    }
    for (int i = 0; i < MOST_SHORTCUTS && smt.isSatisfiable(small, budget); i++) {
      List<Term> next = after(IntLit.ONE, smt.values(strides)).apply(state);
      small.add(Terms.not(Terms.eq(after(IntLit.ONE, strides).apply(state), next)));
      addShortcuts(Set.of(), smt);
    }
    coverOtherPaths(Set.of(), smt, budget);
    Set<Term> accumulators = accumulators();
    if (!accumulators.isEmpty()) {
      coverOtherPaths(accumulators, smt, budget);
    }
    return shortcuts;
  }

  private void coverOtherPaths(Set<Term> free, Smt smt, Budget budget) {
    for (int i = 0; i < MOST_SHORTCUTS; i++) {
      List<Term> demands = new ArrayList<>(threeTurns(free));
      demands.addAll(otherPaths);
      if (!smt.isSatisfiable(demands, budget)) {
        return;
      }
      addShortcuts(free, smt);
    }
  }

  /** The arguments that influence nothing but their own next value. */
  private Set<Term> accumulators() {
    Set<Term> accumulators = new LinkedHashSet<>(state);
    accumulators.removeAll(Subterms.variables(tests));
    for (int i = 0; i < state.size(); i++) {
      Set<Var> read = Subterms.variables(head.arg(i));
      read.remove(state.get(i));
      accumulators.removeAll(read);
    }
    return accumulators;
  }

  /** Moves the variables on by so many strides. */
  private Substitution after(Term turns, List<? extends Term> steps) {
    Map<Term, Term> moved = new LinkedHashMap<>();
    for (int i = 0; i < moving.size(); i++) {
      moved.put(moving.get(i), Terms.add(moving.get(i), Terms.mul(turns, steps.get(i))));
    }
    return new Substitution(moved);
  }

  /** That a turn is possible, and moves all arguments but the free ones by one stride. */
  private Term turn(List<? extends Term> steps, Set<Term> free) {
    List<Term> demands = new ArrayList<>(List.of(clause.constraint()));
    Substitution once = after(IntLit.ONE, steps);
    for (int i = 0; i < state.size(); i++) {
      if (!free.contains(state.get(i))) {
        demands.add(Terms.eq(head.arg(i), once.apply(state.get(i))));
      }
    }
    return Terms.and(demands);
  }

  /** That there are three turns in a row with the same outcomes, and that they change the state. */
  private List<Term> threeTurns(Set<Term> free) {
    Substitution third = after(IntLit.of(2), strides);
    return List.of(
        turn(strides, free),
        third.apply(turn(strides, free)),
        Terms.eq(tests, third.apply(tests)),
        Terms.not(Terms.eq(head.args(), state)));
  }

  /** Adds the shortcuts for the strides and outcomes in the solver's model. */
  private void addShortcuts(Set<Term> free, Smt smt) {
    List<Term> steps = smt.values(strides);
    List<Term> outcomes = smt.values(tests);
    otherPaths.add(Terms.not(Terms.eq(tests, outcomes)));
    Term first = Terms.and(Terms.eq(tests, outcomes), turn(steps, free));
    if (free.isEmpty()) {
      Var turns = new Var("turns", Sort.INT);
      add(first, steps, turns, after(turns, steps).apply(state));
      return;
    }
    List<Term> update = Substitution.of(tests, outcomes).apply(head.args());
    List<Term> reached = state;
    for (int done = 1; done <= Collections.max(FIXED_TURNS); done++) {
      reached = instance(done - 1, steps, reached).apply(update);
      if (FIXED_TURNS.contains(done)) {
        add(first, steps, IntLit.of(done), reached);
      }
    }
  }

  /** The variables in a turn, counted from 0, that starts from the given state. */
  private Substitution instance(long turn, List<Term> steps, List<Term> start) {
    List<Term> from = new ArrayList<>(moving);
    List<Term> to = new ArrayList<>(after(IntLit.of(turn), steps).apply(moving));
    from.addAll(state);
    to.addAll(start);
    return Substitution.of(from, to);
  }

  private void add(Term first, List<Term> steps, Term turns, List<Term> end) {
    Term last = after(Terms.sub(turns, IntLit.ONE), steps).apply(first);
    Term range = Terms.and(Terms.lt(IntLit.ONE, turns), Terms.le(turns, IntLit.of(MOST_TURNS)));
    Term guard = Terms.and(range, first, last);
    shortcuts.add(
        new Rule(
            new Clause(clause.body(), guard, App.of(head.symbol(), end), clause.line()),
            (values, premises, budget) -> expand(steps, turns, values, premises, budget)));
  }

  private Derivation expand(
      List<Term> steps, Term turns, Model values, List<Derivation> premises, Budget budget) {
    List<Var> variables = List.copyOf(clause.variables());
    Evaluator evaluator = new Evaluator(values, budget);
    List<Derivation> below = new ArrayList<>(premises);
    List<Term> start = state;
    for (long i = 0; i < ((IntLit) evaluator.evaluate(turns)).value().longValue(); i++) {
      budget.check();
      List<Term> now = new ArrayList<>();
      for (Term term : instance(i, steps, start).apply(variables)) {
        now.add(evaluator.evaluate(term));
      }
      Model model = Model.of(variables, now);
      below.set(at, new Derivation(clause, model, below));
      start = Replay.ground(head, new Evaluator(model, budget)).args();
    }
    return below.get(at);
  }
}
