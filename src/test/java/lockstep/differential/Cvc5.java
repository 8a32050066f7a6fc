package lockstep.differential;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A second opinion from the {@code cvc5} on the path. */
final class Cvc5 {
  /** About so many units of Lockstep's work take as long as one of cvc5's. */
  private static final long UNIT = 10;

  /** cvc5 does not count all that it does. */
  private static final long MOST_SECONDS = 10;

  private Cvc5() {}

  static boolean isInstalled() {
    try {
      return opinion(Sx.parseAll("(set-logic ALL) (check-sat)"), Verdict.UNSAT, 1_000_000)
          == Verdict.SAT;
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  /** What the output claims, unless that is {@code sat} with a model that is shown to be none. */
  static Verdict verdict(String output, List<Sx> script) {
    Verdict verdict = Verdict.parse(output);
    List<Sx> parts = verdict == Verdict.SAT ? Sx.parseAll(output) : List.of();
    try {
      return parts.size() > 1 && isNoModel(parts.get(1), script) ? Verdict.BAD_MODEL : verdict;
    } catch (RuntimeException unreadable) {
      return verdict;
    }
  }

  private static boolean isNoModel(Sx model, List<Sx> script) {
    Program program = new Program(script);
    List<Sx> own = new ArrayList<>();
    for (Sx command : model.items()) {
      String name = command.get(1).atom();
      Program.Function function = program.functions.get(name);
      if (function == null
          && command.head().equals("define-fun")
          && command.get(4).atoms().anyMatch(name::equals)) {
        // No finite value contains itself.
        return true;
      }
      if (function == null || function.isUninterpreted()) {
        own.add(command);
      }
    }
    return !WholeSolver.fits(Sx.list(own), script);
  }

  /** The verdict of the mode that is best at contradicting the claim. */
  static Verdict opinion(List<Sx> script, Verdict claim, long work) {
    String text = Sx.print(script).replace("(set-logic HORN)", "(set-logic ALL)");
    if (text.contains("define-automaton")) {
      return Verdict.UNKNOWN;
    }
    String mode = claim == Verdict.UNSAT ? "--fmf-fun" : "--quant-ind";
    try {
      Process process =
          new ProcessBuilder(
                  "cvc5", "--lang=smt2", "--dump-models", mode, "--rlimit=" + work / UNIT)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        try (OutputStream input = process.getOutputStream()) {
          input.write(text.getBytes(UTF_8));
        }
        return process.waitFor(MOST_SECONDS, TimeUnit.SECONDS)
            ? verdict(new String(process.getInputStream().readAllBytes(), UTF_8), script)
            : Verdict.UNKNOWN;
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Verdict.UNKNOWN;
    }
  }
}
