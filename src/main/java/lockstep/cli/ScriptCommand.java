package lockstep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lockstep.api.Session;
import lockstep.api.Solver;
import org.jspecify.annotations.Nullable;

/** {@code lockstep [FILE]}, which also takes the flags that clients pass to z3 and cvc5. */
final class ScriptCommand implements Subcommand {
  private static final Option MODEL = Option.flag("--model", "Print the model after each sat.");
  private static final Option DUMP_MODELS =
      Option.flag("-model", "As in z3 and cvc5: the same as --model.").or("--dump-models");
  private static final Option CERTIFICATE =
      Option.valued(
          "--certificate", "OUT", "Write evidence for each unsat that any SMT solver can confirm.");
  private static final Option PROOF =
      Option.valued("--proof", "OUT", "Write the first check's proof, for check-proof.");
  private static final Option VERSION =
      Option.flag("--version", "Show the version.").or("-version");
  private static final Option TOTAL_SECONDS =
      Option.valued("-T:", "SECONDS", "As in z3: a limit for the whole run.");
  private static final Option TOTAL_MILLIS =
      Option.valued("--tlimit", "MILLISECONDS", "As in cvc5: a limit for the whole run.");
  private static final Option EACH_MILLIS =
      Option.valued("-t:", "MILLISECONDS", "As in z3 and cvc5: a limit for each check.")
          .or("--tlimit-per");
  private static final Option LANGUAGE =
      Option.valued("--lang", "smt2", "As in cvc5. SMT-LIB is the only language.")
          .or("-L", "--input-language");
  private static final Option Z3_FLAGS =
      Option.flag("-in", "As in z3. With these, echo prints no quotes.").or("-smt2", "-nw", "-st");
  private static final Option CVC5_FLAGS =
      Option.flag("--incremental", "Flags of cvc5 that are not needed here.")
          .or(
              "-i",
              "-q",
              "--quiet",
              "-m",
              "--produce-models",
              "--produce-unsat-cores",
              "--produce-unsat-assumptions",
              "--interactive",
              "--no-interactive",
              "--quant-ind",
              "--conjecture-gen",
              "--fmf-fun",
              "--stats-internal");
  private static final Option IGNORED =
      Option.valued("--seed", "N", "Settings that are ignored, as is z3's NAME=VALUE.")
          .or("-v:", "-memory:");

  @Override
  public String operands() {
    return "[FILE]";
  }

  @Override
  public String summary() {
    return "Run an SMT-LIB script, from standard input if FILE is absent or -.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.TIMEOUT,
        Option.RLIMIT,
        Option.THREADS,
        MODEL,
        Option.EXPLAIN,
        Option.STATS,
        Option.TRACE,
        Option.ENGINE,
        Option.BACKEND,
        PROOF,
        CERTIFICATE,
        VERSION);
  }

  @Override
  public List<Option> borrowedOptions() {
    return List.of(
        TOTAL_SECONDS,
        TOTAL_MILLIS,
        EACH_MILLIS,
        DUMP_MODELS,
        LANGUAGE,
        Z3_FLAGS,
        CVC5_FLAGS,
        IGNORED);
  }

  @Override
  public int run(Invocation call, Streams streams) throws IOException {
    if (call.has(VERSION)) {
      streams.answer("Lockstep " + Solver.version());
      return Exit.ANSWERED;
    }
    String language = call.value(LANGUAGE);
    if (language != null && !language.startsWith("smt") && !language.equals("auto")) {
      throw new WrongCall("the only language is smt2, not " + language);
    }
    Path file = file(call);
    Path certificate = call.path(CERTIFICATE);
    Path proof = call.path(PROOF);
    requireApart(certificate, file, "the certificate would overwrite the script");
    requireApart(proof, file, "the proof would overwrite the script");
    requireApart(proof, certificate, "the proof would overwrite the certificate");
    try (Reporter reporter = new Reporter(streams, call, output(certificate), output(proof));
        Session session = session(call, reporter)) {
      configure(session, call);
      schedule(session, call, streams);
      return switch (file == null ? session.run(streams.in()) : session.run(file)) {
        case OK -> Exit.ANSWERED;
        case INPUT_ERROR -> Exit.INPUT_ERROR;
        case FAULT -> Exit.FAULT;
      };
    }
  }

  private static void requireApart(@Nullable Path written, @Nullable Path other, String problem)
      throws IOException {
    if (written == null || other == null) {
      return;
    }
    boolean exist = Files.exists(written) && Files.exists(other);
    if (exist
        ? Files.isSameFile(written, other)
        : written.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())) {
      throw new WrongCall(problem);
    }
  }

  private static @Nullable OutputFile output(@Nullable Path path) throws IOException {
    return path == null ? null : new OutputFile(path);
  }

  private static @Nullable Path file(Invocation call) {
    List<String> files = new ArrayList<>();
    for (String operand : call.operands()) {
      if (!isParameter(operand)) {
        files.add(operand);
      }
    }
    if (files.size() > 1) {
      throw Main.SUBCOMMANDS.contains(files.get(0))
          ? new WrongCall(files.get(0) + " must come before its options")
          : Invocation.miscount("one FILE", files);
    }
    return files.isEmpty() || files.get(0).equals("-") ? null : Invocation.path(files.get(0));
  }

  /** Z3 takes its parameters as operands such as {@code smt.random_seed=42}. */
  private static boolean isParameter(String operand) {
    return operand.indexOf('=') > 0
        && operand.matches("[\\w.-]+=[\\w-]*(\\.\\d+)?")
        && !Files.exists(Invocation.path(operand));
  }

  private static Session session(Invocation call, Reporter reporter) {
    String backend = call.value(Option.BACKEND);
    try {
      return backend == null ? Session.create(reporter) : Session.create(reporter, backend);
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }

  private static void configure(Session session, Invocation call) {
    Duration each = shorter(call.seconds(Option.TIMEOUT), call.millis(EACH_MILLIS));
    if (each != null) {
      session.setTimeout(each);
    }
    Duration total = shorter(call.seconds(TOTAL_SECONDS), call.millis(TOTAL_MILLIS));
    if (total != null) {
      session.setTotalTimeout(total);
    }
    session.setModelAfterSat(call.has(MODEL) || call.has(DUMP_MODELS));
    session.setQuotedEcho(!call.has(Z3_FLAGS));
  }

  private static void schedule(Session session, Invocation call, Streams streams) {
    session.setResourceLimit(call.workLimit());
    if (call.has(Option.THREADS)) {
      session.setThreads(call.count(Option.THREADS, 1));
    }
    if (call.has(Option.TRACE)) {
      session.setTrace(streams::trace);
    }
    try {
      if (call.has(Option.ENGINE)) {
        session.setEngines(call.engines());
      }
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Duration shorter(@Nullable Duration a, @Nullable Duration b) {
    return a == null || (b != null && b.compareTo(a) < 0) ? b : a;
  }
}
