package lockstep.runtime;

import static lockstep.runtime.Toy.FIRST;
import static lockstep.runtime.Toy.SECOND_ROW;
import static lockstep.runtime.Toy.THIRD;
import static lockstep.runtime.Toy.answer;
import static lockstep.runtime.Toy.endless;
import static lockstep.runtime.Toy.givingUp;
import static lockstep.runtime.Toy.run;
import static lockstep.runtime.Toy.table;
import static lockstep.runtime.Toy.threads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a table answers, and which of its rows run. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScheduleTest {
  private static final Job<String> ROUTINE = givingUp(new GaveUp.Routine("nothing found"));
  private static final Job<String> FAULTY =
      budget -> {
        throw new ArithmeticException("slip");
      };

  private final List<String> started = new ArrayList<>();

  @Test
  void theAnswerThatTakesLeastWorkWins() {
    assertThat(
            run(threads(1), table(List.of(answer("slow", 20_000_000), answer("quick", 2_000_000)))))
        .isEqualTo("quick");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void givesUpAtOnceWhenEveryEngineHas(int count) {
    Scheduler scheduler = new Scheduler(threads(count));
    Slot late = Slot.share(1).after(1_000_000_000);
    Job<String> check =
        budget -> table(budget).add(FIRST, late, ROUTINE).add(THIRD, late, ROUTINE).run();
    assertThatThrownBy(() -> scheduler.run(Budget.none(), check))
        .isInstanceOf(GaveUp.Routine.class)
        .hasMessage("no engine can go on");
    assertThat(scheduler.work()).isZero();
  }

  @Test
  void theReasonIsThatOfTheFirstRowThatHasAGoodOne() {
    Job<String> slow =
        budget -> {
          throw new GaveUp(answer("f does not end", 2_000_000).run(budget));
        };
    Job<String> check = table(List.of(ROUTINE, slow, givingUp(new GaveUp("g is odd"))));
    assertThatThrownBy(() -> run(threads(1), check))
        .isExactlyInstanceOf(GaveUp.class)
        .hasMessage("f does not end");
  }

  @Test
  void aSpentBudgetIsNamedOnceAndBeforeAnyOtherReason() {
    Job<String> mixed = table(List.of(endless(), givingUp(new GaveUp("g is odd"))));
    assertThatThrownBy(() -> Counted.check(5_000_000, table(List.of(endless(), ROUTINE))))
        .hasMessage("timeout");
    assertThatThrownBy(() -> Counted.check(5_000_000, mixed)).hasMessage("timeout; g is odd");
    assertThatThrownBy(() -> Counted.check(5_000_000, table(List.of(mixed))))
        .hasMessage("timeout; g is odd");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void cancellingStopsEveryEngine(int count) {
    Budget budget = Budget.none();
    Job<String> cancelling =
        own -> {
          answer("", 1_000_000).run(own);
          budget.cancel();
          return endless().run(own);
        };
    Job<String> check = table(List.of(endless(), table(List.of(endless(), endless())), cancelling));
    assertThatThrownBy(() -> new Scheduler(threads(count)).run(budget, check))
        .isInstanceOf(Budget.Expired.class);
  }

  @Test
  void aFaultIsNotedAndCostsNoOtherAnswer() {
    Stats stats = new Stats();
    String result =
        Counted.check(
            0,
            budget ->
                new Schedule<String>(Toy.values(), budget, stats)
                    .add(SECOND_ROW, Slot.share(1), FAULTY)
                    .add(THIRD, Slot.share(1), answer("found", 0))
                    .run());
    assertThat(result).isEqualTo("found");
    assertThat(stats.notes().get("fault in second-row")).contains("slip");
    assertThat(stats.nanosByPhase()).containsOnlyKeys("second-row", "third");
  }

  @Test
  void aFaultIsRethrownIfThereIsNoAnswer() {
    assertThatThrownBy(() -> Counted.check(0, table(List.of(givingUp(new GaveUp("odd")), FAULTY))))
        .isInstanceOf(IllegalStateException.class)
        .hasCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void runningOutOfMemoryIsNoFault() {
    Job<String> deep =
        budget -> {
          throw new StackOverflowError();
        };
    assertThatThrownBy(() -> Counted.check(0, table(List.of(deep))))
        .isInstanceOf(GaveUp.class)
        .hasMessage("first ran out of memory");
  }

  @ParameterizedTest
  @CsvSource({
    "'', first second-row left right",
    "first, first",
    "second-row, second-row left right",
    "second-row right, second-row right"
  })
  void aChoiceBindsAnInnerTableOnlyIfItNamesARowOfIt(String chosen, String expected) {
    Set<String> engines = chosen.isEmpty() ? Set.of() : Set.of(chosen.split(" "));
    assertThatThrownBy(() -> run(new Settings(1, 0, engines, null, null), this::twoTables))
        .hasMessage("no engine can go on");
    assertThat(started).containsExactly(expected.split(" "));
  }

  @Test
  void aChosenEngineMayUseItsWholeTableForASubproblem() {
    Job<String> check =
        table(List.of(table(List.of(ROUTINE, answer("inner", 0))), answer("outer", 0)));
    assertThat(run(new Settings(1, 0, Set.of("first"), null, null), check)).isEqualTo("inner");
  }

  @Test
  void aChoiceWithNoRowOfTheTableRunsNothing() {
    assertThatThrownBy(() -> run(new Settings(1, 0, Set.of("third"), null, null), this::twoTables))
        .hasMessageContaining("none of the chosen engines");
    assertThat(started).isEmpty();
  }

  @Test
  void anOmittedRowDoesNotRun() {
    assertThatThrownBy(
            () -> run(new Settings(1, 0, Set.of(), "left"::equals, null), this::twoTables))
        .isInstanceOf(GaveUp.class);
    assertThat(started).containsExactly("first", "second-row", "right");
  }

  private String twoTables(Budget budget) {
    Job<String> inner =
        own ->
            new Schedule<String>(Toy.Inner.values(), own, new Stats())
                .add(Toy.Inner.LEFT, Slot.share(1), noted("left", ROUTINE))
                .add(Toy.Inner.RIGHT, Slot.share(1), noted("right", ROUTINE))
                .run();
    return table(budget)
        .add(FIRST, Slot.share(1), noted("first", ROUTINE))
        .add(SECOND_ROW, Slot.share(1), noted("second-row", inner))
        .add(THIRD, Slot.NONE, noted("third", ROUTINE))
        .run();
  }

  private Job<String> noted(String name, Job<String> job) {
    return budget -> {
      started.add(name);
      return job.run(budget);
    };
  }
}
