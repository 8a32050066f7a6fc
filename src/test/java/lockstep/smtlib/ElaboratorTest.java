package lockstep.smtlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ElaboratorTest {
  private static final String LISTS =
      """
      (declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
      (declare-datatype Seq (par (a) ((none) (more (first a) (rest (Seq a))))))
      (define-fun-rec count (par (a) (((s (Seq a))) Int))
        (match s ((none 0) ((more _ r) (+ 1 (count r))))))
      (define-fun-rec map (par (a b) (((f (=> a b)) (s (Seq a))) (Seq b)))
        (match s ((none (_ none b)) ((more x r) (more (@ f x) (map f r))))))
      """;

  private static boolean holds(String script) {
    Evaluator evaluator = new Evaluator(Model.EMPTY, Budget.none());
    return Elaborator.firstQuery(script).formulas().stream().allMatch(evaluator::holds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(and (< 1 2 3) (not (< 1 3 2)) (>= 3 3 1) (= 1 1 1) (not (= 1 1 2)))",
        "(and (distinct 1 2 3) (not (distinct 1 2 1)) (xor true true true) (not (xor true true)))",
        "(and (=> false true false) (not (=> true true false)) (implies false false) (iff true true))",
        "(and (= (- 10 3 2) 5) (= (div 100 7 2) 7) (= (- 3) -3) (= (abs -3) 3) (= (* 2 3 4) 24))",
        "(and (= (div -7 2) -4) (= (mod -7 2) 1) (= (mod 7 -2) 1) (= (rem 7 -2) -1))",
        "(and ((_ divisible 3) 9) (not ((_ divisible 3) 10)) (and) (not (or)))",
        "(let ((x 1) (y 2)) (let ((x y) (y x)) (and (= x 2) (= y 1))))",
        "(let ((head 4) (|let| 1)) (= (+ head |let|) (head (cons 5 nil))))",
        "(and (is-cons (cons 1 nil)) ((_ is nil) nil) ((_ is (cons (Int Lst) Lst)) (cons 1 nil)))",
        "(= (match (cons 1 nil) ((any 1) ((cons h t) 2))) 1)",
        "(= (match (cons 7 nil) ((nil 0) ((cons h _) h) (_ 9))) 7)",
        "(= (match nil (case (cons h t) h) (case nil 3)) 3)",
        "(= ((_ update head) (cons 1 nil) 2) (cons 2 nil))",
        "(= ((_ update-field head) nil 2) nil)",
        "(= (count (more none (more (more 1 none) none))) 2)",
        "(= (count (ite false none ((as more (Seq Bool)) true none))) 1)",
        "(= ((_ count Int) (as none (Seq Int))) 0)",
        "(let ((own (insert true (as nil (List Bool))))) (= (head own) (= (head (cons 1 nil)) 1)))",
        "(= ((_ tuple.select 1) ((_ tuple.update 1) (tuple true 2) 3)) 3)",
        "(let ((k 5)) (= (map (lambda ((x Int)) (> x k)) (more 9 none)) (more true none)))",
        "(= (@ (@ (lambda ((x Int)) (lambda ((y Int)) (- x y))) 5) 3) 2)",
        "(! (= 1 1) :named one :pattern ((count none)))"
      })
  void termsMeanWhatTheStandardSays(String formula) {
    assertThat(holds(LISTS + "(assert " + formula + ")")).isTrue();
    assertThat(holds(LISTS + "(assert (not " + formula + "))")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(declare-datatypes () ((T leaf (fork (l F))) (F end (next (t T))))) (assert (is-fork (fork end)))",
        "(declare-datatypes (X) ((S e (p (x X) (s S))))) (assert (= (x (s (p 1 (p 2 e)))) 2))",
        "(declare-datatype List ((nil) (insert (head Bool) (tail List)))) (assert (head (insert true nil)))",
        "(define-sort P (X) (List X)) (define-const c (P Int) (insert 3 nil)) (assert (= (head c) 3))",
        "(declare-datatype N ((z) (s (p N)))) (define-fun + ((a N) (b N)) N a) (assert (and (= (+ z (s z)) z) (= (+ 1 1) 2)))",
        "(declare-datatype A ((nil) (a))) (declare-datatype B ((nil) (b))) (assert (and (distinct nil a) (distinct b nil)))",
        "(define-fun f (par (a) (((x a)) Int)) (abs -1)) (define-fun abs ((x Int)) Int 9) (assert (= (f true) 1))",
        "(define-fun least (par (a) (((x a) (y a)) a)) (ite (<= x y) x y)) (assert (= (least 4 3) 3))",
        "(define-fun add ((k Int)) (=> Int Int) (lambda ((x Int)) (+ x k))) (assert (= (@ (add 1) 2) 3))",
        "(define-fun on1 ((f (=> Int Int))) Int (f 1)) (define-fun inc ((x Int)) Int (+ x 1)) (assert (= (on1 inc) 2))",
        "(push 3) (define-const c Int 1) (assert false) (pop 2) (define-const c Bool true) (assert c)",
        "(set-option :global-declarations true) (push) (define-const c Bool true) (pop) (assert c)",
        "(define-const c Bool false) (assert c) (reset-assertions) (define-const c Bool true) (assert c)",
        "(declare-sort S 0) (assert false) (reset) (declare-sort S 0) (assert (! true :named n)) (assert n)"
      })
  void readsTheDialects(String script) {
    assertThat(Elaborator.firstQuery(script).assertions()).isNotEmpty();
    assertThat(holds(script)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          (assert (+ 1 true))                       ~ 14 ~ expected Int, but true has sort Bool
          (assert 1)                                ~ 9  ~ expected Bool, but 1 has sort Int
          (assert (= x 1))                          ~ 12 ~ unknown constant x
          (assert (= (cons 1) nil))                 ~ 12 ~ cons takes 2 arguments, not 1
          (assert (= (count 1) 0))                  ~ 19 ~ expected (Seq a), but 1 has sort Int
          (assert (= none none))                    ~ 12 ~ the sort of none is ambiguous: write (as none SORT)
          (assert (match nil ((nil true))))         ~ 9  ~ the match has no case for cons
          (assert (let ((x 1) (x 2)) true))         ~ 22 ~ x is bound twice
          (declare-const nil Lst)                   ~ 16 ~ nil is already declared
          (declare-const s Seq)                     ~ 18 ~ the sort Seq takes 1 argument, not 0
          (declare-datatype S ((s (t S))))          ~ 19 ~ the datatype S has no finite value
          (define-fun f ((x Int)) Int (f x))        ~ 30 ~ unknown function f
          (define-fun f (par (a) (((x a)) a)) true) ~ 37 ~ expected a, but true has sort Bool
          (declare-fun exp (Int) Int) (assert (= (exp true) 1)) ~ 45 ~ expected Int, but true has sort Bool
          (pop 1)                                   ~ 1  ~ cannot pop 1 of 0 levels
          (asert true)                              ~ 2  ~ unknown command asert
          (assert (= (head nil) 1)) (set-option :total-selectors true) ~ 39 ~ :total-selectors must be set before any selector is used
          """)
  void errorsNameThePlaceAndTheCause(String command, int column, String problem) {
    assertThatThrownBy(() -> Elaborator.firstQuery(LISTS + command))
        .hasMessage("7:" + column + ": " + problem);
  }

  @Test
  void aWholeTermMayBeAscribed() {
    Query query =
        Elaborator.firstQuery(
            """
        (declare-datatype Either (par (A B) ((left (l A)) (right (r B)))))
        (declare-const e (Either Int Bool))
        (assert (= (as (left 1) (Either Int Bool)) e))
        (assert (= ((as left (Either Int Bool)) 1) e))""");
    assertThat(query.formulas().get(0)).isSameAs(query.formulas().get(1));
  }

  @Test
  void aFailedCommandDeclaresNothing() {
    Elaborator elaborator = new Elaborator();
    List<SExpr> commands =
        SExprReader.readAll("(declare-datatype D ((a) (b (f Nope)))) (declare-datatype D ((a)))");
    assertThatThrownBy(() -> elaborator.command(commands.get(0))).isInstanceOf(InputError.class);
    assertThat(elaborator.command(commands.get(1))).isEqualTo(Command.Plain.NOTED);
  }

  @Test
  void onlyExistentialVariablesOfTopLevelGoalsBecomeConstants() {
    Query query =
        Elaborator.firstQuery(
            """
            (assert (not (forall ((a Int)) (=> (exists ((b Int)) (< a b)) (forall ((c Int)) (< a c))))))
            (assert (forall ((d Int)) (exists ((e Int)) (< d e))))
            (assert (not (exists ((f Int)) (< f 0))))
            """);
    assertThat(query.goalVariables()).extracting(Var::name).containsExactly("a", "b", "c");
    assertThat(Subterms.variables(query.formulas()))
        .containsExactlyElementsOf(query.goalVariables());
  }

  @Test
  void aKnownLambdaLeavesNoTraceOfFunctionSorts() {
    Query query =
        Elaborator.firstQuery(
            LISTS
                + "(prove (forall ((k Int) (s (Seq Int))) (= (map (lambda ((x Int)) (+ x k)) s) s)))");
    assertThat(Signature.of(query.formulas()).sorts()).noneMatch(Sort.Opaque.class::isInstance);
  }

  @Test
  void polymorphicRecursionIsCutOffAndMarked() {
    Query query =
        Elaborator.firstQuery(
            """
            (declare-datatype Nest (par (a) ((flat (item a)) (deep (inner (Nest (Tuple a a)))))))
            (define-fun-rec depth (par (a) (((n (Nest a))) Int))
              (match n (((flat x) 0) ((deep m) (+ 1 (depth m))))))
            (prove (forall ((n (Nest Int))) (>= (depth n) 0)))
            """);
    assertThat(Signature.of(query.formulas()).foreignTheory()).isEqualTo("polymorphic recursion");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "sat (%s)", "sat (model %s)"})
  void readsModelsInAnyWrappingAndOrder(String wrapping) {
    Elaborator elaborator = new Elaborator();
    Query query =
        elaborator.load(
            new SExprReader(
                "(set-logic HORN) (declare-fun P (Int) Bool) (declare-fun Q (Int) Bool)"));
    String text =
        "(define-fun P ((x Int)) Bool (Q (k!0 x))) (define-fun Q ((x Int)) Bool (= x 3))"
            + " (define-fun k!0 ((x Int)) Int (+ x 1))";
    Map<Function, Equation> model = elaborator.model(SExprReader.readAll(wrapping.formatted(text)));
    Term atTwo = Substitution.body(model.get(query.predicates().get(0)), List.of(IntLit.of(2)));
    assertThat(model).containsOnlyKeys(query.predicates());
    assertThat(new Evaluator(Model.EMPTY, Budget.none()).holds(atTwo)).isTrue();
  }
}
