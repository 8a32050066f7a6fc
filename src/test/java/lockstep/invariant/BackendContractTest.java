package lockstep.invariant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.runtime.Stats;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every back end must do, embedded or external. */
class BackendContractTest {
  /** No linear invariant shows that the sum of the first numbers is never this large one. */
  private static final String TOO_HARD =
      """
      (declare-fun p (Int Int) Bool)
      (assert (p 0 0))
      (assert (forall ((n Int) (s Int)) (=> (p n s) (p (+ n 1) (+ s n)))))
      (assert (forall ((n Int) (s Int)) (=> (and (p n s) (= s 1000000000001)) false)))
      """;

  static Stream<String> backends() {
    return Stream.of(
        "spacer", "spacer-global", "eldarica", "z3", "eldarica's command line", "hoice");
  }

  private static Backends create(String name) {
    if (name.equals("z3") || name.equals("hoice")) {
      assumeTrue(Systems.isInstalled(name), name + " is not installed");
    }
    if (!name.endsWith("command line")) {
      return Backends.create(name);
    }
    return Backends.create(
        "'%s' -Xss64m -XX:TieredStopAtLevel=1 -cp '%s' lazabs.Main -ssol -scex"
            .formatted(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                System.getProperty("java.class.path")));
  }

  @ParameterizedTest
  @MethodSource("backends")
  void provesWithItsOwnModel(String name) {
    try (Backends backends = create(name)) {
      ClauseSystem system = Systems.parse(Systems.COUNTERS + Systems.HEIGHT_AND_SIZE);
      Solution.Safe safe = (Solution.Safe) Systems.ask(backends, system);
      assertThat(safe.model().predicates()).containsOnlyKeys(system.predicates());
      assertThat(InvariantCheck.holds(system, safe.model(), backends, Systems.ample())).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void refutes(String name) {
    try (Backends backends = create(name)) {
      ClauseSystem system = Systems.parse(Systems.tree(3, 5));
      Solution solution = new IntegerSolver(backends, new Stats()).solve(system, Systems.ample());
      Derivation derivation = ((Solution.Unsafe) solution).derivation();
      assertThat(Replay.refutes(system, derivation, Systems.ample())).isTrue();
      boolean printsFacts = !name.equals("z3") && !name.equals("hoice");
      assertThat(solution.engine()).startsWith(backends.chosen().name());
      assertThat(solution.engine().contains("confirmed by")).isEqualTo(!printsFacts);
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void stopsAtTheLimitAndLeavesNoProcess(String name) {
    List<ProcessHandle> before = ProcessHandle.current().descendants().toList();
    try (Backends backends = create(name)) {
      ClauseSystem system = Systems.parse(TOO_HARD);
      Budget soon = Budget.none().timeout(Duration.ofMillis(200));
      assertThatThrownBy(() -> backends.chosen().solve(system, soon))
          .isInstanceOf(Budget.Expired.class);
    }
    for (ProcessHandle process : ProcessHandle.current().descendants().toList()) {
      if (!before.contains(process)) {
        assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(20));
      }
    }
  }
}
