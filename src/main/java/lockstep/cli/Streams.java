package lockstep.cli;

import java.io.InputStream;
import java.io.PrintStream;
import lockstep.api.Proof;

/** The standard streams of one run. */
record Streams(InputStream in, PrintStream out, PrintStream err) {
  /** Writes to standard output at once, since a client may be waiting. */
  void answer(String text) {
    out.print(text.endsWith("\n") ? text : text + "\n");
    out.flush();
  }

  void explain(Proof proof) {
    err.print(proof.explanation());
    err.flush();
  }

  void trace(String line) {
    err.print("; " + line + "\n");
    err.flush();
  }

  void remark(String text) {
    err.print("lockstep: " + text + "\n");
    err.flush();
  }
}
