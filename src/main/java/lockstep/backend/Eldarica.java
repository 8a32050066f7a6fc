package lockstep.backend;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import lockstep.runtime.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The bundled Eldarica. It keeps global state and stops only when it polls: a JVM for each call.
 */
final class Eldarica extends ProcessBackend {
  private static final String CLASS_PATH = "lockstep.eldarica.classpath";

  /** How to supply Eldarica if it is missing, or else null. */
  static @Nullable String absence() {
    if (System.getProperty(CLASS_PATH) != null
        || ClassLoader.getSystemResource("lazabs/Main.class") != null) {
      return null;
    }
    return "Eldarica is not on the class path: add io.github.uuverifiers:eldarica_2.13, or name its"
        + " jars in the system property "
        + CLASS_PATH;
  }

  @Override
  public String name() {
    return "eldarica";
  }

  @Override
  ChildProcess.Outcome run(String script, Budget budget) throws IOException, InterruptedException {
    String absence = absence();
    if (absence != null) {
      throw new IOException(absence);
    }
    String classPath = System.getProperty(CLASS_PATH, System.getProperty("java.class.path"));
    try (ChildProcess child = new ChildProcess()) {
      ProcessBuilder command = ChildJvm.command(Main.class, classPath, "-Xss256m");
      return child.run(command, Frames.encode(script), budget);
    }
  }

  /** The child. It reads one script, and ends early if its standard input closes. */
  static final class Main {
    private Main() {}

    public static void main(String[] args) throws ReflectiveOperationException {
      InputStream parent = System.in;
      String script = Objects.requireNonNull(Frames.read(parent));
      Thread watcher =
          new Thread(
              () -> {
                Frames.read(parent);
                Runtime.getRuntime().halt(1);
              });
      watcher.setDaemon(true);
      watcher.start();
      System.setIn(new ByteArrayInputStream(script.getBytes(UTF_8)));
      Object options = new String[] {"-hsmt", "-in", "-ssol", "-scex"};
      Class.forName("lazabs.Main").getMethod("main", String[].class).invoke(null, options);
      System.out.flush();
      Runtime.getRuntime().halt(0);
    }
  }
}
