package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;

/** A native Z3 context, and the references that its present user holds. */
final class Z3Context implements AutoCloseable {
  /** A context never forgets a datatype, so it is retired after so many. */
  private static final int MOST_DECLARATIONS = 3000;

  private static final int MOST_USES = 2000;

  final long handle;

  /** See {@link Z3Pool#forget}. */
  final int generation;

  private final Z3Pool pool;
  private final Watchdog watchdog;
  private final Map<List<Object>, long[]> templates = new LinkedHashMap<>();
  private long[] held = new long[256];
  private int size;
  private int locals;
  private int declarations;
  private int uses;

  private boolean interrupted;
  private boolean retired;
  private long workLimit;

  /** A solver that is never used, and so has few statistics besides the context's count of work. */
  private long counter;

  Z3Context(Z3Pool pool, int generation, Watchdog watchdog) {
    this.generation = generation;
    this.pool = pool;
    this.watchdog = watchdog;
    long config = Native.mkConfig();
    handle = Native.mkContextRc(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(handle);
  }

  /** Keeps a term, sort or declaration alive until it is cleared. Z3 frees it at its next call. */
  long keep(long ast) {
    Native.incRef(handle, ast);
    if (size == held.length) {
      held = Arrays.copyOf(held, size * 2);
    }
    held[size++] = ast;
    return ast;
  }

  /** The incremental core alone, or all of Z3's tactics. The caller releases it. */
  long newSolver(boolean core) {
    long solver = core ? Native.mkSimpleSolver(handle) : Native.mkSolver(handle);
    Native.solverIncRef(handle, solver);
    long params = Native.mkParams(handle);
    Native.paramsIncRef(handle, params);
    // Otherwise Z3 takes over the process's Ctrl-C for the length of each check.
    Native.paramsSetBool(handle, params, symbol("ctrl_c"), false);
    Native.solverSetParams(handle, solver, params);
    Native.paramsDecRef(handle, params);
    return solver;
  }

  /** Makes each later check stop after so much work. Z3 counts it in 32 bits, and 0 is no limit. */
  void limitWork(long most) {
    long limit = most > Integer.MAX_VALUE ? 0 : most;
    if (limit != workLimit) {
      Native.updateParamValue(handle, "rlimit", Long.toString(limit));
      workLimit = limit;
    }
  }

  /** All the work that Z3 has counted in this context. */
  long work() {
    if (counter == 0) {
      long tactic = Native.tacticSkip(handle);
      Native.tacticIncRef(handle, tactic);
      counter = Native.mkSolverFromTactic(handle, tactic);
      Native.solverIncRef(handle, counter);
      Native.tacticDecRef(handle, tactic);
    }
    long statistics = Native.solverGetStatistics(handle, counter);
    Native.statsIncRef(handle, statistics);
    try {
      for (int i = Native.statsSize(handle, statistics) - 1; i >= 0; i--) {
        if (Native.statsGetKey(handle, statistics, i).equals("rlimit count")) {
          return Native.statsIsUint(handle, statistics, i)
              ? Integer.toUnsignedLong(Native.statsGetUintValue(handle, statistics, i))
              : (long) Native.statsGetDoubleValue(handle, statistics, i);
        }
      }
      return 0;
    } finally {
      Native.statsDecRef(handle, statistics);
    }
  }

  long symbol(String name) {
    return Native.mkStringSymbol(handle, name);
  }

  /** A name that is new to this user. Names recur between users, as Z3 never frees one. */
  long localName() {
    return symbol("v" + locals++);
  }

  /** A name that is new to this context, for what outlives its user. */
  long lastingName() {
    return symbol("d" + declarations++);
  }

  /**
   * Applies what Z3's own reader takes an identifier for, since its API lacks many operators. In
   * the identifier, {@code R} is the sort of the result.
   */
  long apply(String identifier, long[] args, long sort) {
    List<Object> key = new ArrayList<>(List.of(identifier, sort));
    for (long arg : args) {
      key.add(Native.getSort(handle, arg));
    }
    long[] template = templates.get(key);
    if (template == null) {
      template = template(identifier, args, sort);
      templates.put(key, template);
      declarations++;
    }
    return Native.substitute(handle, template[args.length], args.length, template, args);
  }

  /**
   * Constants for the arguments and then the application, all of which last as long as the context.
   */
  private long[] template(String identifier, long[] args, long sort) {
    long[] template = new long[args.length + 1];
    long[] names = new long[template.length];
    long[] constants = new long[template.length];
    StringBuilder text = new StringBuilder(identifier);
    for (int i = 0; i < template.length; i++) {
      names[i] = symbol("a" + i);
      template[i] =
          Native.mkConst(
              handle, names[i], i < args.length ? Native.getSort(handle, args[i]) : sort);
      Native.incRef(handle, template[i]);
      constants[i] = Native.getAppDecl(handle, template[i]);
      text.append(i < args.length ? " a" + i : "");
    }
    String script =
        "(assert (= a" + args.length + (args.length == 0 ? " " + text : " (" + text + ")") + "))";
    long read =
        Native.parseSmtlib2String(
            handle,
            script,
            1,
            new long[] {symbol("R")},
            new long[] {sort},
            names.length,
            names,
            constants);
    Native.astVectorIncRef(handle, read);
    template[args.length] = Native.getAppArg(handle, Native.astVectorGet(handle, read, 0), 1);
    Native.incRef(handle, template[args.length]);
    Native.astVectorDecRef(handle, read);
    return template;
  }

  /** Marks the context as unfit for another user, after an error. */
  void retire() {
    retired = true;
  }

  /** What an error in Z3 means to the caller. */
  GaveUp failure(Z3Exception error, Budget budget) {
    if (budget.expired()) {
      interrupted = true;
      return new Budget.Expired();
    }
    retire();
    return new GaveUp("Z3: " + error.getMessage());
  }

  /** Watches a check of the solver, which stays usable after an interrupt. */
  Watchdog.Call watch(long solver, Budget budget) {
    return watchdog.watch(budget, new Interrupt(handle, solver));
  }

  /** Runs any other long call. An interrupt may linger in the context until {@link #close}. */
  long interruptibly(Budget budget, LongSupplier work) {
    budget.check();
    Watchdog.Call call = watchdog.watch(budget, new Interrupt(handle, 0));
    try (call) {
      return work.getAsLong();
    } finally {
      interrupted |= call.interrupted();
    }
  }

  /**
   * A solver takes only one interrupt for each check, and its quantifier engine can forget that
   * one. So the whole context is interrupted if the check goes on.
   */
  private final class Interrupt implements Runnable {
    private static final int PATIENT_TRIES = 50;

    private final long context;
    private final long solver;
    private int tries;

    Interrupt(long context, long solver) {
      this.context = context;
      this.solver = solver;
    }

    @Override
    public void run() {
      try {
        if (solver == 0 || ++tries > PATIENT_TRIES) {
          interrupted = true;
          Native.interrupt(context);
        } else {
          Native.solverInterrupt(context, solver);
        }
      } catch (Z3Exception e) {
        // The error code is shared: this is the interrupted call's error, which its caller handles.
      }
    }
  }

  @Override
  public void close() {
    while (size > 0) {
      Native.decRef(handle, held[--size]);
    }
    locals = 0;
    clearInterrupt();
    retired |= declarations > MOST_DECLARATIONS || ++uses > MOST_USES;
    Z3Context surplus = retired ? this : pool.offer(this);
    if (surplus != null) {
      surplus.delete();
    }
  }

  /** Z3 may skip assertions while an interrupt lingers. False if the context is beyond use. */
  boolean clearInterrupt() {
    if (interrupted && !retired) {
      retired = !recovers();
      interrupted = false;
    }
    return !retired;
  }

  /** A check clears what an interrupt left, at a fiftieth of the cost of a new context. */
  boolean recovers() {
    try {
      limitWork(0);
      long solver = newSolver(true);
      int verdict = Native.solverCheck(handle, solver);
      Native.solverDecRef(handle, solver);
      return verdict > 0;
    } catch (Z3Exception e) {
      return false;
    }
  }

  void delete() {
    if (counter != 0) {
      Native.solverDecRef(handle, counter);
    }
    Native.delContext(handle);
  }
}
