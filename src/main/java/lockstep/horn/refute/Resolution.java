package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Resolution from the query, with iterative deepening. Atoms that only one rule fits go first and
 * cost nothing, so the bound is on what has to be guessed and not on what is then computed.
 * Arithmetic waits for values, and goes to the SMT solver before large searches and at the end.
 */
final class Resolution implements AutoCloseable {
  private static final int STEPS_PER_ROUND = 500;
  private static final int MOST_STEPS = 50_000;
  private static final int MOST_REMEMBERED = 50_000;
  private static final int ALLOWANCE_WORTH_A_CHECK = 3;

  /** Which atom is resolved when all need a guess. */
  enum Order {
    OLDEST,
    NEWEST
  }

  /** An atom to derive and, on the present branch, how it is derived. */
  private static final class Goal {
    final List<CompiledClause> rules;
    final Cell[] args;
    @Nullable CompiledClause rule;
    @Nullable Cell[] frame = new Cell[0];
    List<Goal> premises = List.of();

    Goal(List<CompiledClause> rules, Cell[] args) {
      this.rules = rules;
      this.args = args;
    }
  }

  private final LogicProgram program;
  private final Order order;
  private final Bindings bindings = new Bindings();
  private final Constraints constraints = new Constraints(bindings);
  private final Map<Term, Boolean> feasible = new LinkedHashMap<>();
  private final Goal query;
  private final Backends backends;
  private final Budget budget;
  private @Nullable Smt smt;
  private long nodes;
  private boolean cutShort;

  Resolution(LogicProgram program, Order order, Backends backends, Budget budget) {
    this.backends = backends;
    this.budget = budget;
    this.program = program;
    this.order = order;
    this.query = new Goal(program.queries(), new Cell[0]);
  }

  Derivation run() {
    int bound = 0;
    int rounds = 0;
    long lastNodes = 0;
    do {
      bindings.undo(0);
      cutShort = false;
      nodes = 0;
      int steps = (int) Math.min(MOST_STEPS, STEPS_PER_ROUND * (rounds + 1L));
      Derivation found = search(List.of(query), List.of(), bound, steps);
      if (found != null) {
        return found;
      }
      bound += nodes < lastNodes * 3 / 2 ? 1 + bound / 4 : 1;
      lastNodes = nodes;
      rounds++;
    } while (cutShort && bound < MOST_STEPS);
    throw new GaveUp.Routine("resolution derives no query");
  }

  private @Nullable Derivation search(
      List<Goal> goals, List<Constraints.Waiting> waiting, int allowance, int steps) {
    nodes++;
    budget.check();
    if (goals.isEmpty()) {
      return finish(waiting);
    }
    if (steps == 0) {
      cutShort = true;
      return null;
    }
    Goal goal = select(goals);
    List<CompiledClause> rules = fitting(goal, Integer.MAX_VALUE);
    boolean guess = rules.size() > 1;
    if (guess
        && allowance >= ALLOWANCE_WORTH_A_CHECK
        && waiting.size() > 1
        && !isFeasible(waiting)) {
      return null;
    }
    for (CompiledClause rule : rules) {
      int cost = guess && rule.recursive ? 1 : 0;
      if (cost > allowance) {
        cutShort = true;
        continue;
      }
      int mark = bindings.mark();
      List<Constraints.Waiting> more = new ArrayList<>(waiting);
      Cell[] frame = new Cell[rule.variables.size()];
      boolean fits =
          bindings.match(rule.head, goal.args, frame) && constraints.post(rule, frame, more);
      List<Constraints.Waiting> left = fits ? constraints.propagate(more) : null;
      if (left != null) {
        Derivation found =
            search(resolve(goals, goal, rule, frame), left, allowance - cost, steps - 1);
        if (found != null) {
          return found;
        }
      }
      bindings.undo(mark);
    }
    return null;
  }

