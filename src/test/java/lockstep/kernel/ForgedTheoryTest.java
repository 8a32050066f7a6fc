package lockstep.kernel;

import static lockstep.kernel.Bench.absurd;
import static lockstep.kernel.Bench.lemma;
import static lockstep.kernel.Bench.proof;
import static lockstep.kernel.Bench.prove;
import static lockstep.kernel.Bench.refused;

import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Coding;
import lockstep.term.Lambda;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import lockstep.term.proof.Proof;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;

/** Evidence about the theories that no reader would build. */
class ForgedTheoryTest {
  private final Bench empty = new Bench("");

  @Test
  void anOperatorTakesOnlyItsOwnSorts() {
    Symbol sum = empty.app("(bvadd #x0 #x1)").symbol();
    Term odd = App.of(sum, empty.term("#b0"), empty.term("#b1"));
    refused(
        () ->
            empty.kernel.refute(proof(prove(lemma(List.of(), App.of(Op.EQ, odd, odd), List.of())))),
        "not well sorted");
  }

  @Test
  void whatHoldsRealsOrArraysHasNoCode() {
    for (String field : List.of("Real", "(Array Int Bool)", "(Seq Real)")) {
      Bench bench = new Bench("(declare-datatype Box ((box (content " + field + "))))");
      Var box = new Var("b", bench.sort("Box"));
      Term code = App.of(Coding.of(box.sort()).code(), box);
      refused(
          () ->
              bench.kernel.refute(
                  proof(prove(lemma(List.of(box), App.of(Op.EQ, code, code), List.of())))),
          "not well sorted");
    }
  }

  @Test
  void aPlaceholderStaysInsideItsLambdaAndOutsideQuantifiers() {
    List<Term> bound = Lambda.placeholders(List.of(Sort.INT), List.of());
    Term loose = App.of(Op.EQ, bound.get(0), bound.get(0));
    refused(
        () -> empty.kernel.refute(proof(prove(lemma(List.of(), loose, List.of())))), "bound twice");
    Var y = new Var("y", Sort.INT);
    Term hidden = Lambda.over(bound, Quantifier.forall(List.of(y), App.of(Op.LE, bound.get(0), y)));
    refused(
        () ->
            empty.kernel.refute(
                proof(prove(lemma(List.of(), App.of(Op.EQ, hidden, hidden), List.of())))),
        "not well sorted");
  }

  @Test
  void whatIsUnspecifiedHasNoValueInARefutation() {
    for (String equation :
        List.of(
            "(= (/ 1.0 0.0) 0.0)",
            "(= (seq.nth (seq.unit 1) 1) 0)",
            "(= (fp.min (_ +zero 3 4) (_ -zero 3 4)) (_ +zero 3 4))",
            "(= ((_ fp.to_ubv 2) RNE ((_ to_fp 3 4) RNE 3.75)) #b00)",
            "(= (^ 0.0 0.0) 0.0)")) {
      Bench bench = new Bench("(assert (not " + equation + "))");
      refused(
          () -> bench.kernel.refute(proof(absurd(bench.query.formulas(), bench.app(equation)))),
          "no definition");
    }
  }

  @Test
  void aModelCannotChooseWhatIsSpecified() {
    Bench bench = new Bench("(assert (= (/ 1.0 (+ 1.0 1.0)) 0.0))");
    Term point = TheoryOp.REAL_DIV.apply(bench.term("1.0"), bench.term("2.0"));
    refused(
        () -> bench.kernel.satisfy(Model.of(Map.of(point, bench.term("0.0"))), Proof.EMPTY),
        "not shown");
  }

  @Test
  void aModelChoosesOnlyAmongWhatIsAllowed() {
    for (String equation :
        List.of(
            "(= (fp.min (_ +zero 3 4) (_ -zero 3 4)) (_ +oo 3 4))",
            "(= (fp.to_ieee_bv (_ NaN 3 4)) #b0000000)",
            "(= (set.choose (set.singleton 1)) 2)")) {
      Bench bench = new Bench("(assert " + equation + ")");
      Term left = Terms.simplify(bench.assertion(0).arg(0));
      refused(
          () ->
              bench.kernel.satisfy(Model.of(Map.of(left, bench.assertion(0).arg(1))), Proof.EMPTY),
          "not shown");
    }
  }

  @Test
  void aLambdaInAModelMentionsNothingThatTheModelFixes() {
    Bench bench =
        new Bench("(declare-const a (Array Int Int)) (assert (= (select a 0) (+ (select a 0) 1)))");
    Var k = new Var("k", Sort.INT);
    Term circular = Lambda.of(List.of(k), bench.term("(+ (select a k) 1)", k));
    refused(
        () -> bench.kernel.satisfy(Model.of(Map.of(bench.term("a"), circular)), Proof.EMPTY),
        "no value");
  }
}
