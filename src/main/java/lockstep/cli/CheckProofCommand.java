package lockstep.cli;

import java.io.IOException;
import java.util.List;
import lockstep.api.InputException;
import lockstep.api.ProofCheck;
import lockstep.api.Solver;

/** {@code lockstep check-proof FILE PROOF}. */
final class CheckProofCommand implements Subcommand {
  @Override
  public String operands() {
    return "FILE PROOF";
  }

  @Override
  public String summary() {
    return "Say whether a proof about a script is valid, invalid or unknown.";
  }

  @Override
  public List<Option> options() {
    return List.of(Option.TIMEOUT, Option.RLIMIT);
  }

  @Override
  public int run(Invocation call, Streams streams) throws IOException {
    List<Input> inputs = call.inputs("FILE", "PROOF");
    Input reading = inputs.get(0);
    ProofCheck verdict;
    try (Solver solver = call.solver(streams)) {
      reading.load(solver, streams);
      reading = inputs.get(1);
      verdict = reading.checkAsProof(solver, streams);
    } catch (InputException e) {
      streams.remark("error in " + reading);
      throw e;
    }
    if (verdict instanceof ProofCheck.Invalid invalid) {
      String line = invalid.line() == 0 ? "" : " at line " + invalid.line();
      streams.answer("invalid\n" + invalid.subject() + line + ": " + invalid.reason());
      return Exit.INVALID;
    }
    if (verdict instanceof ProofCheck.Valid valid) {
      streams.answer("valid");
      streams.remark(
          valid.satisfiable()
              ? "the assertions hold in the proof's model"
              : "the assertions have no model");
    } else if (verdict instanceof ProofCheck.Unknown unknown) {
      streams.answer("unknown");
      streams.remark("unknown: " + unknown.reason());
    }
    return Exit.ANSWERED;
  }
}
