package lockstep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.ProofFile;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.SExprReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Proofs that were written without the engines. Each {@code X.proof} is valid for {@code X.smt2},
 * and each {@code X.wrong.proof} is not.
 */
class CheckProofTest {
  private static final Path FOLDER = Path.of("src/test/resources/lockstep/proofs");

  private static final String CLAUSES =
      """
      (set-logic HORN) (declare-fun p (Int) Bool)
      (assert (forall ((x Int)) (=> (> x 0) (p x))))
      (assert (forall ((x Int)) (=> (and (p x) (> x 5)) false)))
      """;

  static ProofCheck check(String script, String proof) {
    try (Solver solver = Solver.create()) {
      solver.load(script);
      return solver.checkProof(proof);
    }
  }

  private static List<Path> files(boolean wrong) throws IOException {
    try (Stream<Path> listing = Files.list(FOLDER)) {
      return listing
          .filter(file -> file.toString().endsWith(".proof"))
          .filter(file -> file.toString().endsWith(".wrong.proof") == wrong)
          .sorted()
          .toList();
    }
  }

  static List<Path> right() throws IOException {
    return files(false);
  }

  static List<Path> wrong() throws IOException {
    return files(true);
  }

  private static String script(Path proof) throws IOException {
    return Files.readString(Path.of(proof.toString().replaceAll("(\\.wrong)?\\.proof$", ".smt2")));
  }

  @ParameterizedTest
  @MethodSource("right")
  void isValidAndStaysSoWhenWrittenAgain(Path file) throws IOException {
    String script = script(file);
    String proof = Files.readString(file);
    ProofCheck valid = new ProofCheck.Valid(proof.contains("(holds"));
    assertThat(check(script, proof)).isEqualTo(valid);
    Elaborator elaborator = new Elaborator();
    Query query = elaborator.load(new SExprReader(script));
    String again =
        ProofFile.read(elaborator, query, SExprReader.readAll(proof)).text(elaborator, query);
    assertThat(again).startsWith("(version 1)\n");
    assertThat(check(script, again)).as(again).isEqualTo(valid);
  }

  @ParameterizedTest
  @MethodSource("wrong")
  void isInvalid(Path file) throws IOException {
    assertThat(check(script(file), Files.readString(file))).isInstanceOf(ProofCheck.Invalid.class);
  }

