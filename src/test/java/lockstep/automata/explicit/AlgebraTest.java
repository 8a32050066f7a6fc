package lockstep.automata.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.differential.Expressions;
import lockstep.differential.Interpreter;
import lockstep.differential.Program.Typed;
import lockstep.differential.RandomAutomata;
import lockstep.differential.Sx;
import lockstep.differential.Theme;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random automata over lists and trees, against the reference's runs on random values. */
class AlgebraTest {
  private static final Budget NEVER = Budget.none();
  private static final Backends BACKENDS = Backends.create();
  private static final List<Theme> THEMES =
      List.of(
          Theme.LISTS,
          Theme.LISTS,
          Theme.BITS,
          Theme.TREES,
          Theme.SYNTAX,
          Theme.ROSES,
          Theme.NESTED,
          Theme.PEANO);

  /** Values, and whether the reference says that each automaton accepts them. */
  record Input(List<Term> values, boolean first, boolean second) {}

  record Sample(String script, Function predicate, Automaton second, List<Input> inputs) {
    Automaton first() {
      return (Automaton) predicate.definition();
    }

    @Override
    public String toString() {
      return script;
    }
  }

  private static final List<Sample> SAMPLES =
      IntStream.range(0, 64).mapToObj(AlgebraTest::sample).toList();

  static Stream<Sample> samples() {
    return SAMPLES.stream();
  }

  private static Sample sample(int seed) {
    Expressions script = new Expressions(seed, THEMES.get(seed % THEMES.size()), "ALL");
    List<Typed> parameters = RandomAutomata.parameters(script);
    String first = RandomAutomata.automaton(script, parameters);
    String second = RandomAutomata.automaton(script, parameters);
    SplittableRandom random = new SplittableRandom(seed);
    Interpreter reference = new Interpreter(script.program(), Map.of(), 0);
    List<Boolean> expected = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      String values =
          parameters.stream()
              .map(each -> script.program().random(each.sort(), random.nextInt(4), random) + "")
              .collect(Collectors.joining(" "));
      for (String name : List.of(first, second)) {
        expected.add(reference.evaluate(Sx.parse("(" + name + " " + values + ")")).isTrue());
        script.emit("(assert (" + name + " " + values + "))");
      }
    }
    List<Term> calls =
        new Elaborator().readToCheck(new SExprReader(Sx.print(script.commands()))).formulas();
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < calls.size(); i += 2) {
      List<Term> values = calls.get(i).args().stream().map(Terms::simplify).toList();
      inputs.add(new Input(values, expected.get(i), expected.get(i + 1)));
    }
    List<Sx> commands = script.commands();
    return new Sample(
        Sx.print(commands.subList(0, commands.size() - calls.size())),
        (Function) ((App) calls.get(0)).symbol(),
        (Automaton) ((Function) ((App) calls.get(1)).symbol()).definition(),
        inputs);
  }

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static boolean satisfiable(Term formula) {
    try (Smt smt = BACKENDS.smt()) {
      return smt.check(List.of(formula), NEVER) != Smt.Status.UNSAT;
    }
  }

  private interface Expectation {
    boolean of(Input input);
  }

  private static void agrees(Automaton automaton, Sample sample, Expectation expected) {
    Evaluator evaluator = new Evaluator(Model.EMPTY, NEVER);
    for (Input input : sample.inputs()) {
      assertThat(automaton.accepts(input.values(), evaluator::holds))
          .as("%s on %s", automaton.name(), input.values())
          .isEqualTo(expected.of(input));
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void runsAndEquationsAgreeWithTheReference(Sample sample) {
    agrees(sample.first(), sample, Input::first);
    Evaluator evaluator = new Evaluator(Model.EMPTY, NEVER);
    for (Input input : sample.inputs()) {
      assertThat(evaluator.holds(Substitution.body(sample.first().equation(), input.values())))
          .as("the equation on %s", input.values())
          .isEqualTo(input.first());
    }
    assertThat(new Termination().terminates(sample.predicate(), NEVER)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void booleanOperationsAgreeWithTheReference(Sample sample) {
    try (Smt smt = BACKENDS.smt()) {
      Algebra algebra =
          new Algebra(guard -> smt.check(List.of(guard), NEVER) != Smt.Status.UNSAT, NEVER);
      Automaton first = sample.first();
      Automaton second = sample.second();
      agrees(algebra.product(first, second), sample, input -> input.first() && input.second());
      agrees(algebra.union(first, second), sample, input -> input.first() || input.second());
      agrees(algebra.trim(first), sample, Input::first);
      agrees(algebra.determinise(first), sample, Input::first);
      Automaton complement = algebra.complement(first);
      agrees(complement, sample, input -> !input.first());
      agrees(
          algebra.trim(algebra.product(complement, second)),
          sample,
          input -> !input.first() && input.second());
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void determinisedAutomataHaveExactlyOneMove(Sample sample) {
    Automaton automaton = new Algebra(guard -> true, NEVER).determinise(sample.first());
    boolean lists = automaton.alphabet().arity() == 1;
    assertThat(lists ? automaton.initial() : automaton.finals()).hasSize(1);
    Map<List<Integer>, List<Term>> moves =
        automaton.transitions().stream()
            .collect(
                Collectors.groupingBy(
                    move -> lists ? List.of(move.source()) : move.targets(),
                    Collectors.mapping(automaton::condition, Collectors.toList())));
    assertThat(moves)
        .hasSize((int) Math.pow(automaton.states().size(), automaton.alphabet().arity()));
    List<Term> flaws = new ArrayList<>();
    for (List<Term> guards : moves.values()) {
      flaws.add(Terms.not(Terms.or(guards)));
      for (int i = 1; i < guards.size(); i++) {
        flaws.add(Terms.and(guards.get(i), Terms.or(guards.subList(0, i))));
      }
    }
    assertThat(satisfiable(Terms.and(automaton.alphabet().position(), Terms.or(flaws)))).isFalse();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void anEmbeddedAutomatonIgnoresOtherTracks(Sample sample) {
    Alphabet own = sample.first().alphabet();
    List<Var> parameters = new ArrayList<>(own.parameters());
    own.parameters().forEach(parameter -> parameters.add(parameter.fresh()));
    Alphabet wide = own.arity() == 1 ? Alphabet.ofLists(parameters) : Alphabet.ofTrees(parameters);
    Automaton embedded = Embedding.of(sample.first(), wide, own.parameters());
    Evaluator evaluator = new Evaluator(Model.EMPTY, NEVER);
    for (int i = 1; i < sample.inputs().size(); i++) {
      List<Term> values = new ArrayList<>(sample.inputs().get(i).values());
      values.addAll(sample.inputs().get(i - 1).values());
      assertThat(embedded.accepts(values, evaluator::holds))
          .as("on %s", values)
          .isEqualTo(sample.inputs().get(i).first());
    }
  }
}
