package lockstep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits on work, threads, engines and the trace, in scripts and in Java. */
class ControlsTest {
  private static final String OUT_OF_WORK = "max. resource limit exceeded";
  private static final String LENGTH =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-const xs L)
      (define-fun-rec len ((l L)) Int (ite (= l nil) 0 (+ 1 (len (tl l)))))
      """;
  private static final String NEGATIVE = LENGTH + "(assert (< (len xs) 0))";

  private final Recorder recorder = new Recorder();
  private final Solver solver = Solver.create();

  @AfterEach
  void close() {
    recorder.close();
    solver.close();
  }

  private List<String> replies(String script) throws IOException {
    return recorder.run(script).replies();
  }

  @ParameterizedTest
  @ValueSource(strings = {":rlimit", ":reproducible-resource-limit"})
  void aScriptSetsAndLiftsALimit(String option) throws IOException {
    String script =
        "(get-option %) (set-option % 10) (get-option %) (check-sat) (get-info :reason-unknown) (set-option % 0) (check-sat) (set-option % 99999999999999999999999) (check-sat)";
    assertThat(replies(NEGATIVE + script.replace("%", option)))
        .containsExactly(
            "0", "10", "unknown", "(:reason-unknown \"" + OUT_OF_WORK + "\")", "unsat", "unsat");
  }

  @Test
  void theTightestLimitHolds() throws IOException {
    String options =
        "(set-option :rlimit %d) (set-option :reproducible-resource-limit %d) (check-sat)";
    assertThat(
            replies(
                NEGATIVE
                    + options.formatted(10, 100_000_000)
                    + options.formatted(100_000_000, 10)
                    + options.formatted(100_000_000, 0)))
        .containsExactly("unknown", "unknown", "unsat");
    recorder.session.setResourceLimit(10);
    assertThat(replies("(check-sat)")).containsExactly("unknown");
  }

  @Test
  void theLimitIsForEachCheckAndTheCountIsOfAllSinceAReset() throws IOException {
    assertThat(replies("(get-info :rlimit)")).containsExactly("(:rlimit 0)");
    long work = recorder.run(NEGATIVE + "(check-sat)").work();
    assertThat(work).isPositive();
    recorder.session.setResourceLimit(work);
    assertThat(replies("(check-sat) (check-sat) (get-info :rlimit) (reset) (get-info :rlimit)"))
        .containsExactly("unsat", "unsat", "(:rlimit " + 3 * work + ")", "(:rlimit 0)");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aHardProblemEndsAtTheLimitAndTheSolverGoesOn(int threads) {
    solver.setThreads(threads);
    solver.setResourceLimit(300_000);
    solver.load(SessionTest.HARD);
    assertThat(((Result.Unknown) solver.check()).reason()).startsWith(OUT_OF_WORK);
    assertThat(solver.statistics().work()).isGreaterThan(300_000);
    solver.setResourceLimit(0);
    assertThat(solver.check(solver.terms().bool(false))).isInstanceOf(Result.Unsat.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void anyNumberOfThreadsGivesTheAnswer(int threads) {
    solver.setThreads(threads);
    solver.load(LENGTH);
    assertThat(solver.check(solver.terms().parse("(< (len xs) 0)")))
        .isInstanceOf(Result.Unsat.class);
    assertThat(solver.check(solver.terms().parse("(= (len xs) 30)")))
        .isInstanceOf(Result.Sat.class);
  }

  @Test
  void aLimitOnWorkMeansOneThreadUnlessMoreAreAskedFor() {
    Controls controls = new Controls();
    assertThat(controls.settings(5).threads()).isOne();
    controls.setWorkLimit(7);
    assertThat(controls.settings(0).threads()).isOne();
    controls.setThreads(3);
    assertThat(controls.settings(5).threads()).isEqualTo(3);
  }

  /** There is no limit, so the check ends only because its engine does. */
  @Test
  @Timeout(300)
  void onlyTheChosenEnginesRunAndUnknownComesWhenTheyEnd() {
    List<String> trace = new ArrayList<>();
    solver.setTrace(trace::add);
    solver.setEngines(List.of("small-values"));
    solver.load(NEGATIVE);
    assertThat(solver.check()).isEqualTo(new Result.Unknown("no engine can go on"));
    assertThat(trace).isNotEmpty().allMatch(line -> line.startsWith("small-values: "));

    trace.clear();
    solver.setTrace(null);
    solver.setEngines(List.of());
    assertThat(solver.check()).isInstanceOf(Result.Unsat.class);
    assertThat(trace).isEmpty();
  }

  @Test
  void anEngineForIntegersKeepsThoseThatHandItWork() throws IOException {
    recorder.session.setEngines(List.of("houdini"));
    Recorder.Transcript transcript = recorder.run(NEGATIVE + "(check-sat)");
    assertThat(transcript.replies()).containsExactly("unsat");
    assertThat(transcript.trace())
        .anyMatch(line -> line.matches(".*/houdini: .* answered"))
        .noneMatch(line -> line.contains("small-values") || line.contains("unrolling"));
  }

  @Test
  void wrongSettingsAreRefusedAndChangeNothing() {
    assertThatThrownBy(() -> solver.setThreads(0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> solver.setResourceLimit(-1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> solver.setEngines(List.of("small-values", "magic")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no engine magic")
        .hasMessageContaining(String.join(", ", Solver.engines()));
    solver.load(NEGATIVE);
    assertThat(solver.check()).isInstanceOf(Result.Unsat.class);
  }
}
