package lockstep.backend;

import static lockstep.backend.Smt.Status.SAT;
import static lockstep.backend.Smt.Status.UNKNOWN;
import static lockstep.backend.Smt.Status.UNSAT;
import static lockstep.term.simplify.Terms.add;
import static lockstep.term.simplify.Terms.and;
import static lockstep.term.simplify.Terms.eq;
import static lockstep.term.simplify.Terms.le;
import static lockstep.term.simplify.Terms.lt;
import static lockstep.term.simplify.Terms.mul;
import static lockstep.term.simplify.Terms.not;
import static lockstep.term.simplify.Terms.or;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Budget;
import lockstep.runtime.Counted;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SmtTest {
  private static final Backends BACKENDS = Backends.create();

  private final Smt smt = BACKENDS.smt();
  private final Var x = new Var("x", Sort.INT);
  private final Var y = new Var("x", Sort.INT);
  private final Datatype list = new Datatype("List", List.of());
  private final Constructor nil = list.addConstructor("nil", List.of(), List.of());
  private final Constructor cons =
      list.addConstructor("cons", List.of("head", "tail"), List.of(Sort.INT, list));
  private final Var xs = new Var("xs", list);

  @AfterEach
  void closeSolver() {
    smt.close();
  }

  @AfterAll
  static void closeBackends() {
    BACKENDS.close();
  }

  private Smt.Status check(Term... assumptions) {
    return smt.check(List.of(assumptions), Budget.none().timeout(Counted.PATIENCE));
  }

  private void assertModelSatisfies(Term... formulas) {
    assertThat(check(formulas)).isEqualTo(SAT);
    assertThat(new Evaluator(smt.model(), Budget.none()).holds(and(formulas))).isTrue();
  }

  private Function fold(Term increment, Var parameter) {
    Function f = new Function("f", List.of(list), Sort.INT, 0);
    Term rest = App.of(f, App.of(cons.selectors().get(1), parameter));
    Term body = Terms.ite(Terms.is(nil, parameter), IntLit.ZERO, add(increment, rest));
    return f.define(new Equation(List.of(parameter), body));
  }

  @Test
  void scopesHoldWhetherOrNotACheckSawThem() {
    smt.add(lt(x, y));
    smt.push();
    smt.add(lt(y, x));
    smt.pop();
    smt.push();
    smt.add(eq(x, IntLit.of(3)));
    smt.push();
    smt.add(eq(y, IntLit.ONE));
    assertThat(check()).isEqualTo(UNSAT);
    smt.pop();
    assertThat(check()).isEqualTo(SAT);
    assertThat(smt.values(List.of(x, lt(x, y)))).containsExactly(IntLit.of(3), BoolLit.TRUE);
    smt.pop();
    smt.push();
    smt.add(eq(y, IntLit.ONE));
    assertThat(check()).isEqualTo(SAT);
    assertThat(check(lt(y, x))).isEqualTo(UNSAT);
  }

  @Test
  void coresAreMadeOfTheAssumedFormulas() {
    Term irrelevant = new Var("b", Sort.BOOL);
    Term both = and(lt(x, y), le(y, IntLit.ZERO));
    assertThat(check(irrelevant, both, le(IntLit.ZERO, x))).isEqualTo(UNSAT);
    assertThat(smt.unsatCore()).containsExactly(both, le(IntLit.ZERO, x));
  }

  @Test
  void integersAreUnbounded() {
    IntLit huge = IntLit.of(BigInteger.TEN.pow(40).negate());
    assertThat(check(eq(x, huge))).isEqualTo(SAT);
    assertThat(smt.values(List.of(x, xs)).get(0)).isSameAs(huge);
  }

  @Test
  void givesUpOnARecursiveDefinition() {
    Term length = App.of(fold(IntLit.ONE, new Var("l", list)), xs);
    assertThatThrownBy(() -> smt.check(List.of(eq(length, x)), Budget.none()))
        .isInstanceOf(GaveUp.class)
        .hasMessageContaining("recursive function");
  }

  @Test
  void mutuallyRecursiveDatatypes() {
    Datatype tree = new Datatype("Tree", List.of());
    Datatype forest = new Datatype("Forest", List.of());
    Constructor node = tree.addConstructor("node", List.of("l", "f"), List.of(list, forest));
    forest.addConstructor("more", List.of("t", "f"), List.of(tree, forest));
    Constructor none = forest.addConstructor("none", List.of(), List.of());
    Var t = new Var("t", tree);
    assertModelSatisfies(not(Terms.is(none, App.of(node.selectors().get(1), t))));
  }

  @Test
  void modelsFixWhatIsUnspecified() {
    Function f = new Function("f", List.of(Sort.INT, list), Sort.INT, 0);
    assertModelSatisfies(
        Terms.is(nil, xs),
        eq(App.of(cons.selectors().get(0), xs), IntLit.of(7)),
        eq(y, IntLit.ZERO),
        eq(App.of(Op.DIV, x, y), IntLit.of(5)),
        lt(App.of(f, x, xs), App.of(f, add(x, IntLit.ONE), xs)));
  }

  @Test
  void elementsOfAnOpaqueSortDiffer() {
    Sort.Opaque sort = new Sort.Opaque("T", null);
    Var a = new Var("a", sort);
    Var b = new Var("b", sort);
    assertThat(check(eq(a, Element.of(sort, 0)), eq(a, Element.of(sort, 1)))).isEqualTo(UNSAT);
    assertModelSatisfies(
        eq(a, Element.of(sort, 1)), not(eq(a, b)), not(eq(b, Element.of(sort, 0))));
  }

  @Test
  void quantifiersAndProducts() {
    Function f = new Function("f", List.of(Sort.INT), Sort.INT, 0);
    Var z = new Var("z", Sort.INT);
    assertModelSatisfies(eq(mul(x, y), IntLit.of(35)), lt(IntLit.ONE, x), lt(x, y));
    smt.add(Quantifier.forall(List.of(z), lt(z, App.of(f, z))));
    assertThat(check(eq(App.of(f, x), x))).isEqualTo(UNSAT);
  }

  @Test
  void aHardCheckStopsAtItsLimitAndTheSolverGoesOn() {
    smt.push();
    int holes = 14;
    List<Var> pigeons = new ArrayList<>();
    for (int i = 0; i <= holes; i++) {
      Var pigeon = new Var("p", Sort.INT);
      smt.add(and(le(IntLit.ONE, pigeon), le(pigeon, IntLit.of(holes))));
      pigeons.forEach(other -> smt.add(or(lt(other, pigeon), lt(pigeon, other))));
      pigeons.add(pigeon);
    }
    assertThat(smt.check(List.of(), Budget.none().timeout(Duration.ofMillis(100))))
        .isEqualTo(UNKNOWN);
    assertThat(smt.check(List.of(), Counted.atMost(100_000))).isEqualTo(UNKNOWN);
    smt.pop();
    assertThat(check(lt(x, y))).isEqualTo(SAT);
  }

  @Test
  void aRecycledContextRemembersNothing() {
    for (int i = 0; i < 300; i++) {
      try (Smt other = BACKENDS.smt()) {
        other.add(eq(xs, App.of(cons, IntLit.of(i), App.of(nil))));
        assertThat(other.check(List.of(), Budget.none())).isEqualTo(SAT);
      }
    }
  }
}
