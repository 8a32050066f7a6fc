package lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.api.Solver;
import lockstep.api.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-", "-in -smt2 -T:60 -t:60000 smt.random_seed=42",
            "--lang smt2 --incremental --tlimit=60000",
        "--lang=smt2.6 --tlimit-per 60000 -q", "--timeout 59.5 --backend spacer", "--timeout=0"
      })
  void takesTheFlagsOfOtherSolvers(String flags) {
    assertThat(Run.withInput("(check-sat) (assert false) (check-sat)", flags.split(" ")))
        .isEqualTo(new Run(0, "sat\nunsat\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          --frobnicate                     ~ unknown option --frobnicate
          --timeout                        ~ --timeout needs a value
          --timeout -1                     ~ --timeout needs a number
          --model=yes                      ~ --model takes no value
          --lang sygus                     ~ the only language is smt2
          a.smt2 b.smt2                    ~ expected one FILE
          missing.smt2                     ~ missing.smt2
          examples                         ~ examples
          check-model examples/stack.smt2  ~ expected CLAUSES and MODEL
          --certificate missing/out.smt2   ~ it cannot be written
          --timeout 5 draw a.smt2          ~ draw must come before its options
          draw                             ~ expected FILE, found nothing
          check-model - -                  ~ only once
          completion fish                  ~ expected no operand
          --backend no-such-program        ~ no-such-program
          """)
  void aWrongCallExitsWithTwo(String arguments, String problem) {
    Run run = Run.of(arguments.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(problem).hasLineCount(1);
  }

  @Test
  void anErrorInTheInputGoesToStandardOutputAndExitsWithOne() {
    Run run = Run.withInput("(assert\n  (> x 0))\n(check-sat)");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("(error \"2:6: unknown constant x\")\nunknown\n");
    assertThat(run.err()).contains("failed at line 2").hasLineCount(1);
  }

  @Test
  void unknownExitsWithZeroAndGivesItsReasonOnStandardError() {
    Run run =
        Run.withInput(
            "(declare-const r Real) (assert (> (sin r) 0)) (check-sat)",
            "--model",
            "--rlimit",
            "5000000");
    assertThat(run.status()).isZero();
    assertThat(run.out()).isEqualTo("unknown\n");
    assertThat(run.err()).contains("transcendental");
  }

  @Test
  void statisticsNameTheEngineOnStandardError() {
    Run run = Run.of("--stats", "examples/insert_sorted.smt2");
    assertThat(run.out()).isEqualTo("unsat\n");
    assertThat(run.err()).contains("; engine: ", "; total time: ");
  }

  @Test
  void checkModelAcceptsWhatModelPrintsAndExitsWithTenOnAWrongOne() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("my model"), Run.of("--model", "examples/stack.smt2").out());
    assertThat(Run.of("check-model", "examples/stack.smt2", model.toString()))
        .isEqualTo(new Run(0, "valid\n", ""));
    Files.writeString(model, "(define-fun State ((s Lst) (n Int)) Bool (or (= s nil) (= n 0)))\n");
    assertThat(Run.of("check-model", "examples/stack.smt2", model.toString()))
        .satisfies(run -> assertThat(run.status()).isEqualTo(10))
        .satisfies(
            run ->
                assertThat(run.out()).startsWith("invalid\nclause at line ").contains("\n  s = "));
    Files.writeString(model, "(define-fun State (");
    assertThat(Run.of("check-model", "examples/stack.smt2", model.toString()))
        .isEqualTo(
            new Run(
                1,
                "(error \"1:1: this parenthesis is never closed\")\n",
                "lockstep: error in " + model + "\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "reduce examples/insert_sorted.smt2, sat",
    "reduce --literal examples/ascending.smt2, sat",
    "reduce examples/remove_bug.smt2, unsat"
  })
  void reducedClausesHaveTheOppositeAnswer(String arguments, String answer) {
    assertThat(Run.withInput(Run.of(arguments.split(" ")).out(), "--timeout", "60").out())
        .isEqualTo(answer + "\n");
  }

  @Test
  void progressNamesTheLatestPhasesThatFitOnALine() {
    Map<String, Duration> phases = new LinkedHashMap<>();
    for (String phase : List.of("first", "long ".repeat(12), "third", "fourth")) {
      phases.put(phase, Duration.ZERO);
    }
    assertThat(Progress.line(new Statistics(Duration.ofMillis(2100), phases, Map.of())))
        .isEqualTo("solving: 2 s; latest: fourth, third");
  }

  @Test
  void subcommandsReadStandardInput() throws IOException {
    String model = Files.readString(Path.of("examples/stack.model"));
    assertThat(Run.withInput(model, "check-model", "examples/stack.smt2", "-").out())
        .isEqualTo("valid\n");
    assertThat(Run.withInput("(assert", "reduce", "-").out()).startsWith("(error \"1:1: ");
  }

  @Test
  void aCertificateIsWrittenOnlyForUnsatAndNeverOverTheScript() throws IOException {
    Path out = folder.resolve("proof.smt2");
    assertThat(Run.of("--certificate", out.toString(), "examples/remove_bug.smt2").err())
        .contains("not written");
    assertThat(out).doesNotExist();
    Run.of("--certificate", out.toString(), "examples/insert_sorted.smt2");
    assertThat(Run.of(out.toString()).out().lines()).containsOnly("unsat");
    assertThat(Run.of("--certificate", out.toString(), out.toString()).status()).isEqualTo(2);
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() throws IOException {
    Path file = folder.resolve("huge.smt2");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(65 << 20);
    }
    assertThat(Run.of(file.toString()))
        .isEqualTo(new Run(1, "(error \"1:1: a file may have at most 64 MB\")\n", ""));
  }

  @Test
  void helpVersionAndCompletionMatchTheProgram() throws IOException {
    assertThat(Run.of("--help").out()).contains(Main.SUBCOMMANDS).contains("--timeout SECONDS");
    assertThat(Run.of("reduce", "--help").out())
        .startsWith("Usage: lockstep reduce")
        .contains("--literal");
    assertThat(Run.of("completion").out()).contains("reduce) choices='--literal");
    assertThat(Run.of("--version").out()).isEqualTo("Lockstep " + Solver.version() + "\n");
    assertThat(Files.readString(Path.of("pom.xml")))
        .containsPattern("<artifactId>lockstep</artifactId>\\s*<version>" + Solver.version() + "<");
  }

  @Test
  @Timeout(120)
  void aClientOnAPipeGetsEachReplyBeforeItSendsMore() throws Exception {
    Process process = Run.java(Main.class.getName(), "-in").start();
    try (PrintWriter commands = new PrintWriter(process.outputWriter());
        BufferedReader replies = process.inputReader()) {
      String[][] dialogue = {
        {"(set-option :print-success true)", "success"},
        {"(declare-const x Int)", "success"},
        {"(check-sat-assuming ((= (* 2 x) 84)))", "sat"},
        {"(get-value (x))", "((x 42))"},
        {"(echo \"done\")", "done"},
        {"(exit)", "success"}
      };
      for (String[] exchange : dialogue) {
        commands.print(exchange[0]);
        commands.flush();
        assertThat(replies.readLine()).isEqualTo(exchange[1]);
      }
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }
}
