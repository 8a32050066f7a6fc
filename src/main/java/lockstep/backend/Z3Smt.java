package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.Meter;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Term;
import lockstep.term.Triggers;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** {@link Smt} on embedded Z3. After an error in Z3 every check is UNKNOWN. */
final class Z3Smt implements Smt {

  /** From so many terms on, solving equations first matters more than keeping what was learnt. */
  private static final int LARGE = 20_000;

  private final Z3Context context;
  private final long z3;
  private final Z3Encoder encoder;
  private final long core;
  private final boolean resumes;
  private final List<Term> assertions = new ArrayList<>();
  private final Deque<Integer> scopes = new ArrayDeque<>();
  private List<Term> assumptions = List.of();

  /** The solver of the last check: the core, or one made for that check alone. */
  private long last;

  /** How many assertions and scopes the core has been given. It gets them only at a check. */
  private int sent;

  private int sentScopes;
  private int unsentPops;
  private @Nullable Z3Model model;
  private boolean closed;

  /** Whether the last call of Z3 used all the work that it was allowed. */
  private boolean cutShort;

  /**
   * An empty solver.
   *
   * @param resumes whether a check that was stopped for other engines goes on with what it learnt
   */
  Z3Smt(Z3Context context, boolean resumes) {
    this.resumes = resumes;
    this.context = context;
    this.z3 = context.handle;
    this.encoder = new Z3Encoder(context);
    this.core = context.newSolver(true);
    this.last = core;
  }

  @Override
  public void add(Term formula) {
    assertions.add(formula);
  }

  @Override
  public void push() {
    scopes.addLast(assertions.size());
  }

  @Override
  public void pop() {
    int size = scopes.removeLast();
    assertions.subList(size, assertions.size()).clear();
    if (sentScopes > scopes.size()) {
      sentScopes--;
      sent = size;
      unsentPops++;
    }
  }

  @Override
  public Status check(List<Term> assumed, Budget budget) {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
    forgetLastCheck();
    if (!budget.proceed() || !context.clearInterrupt()) {
      return Status.UNKNOWN;
    }
    assumptions = List.copyOf(assumed);
    try {
      encoder.encode(assertions.subList(sent, assertions.size()));
      boolean incremental = sent > 0 || !scopes.isEmpty() || !assumptions.isEmpty();
      if (!incremental && encoder.isDecidable() && encoder.size() >= LARGE) {
        return runAfresh(ways(), 0, budget);
      }
      send();
      long[] literals = encoder.encode(assumptions);
      Z3Background.tell(context, encoder, core);
      if (!encoder.isDecidable() || encoder.hasTheories()) {
        Status status = run(core, literals, budget.within(Effort.GLANCE).slice(0), budget);
        boolean retry = status == Status.UNKNOWN && budget.proceed() && context.clearInterrupt();
        return retry ? runAfresh(ways(), 0, budget) : status;
      }
      for (int tries = 0; ; tries++) {
        Status status = run(core, literals, budget.slice(tries), budget);
        if (!cutShort || !budget.proceed()) {
          return status;
        }
        if (!resumes) {
          return runAfresh(List.of(new Way(false, formulas())), 1, budget);
        }
      }
    } catch (Z3Exception e) {
      context.retire();
      return Status.UNKNOWN;
    }
  }

  private void send() {
    if (unsentPops > 0) {
      Native.solverPop(z3, core, unsentPops);
      unsentPops = 0;
    }
    int depth = 0;
    for (int start : scopes) {
      if (depth++ >= sentScopes) {
        sendUpTo(start);
        Native.solverPush(z3, core);
      }
    }
    sentScopes = depth;
    sendUpTo(assertions.size());
  }

  private void sendUpTo(int end) {
    while (sent < end) {
      Native.solverAssert(z3, core, encoder.encode(assertions.get(sent++)));
    }
  }

  /** A solver for one check alone: Z3's tactics or its core, and what it is given. */
  private record Way(boolean tactics, List<Term> formulas) {}

  /**
   * Z3's tactics are stronger on quantifiers, products and bits, but take no scopes or assumptions.
   * In the other theories either may be the one that ends, and triggers may be bad advice.
   */
  private List<Way> ways() {
    List<Way> ways = new ArrayList<>(List.of(new Way(true, formulas())));
    if (encoder.isAdvised()) {
      ways.add(new Way(true, Triggers.removeFrom(App.of(Op.AND, formulas())).args()));
    }
    if (encoder.hasTheories() && cutShort) {
      ways.add(new Way(false, formulas()));
    }
    return ways;
  }

