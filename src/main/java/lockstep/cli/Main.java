package lockstep.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import lockstep.api.GaveUpException;
import lockstep.api.InputException;

/** The entry point of {@code bin/lockstep}. */
public final class Main {
  /** The subcommands besides the unnamed one, which runs a script. */
  static final List<String> SUBCOMMANDS =
      List.of("check-model", "check-proof", "reduce", "draw", "bench", "completion");

  private Main() {}

  /** A switch, so that a run loads only the subcommand that it needs. */
  static Subcommand subcommand(String name) {
    return switch (name) {
      case "check-model" -> new CheckModelCommand();
      case "check-proof" -> new CheckProofCommand();
      case "reduce" -> new ReduceCommand();
      case "draw" -> new DrawCommand();
      case "bench" -> new BenchCommand();
      case "completion" -> new CompletionCommand();
      default -> new ScriptCommand();
    };
  }

  /**
   * Runs the command line and exits.
   *
   * @param arguments see {@code lockstep --help}
   */
  public static void main(String[] arguments) {
    System.setProperty("lockstep.z3.exclusive", "true");
    Streams streams = new Streams(System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err));
    System.exit(run(List.of(arguments), streams));
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(
        new BufferedOutputStream(new FileOutputStream(stream)), true, StandardCharsets.UTF_8);
  }

  static int run(List<String> arguments, Streams streams) {
    String name =
        !arguments.isEmpty() && SUBCOMMANDS.contains(arguments.get(0)) ? arguments.get(0) : "";
    try {
      Subcommand subcommand = subcommand(name);
      Invocation call =
          new Invocation(
              options(subcommand), arguments.subList(name.isEmpty() ? 0 : 1, arguments.size()));
      if (call.has(Option.HELP)) {
        streams.answer(Help.text(name));
        return Exit.ANSWERED;
      }
      return subcommand.run(call, streams);
    } catch (WrongCall e) {
      streams.remark(e.getMessage() + " (see " + ("lockstep " + name).strip() + " --help)");
      return Exit.WRONG_CALL;
    } catch (IOException e) {
      streams.remark("cannot use " + e.getMessage() + cause(e));
      return Exit.WRONG_CALL;
    } catch (InputException e) {
      streams.answer(e.toReply());
      return Exit.INPUT_ERROR;
    } catch (GaveUpException e) {
      streams.answer("unknown");
      streams.remark("unknown: " + e.getMessage());
      return Exit.ANSWERED;
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      streams.remark("internal fault; please report it with the input");
      e.printStackTrace(streams.err());
      return Exit.FAULT;
    } finally {
      streams.out().flush();
      streams.err().flush();
    }
  }

  /** These two name only the file. */
  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return " (No such file or directory)";
    }
    return e instanceof AccessDeniedException ? " (Permission denied)" : "";
  }

  static List<Option> options(Subcommand subcommand) {
    List<Option> options = new ArrayList<>(subcommand.options());
    options.add(Option.HELP);
    options.addAll(subcommand.borrowedOptions());
    return options;
  }
}
