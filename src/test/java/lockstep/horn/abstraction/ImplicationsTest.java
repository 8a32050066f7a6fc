package lockstep.horn.abstraction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import lockstep.horn.abstraction.Implications.Bound;
import lockstep.horn.abstraction.Implications.Fact;
import lockstep.horn.abstraction.Implications.Plain;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import org.junit.jupiter.api.Test;

class ImplicationsTest {
  private final Var x = new Var("x", Sort.INT);
  private final Var y = new Var("y", Sort.INT);
  private final Var z = new Var("z", Sort.INT);
  private final Var flag = new Var("flag", Sort.BOOL);

  private Implications start() {
    List<Fact> facts = new ArrayList<>(List.of(new Plain(flag), new Bound(flag, z, false)));
    List.of(x, y, z).forEach(value -> facts.add(new Bound(BoolLit.FALSE, value, true)));
    return new Implications(List.of(x, y, z, flag), facts);
  }

  private static List<Term> point(int x, int y, int z, boolean flag) {
    return List.of(IntLit.of(x), IntLit.of(y), IntLit.of(z), BoolLit.of(flag));
  }

  @Test
  void holdsOfEveryPointIncludedAndAtFirstOfNone() {
    SplittableRandom random = new SplittableRandom(0);
    for (int trial = 0; trial < 100; trial++) {
      Implications guess = start();
      assertThat(guess.equation().body()).isEqualTo(BoolLit.FALSE);
      List<List<Term>> seen = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        seen.add(
            point(random.nextInt(5), random.nextInt(5), random.nextInt(5), random.nextBoolean()));
        guess.include(seen.get(i), Budget.none());
        assertThat(seen)
            .allMatch(point -> Substitution.body(guess.equation(), point) == BoolLit.TRUE);
      }
    }
  }

  @Test
  void findsThatANumberIsTheLesserOfTwo() {
    Implications guess = start();
    guess.include(point(1, 5, 1, true), Budget.none());
    guess.include(point(7, 3, 3, true), Budget.none());
    for (int code = 0; code < 27; code++) {
      int a = code % 3;
      int b = code / 3 % 3;
      int c = code / 9;
      assertThat(Substitution.body(guess.equation(), point(a, b, c, true)))
          .isEqualTo(BoolLit.of(c == Math.min(a, b)));
    }
  }
}
