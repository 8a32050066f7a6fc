package lockstep.differential;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.api.Certificate;
import lockstep.api.Session;
import lockstep.api.Statistics;
import lockstep.differential.Program.Typed;
import lockstep.runtime.Counted;
import lockstep.runtime.Stats;

/** Runs a script as a user would, and puts the model that it prints to the reference. */
final class WholeSolver {
  private WholeSolver() {}

  /** Throws if the session reports an error or a fault, or if the model is wrong. */
  static Verdict decide(String script, Stats stats, long work) {
    List<String> replies = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    Session.Listener listener =
        new Session.Listener() {
          @Override
          public void reply(String text) {
            replies.add(text);
          }

          @Override
          public void remark(String text) {
            remarks.add(text);
          }

          @Override
          public void checkEnded(Statistics statistics, Optional<Certificate> certificate) {
            statistics.notes().forEach(stats::note);
          }
        };
    try (Session session = Session.create(listener)) {
      session.setThreads(1);
      session.setResourceLimit(work);
      session.setTimeout(Counted.PATIENCE);
      session.setModelAfterSat(true);
      Session.Status status = session.run(new ByteArrayInputStream(script.getBytes(UTF_8)));
      if (status != Session.Status.OK) {
        throw new Fault(status + " " + String.join(" ", remarks).lines().limit(3).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String output = String.join("\n", replies);
    Verdict verdict = Verdict.parse(output);
    List<Sx> commands = Sx.parseAll(script);
    // A query that is answered sat has a derivation, not a model.
    if (verdict == Verdict.SAT
        && !new Program(commands).reachability
        && !fits(Sx.parseAll(output).get(1), commands)) {
      throw new Fault("the model breaks an assertion");
    }
    return verdict;
  }

  /** False only if an assertion fails without resting on a value that the model leaves open. */
  static boolean fits(Sx model, List<Sx> script) {
    Program program = new Program(script);
    model.items().forEach(program::add);
    for (Sx assertion : program.assertions) {
      boolean clause = assertion.head().equals("forall");
      List<Map<String, Value>> assignments =
          clause
              ? Reference.assignments(program, Typed.all(assertion.get(1).items()))
              : List.of(Map.of());
      Sx broken = Sx.list(List.of(Sx.atom("not"), clause ? assertion.get(2) : assertion));
      for (Map<String, Value> assignment : assignments) {
        Interpreter world = new Interpreter(program, assignment, 0);
        if (Reference.holds(world, broken) && !world.guessed()) {
          return false;
        }
      }
    }
    return true;
  }

  /** A misbehaviour whose message names its kind. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String kind) {
      super(kind);
    }
  }
}
