package lockstep.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flag, or an option with a value. Options are compared by identity. Help and shell completion
 * are made from them.
 */
final class Option {
  static final Option HELP = flag("--help", "Show this help.").or("-h");
  static final Option TIMEOUT =
      valued("--timeout", "SECONDS", "Give up on a check after this long.");
  static final Option STATS =
      flag("--stats", "Tell on stderr where the time went, and which engine answered.");
  static final Option EXPLAIN =
      flag("--explain", "Tell on stderr which lemmas a proof found, as SMT-LIB.");
  static final Option BACKEND =
      valued("--backend", "NAME", "Give integer clauses to spacer, eldarica, hoice or a command.");

  static final Option RLIMIT =
      valued("--rlimit", "N", "Give up on a check after N units of work, two million a second.");
  static final Option THREADS =
      valued("--threads", "N", "Run N engines at once. With 1, every run gives the same output.");
  static final Option ENGINE = valued("--engine", "NAME,...", "Run only these engines.");
  static final Option TRACE = flag("--trace", "Tell on stderr of each turn that an engine takes.");

  /** Its spellings. One that ends in a colon, as in Z3's {@code -T:10}, has its value attached. */
  final List<String> names;

  /** What its value is called, or null for a flag. */
  final @Nullable String value;

  final String help;

  private Option(List<String> names, @Nullable String value, String help) {
    this.names = names;
    this.value = value;
    this.help = help;
  }

  static Option flag(String name, String help) {
    return new Option(List.of(name), null, help);
  }

  static Option valued(String name, String value, String help) {
    return new Option(List.of(name), value, help);
  }

  /** The same option with more spellings. */
  Option or(String... others) {
    List<String> all = new ArrayList<>(names);
    Collections.addAll(all, others);
    return new Option(List.copyOf(all), value, help);
  }

  @Override
  public String toString() {
    return names.get(0);
  }
}
