package lockstep.term.simplify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.horn.Scripts;
import lockstep.program.RandomValues;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnifierTest {
  private final RandomTerms terms = new RandomTerms();
  private final RandomTerms.Variables over = terms.variables();
  private final Budget budget = Scripts.ample();

  /** The formula has a model exactly if the residue has, and one of the residue extends. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsTheModelsOfRandomConjunctions(boolean matching) {
    List<Var> fixed = matching ? List.of(over.numbers().get(0), over.lists().get(0)) : List.of();
    RandomValues values = new RandomValues(1);
    int satisfiable = 0;
    try (Backends backends = Backends.create();
        Smt smt = backends.smt()) {
      for (int round = 0; round < 300; round++) {
        Term formula = Terms.and(terms.literal(over), terms.literal(over), terms.literal(over));
        Unifier unifier =
            matching
                ? Unifier.matching(formula, Set.copyOf(fixed), budget)
                : Unifier.of(formula, budget);
        List<Term> point = new ArrayList<>();
        for (Var variable : fixed) {
          assertThat(unifier.substitution().apply(variable)).isSameAs(variable);
          point.add(Terms.eq(variable, values.value(variable.sort(), 2)));
        }
        Smt.Status expected = smt.check(List.of(formula, Terms.and(point)), budget);
        assertThat(smt.check(List.of(unifier.residue(), Terms.and(point)), budget))
            .as("%s", formula)
            .isEqualTo(expected);
        if (expected == Smt.Status.SAT) {
          Model model = unifier.extend(smt.model(), Subterms.variables(formula), budget);
          assertThat(new Evaluator(model, budget).holds(formula)).as("%s", formula).isTrue();
          satisfiable++;
        }
      }
    }
    assertThat(satisfiable).isBetween(30, 270);
  }

  @Test
  void takesAKnownValueApartInTheOrderOfItsGuards() {
    Var xs = over.lists().get(0);
    Var k = over.numbers().get(0);
    Term two = IntLit.of(2);
    Term pattern = App.of(terms.cons, Terms.mul(two, k), over.lists().get(1));
    Term last = Terms.le(App.of(terms.weight, over.lists().get(1)), k);
    Unifier unifier = Unifier.matching(Terms.and(Terms.eq(xs, pattern), last), Set.of(xs), budget);
    Term head = App.of(terms.cons.selectors().get(0), xs);
    Term tail = App.of(terms.cons.selectors().get(1), xs);
    assertThat(Subterms.conjuncts(unifier.residue()))
        .containsExactly(
            Terms.is(terms.cons, xs),
            Terms.eq(Terms.apply(Op.MOD, head, two), IntLit.ZERO),
            Terms.le(App.of(terms.weight, tail), Terms.apply(Op.DIV, head, two)));
  }
}
