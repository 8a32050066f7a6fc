package lockstep.program.termination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import lockstep.program.RandomValues;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminationTest {
  private static final String PRELUDE =
      """
      (declare-datatypes ((L 0) (T 0) (P 0))
        (((nil) (cons (hd Int) (tl L)))
         ((leaf) (wrap (inner T)) (node (left T) (right T)))
         ((pair (fst L) (snd L)))))
      (define-fun empty ((xs L)) Bool (= xs nil))
      (define-fun-rec len ((xs L)) Int (ite (= xs nil) 0 (+ 1 (len (tl xs)))))
      (define-fun-rec app ((xs L) (ys L)) L (ite (= xs nil) ys (cons (hd xs) (app (tl xs) ys))))
      (define-fun-rec below ((p Int) (xs L)) L
        (ite (= xs nil) nil (ite (< (hd xs) p) (cons (hd xs) (below p (tl xs))) (below p (tl xs)))))
      (define-fun-rec take ((n Int) (xs L)) L
        (ite (or (<= n 0) (= xs nil)) nil (cons (hd xs) (take (- n 1) (tl xs)))))
      (define-fun-rec drop ((n Int) (xs L)) L (ite (or (<= n 0) (= xs nil)) xs (drop (- n 1) (tl xs))))
      (define-fun-rec least ((m Int) (xs L)) Int
        (ite (= xs nil) m (least (ite (< (hd xs) m) (hd xs) m) (tl xs))))
      (define-fun-rec del ((x Int) (xs L)) L
        (ite (= xs nil) nil (ite (= (hd xs) x) (tl xs) (cons (hd xs) (del x (tl xs))))))
      (define-fun-rec deal ((xs L)) P
        (ite (= xs nil) (pair nil nil)
          (pair (cons (hd xs) (snd (deal (tl xs)))) (fst (deal (tl xs))))))
      """;

  private static List<Function> definitions(String script) {
    return Elaborator.firstQuery(PRELUDE + script).definitions();
  }

  private static @Nullable Function firstUnproved(String script) {
    return new Termination().firstUnproved(definitions(script), Budget.none());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((xs L)) Bool (or (empty xs) (f (tl xs)))",
        "((xs L)) Bool (=> (= xs (cons 1 (tl xs))) (f (tl xs)))",
        "((t T)) Bool (or (= t leaf) ((_ is wrap) t) (f (left t)))",
        "((xs L) (ys L)) Int (ite (= xs nil) 0 (f ys (tl xs)))",
        "((xs L)) Int (ite (or (= xs nil) (= (tl xs) nil)) 0 (f (cons (hd xs) (tl (tl xs)))))",
        "((xs L) (ys L)) Int (ite (= xs nil) (ite (= ys nil) 0 (f (app ys ys) (tl ys))) (f (tl xs) ys))",
        "((n Int)) Int (ite (<= n 0) 0 (f (- n 1)))",
        "((n Int)) Int (ite (= n 0) 0 (ite (> n 0) (f (- n 1)) (f (+ n 1))))",
        "((lo Int) (hi Int)) Int (ite (> lo hi) 0 (f (+ lo 1) hi))",
        "((lo Int) (hi Int)) Int (ite (>= lo hi) 0 (+ (f lo (div (+ lo hi) 2)) (f (+ 1 (div (+ lo hi) 2)) hi)))",
        "((i Int) (xs L)) Int (ite (< i (len xs)) (f (+ i 1) xs) 0)",
        "((a Int) (b Int)) Int (ite (<= b 0) a (f b (mod a b)))",
        "((m Int) (n Int)) Int (ite (<= m 0) n (ite (<= n 0) (f (- m 1) 1) (f (- m 1) (f m (- n 1)))))",
        "((n Int)) Int (ite (> n 100) (- n 10) (f (f (+ n 11))))",
        "((xs L)) L (ite (= xs nil) nil (f (below (hd xs) (tl xs))))",
        "((xs L)) L (ite (< (len xs) 2) xs (app (f (take (div (len xs) 2) xs)) (f (drop (div (len xs) 2) xs))))",
        "((xs L)) L (ite (or (= xs nil) (= (tl xs) nil)) xs (app (f (fst (deal xs))) (f (snd (deal xs)))))",
        "((xs L)) L (ite (= xs nil) nil (f (del (least (hd xs) (tl xs)) xs)))",
        "((t T)) T (match t (((node l r) (match l (((node a b) (f (node a (node b r)))) (_ (f r))))) (_ t)))",
        "((xs L)) Bool (or (= xs nil) (forall ((k Int)) (f (below k (tl xs)))))"
      })
  void provesThatItEnds(String definition) {
    assertThat(firstUnproved("(define-fun-rec f " + definition + ")")).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((n Int)) Int (ite (= n 0) 0 (f (- n 1)))",
        "((n Int)) Int (ite (= n 0) 0 (f (div n 2)))",
        "((xs L)) Bool (or (f (tl xs)) (= xs nil))",
        "((xs L)) Int (ite (= xs nil) 0 (f (tl (tl xs))))",
        "((t T)) Bool (or (= t leaf) (f (left t)))",
        "((xs L) (ys L)) Int (ite (= xs nil) 0 (+ (f (tl xs) (cons 0 ys)) (ite (= ys nil) 0 (f (cons 0 xs) (tl ys)))))",
        "((xs L)) L (ite (= xs nil) nil (f (below 3 xs)))",
        "((xs L)) L (ite (= xs nil) nil (f (drop (div (len xs) 2) xs)))",
        "((xs L)) L (ite (= xs nil) nil (f (del (least 0 xs) xs)))",
        "((xs L)) L (ite (= xs nil) nil (f (fst (deal xs))))",
        "((xs L)) L (ite (= xs nil) (cons 0 nil) (f (f (tl xs))))",
        "((n Int)) Int (ite (> n 100) (- n 10) (f (f (+ n 10))))",
        "((n Int)) Bool (forall ((k Int)) (=> (> k n) (f (+ n 1))))"
      })
  void namesWhatDoesNotEnd(String definition) {
    assertThat(firstUnproved("(define-fun-rec f " + definition + ")")).hasToString("f");
  }

  @Test
  void followsMutualRecursion() {
    String group =
        """
        (define-funs-rec ((f ((xs L)) Bool) (g ((n Int) (xs L)) Bool))
          ((g 0 xs) (or (= xs nil) (f %s))))
        """;
    assertThat(firstUnproved(group.formatted("(tl xs)"))).isNull();
    assertThat(firstUnproved(group.formatted("(cons n (tl xs))"))).isNotNull();
  }

  @Test
  void aCallerOfAnEndlessFunctionDoesNotEnd() {
    List<Function> all =
        definitions("(define-fun-rec f ((n Int)) Int (f n)) (define-fun g () Int (f 0))");
    assertThat(new Termination().terminates(all.get(all.size() - 1), Budget.none())).isFalse();
  }

  @Test
  void heedsTheLimit() {
    Budget over = Budget.none();
    over.cancel();
    assertThatThrownBy(() -> new Termination().firstUnproved(definitions(""), over))
        .isInstanceOf(Budget.Expired.class);
  }

  @Test
  void whatIsProvedEndsWhenRun() {
    Random random = new Random(7);
    int proved = 0;
    for (int round = 0; round < 120; round++) {
      String script =
          "(define-fun-rec f ((n Int) (xs L) (ys L)) L %s) (assert (= (tl nil) (cons 0 nil)))"
              .formatted(body(random, 2));
      lockstep.smtlib.Query query = Elaborator.firstQuery(PRELUDE + script);
      Function f = query.definitions().get(query.definitions().size() - 1);
      if (new Termination().terminates(f, Budget.none())) {
        proved +=
            Signature.of(List.of(App.of(f, f.equation().parameters()))).isRecursive(f) ? 1 : 0;
        // The tail of nil is not empty here, so an unguarded selector leads into a loop.
        Term choice = query.formulas().get(0);
        Model model = Model.of(Map.of(choice.arg(0), choice.arg(1)));
        RandomValues values = new RandomValues(round);
        for (int run = 0; run < 30; run++) {
          App call = App.of(f, f.parameterSorts().stream().map(s -> values.value(s, 3)).toList());
          assertThatCode(() -> new Evaluator(model, Budget.none(), 3000).evaluate(call))
              .as(script)
              .doesNotThrowAnyException();
        }
      }
    }
    assertThat(proved).isGreaterThan(8);
  }

  private static String body(Random random, int depth) {
    if (depth > 0) {
      String test =
          pick(
              random,
              "(= xs nil)",
              "(= xs nil)",
              "(empty ys)",
              "(<= n 0)",
              "(= n 0)",
              "(>= n (len xs))");
      String first = random.nextInt(4) == 0 ? body(random, depth - 1) : list(random);
      return "(ite %s %s %s)".formatted(test, first, body(random, depth - 1));
    }
    String number = pick(random, "n", "n", "(- n 1)", "(+ n 1)", "(div n 2)", "(len ys)");
    return "(f %s %s %s)".formatted(number, list(random), list(random));
  }

  private static String list(Random random) {
    String name = pick(random, "xs", "ys");
    return pick(
            random,
            "@",
            "@",
            "(tl @)",
            "(tl @)",
            "(cons n @)",
            "(drop n @)",
            "(below n (tl @))",
            "(take 1 @)")
        .replace("@", name);
  }

  private static String pick(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }
}
