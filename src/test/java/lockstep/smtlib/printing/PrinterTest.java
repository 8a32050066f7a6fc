package lockstep.smtlib.printing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private static final List<String> AWKWARD =
      List.of(
          "x",
          "x",
          "x_1",
          "t",
          "and",
          "let",
          "",
          "a b",
          "a|b",
          "a\\",
          ") (assert false",
          "1",
          "é\n;");

  /** Terms with clashing names, shared parts and quantifiers that reuse their variables. */
  private static final class Generator {
    final Random random;
    final List<Var> constants = AWKWARD.stream().map(name -> new Var(name, Sort.BOOL)).toList();
    final List<Var> bindable = List.of(new Var("x", Sort.BOOL), new Var("t", Sort.BOOL));

    Generator(long seed) {
      random = new Random(seed);
    }

    Term formula(List<Term> outer, int depth) {
      List<Term> pool = new ArrayList<>(outer);
      for (int i = 0; i < 6; i++) {
        if (depth > 0 && random.nextInt(4) == 0) {
          Var variable = bindable.get(random.nextInt(bindable.size()));
          List<Term> inner = new ArrayList<>(pool);
          inner.add(variable);
          pool.add(
              Quantifier.of(random.nextBoolean(), List.of(variable), formula(inner, depth - 1)));
        } else {
          Op op = List.of(Op.EQ, Op.EQ, Op.IMPLIES, Op.AND).get(random.nextInt(4));
          pool.add(App.of(op, recent(pool), recent(pool)));
        }
      }
      return App.of(Op.EQ, pool.get(pool.size() - 1), pool.get(random.nextInt(pool.size())));
    }

    private Term recent(List<Term> pool) {
      return pool.get(pool.size() - 1 - random.nextInt(4));
    }
  }

  private static boolean truth(Term term, Map<Term, Boolean> values) {
    Boolean known = values.get(term);
    if (known != null) {
      return known;
    }
    boolean value;
    if (term instanceof Quantifier quantifier) {
      Map<Term, Boolean> inner = new HashMap<>(values);
      inner.keySet().removeIf(part -> !(part instanceof Var));
      Map<Term, Boolean> other = new HashMap<>(inner);
      inner.put(quantifier.variables().get(0), true);
      other.put(quantifier.variables().get(0), false);
      boolean a = truth(quantifier.body(), inner);
      boolean b = truth(quantifier.body(), other);
      value = quantifier.universal() ? a && b : a || b;
    } else {
      boolean a = truth(term.arg(0), values);
      boolean b = truth(term.arg(1), values);
      value = term.is(Op.EQ) ? a == b : term.is(Op.AND) ? a && b : !a || b;
    }
    values.put(term, value);
    return value;
  }

  @Test
  void printedTermsReadBackWithTheSameMeaning() {
    for (long seed = 0; seed < 300; seed++) {
      Generator generator = new Generator(seed);
      List<Term> constants = new ArrayList<>(generator.constants);
      Collections.shuffle(constants, generator.random);
      Term term = generator.formula(constants, 2);
      Printer printer = seed % 2 == 0 ? Printer.safe() : Printer.faithful();
      String text = printer.term(term);
      Term read = Elaborator.over(printer).term(SExprReader.readAll(text).get(0));
      for (int round = 0; round < 4; round++) {
        Map<Term, Boolean> values = new HashMap<>();
        constants.forEach(constant -> values.put(constant, generator.random.nextBoolean()));
        assertThat(truth(read, new HashMap<>(values)))
            .as("seed %d: %s", seed, text)
            .isEqualTo(truth(term, values));
      }
    }
  }

  @Test
  void sharedTermsStaySharedThroughQuantifiers() {
    Term term = new Var("p", Sort.BOOL);
    for (int i = 0; i < 100; i++) {
      Var a = new Var("a", Sort.BOOL);
      Var b = new Var("b", Sort.BOOL);
      term =
          App.of(
              Op.AND,
              Quantifier.forall(List.of(a), App.of(Op.OR, a, term)),
              Quantifier.exists(List.of(b), App.of(Op.OR, b, term)));
    }
    assertThat(Printer.safe().term(term)).hasSizeLessThan(20_000);
  }

  @Test
  void declaresWhatIsNewOnceAndAgainAfterPop() {
    List<Term> formulas =
        Elaborator.firstQuery(
                """
                (declare-datatypes ((Rose 0)) (((rose (kids (List Rose))))))
                (define-funs-rec ((size ((r Rose)) Int) (sizes ((l (List Rose))) Int))
                  ((+ 1 (sizes (kids r))) (ite (= l nil) 0 (+ (size (head l)) (sizes (tail l))))))
                (assert (= (size (rose (insert (rose nil) nil))) (head (insert 2 nil))))
                """)
            .formulas();
    Printer printer = Printer.safe();
    printer.push();
    String script = printer.declare(formulas) + "(assert " + printer.term(formulas.get(0)) + ")";
    assertThat(printer.declare(formulas)).isEmpty();
    printer.pop();
    assertThat(script).startsWith(printer.declare(formulas));
    Term copy = Elaborator.firstQuery(script).formulas().get(0);
    assertThat(new Evaluator(Model.EMPTY, Budget.none()).holds(copy)).isTrue();
  }
}
