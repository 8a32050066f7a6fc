package lockstep.prover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import lockstep.backend.Backends;
import lockstep.kernel.Verdict;
import lockstep.runtime.Counted;
import lockstep.runtime.Stats;
import lockstep.smtlib.Query;
import lockstep.term.Problem;

/**
 * Decides a script's first check as a user would have it, and fails if the kernel refuses anything.
 */
final class Checked {
  private Checked() {}

  /** What the kernel has established with so much work, 0 being any; empty for unknown. */
  static Optional<Verdict.Kind> kind(Query query, Backends backends, long work) {
    backends.forget();
    Stats stats = new Stats();
    Answer answer =
        Counted.check(
            work,
            budget ->
                new FormulaSolver(backends, stats)
                    .decide(new Problem(query.formulas(), query.definitions()), budget));
    assertThat(stats.notes()).doesNotContainKey("refusal");
    return answer instanceof Answer.Decided decided
        ? Optional.of(decided.verdict().kind())
        : Optional.empty();
  }
}
