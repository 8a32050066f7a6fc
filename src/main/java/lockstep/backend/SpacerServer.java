package lockstep.backend;

import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.smtlib.ClauseReader;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.smtlib.printing.Printer;
import lockstep.term.Function;
import lockstep.term.clause.ClauseSystem;

/**
 * The JVM in which Spacer runs, any number of calls at once. A request is a {@linkplain Frames
 * frame} of a call's number, a verb, a limit on work and a script, a line apart. Every call, even a
 * stopped one, gets one reply: its number, the work done, and an answer in the form that Eldarica
 * prints.
 */
final class SpacerServer {
  /** What a request asks for. */
  enum Verb {
    SOLVE,
    SOLVE_GLOBALLY,
    STOP
  }

  /** Z3 does not give back all that an interrupted call took, but the end of a process does. */
  private static final long MOST_IDLE_MEGABYTES = 256;

  private static final int MOST_IDLE_SECONDS = 20;

  private final Z3Pool pool = new Z3Pool();

  /** Each call gets an unused context, so that no answer depends on an earlier call. */
  private final Queue<Z3Context> unused = new ConcurrentLinkedQueue<>();

  private final Map<String, Budget> calls = new ConcurrentHashMap<>();
  private volatile long lastReply = System.nanoTime();

  public static void main(String[] args) {
    System.setProperty(Z3Library.EXCLUSIVE, "true");
    SpacerServer server = new SpacerServer();
    DeepStack.start(server::endWhenIdle);
    try {
      for (String request; (request = Frames.read(System.in)) != null; ) {
        server.accept(request.split("\n", 3));
      }
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private void endWhenIdle() {
    unused.add(pool.single());
    while (!calls.isEmpty()
        || (System.nanoTime() - lastReply < MOST_IDLE_SECONDS * 1_000_000_000L
            && Z3Library.usedMegabytes() < MOST_IDLE_MEGABYTES)) {
      LockSupport.parkNanos(100_000_000);
    }
    Runtime.getRuntime().halt(0);
  }

  private void accept(String[] request) {
    String number = request[0];
    Verb verb = Verb.valueOf(request[1]);
    Budget budget = Budget.none();
    if (verb == Verb.STOP) {
      calls.getOrDefault(number, budget).cancel();
      return;
    }
    calls.put(number, budget);
    DeepStack.start(
        () -> serve(number, request[2].split("\n", 2), verb == Verb.SOLVE_GLOBALLY, budget));
  }

  private void serve(String number, String[] request, boolean global, Budget budget) {
    String answer = "unknown\n";
    Z3Context context = null;
    long work = 0;
    try {
      context = unused.poll();
      context = context != null ? context : pool.single();
      context.limitWork(Long.parseLong(request[0]));
      try {
        answer = solve(request[1], global, context, budget);
      } finally {
        work = context.work();
      }
    } catch (GaveUp e) {
      // The reply says so.
    } finally {
      System.out.writeBytes(Frames.encode(number + "\n" + work + "\n" + answer));
      System.out.flush();
      if (context != null) {
        context.close();
      }
      lastReply = System.nanoTime();
      calls.remove(number);
    }
    if (unused.isEmpty()) {
      unused.add(pool.single());
    }
  }

  private String solve(String script, boolean global, Z3Context context, Budget budget) {
    Query query = Elaborator.firstQuery(script);
    ClauseSystem system = ClauseReader.read(query.all(), query.predicates(), budget);
    HornBackend.Claim claim = Spacer.solve(system, global, context, budget);
    Printer printer = Printer.faithful();
    for (Function predicate : query.predicates()) {
      printer.keep(predicate, predicate.name());
    }
    StringBuilder answer = new StringBuilder();
    if (claim instanceof HornBackend.Unsatisfiable refuted) {
      answer.append("unsat\n");
      for (int i = refuted.facts().size() - 1; i >= 0; i--) {
        answer.append(i).append(": ").append(printer.term(refuted.facts().get(i))).append('\n');
      }
    } else {
      answer.append("sat\n(");
      Objects.requireNonNull(((HornBackend.Satisfiable) claim).model())
          .predicates()
          .forEach((predicate, meaning) -> answer.append(printer.define(predicate, meaning)));
      answer.append(")\n");
    }
    return answer.toString();
  }
}
