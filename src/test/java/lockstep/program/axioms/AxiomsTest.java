package lockstep.program.axioms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lockstep.program.RandomValues;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxiomsTest {
  private static final String PRELUDE =
      """
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-fun len (L) Int) (declare-fun count (L) Int) (declare-fun app (L L) L)
      (declare-fun mem (Int L) Bool) (declare-fun f (Int) Int)
      """;

  private static List<Term> parse(String script) {
    return Elaborator.firstQuery(PRELUDE + script).formulas().stream()
        .map(Terms::simplify)
        .toList();
  }

  private static List<Term> quantified(Axioms axioms) {
    return axioms.assertions().stream().filter(Axiom::hasQuantifier).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert (= (len nil) 0)) (assert (forall ((x Int) (t L)) (= (len (cons x t)) (+ 1 (len t)))))",
        "(assert (forall ((l L)) (! (= (len l) (ite (= l nil) 0 (+ 1 (len (tl l))))) :pattern ((len l)))))",
        "(assert (forall ((l L)) (ite (= l nil) (= (len l) 0) (= (- (len l) 1) (len (tl l))))))",
        """
        (assert (forall ((l L)) (and (=> (= l nil) (= (len l) 0))
          (forall ((x Int) (t L)) (=> (= l (cons x t)) (= (len l) (+ 1 (len t))))))))""",
        """
        (assert (forall ((y L)) (= (app nil y) y)))
        (assert (forall ((x Int) (t L) (y L)) (= (cons x (app t y)) (app (cons x t) y))))""",
        """
        (assert (forall ((x Int) (l L)) (= (mem x l)
          (exists ((y Int) (t L)) (and (= l (cons y t)) (or (= x y) (mem x t)))))))""",
        """
        (assert (forall ((x Int)) (not (mem x nil))))
        (assert (forall ((x Int) (t L)) (mem x (cons x t))))
        (assert (forall ((x Int) (y Int) (t L)) (=> (distinct x y) (= (mem x (cons y t)) (mem x t)))))""",
        "(assert (= (f 0) 1)) (assert (forall ((n Int)) (=> (> n 0) (= (f n) (* 2 (f (- n 1)))))))",
        "(assert (= (f 0) 1)) (assert (forall ((n Int)) (=> (>= n 0) (= (f (+ n 1)) (+ 2 (f n))))))",
        """
        (assert (= (len nil) 0)) (assert (= (count nil) 1))
        (assert (forall ((x Int) (t L)) (= (len (cons x t)) (+ x (count t)))))
        (assert (forall ((x Int) (t L)) (= (count (cons x t)) (len t))))""",
        """
        (define-fun next ((l L)) Int (+ 1 (len l)))
        (assert (forall ((x Int) (t L)) (= (len (cons x t)) (next t))))"""
      })
  void axiomsBecomeDefinitionsThatSatisfyThem(String script) {
    List<Term> given = parse(script);
    Axioms axioms = new Axioms(given, new Termination(), Budget.none());
    assertThat(quantified(axioms)).isEmpty();
    Model model = axioms.raise(Model.EMPTY);
    RandomValues random = new RandomValues(1);
    for (Term assertion : given) {
      for (Axiom axiom : Axiom.split(new Elimination().apply(assertion))) {
        for (int run = 0; run < 50; run++) {
          Model point = random.model(axiom.variables(), List.of(), 4);
          Evaluator evaluator =
              new Evaluator(new Model(point.values(), model.functions()), Budget.none());
          assertThat(evaluator.holds(Terms.or(axiom.literals()))).as("%s", axiom).isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(assert (forall ((l L)) (= (len l) (+ 1 (len (tl l))))))",
        "(assert (forall ((n Int)) (= (f n) (ite (= n 0) 0 (+ 1 (f (- n 1)))))))",
        "(assert (forall ((a L) (b L)) (= (app a b) (app b a))))",
        "(assert (forall ((n Int) (m Int)) (= (f n) m)))",
        "(assert (forall ((n Int) (m Int)) (= (f (+ n m)) n)))",
        "(assert (forall ((l L)) (>= (len l) 0)))"
      })
  void otherAxiomsStay(String script) {
    List<Term> given = parse(script);
    assertThat(new Axioms(given, new Termination(), Budget.none()).assertions()).isEqualTo(given);
  }

  @Test
  void aLemmaStaysEvenIfItComesFirst() {
    Axioms axioms =
        new Axioms(
            parse(
                """
                (assert (forall ((l L)) (= (app l nil) l)))
                (assert (forall ((y L)) (= (app nil y) y)))
                (assert (forall ((x Int) (t L) (y L)) (= (app (cons x t) y) (cons x (app t y)))))
                """),
            new Termination(),
            Budget.none());
    assertThat(quantified(axioms)).hasSize(1);
    assertThat(Signature.of(axioms.assertions()).functions()).allMatch(f -> f.equation() != null);
  }

  @Test
  void ofTwoCasesThatOverlapOneStays() {
    String script =
        """
        (assert (forall ((n Int)) (=> (>= n 0) (= (f n) 1))))
        (assert (forall ((n Int)) (=> (<= n 0) (= (f n) 2))))
        """;
    assertThat(quantified(new Axioms(parse(script), new Termination(), Budget.none()))).hasSize(1);
  }
}
