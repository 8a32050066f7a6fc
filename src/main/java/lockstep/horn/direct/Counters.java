package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.Budget;
import lockstep.runtime.Scheduler;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Clauses;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Closed forms for predicates whose one recursive clause only adds constants to integers, under a
 * guard that stays true once it holds.
 */
final class Counters {
  /** The step adds the stride to any arguments that satisfy the guard. */
  private record Step(List<Term> stride, Equation guard) {}

  private Counters() {}

  /**
   * Clauses with the same least model as the predicate's, with their equalities solved, and without
   * recursion if it is of that kind.
   */
  static List<Clause> accelerate(Function predicate, Clauses index, Paths paths, Budget budget) {
    List<Clause> all = new ArrayList<>();
    for (Clause clause : index.defining(predicate)) {
      all.add(clause.solved(Unifier.of(clause.constraint(), budget)));
    }
    List<Clause> bases = new ArrayList<>(all);
    bases.removeIf(clause -> clause.body().stream().anyMatch(atom -> atom.is(predicate)));
    List<Clause> steps = new ArrayList<>(all);
    steps.removeAll(bases);
    Step step = steps.size() == 1 ? step(steps.get(0), paths) : null;
    return step == null || !Scheduler.uses("counters")
        ? all
        : bases.stream().map(base -> repeat(base, step, paths)).toList();
  }

  private static Clause repeat(Clause base, Step step, Paths paths) {
    App start = Objects.requireNonNull(base.head());
    Var count = new Var("steps", Sort.INT);
    Term enabled = Substitution.body(step.guard(), start.args());
    Term counted =
        paths.isPossible(List.of(base.constraint(), Terms.not(enabled)))
            ? Terms.or(Terms.eq(count, IntLit.ZERO), enabled)
            : BoolLit.TRUE;
    Term constraint = Terms.and(base.constraint(), Terms.le(IntLit.ZERO, count), counted);
    App end = App.of(start.symbol(), moved(start.args(), step.stride(), count));
    return new Clause(base.body(), constraint, end, base.line());
  }

  private static List<Term> moved(List<? extends Term> start, List<Term> stride, Term count) {
    List<Term> end = new ArrayList<>(start);
    for (int i = 0; i < end.size(); i++) {
      if (stride.get(i) != IntLit.ZERO) {
        end.set(i, Terms.add(end.get(i), Terms.mul(stride.get(i), count)));
      }
    }
    return end;
  }

  private static @Nullable Step step(Clause clause, Paths paths) {
    if (clause.body().size() != 1) {
      return null;
    }
    App head = Objects.requireNonNull(clause.head());
    List<Var> parameters = Clauses.parameters(Clauses.predicate(head));
    Map<Var, Term> variables = new LinkedHashMap<>();
    List<Term> stride = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Term before = clause.body().get(0).arg(i);
      Term parameter = parameters.get(i);
      Term difference = before == head.arg(i) ? IntLit.ZERO : null;
      if (before.sort() == Sort.INT) {
        Term offset = IntLit.of(Linear.of(before).constant());
        difference = Terms.sub(head.arg(i), before);
        before = Terms.sub(before, offset);
        parameter = Terms.sub(parameter, offset);
      }
      if (!(difference instanceof IntLit)
          || !(before instanceof Var variable)
          || variables.put(variable, parameter) != null) {
        return null;
      }
      stride.add(difference);
    }
    Equation guard =
        new Equation(parameters, new Substitution(variables).apply(clause.constraint()));
    Term afterwards = Substitution.body(guard, moved(parameters, stride, IntLit.ONE));
    return parameters.containsAll(Subterms.variables(guard.body()))
            && !paths.isPossible(List.of(guard.body(), Terms.not(afterwards)))
        ? new Step(stride, guard)
        : null;
  }
}
