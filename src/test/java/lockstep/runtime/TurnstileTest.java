package lockstep.runtime;

import static lockstep.runtime.Toy.answer;
import static lockstep.runtime.Toy.endless;
import static lockstep.runtime.Toy.run;
import static lockstep.runtime.Toy.table;
import static lockstep.runtime.Toy.threads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The holders work for long enough to be paused inside. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TurnstileTest {
  private static final long LONG = 3_000_000;

  private final Turnstile turnstile = new Turnstile();
  private final List<String> events = new CopyOnWriteArrayList<>();

  /** Goes on as far as the table lets it, without an answer. */
  private Job<String> noting(Job<String> job) {
    return budget -> {
      events.add(job.run(budget));
      throw new GaveUp.Routine("done");
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void oneEngineIsInsideAtATime(int count) {
    Job<String> inside =
        budget -> {
          events.add("in");
          events.add(answer("out", LONG).run(budget));
          throw new GaveUp.Routine("done");
        };
    Job<String> visitor = budget -> turnstile.pass(budget, inside);
    assertThatThrownBy(() -> run(threads(count), table(List.of(visitor, visitor, visitor))))
        .hasMessage("no engine can go on");
    assertThat(events).containsExactly("in", "out", "in", "out", "in", "out");
  }

  @Test
  void aWaiterHoldsUpNoOtherEngineAndStopsWithTheRest() {
    Job<String> holder = budget -> turnstile.pass(budget, endless());
    Job<String> waiter =
        budget -> {
          try {
            return turnstile.pass(Budget.none(), answer("entered", 0));
          } finally {
            events.add("left");
          }
        };
    assertThat(Counted.check(0, table(List.of(holder, waiter, answer("found", LONG)))))
        .isEqualTo("found");
    assertThat(events).containsExactly("left");
    assertThat(turnstile.pass(Budget.none(), answer("free", 0))).isEqualTo("free");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aSharedValueIsWorkedOutOnce(int count) {
    AtomicInteger runs = new AtomicInteger();
    Shared<String> shared =
        new Shared<>(budget -> answer("run " + runs.incrementAndGet(), LONG).run(budget));
    Job<String> user = noting(shared::get);
    assertThatThrownBy(() -> run(threads(count), table(List.of(user, user, user))))
        .hasMessage("no engine can go on");
    assertThat(events).containsExactly("run 1", "run 1", "run 1");
  }

  @Test
  void aWaiterTakesOverFromAHolderWhoseBudgetIsSpent() {
    AtomicInteger runs = new AtomicInteger();
    Shared<String> shared =
        new Shared<>(budget -> answer("run " + runs.incrementAndGet(), LONG).run(budget));
    Job<String> poor = budget -> shared.get(budget.workLimit(LONG / 2));
    assertThat(Counted.check(0, table(List.of(poor, shared::get)))).isEqualTo("run 2");
  }
}
