package lockstep.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A short campaign. Each test needs verdicts on a stated share of its problems, and raises the
 * limit on work until it has them.
 */
class DifferentialTest {
  private static final Backends BACKENDS = Backends.create();
  private static final long FIRST_WORK = 100_000;
  private static final long LAST_WORK = 25_600_000;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static List<List<Sx>> problems(int count, LongFunction<List<Sx>> generator) {
    return LongStream.range(0, count).mapToObj(generator).toList();
  }

  /** No problem shows a fault, and the first route comes to an end on this percentage of them. */
  private static void campaign(List<List<Sx>> problems, int percent, Route... routes) {
    int needed = (problems.size() * percent + 99) / 100;
    List<List<Sx>> open = new ArrayList<>(problems);
    for (long work = FIRST_WORK; work <= LAST_WORK; work *= 4) {
      Trial trial = new Trial(List.of(routes), BACKENDS, work, false);
      for (List<Sx> script : List.copyOf(open)) {
        if (work > FIRST_WORK && problems.size() - open.size() >= needed) {
          return;
        }
        Trial.Result result = trial.run(script);
        assertThat(result.fault()).as(() -> Sx.print(script)).isEmpty();
        if (result.verdicts().get(routes[0].name()) != Verdict.UNKNOWN) {
          open.remove(script);
        }
      }
    }
    assertThat(problems.size() - open.size()).as("verdicts").isGreaterThanOrEqualTo(needed);
  }

  @ParameterizedTest
  @EnumSource
  void theProductKeepsTheModelsOfDefinitions(Theme theme) {
    campaign(problems(8, seed -> RandomFormulas.generate(seed, theme, 0)), 50, Route.PRODUCT);
  }

  @ParameterizedTest
  @EnumSource(names = {"LISTS", "TREES", "SYNTAX", "ROSES"})
  void theProductKeepsTheModelsOfAutomata(Theme theme) {
    campaign(problems(5, seed -> RandomFormulas.generate(seed, theme, 100)), 40, Route.PRODUCT);
  }

  @ParameterizedTest
  @EnumSource(names = {"LISTS", "BITS"})
  void theTranslationsAgree(Theme theme) {
    List<List<Sx>> problems = problems(14, seed -> RandomFormulas.generate(seed, theme, 50));
    campaign(problems, 25, Route.LITERAL, Route.PRODUCT);
  }

  /**
   * The route can only prove. The problems with a model come first, so they get any limit that the
   * proofs of the others need.
   */
  @Test
  void inductionProvesNothingThatHasAModel() {
    List<List<Sx>> problems = new ArrayList<>(problems(20, RandomFormulas::any));
    LongStream.iterate(20, seed -> seed + 1)
        .mapToObj(RandomFormulas::any)
        .filter(script -> Reference.model(new Program(script)).isEmpty())
        .limit(10)
        .forEach(problems::add);
    campaign(problems, 10, Route.LEMMAS);
  }

  /** With every constant fixed the reference knows the answer, be it sat or unsat. */
  @Test
  void theLiteralTranslationIsExactOnGivenValues() {
    List<List<Sx>> problems = new ArrayList<>();
    for (int seed = 0; seed < 40; seed++) {
      List<Sx> script = new ArrayList<>(RandomFormulas.generate(seed, Theme.LISTS, 50));
      Program program = new Program(script);
      Map<String, Value> values =
          Reference.model(program)
              .filter(model -> script.size() % 2 == 0)
              .orElse(Reference.worlds(program).get(seed).constants());
      Interpreter world = new Interpreter(program, values, 0);
      boolean holds = program.assertions.stream().allMatch(each -> world.evaluate(each).isTrue());
      values.forEach((name, value) -> script.add(script.size() - 1, pin(name, value)));
      if (!world.guessed()) {
        problems.add((holds ? Verdict.SAT : Verdict.UNSAT).plantedIn(script));
      }
    }
    assertThat(problems).hasSizeGreaterThan(20);
    campaign(problems, 30, Route.LITERAL);
  }

  private static Sx pin(String constant, Value value) {
    return Sx.parse("(assert (= " + constant + " " + value + "))");
  }

  @ParameterizedTest
  @EnumSource
  void theSolverAgreesWithTheReferences(Family family) {
    campaign(problems(12, family::problem), 25, Route.SOLVER);
  }

  static List<Path> findings() throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of("src/test/resources/lockstep/differential/findings"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("findings")
  void earlierFindingsStayFixed(Path file) throws IOException {
    List<List<Sx>> finding = List.of(Sx.parseAll(Files.readString(file)));
    campaign(finding, 100, Route.SOLVER, Route.PRODUCT, Route.LEMMAS, Route.LITERAL);
  }

  @Test
  void aVerdictAgainstThePlantedOneIsAFinding() {
    List<Sx> script = Sx.parseAll("(set-info :status sat) (assert false) (check-sat)");
    assertThat(new Trial(List.of(Route.SOLVER), BACKENDS, LAST_WORK, false).run(script).fault())
        .contains("construction: sat, SOLVER: unsat");
  }

  @Test
  void aRefusalIsAFindingWhoseKindOutlivesShrinking() {
    Map<String, String> notes = Map.of("refused", "2", "refusal", "lemma q7 fails at (f x)");
    assertThatThrownBy(() -> Refusal.requireNone(notes, Verdict.SAT))
        .hasMessage("the kernel refused evidence: lemma q fails at");
    assertThatNoException()
        .isThrownBy(() -> Refusal.requireNone(Map.of("engine", "a"), Verdict.SAT));
  }

  @Test
  void theShrinkerKeepsOnlyWhatMatters() {
    List<Sx> script =
        Sx.parseAll("(declare-const x Int) (assert (and (< 1 2) (or a (= (f y) 3))))");
    assertThat(Sx.print(Shrinker.shrink(script, small -> Sx.print(small).contains("(f y)"))))
        .isEqualTo("(assert (f y))\n");
  }

  @Test
  void aSecondOpinionCountsUnlessItsModelIsRefuted() {
    List<Sx> script =
        Sx.parseAll(
            "(declare-datatype N ((z) (s (p N)))) (declare-const x N) (assert (distinct x z))");
    String output = "sat\n((define-fun x () N %s))";
    assertThat(Cvc5.verdict(output.formatted("(s z)"), script)).isEqualTo(Verdict.SAT);
    assertThat(Cvc5.verdict(output.formatted("(unheard-of 1)"), script)).isEqualTo(Verdict.SAT);
    assertThat(Cvc5.verdict(output.formatted("z"), script)).isEqualTo(Verdict.BAD_MODEL);
    assertThat(Cvc5.verdict(output.formatted("(s (p x))"), script)).isEqualTo(Verdict.BAD_MODEL);
  }

  @Test
  void theReferenceNoticesAWrongModel() {
    List<Sx> script =
        Sx.parseAll(
            "(declare-fun R (Int) Bool) (assert (forall ((v Int)) (=> (and (R v) true) (R (+ v 1)))))");
    String model = "((define-fun R ((n Int)) Bool (%s n 1)))";
    assertThat(WholeSolver.fits(Sx.parse(model.formatted(">")), script)).isTrue();
    assertThat(WholeSolver.fits(Sx.parse(model.formatted("<")), script)).isFalse();
  }
}
