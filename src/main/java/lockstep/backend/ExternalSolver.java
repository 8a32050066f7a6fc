package lockstep.backend;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.runtime.CommandWords;

/** A command that is given the clauses as a file: in place of {@code {}}, or as its last word. */
final class ExternalSolver extends ProcessBackend {
  private static final String PLACEHOLDER = "{}";

  private final List<String> words;

  private ExternalSolver(List<String> words) {
    this.words = words;
  }

  /**
   * Reads a command.
   *
   * @throws IllegalArgumentException if it is malformed, or its program is missing
   */
  static ExternalSolver of(String command) {
    List<String> words =
        new ArrayList<>(isProgram(command) ? List.of(command) : CommandWords.split(command));
    String program = words.isEmpty() ? "" : words.get(0);
    if (!isInstalled(program)) {
      throw new IllegalArgumentException(
          program.equals("hoice")
              ? "hoice is not on the PATH: build it from https://github.com/hopv/hoice and put it"
                  + " and z3 on the PATH, or give its path, as in --backend /opt/hoice/hoice"
              : "the back end '"
                  + program
                  + "' was not found: use spacer, eldarica or hoice, or install the program and"
                  + " put it on the PATH, or give its full path");
    }
    if (words.stream().noneMatch(word -> word.contains(PLACEHOLDER))) {
      words.add(PLACEHOLDER);
    }
    return new ExternalSolver(List.copyOf(words));
  }

  private static boolean isProgram(String path) {
    File file = new File(path);
    return file.isFile() && file.canExecute();
  }

  private static boolean isInstalled(String program) {
    if (program.contains("/") || program.contains(File.separator)) {
      return isProgram(program);
    }
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      String path = new File(folder.isEmpty() ? "." : folder, program).getPath();
      if (isProgram(path) || isProgram(path + ".exe")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String name() {
    return new File(words.get(0)).getName();
  }

  @Override
  ChildProcess.Outcome run(String script, Budget budget) throws IOException, InterruptedException {
    try (ChildProcess child = new ChildProcess()) {
      String file = child.write(script).toString();
      List<String> command = words.stream().map(word -> word.replace(PLACEHOLDER, file)).toList();
      return child.run(new ProcessBuilder(command), null, budget);
    }
  }
}
