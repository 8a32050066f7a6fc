package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.smtlib.Elaborator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Recursive functions over the theories get the answers that their files state, with no refusal.
 */
class TheoryInductionTest {
  private static final long WORK = 12_000_000;
  private static final Backends BACKENDS = Backends.create();

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  static List<Path> files() throws IOException {
    try (Stream<Path> listing = Files.list(Path.of("benchmarks", "theories"))) {
      return listing
          .filter(file -> !file.getFileName().toString().startsWith("horn_"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void answersTheFirstCheck(Path file) throws IOException {
    String script = Files.readString(file);
    assertThat(Checked.kind(Elaborator.firstQuery(script), BACKENDS, WORK))
        .contains(
            script.startsWith("; expect: sat")
                ? Verdict.Kind.SATISFIED
                : Verdict.Kind.UNSATISFIABLE);
  }
}
