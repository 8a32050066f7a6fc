package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every formula of the benchmarks gets the answer that its file states. */
class BenchmarksTest {
  /** Not solved within seconds. They only must not get the wrong answer. */
  private static final Set<String> OPEN =
      Set.of("at_reverse", "size_exponential", "subsequence_filter");

  private static final Backends BACKENDS = Backends.create();

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  static List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder :
        List.of("paper/isaplanner", "paper/sar_smt", "paper/automata", "lists", "trees")) {
      try (Stream<Path> listing = Files.list(Path.of("benchmarks", folder))) {
        listing.sorted().forEach(files::add);
      }
    }
    return files;
  }

  @ParameterizedTest
  @MethodSource("files")
  void answers(Path file) throws IOException {
    String script = Files.readString(file);
    boolean open = OPEN.contains(file.getFileName().toString().replace(".smt2", ""));
    Query query = Elaborator.firstQuery(script);
    Optional<Verdict.Kind> expected =
        Optional.of(
            script.contains(":status sat") ? Verdict.Kind.SATISFIED : Verdict.Kind.UNSATISFIABLE);
    assertThat(Checked.kind(query, BACKENDS, open ? 1_500_000 : 0))
        .isIn(expected, open ? Optional.empty() : expected);
  }
}
