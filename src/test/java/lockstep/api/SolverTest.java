package lockstep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
  private final Solver solver = Solver.create();
  private final TermFactory terms = solver.terms();

  @AfterEach
  void close() {
    solver.close();
  }

  @Test
  void popDropsAssertionsAndKeepsDeclarations() {
    solver.push();
    Term xs = terms.constant("xs", terms.sort("(List Int)"));
    solver.add(terms.bool(false));
    assertThat(solver.check()).isInstanceOf(Result.Unsat.class);
    solver.pop();
    Term five = terms.apply("insert", terms.integer(5), terms.applyAs(xs.sort(), "nil"));
    Term value = ((Result.Sat) solver.check(terms.apply("=", xs, five))).model().value(xs);
    assertThat(value).isEqualTo(five);
    assertThat(value.operator()).contains("insert");
    assertThat(value.arguments().get(0).asInteger()).isEqualTo(5);
    assertThatThrownBy(solver::pop).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void loadAsksWhatTheScriptAsks() {
    solver.load("(prove (forall ((n Int)) (distinct n 4))) (assert false)");
    assertThat(((Result.Sat) solver.check()).model().constants()).hasToString("{n=4}");
  }

  @Test
  void aVariableMayBeBoundTwiceAndLeftFree() {
    Term x = terms.variable("x", Sort.INT);
    Term positive = terms.parse("(> x 0)", x);
    solver.add(terms.exists(List.of(x), positive));
    solver.add(terms.apply("not", terms.forall(List.of(x), positive)));
    assertThat(solver.check(terms.parse("(= x 0)", x))).isInstanceOf(Result.Sat.class);
  }

  @Test
  void aFailedDefinitionChangesNothingButAFailedScriptSpoilsChecks() {
    assertThatThrownBy(() -> terms.define("f", List.of(), Sort.INT, () -> terms.bool(true)))
        .isInstanceOf(InputException.class)
        .hasMessage("the body of f has sort Bool, not Int");
    terms.define("f", List.of(), Sort.INT, () -> terms.integer(1));
    assertThat(solver.prove(terms.parse("(= f 1)"))).isInstanceOf(Result.Unsat.class);
    assertThatThrownBy(() -> solver.load("\n  (assert g)"))
        .isInstanceOfSatisfying(
            InputException.class,
            e -> assertThat(List.of(e.line(), e.column())).containsExactly(2, 11));
    assertThat(solver.check()).isInstanceOf(Result.Unknown.class);
  }

  @Test
  void aDerivationListsItsFacts() {
    solver.load(
        """
        (declare-fun P (Int) Bool)
        (assert (P 1))
        (assert (forall ((x Int)) (=> (P x) (= x 0))))
        """);
    Derivation derivation = ((ClauseResult.Unsat) solver.solveClauses()).derivation();
    Fact one = new Fact("P", List.of(terms.integer(1)));
    assertThat(derivation.steps()).extracting(ClauseInstance::line).containsExactly(2, 3);
    assertThat(derivation.steps().get(0).conclusion()).contains(one);
    assertThat(derivation.steps().get(1).premises()).containsExactly(one);
    try (Solver other = Solver.create()) {
      other.load(derivation.certificate().script());
      assertThat(other.check()).isInstanceOf(Result.Unsat.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          (define-fun R ((x Int)) Bool true)   ~ the model does not define P
          (define-fun P ((x Bool)) Bool x)     ~ P is declared as (Int) Bool
          (define-fun P ((x Int)) Bool (P x))  ~ P calls P before it is defined
          (define-fun P ((x Int)) Bool (Q x))  ~ the definition of P calls Q
          (assert false)                       ~ expected a definition
          """)
  void refusesAModelThatDoesNotFit(String model, String problem) {
    solver.load("(declare-fun P (Int) Bool) (declare-fun Q (Int) Bool) (assert (P 0))");
    assertThatThrownBy(() -> solver.checkModel(model))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(problem);
  }

  @Test
  void combinesLoadedAutomata() throws IOException {
    solver.load(Path.of("examples/ascending.smt2"));
    Automaton below = terms.findAutomaton("HasBelow").orElseThrow();
    Term list = terms.parse("(cons 3 (cons 1 nil))");
    assertThat(below.determinise().accepts(list, terms.integer(2))).isTrue();
    assertThat(below.determinise().accepts(list, terms.integer(1))).isFalse();
    assertThat(below.or(below.not()).accepts(list, terms.integer(1))).isTrue();
    assertThatThrownBy(() -> below.and(terms.findAutomaton("Ascending").orElseThrow()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void cancellingStopsOneCheckWhileAnotherSolverWorks() throws Exception {
    solver.load(SessionTest.HARD);
    CompletableFuture<Result> hard = CompletableFuture.supplyAsync(solver::check);
    try (Solver other = Solver.create()) {
      other.load(Path.of("examples/insert_sorted.smt2"));
      assertThat(other.check()).isInstanceOf(Result.Unsat.class);
    }
    while (!hard.isDone()) {
      solver.cancel();
      Thread.sleep(10);
    }
    assertThat(hard.get()).isEqualTo(new Result.Unknown("cancelled"));
    assertThat(solver.check(terms.bool(false))).isInstanceOf(Result.Unsat.class);
  }

  @Test
  void aScriptThatFailsAtAQuestionStillLosesWhatFollows() {
    solver.push();
    assertThatThrownBy(() -> solver.load("(get-value (g)) (assert false)"))
        .isInstanceOf(InputException.class);
    assertThat(solver.check()).isInstanceOf(Result.Unknown.class);
    solver.pop();
    assertThat(solver.check()).isInstanceOf(Result.Sat.class);
  }

  @Test
  void givesNoValueThatItWouldHaveToMakeUp() {
    solver.load("(declare-const x Int) (declare-const r Real) (declare-fun f (Int) Int)");
    Model model = ((Result.Sat) solver.check()).model();
    Term reals = terms.parse("(<= r (sin r))");
    assertThatThrownBy(() -> model.value(reals)).isInstanceOf(GaveUpException.class);
    for (String open : List.of("(+ x 1)", "(f 0)", "(< (sin 1.5) 2.5)")) {
      assertThatThrownBy(() -> solver.evaluate(terms.parse(open)))
          .isInstanceOf(GaveUpException.class);
    }
    assertThat(solver.evaluate(terms.parse("(* 6 7)")).asInteger()).isEqualTo(42);
  }

  @Test
  void refusesTheTermsOfAnotherSolverButForLiterals() {
    try (Solver other = Solver.create()) {
      other.load(
          "(declare-const a (_ BitVec 1)) (declare-const b (_ BitVec 1)) (declare-const c (_ BitVec 1))");
      Term three = other.terms().parse("(distinct a b c)");
      Sort bit = other.terms().parse("a").sort();
      assertThatThrownBy(() -> solver.check(three)).hasMessageContaining("another solver");
      assertThatThrownBy(() -> terms.constant("d", bit)).hasMessageContaining("another solver");
      assertThat(solver.check(other.terms().bool(false))).isInstanceOf(Result.Unsat.class);
    }
  }

  @Test
  void anAutomatonDoesNotCaptureAConstantThatAlsoNamesItsParameter() {
    solver.load(
        "(declare-const c Int) (define-fun-rec f ((n Int)) Int (ite (<= n 0) c (f (- n 1))))");
    Term xs = terms.variable("xs", terms.sort("(List Int)"));
    Automaton differs =
        terms
            .automaton("A", xs, terms.parse("c"))
            .initial("q")
            .accepting("end")
            .transition("q", terms.parse("(distinct c (f 0))"), "end")
            .build();
    Term formula = differs.apply(xs, terms.parse("(+ c 1)"));
    assertThat(solver.check(formula)).isInstanceOf(Result.Sat.class);
    solver.add(formula);
    try (Solver integers = Solver.create()) {
      integers.load(solver.reduce());
      assertThat(integers.solveClauses()).isInstanceOf(ClauseResult.Unsat.class);
    }
  }

  @Test
  void anInterruptStopsTimedWorkAndNothingElse() {
    solver.load(SessionTest.HARD);
    solver.load(
        """
        (define-fun-rec wide ((n Int) (k Int)) Int
          (ite (<= n 0) k (+ (wide (- n 1) (* 2 k)) (wide (- n 1) (+ (* 2 k) 1)))))
        """);
    Term endless = terms.parse("(wide 99 1)");
    Thread.currentThread().interrupt();
    try {
      assertThat(solver.check()).isInstanceOf(Result.Unknown.class);
      assertThatThrownBy(() -> solver.evaluate(endless))
          .isInstanceOf(GaveUpException.class)
          .hasMessage("cancelled");
      solver.add(terms.parse("(< a 0)"));
      assertThat(terms.parse("(+ a b)")).hasToString("(+ a b)");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(solver.check()).isInstanceOf(Result.Unsat.class);
  }

  @Test
  void aClosedSolverRefusesChecks() {
    solver.close();
    assertThatThrownBy(solver::check).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void noTypeOfAnotherPackageLeaks() throws Exception {
    try (Stream<Path> sources = Files.list(Path.of("src/main/java/lockstep/api"))) {
      for (Path source : sources.filter(file -> !file.endsWith("package-info.java")).toList()) {
        Class<?> outer =
            Class.forName("lockstep.api." + source.getFileName().toString().replace(".java", ""));
        if (Modifier.isPublic(outer.getModifiers())) {
          assertThat(
                  Stream.of(outer.getNestMembers()).flatMap(type -> Stream.of(type.getMethods())))
              .map(Method::toGenericString)
              .noneMatch(signature -> signature.matches(".*lockstep\\.(?!api\\.).*"));
        }
      }
    }
  }
}
