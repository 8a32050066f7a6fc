package lockstep.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import lockstep.invariant.Systems;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.clause.ClauseSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Spacer's JVM is reused, and its crash or hang costs only the answer in hand. */
@DisabledOnOs(OS.WINDOWS)
class SpacerClientTest {
  private static final ClauseSystem EASY = Systems.parse(Systems.sortedList(3));
  private static final ClauseSystem ENDLESS = Systems.parse(Systems.sortedList(1_000_000));

  private final Set<ProcessHandle> known = new HashSet<>(children());
  private final SpacerClient client = new SpacerClient();
  private final HornBackend spacer = client.backend(false);

  @AfterEach
  void close() {
    client.close();
  }

  private static Set<ProcessHandle> children() {
    return ProcessHandle.current().children().collect(Collectors.toSet());
  }

  private ProcessHandle nextServer() throws InterruptedException {
    for (Budget patience = Systems.ample(); ; patience.check()) {
      for (ProcessHandle child : children()) {
        if (child.info().command().orElse("").endsWith("java") && known.add(child)) {
          return child;
        }
      }
      Thread.sleep(10);
    }
  }

  private void assertAnswers() {
    assertThat(spacer.solve(EASY, Systems.ample())).isInstanceOf(HornBackend.Unsatisfiable.class);
  }

  private static void signal(String signal, ProcessHandle process) throws Exception {
    String command = "kill -" + signal + " " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
  }

  private static void assertEnds(ProcessHandle process) throws Exception {
    assertThat(process.onExit().get(2, TimeUnit.MINUTES).isAlive()).isFalse();
  }

  @Test
  void oneServerAnswersCallsSideBySideAndEndsWithItsClient() throws Exception {
    Budget budget = Budget.none();
    CompletableFuture<?> slow = CompletableFuture.runAsync(() -> spacer.solve(ENDLESS, budget));
    ProcessHandle server = nextServer();
    assertAnswers();
    assertAnswers();
    assertThat(known).containsAll(children());
    budget.cancel();
    assertThatThrownBy(slow::join).hasCauseInstanceOf(Budget.Expired.class);
    client.close();
    assertEnds(server);
    assertThatThrownBy(this::assertAnswers).isInstanceOf(GaveUp.class);
  }

  @Test
  void aCallThatKillsEachServerCostsOnlyItsOwnAnswer() throws Exception {
    CompletableFuture<?> doomed =
        CompletableFuture.runAsync(() -> spacer.solve(ENDLESS, Systems.ample()));
    signal("KILL", nextServer());
    signal("KILL", nextServer());
    assertThatThrownBy(doomed::join).hasMessageContaining("spacer ended with no answer");
    assertAnswers();
  }

  @Test
  void aHungServerIsReplaced() throws Exception {
    assertAnswers();
    ProcessHandle server = nextServer();
    signal("STOP", server);
    assertThatThrownBy(() -> spacer.solve(EASY, Budget.none().timeout(Duration.ofMillis(500))))
        .isInstanceOf(Budget.Expired.class);
    assertAnswers();
    assertEnds(server);
  }
}
