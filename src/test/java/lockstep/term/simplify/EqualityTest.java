package lockstep.term.simplify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lockstep.horn.Scripts;
import lockstep.program.RandomValues;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Term;
import lockstep.term.Var;
import org.junit.jupiter.api.Test;

class EqualityTest {
  private final RandomTerms terms = new RandomTerms();
  private final RandomTerms.Variables over = terms.variables();

  @Test
  void eachReadingHoldsExactlyWhereTheLiteralDoes() {
    RandomValues values = new RandomValues(1);
    int held = 0;
    for (int round = 0; round < 300; round++) {
      Term literal = terms.literal(over);
      for (int i = 0; i < 10; i++) {
        Evaluator at =
            new Evaluator(values.model(over.all(), List.of(terms.weight), 1), Scripts.ample());
        for (Equality reading : Equality.readings(literal, term -> true)) {
          assertThat(at.evaluate(reading.left()) == at.evaluate(reading.right()))
              .as("%s as %s", literal, reading)
              .isEqualTo(at.holds(literal));
          held += at.holds(literal) ? 1 : 0;
        }
      }
    }
    assertThat(held).isGreaterThan(500);
  }

  @Test
  void solvesForAUnitMultipleOfAVariableThatDoesNotRecur() {
    Var a = over.numbers().get(0);
    Var b = over.numbers().get(1);
    Term twice = Terms.mul(IntLit.of(2), a);
    assertThat(Equality.solve(Terms.eq(Terms.add(twice, b), IntLit.ONE)))
        .isEqualTo(new Equality(b, Terms.sub(IntLit.ONE, twice)));
    assertThat(Equality.solve(Terms.eq(twice, Terms.mul(IntLit.of(3), b)))).isNull();
    assertThat(
            Equality.solve(
                Terms.eq(a, App.of(terms.weight, App.of(terms.cons, a, App.of(terms.nil))))))
        .isNull();
  }
}
