package lockstep.backend;

import static org.assertj.core.api.Assertions.assertThat;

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

/** The cache of Z3's library, from fresh JVMs. */
@DisabledOnOs(OS.WINDOWS)
class NativeBundleTest {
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

  private Process start(Path cacheHome) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=" + temporary,
            "-cp",
            System.getProperty("java.class.path"),
            Probe.class.getName());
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
}
