package lockstep.term.clause;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private final Var x = new Var("x", Sort.INT);
  private final Function p = new Function("p", List.of(Sort.INT), Sort.BOOL, 0);
  private final Term open = App.of(Op.DIV, IntLit.ONE, IntLit.ZERO);
  private final Clause fact = new Clause(List.of(), Terms.lt(IntLit.ZERO, x), App.of(p, x), 0);
  private final Clause query = new Clause(List.of(App.of(p, x)), BoolLit.TRUE, null, 0);

  private Derivation step(Clause clause, int value, Derivation... premises) {
    return new Derivation(clause, Model.of(Map.of(x, IntLit.of(value))), List.of(premises));
  }

  private boolean refutes(Derivation derivation, Clause... clauses) {
    return Replay.refutes(
        new ClauseSystem(List.of(p), List.of(clauses)), derivation, Budget.none());
  }

  @Test
  void acceptsADerivationOfAQuery() {
    assertThat(refutes(step(query, 2, step(fact, 2)), fact, query)).isTrue();
  }

  @Test
  void rejectsEachKindOfFlaw() {
    assertThat(refutes(step(query, 0, step(fact, 0)), fact, query)).as("constraint").isFalse();
    assertThat(refutes(step(query, 1, step(fact, 2)), fact, query)).as("other fact").isFalse();
    assertThat(refutes(step(query, 1), fact, query)).as("no premise").isFalse();
    assertThat(refutes(step(fact, 1), fact, query)).as("no query").isFalse();
    assertThat(refutes(step(query, 1, step(fact, 1)), query)).as("foreign clause").isFalse();
  }

  @Test
  void stepsMustAgreeOnWhatIsUnspecified() {
    Clause seven = new Clause(List.of(), BoolLit.TRUE, App.of(p, open), 0);
    Clause differs = query.withConstraint(Terms.not(Terms.eq(x, open)));
    Derivation premise = new Derivation(seven, Model.of(Map.of(open, IntLit.of(7))), List.of());
    Model other = Model.of(Map.of(x, IntLit.of(7), open, IntLit.of(8)));
    assertThat(refutes(new Derivation(differs, other, List.of(premise)), seven, differs)).isFalse();
    assertThat(refutes(step(differs, 7, premise), seven, differs)).isFalse();
  }
}
