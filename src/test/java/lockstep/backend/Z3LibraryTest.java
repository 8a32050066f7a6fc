package lockstep.backend;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.runtime.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How Z3's library is loaded, cached and set up, in fresh JVMs. */
@DisabledOnOs(OS.WINDOWS)
class Z3LibraryTest {
  @TempDir Path cache;
  @TempDir Path temporary;

  /** Prints the verdict on no assertions. */
  static final class Probe {
    public static void main(String[] args) {
      try (Backends backends = Backends.create();
          Smt smt = backends.smt()) {
        System.out.print(smt.check(List.of(), Budget.none()));
      }
    }
  }

  /** Uses Z3 itself, before or after Lockstep, and prints what holds for the whole process. */
  static final class Host {
    public static void main(String[] args) {
      if (Boolean.parseBoolean(args[0])) {
        new Context().close();
      }
      Probe.main(args);
      try (Context own = new Context()) {
        System.out.print(" " + own.mkSolver().check());
      }
      System.out.print(" " + Global.getParameter("warning"));
      System.out.print(Global.getParameter("memory_max_size").equals("0") ? " free" : " limited");
    }
  }

  private Process start(Path cacheHome) throws IOException {
    return start(cacheHome, true, Probe.class, "");
  }

  private Process start(Path cacheHome, boolean exclusive, Class<?> main, String argument)
      throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=" + temporary,
            "-D" + Z3Library.EXCLUSIVE + "=" + exclusive,
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            argument);
    command.environment().put("XDG_CACHE_HOME", cacheHome.toString());
    return command.start();
  }

  private void assertWorks(Process process) throws Exception {
    assertThat(process.getInputStream()).hasContent("SAT");
    assertThat(process.waitFor()).isZero();
    assertThat(temporary).isEmptyDirectory();
  }

  private Path library() throws IOException {
    try (Stream<Path> files = Files.walk(cache)) {
      return files
          .filter(f -> f.getFileName().toString().startsWith("libz3."))
          .findAny()
          .orElseThrow();
    }
  }

  @Test
  void concurrentStartsShareOneCopyAndATruncatedOneIsReplaced() throws Exception {
    for (Process process : List.of(start(cache), start(cache), start(cache))) {
      assertWorks(process);
    }
    Object written = Files.getLastModifiedTime(library());
    long size = Files.size(library());
    assertWorks(start(cache));
    assertThat(Files.getLastModifiedTime(library())).isEqualTo(written);
    Files.writeString(library(), "truncated");
    assertWorks(start(cache));
    assertThat(library()).hasSize(size);
  }

  @Test
  void worksWhereNoCacheCanBeWritten() throws Exception {
    // Unlike a read-only folder, a file stops the superuser too.
    assertWorks(start(Files.writeString(cache.resolve("file"), "")));
  }

  @ParameterizedTest
  @CsvSource({"false, true, free", "false, false, free", "true, false, limited"})
  void theCacheAndTheMemoryLimitAreOnlyForAProcessOfItsOwn(
      boolean exclusive, String hostFirst, String memory) throws Exception {
    Process process = start(cache, exclusive, Host.class, hostFirst);
    assertThat(process.getInputStream()).hasContent("SAT SATISFIABLE false " + memory);
    assertThat(process.waitFor()).isZero();
    assertThat(Files.exists(cache.resolve("lockstep"))).isEqualTo(exclusive);
  }
}
