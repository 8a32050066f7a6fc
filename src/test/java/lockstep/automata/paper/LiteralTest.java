package lockstep.automata.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.differential.Route;
import lockstep.differential.Sx;
import lockstep.differential.Verdict;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.smtlib.Elaborator;
import lockstep.term.Sort;
import lockstep.term.clause.ClauseSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LiteralTest {
  private static final Backends BACKENDS = Backends.create();
  private static final String PRELUDE =
      """
      (declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
      (declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
      (declare-const X Lst) (declare-const Y Lst) (declare-const T Tree) (declare-const n Int)
      (declare-fun g (Int) Int)
      (define-fun-rec len ((xs Lst)) Int (ite (= xs nil) 0 (+ 1 (len (tail xs)))))
      (define-fun-rec ones ((n Int)) Lst (ite (<= n 0) nil (cons 1 (ones (- n 1)))))
      (define-fun-rec tri ((n Int)) Int (ite (<= n 0) 0 (+ n (tri (- n 1)))))
      (define-fun-rec app ((xs Lst) (ys Lst)) Lst
        (ite (= xs nil) ys (cons (head xs) (app (tail xs) ys))))
      (define-fun-rec loop ((n Int)) Int (+ 1 (loop n)))
      (define-automaton Less ((xs Lst) (ys Lst))
        :initial (q) :final (q) :transitions ((q (< xs ys) q)))
      """;

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static ClauseSystem reduce(String script) {
    return Literal.reduce(Elaborator.firstQuery(script).formulas(), BACKENDS, Budget.none());
  }

  private static Verdict decide(String script) {
    return Route.LITERAL.run(Sx.parseAll(script), BACKENDS, 100_000_000);
  }

  private static List<Path> files(String... folders) throws IOException {
    List<Path> all = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(Path.of("benchmarks", "paper", folder))) {
        all.addAll(files.sorted().toList());
      }
    }
    return all;
  }

  static List<Path> automata() throws IOException {
    return files("automata");
  }

  static List<Path> formulas() throws IOException {
    return files("isaplanner", "sar_smt");
  }

  @ParameterizedTest
  @MethodSource("automata")
  void decidesThePapersAutomata(Path file) throws IOException {
    String script = Files.readString(file);
    assertThat(decide(script))
        .isEqualTo(script.contains(":status unsat") ? Verdict.UNSAT : Verdict.SAT);
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void reducesThePapersFormulasToLinearIntegerClauses(Path file) throws IOException {
    ClauseSystem system = reduce(Files.readString(file));
    assertThat(system.clauses())
        .allMatch(clause -> clause.body().size() <= 1)
        .flatMap(clause -> clause.variables())
        .allMatch(variable -> variable.sort() == Sort.INT || variable.sort() == Sort.BOOL);
  }

  @ParameterizedTest
  @CsvSource({
    "(= (head nil) 5), SAT",
    "(= (tail nil) (cons 1 nil)), SAT",
    "(and (= X nil) (= (head X) 5) (= (head nil) 6)), UNSAT",
    "(and (= X nil) (= Y nil) (distinct (tail X) (tail Y))), UNSAT",
    "(and (= X nil) (= (head (tail (tail X))) 3) (= (head nil) 4)), SAT",
    "(and (= X nil) (Less (cons 1 (cons 2 X)) (cons 2 (cons 3 Y)))), SAT",
    "(and (= X nil) (Less (cons 1 (cons 2 X)) (cons 2 X))), UNSAT",
    "(and (distinct X nil) (= (cons 1 (tail X)) (cons 1 nil))), SAT",
    "(= X (cons n X)), UNSAT",
    "(and (= (len (ones n)) 2) (distinct n 2)), UNSAT",
    "(= (tri n) 6), SAT",
    "(< (tri n) 0), UNSAT",
    "(= (len (ite (< n 0) nil (cons n X))) 1), SAT",
    "true, SAT",
    "false, UNSAT"
  })
  void isExactOnShortListsAndUnspecifiedSelectors(String formula, Verdict expected) {
    assertThat(decide(PRELUDE + "(assert " + formula + ")")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "(= (len (app X Y)) 3), app (line 8) has no synchronous automaton",
    "(= (left T) T), Tree is not a list",
    "(= (g n) 1), g (line 4) is uninterpreted",
    "(= (div 1 n) 7), a divisor may be zero",
    "(= (loop n) 1), termination of loop",
    "(forall ((Z Lst)) (Less X Z)), a universal quantifier"
  })
  void saysWhatLiesOutsideThePapersFragment(String formula, String reason) {
    assertThatThrownBy(() -> reduce(PRELUDE + "(assert " + formula + ")"))
        .isInstanceOf(GaveUp.class)
        .hasMessageContaining(reason);
  }
}
