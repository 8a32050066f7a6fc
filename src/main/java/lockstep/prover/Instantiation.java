package lockstep.prover;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.StandIns;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Decides formulas that need no induction but for the signs of integer functions. Calls are opaque
 * to the SMT solver, which is given their definitions at the arguments that occur. Unlike the
 * search by unfolding, it stops at a given depth and keeps its solver for the next formula. All
 * functions must terminate. For one thread.
 */
public final class Instantiation implements AutoCloseable {
  private static final int USUAL_DEPTH = 2;
  private static final int MOST_INSTANCES = 1500;
  private static final long EVALUATION_FUEL = 100_000;
  private static final List<IntLit> BOUNDS = List.of(IntLit.ONE, IntLit.ZERO);

  /** What a bounded attempt found. */
  public sealed interface Result {
    /** The formula cannot hold. */
    record Unsat(Evidence evidence) implements Result {}

    /** The formula evaluates to true in the model. */
    record Sat(Model model) implements Result {}

    /** More unfolding, or induction, is needed. */
    record Open() implements Result {}
  }

  private final Smt smt;

  private final StandIns standIns = new StandIns();
  private final Map<Function, IntLit> lowerBounds = new LinkedHashMap<>();

  private final Along bounds =
      new Along("bound-") {
        @Override
        protected @Nullable Term statement(App call) {
          IntLit bound = lowerBounds.get((Function) call.symbol());
          return bound == null ? null : Terms.le(bound, call);
        }
      };

  public Instantiation(Backends backends) {
    this.smt = backends.smt();
  }

  /** Unfolds calls on variables up to {@code depth} times, and calls on constructors freely. */
  public Result decide(Term formula, int depth, Budget budget) {
    if (!prepare(formula, budget)) {
      return new Result.Open();
    }
    smt.push();
    try {
      return deepen(formula, depth, budget);
    } finally {
      smt.pop();
    }
  }

  /** The same at the usual depth, as an answer. */
  Answer attempt(Term formula, Budget budget) {
    Result result = decide(formula, USUAL_DEPTH, budget);
    if (result instanceof Result.Sat sat) {
      return new Answer.Sat(sat.model(), "unfolding");
    }
    return result instanceof Result.Unsat unsat
        ? new Answer.Unsat(unsat.evidence(), "unfolding")
        : new Answer.Unknown("it needs induction");
  }

  /** A number that the function's result is never below, if a simple induction shows one. */
  public @Nullable IntLit lowerBound(App call, Budget budget) {
    return prepare(call, budget) ? lowerBounds.get((Function) call.symbol()) : null;
  }

  private Result deepen(Term formula, int depth, Budget budget) {
    Set<App> seen = new LinkedHashSet<>();
    List<Evidence> instances = new ArrayList<>();
    Deque<App> level = new ArrayDeque<>(state(standIns.apply(formula), seen));
    List<Var> variables = List.copyOf(Subterms.variables(formula));
    for (int round = 0; round < depth; round++) {
      Deque<App> next = new ArrayDeque<>();
      while (!level.isEmpty() && seen.size() < MOST_INSTANCES) {
        budget.check();
        App call = level.remove();
        instances.add(standIns.unfolding(call));
        for (App inner : state(Terms.eq(call, standIns.body(call)), seen)) {
          (weight(inner) < weight(call) ? level : next).add(inner);
        }
      }
      level = next;
      Smt.Status status = smt.check(List.of(), budget);
      if (status != Smt.Status.SAT) {
        instances.add(
            notes -> bounds.about(seen.stream().map(standIns::restore).toList()).write(notes));
        return status == Smt.Status.UNSAT
            ? new Result.Unsat(Evidence.all(instances))
            : new Result.Open();
      }
      Model model = Model.of(variables, smt.values(variables));
      if (holds(formula, model, budget)) {
        return new Result.Sat(model);
      }
      if (level.isEmpty()) {
        break;
      }
    }
    return new Result.Open();
  }

  private static boolean holds(Term formula, Model model, Budget budget) {
    try {
      return new Evaluator(model, budget, EVALUATION_FUEL).holds(formula);
    } catch (GaveUp e) {
      return false;
    }
  }

  private static int weight(App call) {
    int weight = 0;
    for (Term arg : call.args()) {
      weight += arg.sort() instanceof Datatype ? Subterms.of(arg).size() : 0;
    }
    return weight;
  }

  /** Asserts the formula and the bounds of its new calls, which are returned. */
  private List<App> state(Term formula, Set<App> seen) {
    smt.add(formula);
    return bound(formula, seen);
  }

  private List<App> bound(Term term, Set<App> seen) {
    List<App> calls = new ArrayList<>();
    for (Term part : Subterms.of(term)) {
      if (part instanceof App call && standIns.contains(call.symbol()) && seen.add(call)) {
        calls.add(call);
        IntLit bound = lowerBounds.get(standIns.original(call));
        if (bound != null) {
          smt.add(Terms.le(bound, call));
        }
      }
    }
    return calls;
  }

  /**
   * Gives each new recursive function its stand-in and bound. False if a quantifier is in the way.
   */
  private boolean prepare(Term term, Budget budget) {
    Signature signature = Signature.of(List.of(term));
    if (signature.foreignTheory() != null || signature.hasQuantifier()) {
      return false;
    }
    for (List<Function> group : standIns.admit(signature)) {
      findBounds(group.stream().filter(member -> member.resultSort() == Sort.INT).toList(), budget);
    }
    return true;
  }

  /** Assumes the strongest bound of each function's calls, and weakens it until its body agrees. */
  private void findBounds(List<Function> group, Budget budget) {
    Map<Function, IntLit> assumed = new LinkedHashMap<>();
    for (Function function : group) {
      assumed.put(function, BOUNDS.get(0));
    }
    for (Function weak; (weak = firstUnproved(assumed, budget)) != null; ) {
      int next = BOUNDS.indexOf(assumed.remove(weak)) + 1;
      if (next < BOUNDS.size()) {
        assumed.put(weak, BOUNDS.get(next));
      }
    }
    lowerBounds.putAll(assumed);
  }

  private @Nullable Function firstUnproved(Map<Function, IntLit> assumed, Budget budget) {
    lowerBounds.putAll(assumed);
    try {
      for (Map.Entry<Function, IntLit> entry : assumed.entrySet()) {
        Term body = standIns.apply(Objects.requireNonNull(entry.getKey().equation()).body());
        smt.push();
        try {
          bound(body, new LinkedHashSet<>());
          smt.add(Terms.lt(body, entry.getValue()));
          if (smt.check(List.of(), budget) != Smt.Status.UNSAT) {
            return entry.getKey();
          }
        } finally {
          smt.pop();
        }
      }
      return null;
    } finally {
      lowerBounds.keySet().removeAll(assumed.keySet());
    }
  }

  @Override
  public void close() {
    smt.close();
  }
}
