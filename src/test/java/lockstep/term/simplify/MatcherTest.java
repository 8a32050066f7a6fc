package lockstep.term.simplify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.junit.jupiter.api.Test;

class MatcherTest {
  private final RandomTerms terms = new RandomTerms();
  private final RandomTerms.Variables schematic = terms.variables();
  private final RandomTerms.Variables others = terms.variables();
  private final Matcher empty = new Matcher(Set.copyOf(schematic.all()));

  /** The textbook algorithm, which knows no arithmetic. */
  private boolean matchesByForm(Term pattern, Term target, Map<Term, Term> values) {
    if (pattern instanceof Var) {
      return values.computeIfAbsent(pattern, variable -> target) == target;
    }
    if (!(pattern instanceof App app)) {
      return pattern == target;
    }
    boolean same = target.is(app.symbol()) && target.args().size() == app.args().size();
    for (int i = 0; same && i < app.args().size(); i++) {
      same = matchesByForm(app.arg(i), target.arg(i), values);
    }
    return same;
  }

  @Test
  void findsEveryMatchByFormAndSomeByArithmetic() {
    int byForm = 0;
    int byArithmetic = 0;
    int none = 0;
    for (int round = 0; round < 2000; round++) {
      Term pattern = App.of(terms.cons, terms.number(schematic), terms.list(schematic));
      List<Term> values =
          List.of(
              terms.number(others),
              others.numbers().get(1),
              terms.list(others),
              terms.list(others),
              others.flag());
      Term target =
          round % 2 == 0
              ? Substitution.of(schematic.all(), values).apply(pattern)
              : App.of(terms.cons, terms.number(others), terms.list(others));
      Map<Term, Term> expected = new LinkedHashMap<>();
      Matcher match = empty.with(pattern, target);
      if (matchesByForm(pattern, target, expected)) {
        assertThat(match).as("%s for %s", pattern, target).isNotNull();
        assertThat(match.values()).isEqualTo(expected);
        byForm++;
      } else if (match == null) {
        none++;
      } else if (Subterms.variables(match.apply(pattern)).stream()
          .noneMatch(schematic.all()::contains)) {
        assertThat(match.apply(pattern)).isSameAs(target);
        byArithmetic++;
      }
    }
    assertThat(List.of(byForm, byArithmetic, none)).allMatch(count -> count > 100);
  }

  /** The reference tries every way to put variables for variables. */
  @Test
  void subsumesWheneverSomeRenamingDoes() {
    int subsumed = 0;
    for (int round = 0; round < 500; round++) {
      List<Term> patterns = List.of(equation(schematic), equation(schematic));
      List<Term> literals = new ArrayList<>(List.of(equation(others), equation(others)));
      literals.add(renaming(terms.random.nextInt(4)).apply(patterns.get(0)));
      if (round % 2 == 0) {
        literals.add(renaming(terms.random.nextInt(4)).apply(patterns.get(1)));
      }
      Matcher match = empty.subsuming(patterns, literals);
      if (match != null) {
        assertThat(literals).containsAll(patterns.stream().map(match::apply).toList());
        subsumed++;
      }
      for (int way = 0; match == null && way < 4; way++) {
        assertThat(literals.containsAll(renaming(way).apply(patterns)))
            .as("%s in %s", patterns, literals)
            .isFalse();
      }
    }
    assertThat(subsumed).isBetween(100, 450);
  }

  private Term equation(RandomTerms.Variables over) {
    Term head = over.numbers().get(terms.random.nextInt(2));
    Term cell = App.of(terms.cons, head, over.lists().get(terms.random.nextInt(2)));
    return Terms.signed(
        terms.random.nextBoolean(),
        Terms.eq(over.lists().get(0), terms.random.nextBoolean() ? cell : over.lists().get(1)));
  }

  private Substitution renaming(int way) {
    int number = way % 2;
    int list = way / 2;
    return Substitution.of(
        schematic.all(),
        List.of(
            others.numbers().get(number),
            others.numbers().get(1 - number),
            others.lists().get(list),
            others.lists().get(1 - list),
            others.flag()));
  }

  @Test
  void subsumesNoIntegerByANatural() {
    Var natural = new Var("n", new Sort.Int(BigInteger.ZERO, null));
    Function p = new Function("p", List.of(Sort.INT), Sort.BOOL, 0);
    Matcher matcher = new Matcher(Set.of(natural));
    List<Term> patterns = List.of(App.of(p, natural));
    assertThat(matcher.subsuming(patterns, List.of(App.of(p, natural.fresh())))).isNotNull();
    assertThat(matcher.subsuming(patterns, List.of(App.of(p, others.numbers().get(0))))).isNull();
  }
}