  /** Gives each way ever more work, until one decides or all have given up. */
  private Status runAfresh(List<Way> ways, int triesSoFar, Budget budget) {
    List<Way> open = ways;
    for (int tries = triesSoFar; !open.isEmpty(); tries++) {
      List<Way> unfinished = new ArrayList<>();
      for (Way way : open) {
        forgetLastCheck();
        last = context.newSolver(!way.tactics());
        for (long formula : encoder.encode(way.formulas())) {
          Native.solverAssert(z3, last, formula);
        }
        Z3Background.tell(context, encoder, last);
        Status status = run(last, new long[0], budget.slice(tries), budget);
        if (status != Status.UNKNOWN || !budget.proceed() || !context.clearInterrupt()) {
          return status;
        }
        if (cutShort) {
          unfinished.add(way);
        }
      }
      open = unfinished;
    }
    return Status.UNKNOWN;
  }

  private Status run(long solver, long[] literals, long slice, Budget budget) {
    context.limitWork(slice);
    long before = context.work();
    Watchdog.Call call = context.watch(solver, budget);
    int verdict;
    try (call) {
      verdict = Native.solverCheckAssumptions(z3, solver, literals.length, literals);
    }
    long work = context.work() - before;
    // Z3 builds a model of all that it holds, and does not count that.
    long model = verdict > 0 && scopes.isEmpty() ? encoder.size() / 2 : 0;
    Meter.add(Meter.SMT_CHECK + work + model);
    cutShort = work >= slice && !call.interrupted();
    // Z3 has been known to mistake the half-done work of a stopped check for a verdict.
    if (verdict == 0 || cutShort || call.interrupted()) {
      return Status.UNKNOWN;
    }
    return verdict > 0 ? Status.SAT : Status.UNSAT;
  }

  private List<Term> formulas() {
    List<Term> formulas = new ArrayList<>(assertions);
    formulas.addAll(assumptions);
    return formulas;
  }

  @Override
  public List<Term> values(List<? extends Term> terms) {
    try {
      List<Term> values = new ArrayList<>(terms.size());
      for (Term term : terms) {
        values.add(lastModel().value(term));
      }
      return values;
    } catch (Z3Exception e) {
      throw context.failure(e, Budget.none());
    }
  }

  @Override
  public Model model() {
    try {
      return lastModel().toModel(formulas());
    } catch (Z3Exception e) {
      throw context.failure(e, Budget.none());
    }
  }

  /** After SAT: see {@link Z3Model#project}. */
  Term project(List<Var> variables, Term formula) {
    try {
      return lastModel().project(variables, formula);
    } catch (Z3Exception e) {
      throw context.failure(e, Budget.none());
    }
  }

  private Z3Model lastModel() {
    if (model == null) {
      model = new Z3Model(context, encoder, last);
    }
    return model;
  }

  @Override
  public List<Term> unsatCore() {
    if (last != core) {
      return assumptions;
    }
    // Z3 leaves this one out of its core.
    if (assumptions.contains(BoolLit.FALSE)) {
      return List.of(BoolLit.FALSE);
    }
    long vector = Native.solverGetUnsatCore(z3, core);
    Native.astVectorIncRef(z3, vector);
    Set<Long> members = new LinkedHashSet<>();
    for (int i = Native.astVectorSize(z3, vector) - 1; i >= 0; i--) {
      members.add(Native.astVectorGet(z3, vector, i));
    }
    Native.astVectorDecRef(z3, vector);
    List<Term> needed = new ArrayList<>();
    for (Term assumption : assumptions) {
      if (members.remove(encoder.encode(assumption))) {
        needed.add(assumption);
      }
    }
    return members.isEmpty() ? needed : assumptions;
  }

  private void forgetLastCheck() {
    if (model != null) {
      model.close();
      model = null;
    }
    if (last != core) {
      Native.solverDecRef(z3, last);
      last = core;
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      forgetLastCheck();
      Native.solverDecRef(z3, core);
      context.close();
    }
  }
}
