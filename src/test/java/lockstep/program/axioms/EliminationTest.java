package lockstep.program.axioms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lockstep.runtime.Budget;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Evaluator;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EliminationTest {
  private static final String PRELUDE =
      """
      (declare-datatype O ((none) (some (val Bool))))
      (declare-datatype P ((left (l O)) (both (m O) (r O))))
      (declare-datatype L ((nil) (cons (hd Int) (tl L))))
      (declare-const o O) (declare-const p P)
      """;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(forall ((x L)) (exists ((y L)) (= x (tl y))))",
        "(forall ((x L)) (or (= x nil) (exists ((h Int) (t L)) (= x (cons h t)))))",
        "(exists ((x P) (y O)) (and (= p x) (= o y)))"
      })
  void leavesNoQuantifierIn(String formula) {
    Term given = Terms.simplify(read(formula).formulas().get(0));
    assertThat(Axiom.hasQuantifier(new Elimination().apply(given))).isFalse();
  }

  @Test
  void agreesWithTryingEveryValue() {
    for (int i = 0; i < 150; i++) {
      String text = quantified(3);
      Query query = read(text);
      Term given = Terms.simplify(query.formulas().get(0));
      Term same = Terms.eq(expand(given), expand(new Elimination().apply(given)));
      Var o = query.constants().get(0);
      Var p = query.constants().get(1);
      for (Term first : values(o.sort())) {
        for (Term second : values(p.sort())) {
          Model model = Model.of(Map.of(o, first, p, second));
          assertThat(new Evaluator(model, Budget.none()).holds(same)).as(text).isTrue();
        }
      }
    }
  }

  private static Query read(String formula) {
    return Elaborator.firstQuery(PRELUDE + "(assert " + formula + ")");
  }

  /** It may hide a constant, or the variable of an outer quantifier. */
  private String quantified(int depth) {
    String kind = oneOf("forall", "exists");
    return "(%s ((%s)) %s)".formatted(kind, oneOf("o O", "p P", "o O) (p P"), formula(depth));
  }

  private String formula(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 8)) {
      case 0 -> "(= " + option() + " " + option() + ")";
      case 1 -> "(= p (both " + option() + " " + option() + "))";
      case 2 -> oneOf("((_ is left) p)", "(val " + option() + ")");
      case 3 -> "(not " + formula(depth - 1) + ")";
      case 4 -> "(let ((q p)) (exists ((p P)) (and (= (m q) (l p)) " + formula(0) + ")))";
      case 5 -> quantified(0);
      default ->
          "(%s %s %s)".formatted(oneOf("and", "or", "="), formula(depth - 1), formula(depth - 1));
    };
  }

  private String option() {
    return oneOf("o", "o", "none", "(some true)", "(some (val o))", "(l p)", "(r p)");
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static Term expand(Term formula) {
    return new Rewriter() {
      @Override
      protected Term rewrite(Term term) {
        if (!(term instanceof Quantifier quantifier)) {
          return descend(term);
        }
        Term body = apply(quantifier.body());
        for (Var variable : quantifier.variables()) {
          List<Term> cases = new ArrayList<>();
          for (Term value : values(variable.sort())) {
            cases.add(Substitution.of(variable, value).apply(body));
          }
          body = quantifier.universal() ? Terms.and(cases) : Terms.or(cases);
        }
        return body;
      }
    }.apply(formula);
  }

  private static List<Term> values(Sort sort) {
    if (!(sort instanceof Datatype datatype)) {
      return List.of(BoolLit.FALSE, BoolLit.TRUE);
    }
    List<Term> all = new ArrayList<>();
    for (Constructor constructor : datatype.constructors()) {
      App pattern = constructor.pattern();
      List<Term> built = List.of(pattern);
      for (Term field : pattern.args()) {
        List<Term> partial = built;
        built =
            values(field.sort()).stream()
                .flatMap(value -> Substitution.of(field, value).apply(partial).stream())
                .toList();
      }
      all.addAll(built);
    }
    return all;
  }
}