  private List<Goal> resolve(
      List<Goal> goals, Goal goal, CompiledClause rule, @Nullable Cell[] frame) {
    goal.rule = rule;
    goal.frame = frame;
    goal.premises = new ArrayList<>();
    for (int i = 0; i < rule.body.size(); i++) {
      goal.premises.add(
          new Goal(program.rules(rule.premise(i)), Bindings.build(rule.body.get(i), frame)));
    }
    List<Goal> next = new ArrayList<>(goals);
    next.remove(goal);
    next.addAll(goal.premises);
    return next;
  }

  /** A goal with at most one fitting rule if there is one, or else the next in the order. */
  private Goal select(List<Goal> goals) {
    for (int i = goals.size() - 1; i >= 0; i--) {
      if (fitting(goals.get(i), 2).size() < 2) {
        return goals.get(i);
      }
    }
    return goals.get(order == Order.OLDEST ? 0 : goals.size() - 1);
  }

  private List<CompiledClause> fitting(Goal goal, int enough) {
    List<CompiledClause> rules = new ArrayList<>(2);
    for (int i = 0; i < goal.rules.size() && rules.size() < enough; i++) {
      CompiledClause rule = goal.rules.get(i);
      int mark = bindings.mark();
      Cell[] frame = new Cell[rule.variables.size()];
      if (bindings.match(rule.head, goal.args, frame)
          && constraints.post(rule, frame, new ArrayList<>())) {
        rules.add(rule);
      }
      bindings.undo(mark);
    }
    return rules;
  }

  private boolean isFeasible(List<Constraints.Waiting> waiting) {
    Term formula = conjunction(waiting, constraints.new Reader());
    Boolean known = feasible.get(formula);
    if (known == null) {
      if (feasible.size() > MOST_REMEMBERED) {
        feasible.clear();
        close();
      }
      known = solve(formula) != null;
      feasible.put(formula, known);
    }
    return known;
  }

  /** A model, or null if there is none or it is hard to find. */
  private @Nullable Model solve(Term formula) {
    Model small = SmallValues.find(List.of(formula), 200, budget);
    if (small != null) {
      return small;
    }
    smt().push();
    try {
      smt().add(formula);
      Smt.Status status = smt().check(List.of(), budget);
      budget.check();
      return status == Smt.Status.SAT ? smt().model() : null;
    } finally {
      smt().pop();
    }
  }

  private static Term conjunction(List<Constraints.Waiting> waiting, Constraints.Reader reader) {
    return Terms.and(waiting.stream().map(reader::formula).toList());
  }

  private @Nullable Derivation finish(List<Constraints.Waiting> waiting) {
    if (!waiting.isEmpty() && !isFeasible(waiting)) {
      return null;
    }
    Constraints.Reader reader = constraints.new Reader();
    Model model = solve(conjunction(waiting, reader));
    if (model == null) {
      return null;
    }
    Map<Term, Term> choices = new LinkedHashMap<>(model.values());
    choices.keySet().removeIf(Var.class::isInstance);
    Derivation derivation = derivation(query, reader, new Evaluator(model, budget), choices);
    return Replay.refutes(program.system, derivation, budget) ? derivation : null;
  }

  private Derivation derivation(
      Goal goal, Constraints.Reader reader, Evaluator model, Map<Term, Term> choices) {
    CompiledClause rule = Objects.requireNonNull(goal.rule);
    List<Derivation> premises = new ArrayList<>();
    for (Goal premise : goal.premises) {
      premises.add(derivation(premise, reader, model, choices));
    }
    List<Term> values = new ArrayList<>();
    for (int i = 0; i < goal.frame.length; i++) {
      values.add(model.evaluate(reader.term(Objects.requireNonNull(goal.frame[i]))));
    }
    return rule.step(values, choices, premises, budget);
  }

  /** It is opened at its first use, since many derivations need no arithmetic. */
  private Smt smt() {
    if (smt == null) {
      smt = backends.smt();
    }
    return smt;
  }

  /** Drops the solver. The next use opens a new one. */
  @Override
  public void close() {
    if (smt != null) {
      smt.close();
      smt = null;
    }
  }
}
