package lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --threads}, {@code --rlimit}, {@code --engine} and {@code --trace}. */
class ScheduleOptionsTest {
  private static final String THEOREM = "examples/insert_sorted.smt2";

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          --threads 0                       ~ --threads needs
          --threads many                    ~ --threads needs
          --rlimit -1                       ~ --rlimit needs a whole number
          --rlimit 1.5                      ~ --rlimit needs a whole number
          --engine magic                    ~ there is no engine magic
          --engine product,                 ~ there is no engine
          --engine product --engine PRODUCT ~ there is no engine PRODUCT
          """)
  void aBadValueIsAWrongCall(String arguments, String problem) {
    Run run = Run.of((arguments + " " + THEOREM).split(" "));
    assertThat(run.status()).isEqualTo(Exit.WRONG_CALL);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(problem).hasLineCount(1);
  }

  @Test
  void theWorkThatARunReportsSufficesAsItsLimit() throws IOException {
    String script = Files.readString(Path.of(THEOREM)) + "(get-info :rlimit)";
    Run free = Run.withInput(script, "--threads", "1");
    assertThat(free.out()).matches("unsat\n\\(:rlimit \\d+\\)\n");
    String work = free.out().replaceAll("\\D", "");
    for (String limit : List.of(work, work + "0", work + "0".repeat(30))) {
      assertThat(Run.withInput(script, "--rlimit", limit, "--threads=1")).isEqualTo(free);
    }
  }

  @Test
  void tooLittleWorkIsUnknownAndNoError() {
    Run run = Run.of("--rlimit", "10", THEOREM);
    assertThat(run.status()).isZero();
    assertThat(run.out()).isEqualTo("unknown\n");
    assertThat(run.err()).contains("max. resource limit exceeded");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check-model examples/stack.smt2 examples/stack.model",
        "check-proof examples/count.smt2 examples/count.proof"
      })
  void theLimitBindsOtherCommands(String call) {
    assertThat(Run.of((call + " --rlimit 100000000").split(" ")).out()).isEqualTo("valid\n");
    assertThat(Run.of((call + " --rlimit 10").split(" ")).out()).isEqualTo("unknown\n");
  }

  @Test
  void theTraceTellsOfTheChosenEnginesOnStandardError() {
    Run run =
        Run.of(
            "--trace", "--threads=1", "--engine=small-values,product", "--engine=houdini", THEOREM);
    assertThat(run.out()).isEqualTo("unsat\n");
    assertThat(run.err().lines())
        .allMatch(
            line ->
                line.matches(
                    "; (small-values|product|product/houdini): budget \\d+, spent \\d+, .+"))
        .anyMatch(line -> line.matches("; product: .*, answered"));
  }

  /** Identity hashes and the order of {@code Set.of} differ from one JVM to the next. */
  @Test
  void aNewProcessPrintsTheSameBytes(@TempDir Path folder) throws Exception {
    StringBuilder script = new StringBuilder();
    for (String name : List.of("insert_sorted", "tree_height", "remove_bug", "stack")) {
      script.append(Files.readString(Path.of("examples", name + ".smt2")));
      script.append(name.matches("remove_bug|stack") ? "(get-model)" : "(get-proof)");
      script.append("(get-info :rlimit) (reset)\n");
    }
    String file = Files.writeString(folder.resolve("all.smt2"), script).toString();
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status =
        Run.java(Main.class.getName(), "--threads=1", "--trace", file)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    assertThat(status).isZero();
    assertThat(new Run(status, Files.readString(out), Files.readString(err)))
        .isEqualTo(Run.of("--threads=1", "--trace", file));
  }
}
