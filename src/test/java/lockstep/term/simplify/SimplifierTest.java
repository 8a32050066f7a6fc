package lockstep.term.simplify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.junit.jupiter.api.Test;

/** Simplification and evaluation against plain integer arithmetic, with Booleans as 0 and 1. */
class SimplifierTest {
  private static final List<Var> VARIABLES =
      List.of(new Var("x", Sort.INT), new Var("y", Sort.INT), new Var("z", Sort.INT));
  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.LE, Op.LT, Op.GE, Op.GT);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void simplifyingKeepsTheValue() {
    for (int i = 0; i < 4000; i++) {
      Term term = i % 2 == 0 ? formula(3) : number(3);
      Term simple = Terms.simplify(term);
      assertThat(Terms.simplify(simple)).isSameAs(simple);
      for (int j = 0; j < 5; j++) {
        Map<Term, Term> point = new HashMap<>();
        VARIABLES.forEach(variable -> point.put(variable, IntLit.of(random.nextInt(-4, 5))));
        long expected = naive(term, point);
        Term value = new Evaluator(Model.of(point), Budget.none()).evaluate(term);
        assertThat(naive(simple, point)).as("%s as %s", term, simple).isEqualTo(expected);
        assertThat(naive(value, point)).as("%s", term).isEqualTo(expected);
      }
    }
  }

  @Test
  void aComparisonWithALongTableIsMadeRowByRow() {
    Var x = VARIABLES.get(0);
    for (Op comparison : COMPARISONS) {
      Term table = VARIABLES.get(1);
      for (int row = 0; row < 60; row++) {
        table =
            App.of(Op.ITE, App.of(Op.EQ, x, IntLit.of(row)), IntLit.of(random.nextInt(5)), table);
      }
      Term term = App.of(comparison, App.of(Op.MUL, IntLit.of(-2), table), IntLit.of(-4));
      Term simple = Terms.simplify(term);
      assertThat(Subterms.of(simple)).doesNotContain(Terms.simplify(table));
      for (int row = -3; row < 63; row++) {
        Map<Term, Term> point = Map.of(x, IntLit.of(row), VARIABLES.get(1), IntLit.of(row % 4));
        assertThat(naive(simple, point)).isEqualTo(naive(term, point));
      }
    }
  }

  private Term number(int depth) {
    int kind = random.nextInt(depth == 0 ? 2 : 10);
    return switch (kind) {
      case 0 -> VARIABLES.get(random.nextInt(3));
      case 1 -> IntLit.of(random.nextInt(-6, 7));
      case 2, 3, 4 ->
          App.of(
              List.of(Op.ADD, Op.SUB, Op.MUL).get(kind - 2), number(depth - 1), number(depth - 1));
      case 5, 6 -> App.of(kind == 5 ? Op.NEG : Op.ABS, number(depth - 1));
      case 7, 8 ->
          App.of(
              kind == 7 ? Op.DIV : Op.MOD,
              number(depth - 1),
              IntLit.of(List.of(-3, -1, 2, 3).get(random.nextInt(4))));
      default -> App.of(Op.ITE, formula(depth - 1), number(depth - 1), number(depth - 1));
    };
  }

  private Term formula(int depth) {
    int kind = random.nextInt(depth == 0 ? 2 : 8);
    return switch (kind) {
      case 0, 1 -> App.of(COMPARISONS.get(random.nextInt(5)), number(depth), number(depth));
      case 2 -> App.of(Op.NOT, formula(depth - 1));
      case 3 ->
          App.of(Op.ITE, formula(depth - 1), BoolLit.of(random.nextBoolean()), formula(depth - 1));
      default ->
          App.of(
              List.of(Op.AND, Op.OR, Op.IMPLIES, Op.EQ).get(kind - 4),
              formula(depth - 1),
              formula(depth - 1));
    };
  }

  private static long naive(Term term, Map<Term, Term> point) {
    if (point.getOrDefault(term, term) instanceof IntLit literal) {
      return literal.value().longValueExact();
    }
    if (term instanceof BoolLit literal) {
      return literal.value() ? 1 : 0;
    }
    long[] v = term.args().stream().mapToLong(arg -> naive(arg, point)).toArray();
    return switch ((Op) ((App) term).symbol()) {
      case NOT -> 1 - v[0];
      case AND -> Arrays.stream(v).min().orElseThrow();
      case OR -> Arrays.stream(v).max().orElseThrow();
      case IMPLIES, LE -> v[0] <= v[1] ? 1 : 0;
      case ITE -> v[0] == 1 ? v[1] : v[2];
      case EQ -> v[0] == v[1] ? 1 : 0;
      case LT -> v[0] < v[1] ? 1 : 0;
      case GE -> v[0] >= v[1] ? 1 : 0;
      case GT -> v[0] > v[1] ? 1 : 0;
      case ADD -> Arrays.stream(v).sum();
      case SUB -> v[0] - v[1];
      case NEG -> -v[0];
      case MUL -> Arrays.stream(v).reduce(1, Math::multiplyExact);
      case DIV -> (v[0] - Math.floorMod(v[0], Math.abs(v[1]))) / v[1];
      case MOD -> Math.floorMod(v[0], Math.abs(v[1]));
      case ABS -> Math.abs(v[0]);
    };
  }
}
