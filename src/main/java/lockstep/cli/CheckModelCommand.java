package lockstep.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import lockstep.api.ClauseInstance;
import lockstep.api.InputException;
import lockstep.api.ModelCheck;
import lockstep.api.Proof;
import lockstep.api.Solver;

/** {@code lockstep check-model CLAUSES MODEL}. */
final class CheckModelCommand implements Subcommand {
  @Override
  public String operands() {
    return "CLAUSES MODEL";
  }

  @Override
  public String summary() {
    return "Say whether a model of Horn clauses is valid, invalid or unknown.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.TIMEOUT,
        Option.RLIMIT,
        Option.THREADS,
        Option.EXPLAIN,
        Option.STATS,
        Option.TRACE,
        Option.ENGINE,
        Option.BACKEND);
  }

  @Override
  public int run(Invocation call, Streams streams) throws IOException {
    List<Input> inputs = call.inputs("CLAUSES", "MODEL");
    Input reading = inputs.get(0);
    ModelCheck verdict;
    Optional<Proof> proof;
    try (Solver solver = call.solver(streams);
        Progress progress = new Progress(streams)) {
      reading.load(solver, streams);
      reading = inputs.get(1);
      progress.start(solver::statistics);
      verdict = reading.checkAsModel(solver, streams);
      progress.stop();
      proof = solver.proof();
      if (call.has(Option.STATS)) {
        streams.err().print(Reporter.table(solver.statistics()));
      }
    } catch (InputException e) {
      streams.remark("error in " + reading);
      throw e;
    }
    if (verdict instanceof ModelCheck.Invalid invalid) {
      streams.answer("invalid\n" + describe(invalid.counterexample()));
      return Exit.INVALID;
    }
    streams.answer(verdict instanceof ModelCheck.Valid ? "valid" : "unknown");
    if (verdict instanceof ModelCheck.Unknown unknown) {
      streams.remark("unknown: " + unknown.reason());
    } else if (call.has(Option.EXPLAIN)) {
      proof.ifPresent(streams::explain);
    }
    return Exit.ANSWERED;
  }

  private static String describe(ClauseInstance broken) {
    StringBuilder text =
        new StringBuilder("clause at line " + broken.line() + ": " + broken.clause());
    broken
        .values()
        .forEach((name, value) -> text.append("\n  ").append(name).append(" = ").append(value));
    return text.toString();
  }
}
