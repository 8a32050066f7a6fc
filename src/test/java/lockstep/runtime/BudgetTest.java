package lockstep.runtime;

import static lockstep.runtime.Toy.STEP;
import static lockstep.runtime.Toy.endless;
import static lockstep.runtime.Toy.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BudgetTest {
  private static final long BRIEF = Effort.BRIEF.work();

  /** Works until the budget is spent, and tells how much that took. */
  private static long spend(Budget budget) {
    long start = Strand.current().work();
    while (budget.proceed()) {
      Meter.add(1);
    }
    return Strand.current().work() - start;
  }

  private static void assertAbout(long actual, long expected) {
    assertThat(actual).isBetween(expected - expected / 20, expected + expected / 20);
  }

  @Test
  void cancellingReachesChildrenAndNotParents() {
    Budget parent = Budget.none();
    Budget middle = parent.child();
    Budget child = middle.within(Effort.LONG);
    assertThat(child.proceed()).isTrue();
    middle.cancel();
    assertThatThrownBy(child::check).isInstanceOf(Budget.Expired.class);
    assertThatThrownBy(child::requireUnexpired).isInstanceOf(Budget.Expired.class);
    assertThat(parent.proceed()).isTrue();
  }

  @Test
  void aTimeLimitMayBeZeroOrHuge() {
    assertThat(Budget.none().timeout(Duration.ZERO).child().expired()).isTrue();
    assertThat(Budget.none().timeout(Duration.ofSeconds(Long.MAX_VALUE)).expired()).isFalse();
  }

  @Test
  void theTightestLimitOnWorkHolds() {
    assertAbout(spend(Budget.none().within(Effort.BRIEF, 3)), 3 * BRIEF);
    assertAbout(spend(Budget.none().within(Effort.BRIEF).within(Effort.BRIEF, 3)), BRIEF);
    assertAbout(spend(Budget.none().within(Effort.BRIEF, 3).within(Effort.BRIEF)), BRIEF);
  }

  @Test
  void mostLeavesAPartOfWhatIsLeft() {
    Budget whole = Budget.none().within(Effort.BRIEF, 9);
    assertAbout(spend(whole.most()), 6 * BRIEF);
    assertAbout(spend(whole.most()), 2 * BRIEF);
    assertAbout(spend(whole), BRIEF);
  }

  @Test
  void theUsersLimitEndsWorkButDoesNotSteerIt() {
    assertAbout(Counted.check(3 * BRIEF, budget -> spend(budget.most())), 3 * BRIEF);
    Job<Long> steered = budget -> spend(budget.within(Effort.BRIEF, 6).most());
    assertThat(Counted.check(5 * BRIEF, steered)).isEqualTo(Counted.check(0, steered));
    assertAbout(Counted.check(BRIEF, steered), BRIEF);
  }

  @Test
  void theWorkOfOtherEnginesDoesNotCount() {
    Job<String> alone =
        budget -> {
          int steps = 0;
          for (Budget own = budget.within(Effort.BRIEF, 5); own.proceed(); steps++) {
            Meter.add(STEP);
          }
          return steps + " steps";
        };
    assertThat(Counted.check(0, table(List.of(alone, endless()))))
        .isEqualTo(Counted.check(0, alone));
  }

  @Test
  void theWorkOfEnginesThatOneStartsCounts() {
    AtomicLong work = new AtomicLong();
    Job<String> inner = table(List.of(endless(work), endless(work)));
    assertThatThrownBy(() -> Counted.check(0, budget -> inner.run(budget.within(Effort.BRIEF, 5))))
        .isInstanceOf(Budget.Expired.class);
    assertAbout(work.get(), 5 * BRIEF);
  }

  @Test
  void askingAndFillingACacheAreNoWork() {
    Budget budget = Counted.atMost(10);
    for (int i = 0; i < 100; i++) {
      budget.requireUnexpired();
      assertThat(Meter.exempt(() -> fill(budget))).isSameAs(budget);
    }
    assertThat(budget.expired()).isFalse();
    assertThat(fill(budget).expired()).isTrue();
  }

  private static Budget fill(Budget budget) {
    Meter.add(STEP);
    return budget;
  }

  @Test
  void aCallThatCannotPauseIsCutOnlyWhileAnotherEngineWaits() {
    List<Long> slices = new ArrayList<>();
    Job<String> asking =
        budget -> {
          slices.addAll(List.of(budget.slice(0), budget.slice(1), budget.slice(2)));
          return "asked";
        };
    Counted.check(0, table(List.of(asking)));
    assertThat(slices).containsOnly(Long.MAX_VALUE);
    slices.clear();
    Counted.check(0, table(List.of(asking, endless())));
    assertThat(slices).isSorted().doesNotHaveDuplicates().doesNotContain(Long.MAX_VALUE);
  }

  @Test
  void aSliceSpendsTheBudgetAndLittleMore() {
    assertThat(Counted.<Long>check(1_000_000, budget -> budget.slice(0)))
        .isBetween(1_000_001L, 1_100_000L);
  }
}
