package lockstep.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermOrderTest {
  private final Sort.Opaque opaque = new Sort.Opaque("E", null);
  private final Sort.Opaque other = new Sort.Opaque("F", null);
  private final Datatype list = new Datatype("L", List.of());
  private final Constructor nil = list.addConstructor("nil", List.of(), List.of());
  private final Constructor cons =
      list.addConstructor("cons", List.of("hd", "tl"), List.of(Sort.INT, list));
  private final Var x = new Var("x", Sort.INT);
  private final Function f = new Function("f", List.of(Sort.INT), Sort.INT, 0);
  private final Var twin = x.fresh();
  private final Var xs = new Var("xs", list);
  private final Function g = f.named("g");

  private Term number(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 9)) {
      case 0 -> x;
      case 1 -> twin;
      case 2 -> IntLit.of(random.nextInt(4) - 1);
      case 3 -> App.of(random.nextBoolean() ? f : g, number(random, depth - 1));
      case 4 -> App.of(Op.ADD, number(random, depth - 1), number(random, depth - 1));
      case 5 -> App.of(Op.ADD, number(random, depth - 1), number(random, 0), number(random, 0));
      case 6 -> App.of(cons.selectors().get(0), list(random, depth - 1));
      case 7 -> Datatype.size(list(random, depth - 1));
      default -> App.of(Op.ITE, formula(random, depth - 1), number(random, 0), number(random, 0));
    };
  }

  private Term list(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 4)) {
      case 0 -> xs;
      case 1 -> App.of(nil);
      case 2 -> App.of(cons.selectors().get(1), list(random, depth - 1));
      default -> App.of(cons, number(random, depth - 1), list(random, depth - 1));
    };
  }

  private Term formula(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 7)) {
      case 0 -> BoolLit.of(random.nextBoolean());
      case 1 -> {
        Sort.Opaque sort = random.nextBoolean() ? opaque : other;
        yield App.of(
            Op.EQ, Element.of(sort, random.nextInt(2)), Element.of(sort, random.nextInt(2)));
      }
      case 2 ->
          App.of(
              random.nextBoolean() ? Op.LE : Op.EQ,
              number(random, depth - 1),
              number(random, depth - 1));
      case 3 -> App.of((random.nextBoolean() ? nil : cons).tester(), list(random, depth - 1));
      case 4 ->
          App.of(
              random.nextBoolean() ? Op.AND : Op.OR,
              formula(random, depth - 1),
              formula(random, depth - 1));
      default ->
          Quantifier.of(
              random.nextBoolean(),
              List.of(List.of(x), List.of(twin), List.of(x, twin), List.of(xs))
                  .get(random.nextInt(4)),
              formula(random, depth - 1));
    };
  }

  /** The same formulas for a seed, whichever of them is built first. */
  private List<Term> terms(int seed, int orderOfBuilding) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, 80).boxed().toList());
    Collections.shuffle(order, new Random(orderOfBuilding));
    Term[] formulas = new Term[order.size()];
    Random seeds = new Random(seed);
    long[] own = seeds.longs(order.size()).toArray();
    for (int i : order) {
      formulas[i] = formula(new Random(own[i]), 4);
    }
    Set<Term> all = new LinkedHashSet<>();
    for (Term formula : formulas) {
      collect(formula, all);
    }
    return List.copyOf(all);
  }

  private static void collect(Term term, Set<Term> all) {
    all.add(term);
    term.args().forEach(arg -> collect(arg, all));
  }

  /** An order is total just if every pair compares as its places in the sorted list do. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void isTotalAndTiesOnlyEqualTerms(int seed) {
    List<Term> sorted = terms(seed, 0).stream().sorted().toList();
    assertThat(sorted).hasSizeGreaterThan(100);
    for (int i = 0; i < sorted.size(); i++) {
      for (int j = 0; j < sorted.size(); j++) {
        Term a = sorted.get(i);
        Term b = sorted.get(j);
        assertThat(Integer.signum(a.compareTo(b)))
            .as(() -> a + " against " + b)
            .isEqualTo(Integer.signum(i - j));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aTermComesAfterItsParts(int seed) {
    assertThat(terms(seed, 0))
        .allSatisfy(term -> assertThat(term.args()).allMatch(part -> part.compareTo(term) < 0));
  }

  /** Each instance has symbols of its own, and so builds its terms anew. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void doesNotDependOnWhenATermWasBuilt(int seed) {
    assertThat(ranks(new TermOrderTest().terms(seed, 1))).isEqualTo(ranks(terms(seed, 2)));
  }

  private static List<Integer> ranks(List<Term> terms) {
    return terms.stream().sorted().map(terms::indexOf).toList();
  }

  @Test
  void variablesAreInOrderOfCreationWhateverTheirNames() {
    Var last = new Var("a", Sort.INT);
    assertThat(Stream.<Term>of(last, xs, twin, x).sorted()).containsExactly(x, twin, xs, last);
  }
}
