package lockstep.invariant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.Quantifier;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** External back ends that are missing, die, hang or lie. Each is a small shell script. */
@DisabledOnOs(OS.WINDOWS)
class FaultyBackendTest {
  private static final String UNSAFE = Systems.sortedList(3);

  @TempDir Path folder;

  private String command(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("my solver.sh"), script);
    return "sh '" + file + "'";
  }

  private Solution solve(String script, String clauses, Budget budget) throws IOException {
    try (Backends backends = Backends.create(command(script))) {
      return new IntegerSolver(backends, new Stats()).solve(Systems.parse(clauses), budget);
    }
  }

  private void assertGivesUp(String script, String clauses, String reason) {
    assertThatThrownBy(() -> solve(script, clauses, Systems.ample()))
        .isInstanceOf(GaveUp.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aMissingProgramSaysHowToSupplyIt() {
    assertThatThrownBy(() -> Backends.create(folder.resolve("absent") + " --flag"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("absent")
        .hasMessageContaining("PATH");
  }

  @Test
  void oneThatIsKilled() {
    assertGivesUp(
        "echo 'out of memory' >&2; kill -9 $$", UNSAFE, "137 and no answer: out of memory");
  }

  @Test
  void oneThatDoesNotKnow() {
    assertGivesUp("echo unknown", UNSAFE, "answered unknown");
  }

  @Test
  void aBareLieEitherWay() {
    assertGivesUp("echo sat", UNSAFE, "gave no model");
    assertGivesUp("echo unsat", Systems.COUNTERS, "no valid derivation");
  }

  @Test
  void aWrongModel() {
    String model = "echo sat; echo '((define-fun list_0 ((n Int) (x Int) (s Bool)) Bool %s))'";
    for (String meaning : List.of("false", "(< n 3)", "true")) {
      assertGivesUp(model.formatted(meaning), UNSAFE, "failed its check");
    }
  }

  @Test
  void aModelWithAnInconsistentHelper() {
    String script =
        "echo sat; echo '((define-fun-rec f ((x Int)) Int (+ 1 (f x)))"
            + " (define-fun list_0 ((n Int) (x Int) (s Bool)) Bool (> (f n) 0)))'";
    assertGivesUp(script, UNSAFE, "recursive");
  }

  @Test
  void aWrongDerivation() {
    String script = "echo unsat; echo '0: false -> 1'; echo '1: (p_0 1 0)'";
    assertGivesUp(script, Systems.COUNTERS, "no valid derivation");
  }

  @Test
  void aModelAsHoiceWritesItWithAQuantifier() throws IOException {
    String script =
        "echo sat; echo '(model (define-fun p_0 ((v_0 Int) (v_1 Int)) Bool"
            + " (exists ((k Int)) (and (>= k 0) (= v_0 k) (= v_1 (* 2 k))))))'";
    Solution.Safe safe = (Solution.Safe) solve(script, Systems.COUNTERS, Systems.ample());
    assertThat(safe.engine()).isEqualTo("sh");
    Term body = safe.model().predicates().values().iterator().next().body();
    assertThat(Subterms.of(body)).noneMatch(Quantifier.class::isInstance);
  }

  @Test
  void aTrueVerdictWithoutAValidModelIsConfirmed() throws IOException {
    for (String model : List.of("", "((define-fun p_0 ((x Int) (y Int)) Bool true))")) {
      Solution solution =
          solve("echo sat; echo '" + model + "'", Systems.COUNTERS, Systems.ample());
      assertThat(solution.engine()).startsWith("sh, confirmed by");
    }
  }

  /** It ignores requests to end, has a child, and reports that child and its input file. */
  private String hanging() {
    return "trap '' TERM INT; sleep 600 & echo \"$! $1\" > '%1$s.tmp'; mv '%1$s.tmp' '%1$s'; wait"
        .formatted(folder.resolve("report"));
  }

  private String[] awaitReport() throws Exception {
    await(() -> Files.exists(folder.resolve("report")));
    return Files.readString(folder.resolve("report")).strip().split(" ", 2);
  }

  private static void await(Supplier<Boolean> condition) throws InterruptedException {
    for (Budget patience = Systems.ample(); !condition.get(); patience.check()) {
      Thread.sleep(10);
    }
  }

  /** An orphan that nobody has reaped still has a process id, but no command. */
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }

  private static void assertNothingIsLeft(String[] report) throws InterruptedException {
    await(() -> !isRunning(Long.parseLong(report[0])) && !Files.exists(Path.of(report[1])));
    assertThat(Path.of(report[1])).doesNotExist();
  }

  @Test
  void oneThatHangsIsKilledWithItsChildren() throws Exception {
    Budget budget = Budget.none();
    try (Backends backends = Backends.create(command(hanging()))) {
      CompletableFuture<Solution> answer =
          CompletableFuture.supplyAsync(
              () -> new IntegerSolver(backends, new Stats()).solve(Systems.parse(UNSAFE), budget));
      String[] report = awaitReport();
      assertThat(Path.of(report[1])).exists();
      budget.cancel();
      assertThatThrownBy(answer::join).hasCauseInstanceOf(Budget.Expired.class);
      assertNothingIsLeft(report);
    }
  }

  @Test
  void endingTheJvmLeavesNothing() throws Exception {
    Process host = host(command(hanging()));
    try {
      String[] report = awaitReport();
      host.destroy();
      assertNothingIsLeft(report);
    } finally {
      host.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"eldarica", "spacer"})
  void aChildJvmEndsWhenItsParentIsKilled(String backend) throws Exception {
    Process host = host(backend);
    try {
      await(() -> host.children().findAny().isPresent());
      long child = host.children().findAny().orElseThrow().pid();
      host.destroyForcibly();
      await(() -> !isRunning(child));
      assertThat(host.waitFor()).isNotZero();
    } finally {
      host.destroyForcibly();
    }
  }

  private static Process host(String backend) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Host.class.getName(),
            backend)
        .start();
  }

  /** A JVM that waits for a back end on a problem that none can finish. */
  static final class Host {
    public static void main(String[] args) {
      ClauseSystem system = Systems.parse(Systems.sortedList(1_000_000));
      Backends.create(args[0]).chosen().solve(system, Systems.ample());
    }
  }
}