  @Test
  void aFaultHasItsLemmaAndItsLine() {
    assertThat(check("", "(prove\n(fine () true)\n(bold ((n Int)) (> n 0)))"))
        .isEqualTo(new ProofCheck.Invalid("bold", 3, "it does not follow from what it uses"));
    assertThat(check("", "\n(prove (goal () false (use (f 0))))"))
        .isEqualTo(new ProofCheck.Invalid("goal", 2, "unknown function f"));
    assertThat(check("", ""))
        .isEqualTo(new ProofCheck.Invalid("the proof", 0, "no lemma is false"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(prove (a () true) (a () true))",
        "(prove (a () true)) (prove (a () true))",
        "(prove (a () false (use a)))",
        "(prove (a () false (hyp a)))",
        "(prove (a () false (hyp a (< 0 0))))",
        "(prove (a () false (use b)) (b () false (use a)))",
        "(prove (a () false (hyp b)) (b () false (hyp a)))",
        "(prove (a () false (always a)))",
        "(prove (a () true)) (prove (b () false (hyp a)))",
        "(prove (a () false (assume 1)))",
        "(prove (a ((x Int) (y Int)) false (measure x y) (hyp (a y (- x 1)) (< 1 0) (< 0 1))))",
        "(prove (a ((x Int)) (< x 0) (measure x) (hyp (a (- x 1)) (< 0 0))))"
            + "(prove (b () false (use (a 0))))",
        "(define (f () Bool (not (g))) (g () Bool f)) (prove (a () false (use f g)))",
        "(declare-fun g () Bool) (define (g () Bool (not g))) (prove (a () false (use g)))",
        "(define (u ((x Int)) Int 0)) (prove (a () false))",
        "(define-fun u ((x Int)) Int 0) (prove (a () false))",
        "(define-fun u ((x Int)) Int 0)",
        "(holds 0 (prove (a () false)))",
        "(prove (a () false (use (= (size 0) 0))))",
        "(prove (a () false (use (code.E (element.E 1)))))"
      })
  void nothingRefutesWhatIsSatisfiable(String proof) {
    String script = "(declare-sort E 0) (declare-fun u (Int) Int) (assert (= (u 0) 1))";
    assertThat(check(script, proof)).isInstanceOf(ProofCheck.Invalid.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "(define-fun p ((x Int)) Bool (> x 0))",
        "(define-fun p ((x Int)) Bool true) (holds 0 (prove (a () false (whole))))",
        "(define-fun p ((x Int)) Bool true) (holds 0 (prove (a () false (whole))))"
            + "(holds 1 (prove (b () false (use a))))",
        "(define-fun p ((x Int)) Bool true) (holds 0 (prove (a () false (whole))))"
            + "(holds 1 (prove (b () false (assume 0) (whole))))",
        "(define-fun-rec p ((x Int)) Bool (not (p x)))"
            + "(holds 0 (prove (a () false (use (p 0))))) (holds 1 (prove (a () false (use (p 0)))))",
        "(holds 2)"
      })
  void nothingSatisfiesWhatIsUnsatisfiable(String proof) {
    assertThat(check(CLAUSES, proof)).isInstanceOf(ProofCheck.Invalid.class);
  }

  @Test
  void clausesMayBeRefuted() {
    assertThat(check(CLAUSES, "(prove (goal () false (use (Q0.at 6) (Q1.at 6))))"))
        .isEqualTo(new ProofCheck.Valid(false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(prove",
        "valid",
        "(assert false)",
        "(define-predicate p () :holds true :fails true)",
        "(prove a)",
        "(prove (a ()))",
        "(prove (a (x) false))",
        "(prove (a () false (trust)))",
        "(prove (a () false (hyp a (> 0 0))))",
        "(define (f () Int))",
        "(prove) (version 1)"
      })
  void malformedTextIsAnInputError(String proof) {
    assertThatThrownBy(() -> check("", proof)).isInstanceOf(InputException.class);
  }

  @Test
  void aLaterVersionIsNotRead() {
    assertThatThrownBy(() -> check("(assert false)", "(version 2) (prove (goal () false))"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("format version 2");
  }

  @Test
  void aProofLeavesNothingInScope() {
    try (Solver solver = Solver.create()) {
      solver.load("(assert false)");
      String proof = "(define (f () Int 0)) (prove (goal () false))";
      assertThat(solver.checkProof(proof)).isEqualTo(new ProofCheck.Valid(false));
      assertThat(solver.checkProof(proof)).isEqualTo(new ProofCheck.Valid(false));
      assertThatThrownBy(() -> solver.terms().parse("f")).isInstanceOf(InputException.class);
    }
  }

  @Test
  void noVerdictAfterAFailedCommandOrOnAnotherTheory() {
    try (Solver solver = Solver.create()) {
      assertThatThrownBy(() -> solver.load("(set-logic HORN) (assert oops)"))
          .isInstanceOf(InputException.class);
      assertThat(solver.checkProof("")).isInstanceOf(ProofCheck.Unknown.class);
    }
    assertThat(check("(set-logic HORN) (assert (< (sin 1.0) 0.0))", ""))
        .isInstanceOf(ProofCheck.Unknown.class);
  }

  /** No solver knows whether 114 is a sum of three cubes. */
  @Test
  void anObligationThatIsTooHardIsUnknown() {
    try (Solver solver = Solver.create()) {
      solver.setTimeout(Duration.ofMillis(200));
      String cubes = "(distinct 114 (+ (* x x x) (* y y y) (* z z z)))";
      assertThat(solver.checkProof("(prove (a ((x Int) (y Int) (z Int)) " + cubes + "))"))
          .isInstanceOf(ProofCheck.Unknown.class);
    }
  }
}
