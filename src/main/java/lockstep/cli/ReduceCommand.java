package lockstep.cli;

import java.io.IOException;
import java.util.List;
import lockstep.api.Solver;

/** {@code lockstep reduce FILE}. */
final class ReduceCommand implements Subcommand {
  private static final Option LITERAL =
      Option.flag("--literal", "Use the paper's translation, with no optimisation.");

  @Override
  public String operands() {
    return "FILE";
  }

  @Override
  public String summary() {
    return "Print the integer clauses for a script's first check, in CHC-COMP format.";
  }

  @Override
  public List<Option> options() {
    return List.of(LITERAL, Option.TIMEOUT, Option.RLIMIT);
  }

  @Override
  public int run(Invocation call, Streams streams) throws IOException {
    Input script = call.inputs("FILE").get(0);
    try (Solver solver = call.solver(streams)) {
      script.load(solver, streams);
      streams.answer(call.has(LITERAL) ? solver.reduceLiterally() : solver.reduce());
    }
    return Exit.ANSWERED;
  }
}
