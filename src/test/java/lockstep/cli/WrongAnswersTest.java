package lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Inputs that a release has answered wrongly. The first line of each is the truth. */
class WrongAnswersTest {
  /** Their answers are out of reach, so they only must not get the wrong answer. */
  private static final Set<String> OPEN =
      Set.of(
          "horn_inconsistent_definition",
          "hypothesis_bound_after_call",
          "induction_along_guarded_call",
          "instance_at_guarded_cell",
          "rule_stratified_negation",
          "tip_axiom_after_goal");

  static List<Path> files() throws IOException {
    try (Stream<Path> listing = Files.list(Path.of("src/test/resources/lockstep/wrong"))) {
      return listing.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void isAnsweredRightly(Path file) throws IOException {
    String truth = Files.readAllLines(file).get(0).replace("; expect: ", "");
    boolean open = OPEN.contains(file.getFileName().toString().replace(".smt2", ""));
    Run run =
        Run.of("--stats", "--timeout=120", "--rlimit", open ? "3000000" : "0", file.toString());
    assertThat(run.out().strip()).isIn(truth, open ? "unknown" : truth);
    // The engines are mended too, and not just caught by the kernel.
    assertThat(run.err()).doesNotContain("refus");
  }

  @Test
  void aModelIsNotValidBesideADefinitionWithoutASolution() {
    String clauses = "src/test/resources/lockstep/wrong/horn_inconsistent_definition.smt2";
    Run run = Run.withInput("(define-fun P ((x Int)) Bool (>= x 0))", "check-model", clauses, "-");
    assertThat(run.out().strip()).isEqualTo("unknown");
    assertThat(run.err()).contains("termination of f");
  }
}
