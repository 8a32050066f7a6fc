package lockstep.smtlib.printing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhrasingTest {
  private static final String PRELUDE =
      """
      (declare-datatype Lst ((nil) (cons (head Int) (tail Lst))))
      (declare-datatype Color ((red) (green) (blue)))
      (declare-const a Int) (declare-const b Int) (declare-const p Bool) (declare-const q Bool)
      (declare-const xs Lst) (declare-const c Color)
      (define-fun-rec f ((n Int)) Bool (and (> n 0) (not (f (- n 1)))))
      """;

  private final Elaborator elaborator = new Elaborator();
  private final List<Var> constants = elaborator.load(new SExprReader(PRELUDE)).constants();
  private final SplittableRandom random = new SplittableRandom(0);

  private Term read(String text) {
    return elaborator.term(SExprReader.readAll(text).get(0));
  }

  private static String text(Term term) {
    return Printer.faithful().term(term);
  }

  @ParameterizedTest
  @CsvSource({
    "(< b a), (> a b)",
    "(< a b), (< a b)",
    "(<= 0 a), (>= a 0)",
    "(- b (+ a 1)), (- b (+ a 1))",
    "(or (not p) (= a b)), (=> p (= a b))",
    "(not (= p (<= a 0))), (= p (> a 0))",
    "(ite p true (ite q (f a) false)), (or p (and q (f a)))",
    "(or (= a b) (ite (< a b) (f a) (or (<= a b) (f a)))), (or (= a b) (f a))",
    "(and (<= a b) (>= a b)), (= a b)",
    "(or (< a b) (> a b)), (not (= a b))",
    "(or (< a b) (= a b)), (<= a b)",
    "(and (> a (- 2)) p (>= a 0)), (and p (>= a 0))",
    "(and (distinct c red) (distinct c green)), ((_ is blue) c)",
    "(ite (= a 0) b (ite (< a 0) b a)), (ite (<= a 0) b a)",
    "(ite (= xs nil) 0 (ite (distinct xs nil) a b)), (ite ((_ is nil) xs) 0 a)",
    "(ite (distinct xs nil) (ite p a 0) 0), (ite (or ((_ is nil) xs) (not p)) 0 a)",
    "(or (and p (f a)) (and q (f a))), (and (f a) (or p q))",
    "(and (=> p (f a)) q (=> p (f b))), (and (=> p (and (f a) (f b))) q)",
    "(forall ((n Int)) (=> (<= n 1) (and (< n 5) (f n)))), (forall ((n Int)) (=> (<= n 1) (f n)))"
  })
  void phrases(String given, String expected) {
    assertThat(text(Phrasing.of(read(given)))).isEqualTo(expected);
  }

  @Test
  void knowsNothingOfAVariableThatIsBoundAgain() {
    Var n = new Var("n", Sort.INT);
    Term positive = Terms.lt(IntLit.ZERO, n);
    Term inner = Quantifier.forall(List.of(n), positive);
    assertThat(text(Phrasing.of(Terms.and(positive, inner)))).contains("(forall");
  }

  @Test
  void endsOnATermThatIsHugeAsATree() {
    Term term = read("a");
    for (int i = 0; i < 60; i++) {
      Term test = Terms.le(term, Terms.mul(IntLit.of(i + 2), read("b")));
      term = Terms.ite(test, term, Terms.add(term, IntLit.ONE));
    }
    assertThat(Subterms.of(Phrasing.of(term))).hasSizeLessThan(2 * Subterms.of(term).size());
  }

  @Test
  void keepsTheMeaningAndTheGuardsOfCalls() {
    int shortened = 0;
    for (int i = 0; i < 2000; i++) {
      Term raw = read(i % 4 == 0 ? number(3) : formula(3));
      Term given = Terms.simplify(raw);
      Term free = Phrasing.of(raw);
      Term ordered = Phrasing.ofRecursion(raw);
      shortened += DecidedTests.of(given, true) == given ? 0 : 1;
      for (int j = 0; j < 12; j++) {
        Evaluator world = world();
        assertThat(List.of(world.evaluate(free), world.evaluate(ordered)))
            .as(() -> text(raw))
            .containsOnly(world.evaluate(raw));
        assertThat(calls(ordered, world)).as(() -> text(raw)).isSubsetOf(calls(given, world));
      }
    }
    assertThat(shortened).isGreaterThan(400);
  }

  /** The arguments at which an evaluation from left to right calls a function. */
  private static Set<Term> calls(Term term, Evaluator world) {
    List<Term> reached = new ArrayList<>();
    if (term.is(Op.ITE)) {
      reached.addAll(List.of(term.arg(0), term.arg(world.holds(term.arg(0)) ? 1 : 2)));
    } else {
      boolean lazy = term.is(Op.AND) || term.is(Op.OR) || term.is(Op.IMPLIES);
      for (Term arg : term.args()) {
        reached.add(arg);
        if (lazy && world.holds(arg) == term.is(Op.OR)) {
          break;
        }
      }
    }
    Set<Term> calls = new HashSet<>();
    reached.forEach(part -> calls.addAll(calls(part, world)));
    if (term instanceof App app && app.symbol() instanceof Function) {
      calls.add(world.evaluate(app.arg(0)));
    }
    return calls;
  }

  private Evaluator world() {
    List<Term> values =
        List.of(
            IntLit.of(random.nextInt(-2, 3)),
            IntLit.of(random.nextInt(-2, 3)),
            BoolLit.of(random.nextBoolean()),
            BoolLit.of(random.nextBoolean()),
            read(oneOf("nil", "(cons 0 nil)", "(cons 1 nil)")),
            read(oneOf("red", "green", "blue")));
    return new Evaluator(Model.of(constants, values), Budget.none());
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** There are few leaves, so that tests often bear on each other. */
  private String number(int depth) {
    return depth <= 0 || random.nextInt(4) == 0
        ? oneOf("a", "a", "b", "0", "0", "1", "(- 1)", "(+ b 1)", "(- b (* 2 a))", "(head xs)")
        : "(ite %s %s %s)".formatted(formula(depth - 1), number(depth - 1), number(depth - 1));
  }

  private String formula(int depth) {
    String positive =
        switch (random.nextInt(depth <= 0 ? 3 : 8)) {
          case 0 -> oneOf("p", "q", "(f a)", "(f a)", "(f b)");
          case 1 -> oneOf("(= xs nil)", "(= c red)", "(= c green)", "(= c blue)", "(f a)");
          case 2 -> "(%s %s %s)".formatted(oneOf("<", "<=", "="), number(depth - 1), number(0));
          case 3, 4 -> three(oneOf("and", "or"), depth - 1);
          case 5 -> three("ite", depth - 1);
          default ->
              "(%s %s %s)"
                  .formatted(oneOf("and", "or", "=>", "="), formula(depth - 1), formula(depth - 2));
        };
    return random.nextInt(4) == 0 ? "(not " + positive + ")" : positive;
  }

  private String three(String head, int depth) {
    return "(%s %s %s %s)".formatted(head, formula(depth - 1), formula(depth), formula(depth));
  }
}
