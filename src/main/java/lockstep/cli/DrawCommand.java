package lockstep.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import lockstep.api.Picture;
import lockstep.api.Solver;

/** {@code lockstep draw FILE}. */
final class DrawCommand implements Subcommand {
  private static final Option OUTPUT =
      Option.valued("-o", "OUT", "Write a picture to NAME.svg, or DOT to NAME.dot.").or("--output");
  private static final Option RUN =
      Option.flag("--run", "Look for a witness, and mark the run that it takes.");

  @Override
  public String operands() {
    return "FILE";
  }

  @Override
  public String summary() {
    return "Print a script's automata and their product as Graphviz DOT.";
  }

  @Override
  public List<Option> options() {
    return List.of(OUTPUT, RUN, Option.TIMEOUT, Option.RLIMIT, Option.THREADS);
  }

  @Override
  public int run(Invocation call, Streams streams) throws IOException {
    Input script = call.inputs("FILE").get(0);
    Path output = call.path(OUTPUT);
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    if (output != null && !name.endsWith(".svg") && !name.endsWith(".dot")) {
      throw new WrongCall("-o needs a name that ends in .svg or .dot, not " + output);
    }
    try (Solver solver = call.solver(streams)) {
      script.load(solver, streams);
      Picture picture = call.has(RUN) ? solver.drawRun() : solver.draw();
      picture.notes().forEach(streams::remark);
      String text = name.endsWith(".svg") ? picture.svg() : picture.dot();
      if (output == null) {
        streams.answer(text);
      } else {
        try (OutputStream out = new FileOutputStream(output.toFile())) {
          out.write(text.getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return Exit.ANSWERED;
  }
}
