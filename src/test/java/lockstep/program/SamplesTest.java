package lockstep.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lockstep.horn.Scripts;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.Test;

class SamplesTest {
  private final Var x = new Var("x", Sort.INT);
  private final Var y = new Var("y", Sort.INT);
  private final List<Term> features = List.of(IntLit.ONE, x, y, Terms.mul(x, y), Terms.mul(x, x));

  private static Samples samples(Term target, Term premise) {
    return new Samples(target, premise, 40, 6, 100, Scripts.ample());
  }

  /** Equal polynomials have one normal form, which is the reference. */
  @Test
  void recoversARandomPolynomialExactlyIfItsMonomialsAreOffered() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<Term> summands = new ArrayList<>();
      features.forEach(
          feature -> summands.add(Terms.mul(IntLit.of(random.nextInt(7) - 3), feature)));
      Term target = Terms.add(summands);
      Samples samples = samples(target, Terms.le(x, Terms.add(y, IntLit.of(5))));
      assertThat(samples.fit(features)).isSameAs(target);
      assertThat(samples.fit(features.subList(0, 4)))
          .isSameAs(summands.get(4) == IntLit.ZERO ? target : null);
      assertThat(
              samples.first(List.of(Terms.add(target, x), Terms.add(target, IntLit.ONE), target)))
          .isSameAs(target);
    }
  }

  @Test
  void looksOnlyWhereThePremiseHolds() {
    Term larger = Terms.ite(Terms.le(x, y), y, x);
    assertThat(samples(larger, BoolLit.TRUE).first(List.of(x, y))).isNull();
    assertThat(samples(larger, Terms.le(x, y)).first(List.of(x, y))).isSameAs(y);
  }

  @Test
  void prefersEarlierFeatures() {
    Term sum = Terms.add(x, y);
    Term alias = Terms.ite(Terms.le(x, y), sum, App.of(Op.ADD, y, x));
    assertThat(samples(sum, BoolLit.TRUE).fit(List.of(x, y, alias))).isSameAs(sum);
    assertThat(samples(sum, BoolLit.TRUE).fit(List.of(alias, x, y))).isSameAs(alias);
  }
}
