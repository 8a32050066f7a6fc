package lockstep.runtime;

import static lockstep.runtime.Toy.FIRST;
import static lockstep.runtime.Toy.FOURTH;
import static lockstep.runtime.Toy.SECOND_ROW;
import static lockstep.runtime.Toy.THIRD;
import static lockstep.runtime.Toy.answer;
import static lockstep.runtime.Toy.await;
import static lockstep.runtime.Toy.endless;
import static lockstep.runtime.Toy.givingUp;
import static lockstep.runtime.Toy.run;
import static lockstep.runtime.Toy.step;
import static lockstep.runtime.Toy.table;
import static lockstep.runtime.Toy.threads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who runs when. The amounts of work are far above the length of a turn. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SchedulerTest {
  private static final long MUCH = 60_000_000;

  private final AtomicLong first = new AtomicLong();
  private final AtomicLong second = new AtomicLong();
  private final AtomicLong third = new AtomicLong();

  private static void exhaust(Job<String> check) {
    exhaustWith(1, check);
  }

  private static void assertPart(AtomicLong work, double part) {
    assertThat((double) work.get() / MUCH).isBetween(part - 0.03, part + 0.03);
  }

  @Test
  void workGoesByShares() {
    exhaust(
        budget ->
            table(budget)
                .add(FIRST, Slot.share(1), endless(first))
                .add(SECOND_ROW, Slot.share(3), endless(second))
                .add(THIRD, Slot.share(6), endless(third))
                .run());
    assertPart(first, 0.1);
    assertPart(second, 0.3);
    assertPart(third, 0.6);
  }

  @Test
  void anInnerTableDividesTheShareOfItsEngine() {
    Job<String> nested =
        budget ->
            new Schedule<String>(Toy.Inner.values(), budget, new Stats())
                .add(Toy.Inner.LEFT, Slot.share(1), endless(second))
                .add(Toy.Inner.RIGHT, Slot.share(4), endless(third))
                .run();
    exhaust(table(List.of(endless(first), nested)));
    assertPart(first, 0.5);
    assertPart(second, 0.1);
    assertPart(third, 0.4);
  }

  @Test
  void delaysAddUpAndALateEngineDoesNotMakeUpForItsWait() {
    exhaust(
        budget ->
            table(budget)
                .add(FIRST, Slot.share(1), endless(first))
                .add(SECOND_ROW, Slot.share(1).after(MUCH / 2), endless(second))
                .add(THIRD, Slot.share(1).after(MUCH / 5), endless(third))
                .run());
    assertPart(first, 0.5 + 0.1 + 0.1);
    assertPart(second, 0.1 + 0.1);
    assertPart(third, 0.1);
  }

  @Test
  void noEngineJoinsBeforeTheRowAboveIt() {
    exhaust(
        budget ->
            table(budget)
                .add(FIRST, Slot.share(1), endless(first))
                .add(SECOND_ROW, Slot.share(1).after(2 * MUCH), endless(second))
                .add(THIRD, Slot.share(100), endless(third))
                .run());
    assertThat(second).hasValue(0);
    assertThat(third).hasValue(0);
  }

  @Test
  void anEngineThatGivesUpLetsJustTheNextJoinAtOnce() {
    exhaust(
        budget ->
            table(budget)
                .add(FIRST, Slot.share(1), endless(first))
                .add(SECOND_ROW, Slot.share(1), givingUp(new GaveUp.Routine("no use")))
                .add(THIRD, Slot.share(1).after(2 * MUCH), endless(second))
                .add(FOURTH, Slot.share(1).after(2 * MUCH), endless(third))
                .run());
    assertPart(second, 0.5);
    assertThat(third).hasValue(0);
  }

  @Test
  void aPausedJobGoesOnWhereItStopped() {
    List<Integer> steps = new ArrayList<>();
    Set<Long> otherWork = new LinkedHashSet<>();
    Job<String> counting =
        budget -> {
          for (int i = 0; i < 5_000; i++) {
            steps.add(i);
            otherWork.add(first.get());
            step(budget);
          }
          return "counted";
        };
    assertThat(run(threads(1), table(List.of(counting, endless(first))))).isEqualTo("counted");
    assertThat(steps).isEqualTo(IntStream.range(0, 5_000).boxed().toList());
    assertThat(otherWork).hasSizeGreaterThan(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void justAsManyRunAtOnceAsThereAreThreads(int count) {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    CountDownLatch meeting = new CountDownLatch(count);
    Job<String> job =
        budget -> {
          while (true) {
            most.accumulateAndGet(running.incrementAndGet(), Math::max);
            meeting.countDown();
            await(meeting);
            running.decrementAndGet();
            step(budget);
          }
        };
    exhaustWith(count, table(List.of(job, table(List.of(job, job, job)), job)));
    assertThat(most).hasValue(count);
  }

  private static void exhaustWith(int count, Job<String> check) {
    assertThatThrownBy(() -> run(threads(count).within(MUCH), check))
        .isInstanceOf(Budget.Expired.class);
  }

  @Test
  void withOneThreadTheTraceIsTheSameHoweverLongAStepTakes() {
    List<String> trace = trace(0);
    assertThat(trace)
        .allMatch(line -> line.matches("[a-z/-]+: budget \\d+, spent \\d+, .+"))
        .anyMatch(line -> line.matches("second-row/first: .*, paused"))
        .anyMatch(line -> line.matches("second-row/third: .*, gave up: no use"))
        .anyMatch(line -> line.matches("first: .*, stopped"))
        .filteredOn(line -> line.endsWith("answered"))
        .extracting(line -> line.substring(0, line.indexOf(':')))
        .containsExactly("second-row/second-row", "second-row");
    for (int seed = 1; seed < 10; seed++) {
      assertThat(trace(seed)).isEqualTo(trace);
    }
  }

  private static List<String> trace(int seed) {
    Random random = new Random(seed);
    Job<String> dawdling =
        budget -> {
          while (true) {
            LockSupport.parkNanos(random.nextInt(100) == 0 ? 500_000 : 0);
            step(budget);
          }
        };
    Job<String> nested =
        table(List.of(endless(), answer("found", 1_000_000), givingUp(new GaveUp("no use"))));
    List<String> lines = new ArrayList<>();
    Scheduler scheduler = new Scheduler(new Settings(1, 0, Set.of(), null, lines::add));
    scheduler.run(Budget.none(), table(List.of(dawdling, nested)));
    lines.add("all: budget 0, spent " + scheduler.work() + ", done");
    return lines;
  }

  @Test
  void withOneThreadTheLosersUnwindBeforeTheCallerGoesOn() {
    AtomicInteger started = new AtomicInteger();
    AtomicInteger unwound = new AtomicInteger();
    // A loser stops even if it polls a budget that never expires.
    Job<String> loser =
        budget -> {
          started.incrementAndGet();
          try {
            return endless().run(Budget.none());
          } finally {
            unwound.incrementAndGet();
          }
        };
    Job<String> race =
        table(List.of(loser, table(List.of(loser, loser)), answer("won", 5_000_000)));
    String outcome = run(threads(1), budget -> race.run(budget) + " " + unwound);
    assertThat(started).hasValue(3);
    assertThat(outcome).isEqualTo("won 3");
  }

  @Test
  void anEngineThatHangsCostsOnlyItsThread() {
    CountDownLatch hanging = new CountDownLatch(1);
    CountDownLatch release = new CountDownLatch(1);
    Job<String> hung =
        budget -> {
          hanging.countDown();
          await(release);
          return "late";
        };
    Job<String> sound =
        budget -> {
          await(hanging);
          return answer("found", 1_000_000).run(budget);
        };
    assertThat(run(threads(2), table(List.of(hung, endless(), sound)))).isEqualTo("found");
    release.countDown();
  }

  @Test
  void anEngineThatCannotPauseNeedsAThreadToSpare() {
    Job<String> check =
        budget ->
            table(budget)
                .add(FIRST, Slot.share(1).onSpareThread(), answer("spare", 0))
                .add(SECOND_ROW, Slot.share(1), givingUp(new GaveUp("no use")))
                .run();
    assertThatThrownBy(() -> run(threads(1), check)).hasMessage("no use");
    assertThat(run(threads(2), check)).isEqualTo("spare");
  }

  @Test
  void enginesThatCannotPauseLeaveAThreadToTheOthers() {
    AtomicInteger started = new AtomicInteger();
    Job<String> waiting =
        budget -> {
          started.incrementAndGet();
          while (true) {
            LockSupport.parkNanos(1_000_000);
            budget.requireUnexpired();
          }
        };
    Job<String> check =
        budget ->
            table(budget)
                .add(FIRST, Slot.share(1).onSpareThread(), waiting)
                .add(SECOND_ROW, Slot.share(1).onSpareThread(), waiting)
                .add(THIRD, Slot.share(1), answer("found", 1_000_000))
                .run();
    assertThat(run(threads(2), check)).isEqualTo("found");
    assertThat(started).hasValueLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, true"})
  void aWaitIsWorkOnlyWithSeveralThreads(int count, boolean counted) {
    Scheduler scheduler = new Scheduler(threads(count));
    scheduler.run(
        Budget.none(),
        budget -> {
          Scheduler.waited(10);
          return "waited";
        });
    assertThat(scheduler.work() > 0).isEqualTo(counted);
  }
}
