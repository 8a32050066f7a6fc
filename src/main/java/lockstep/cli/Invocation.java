package lockstep.cli;

import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.api.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The options and operands of one call. They are parsed by hand to keep a cold start short: picocli
 * was measured to cost as much as starting the JVM, even from a class-data archive.
 */
final class Invocation {
  private final Map<Option, List<String>> given = new LinkedHashMap<>();
  private final List<String> operands = new ArrayList<>();

  Invocation(List<Option> options, List<String> arguments) {
    boolean onlyOperands = false;
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      if (onlyOperands || argument.equals("-") || !argument.startsWith("-")) {
        operands.add(argument);
      } else if (argument.equals("--")) {
        onlyOperands = true;
      } else {
        option(options, argument, rest);
      }
    }
  }

  private void option(List<Option> options, String argument, Iterator<String> rest) {
    int split = argument.indexOf(argument.startsWith("--") ? '=' : ':');
    String name =
        split < 0 ? argument : argument.substring(0, argument.startsWith("--") ? split : split + 1);
    for (Option option : options) {
      if (option.names.contains(name)) {
        String value = split < 0 ? "" : argument.substring(split + 1);
        if (option.value == null && split >= 0) {
          throw new WrongCall(name + " takes no value");
        }
        if (option.value != null && split < 0) {
          if (!rest.hasNext()) {
            throw new WrongCall(name + " needs a value: " + option.value);
          }
          value = rest.next();
        }
        List<String> values = new ArrayList<>(values(option));
        values.add(value);
        given.put(option, values);
        return;
      }
    }
    throw new WrongCall("unknown option " + argument);
  }

  boolean has(Option option) {
    return given.containsKey(option);
  }

  /** The values of an option that may be repeated. */
  List<String> values(Option option) {
    return given.getOrDefault(option, List.of());
  }

  /** The last value given. */
  @Nullable String value(Option option) {
    List<String> values = values(option);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  @Nullable Path path(Option option) {
    String value = value(option);
    return value == null ? null : path(value);
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new WrongCall("not a file name: " + name);
    }
  }

  /** A positive whole number. */
  int count(Option option, int otherwise) {
    String value = value(option);
    try {
      int count = value == null ? otherwise : Integer.parseInt(value);
      if (count > 0) {
        return count;
      }
    } catch (NumberFormatException e) {
      // Reported below.
    }
    throw new WrongCall(option + " needs a positive whole number, not " + value);
  }

  /** The limit on work; 0 if there is none. */
  long workLimit() {
    String value = value(Option.RLIMIT);
    if (value == null) {
      return 0;
    }
    if (!value.matches("[0-9]+")) {
      throw new WrongCall(Option.RLIMIT + " needs a whole number, not " + value);
    }
    BigInteger limit = new BigInteger(value);
    return limit.bitLength() < Long.SIZE ? limit.longValue() : 0;
  }

  /** The engines that were named, in one option or in several. */
  List<String> engines() {
    List<String> names = new ArrayList<>();
    for (String value : values(Option.ENGINE)) {
      Collections.addAll(names, value.split(",", -1));
    }
    return names;
  }

  /** A time in seconds; null if it is absent or 0, which means no limit. */
  @Nullable Duration seconds(Option option) {
    return time(option, 1000);
  }

  /** The same in milliseconds. */
  @Nullable Duration millis(Option option) {
    return time(option, 1);
  }

  private @Nullable Duration time(Option option, int millisPerUnit) {
    String value = value(option);
    if (value == null) {
      return null;
    }
    double units = 0;
    double scale = 0;
    boolean numeric = !value.isEmpty() && !value.equals(".");
    // Double.parseDouble would also take signs, exponents, suffixes and NaN.
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '.' && scale == 0) {
        scale = 1;
      } else {
        numeric &= c >= '0' && c <= '9';
        units = units * 10 + (c - '0');
        scale *= 10;
      }
    }
    if (!numeric) {
      throw new WrongCall(option + " needs a number of " + option.value + ", not " + value);
    }
    long millis = (long) Math.ceil(units * millisPerUnit / Math.max(scale, 1));
    return millis == 0 ? null : Duration.ofMillis(millis);
  }

  List<String> operands() {
    return Collections.unmodifiableList(operands);
  }

  /** The operands, which must be those named. One of them may be standard input. */
  List<Input> inputs(String... names) {
    if (operands.size() != names.length) {
      throw miscount(names.length == 0 ? "no operand" : String.join(" and ", names), operands);
    }
    if (Collections.frequency(operands, "-") > 1) {
      throw new WrongCall("standard input can be read only once");
    }
    List<Input> inputs = new ArrayList<>();
    for (String operand : operands) {
      inputs.add(new Input(operand.equals("-") ? null : path(operand)));
    }
    return inputs;
  }

  static WrongCall miscount(String expected, List<String> found) {
    return new WrongCall(
        "expected "
            + expected
            + ", found "
            + (found.isEmpty() ? "nothing" : String.join(", ", found)));
  }

  /** A solver with the back end, the limits and the engines that were asked for. */
  Solver solver(Streams streams) {
    String backend = value(Option.BACKEND);
    Duration timeout = seconds(Option.TIMEOUT);
    try {
      Solver solver = backend == null ? Solver.create() : Solver.create(backend);
      if (timeout != null) {
        solver.setTimeout(timeout);
      }
      solver.setResourceLimit(workLimit());
      if (has(Option.THREADS)) {
        solver.setThreads(count(Option.THREADS, 1));
      }
      if (has(Option.ENGINE)) {
        solver.setEngines(engines());
      }
      if (has(Option.TRACE)) {
        solver.setTrace(streams::trace);
      }
      return solver;
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }
}
