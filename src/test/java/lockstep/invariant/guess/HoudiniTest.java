package lockstep.invariant.guess;

import static lockstep.invariant.Systems.ample;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.invariant.Systems;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HoudiniTest {
  private static final Backends BACKENDS = Backends.create();

  /** A counter that goes from 0 to 3, and its copy. The copy's clause comes first. */
  private static final String COUNTER =
      """
      (declare-fun p (Int) Bool) (declare-fun q (Int) Bool)
      (assert (forall ((x Int)) (=> (p x) (q x))))
      (assert (p 0))
      (assert (forall ((x Int)) (=> (and (p x) (< x 3)) (p (+ x 1)))))
      (assert (forall ((x Int)) (=> (and (q x) (> x %d)) false)))
      """;

  private final Smt smt = BACKENDS.smt();
  private final Var x = new Var("x", Sort.INT);

  /** Those bounds between -5 and 5 that no point has broken. */
  private final class SmallBounds implements Approximation {
    private final List<Term> lemmas = new ArrayList<>();

    SmallBounds() {
      for (int bound = -5; bound <= 5; bound++) {
        lemmas.add(Terms.le(IntLit.of(bound), x));
        lemmas.add(Terms.le(x, IntLit.of(bound)));
      }
    }

    @Override
    public Equation equation() {
      return new Equation(List.of(x), Terms.and(lemmas));
    }

    @Override
    public void include(List<Term> point, Budget budget) {
      lemmas.removeIf(lemma -> Substitution.of(x, point.get(0)).apply(lemma) == BoolLit.FALSE);
    }
  }

  @AfterEach
  void closeSolver() {
    smt.close();
  }

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private Houdini bounds(ClauseSystem system) {
    Map<Function, SmallBounds> guesses = new LinkedHashMap<>();
    system.predicates().forEach(predicate -> guesses.put(predicate, new SmallBounds()));
    return new Houdini(guesses, smt, ample());
  }

  /** The numbers from -6 to 6 at which the predicate holds. */
  private static List<Integer> extent(Interpretation model, Function predicate) {
    return IntStream.rangeClosed(-6, 6)
        .filter(n -> model.apply(App.of(predicate, IntLit.of(n))) == BoolLit.TRUE)
        .boxed()
        .toList();
  }

  @Test
  void reachesTheStrongestInductiveGuessInAnyOrder() {
    ClauseSystem system = Systems.parse(COUNTER.formatted(3));
    List<Clause> clauses = new ArrayList<>(system.clauses());
    for (int turn = 0; turn < clauses.size(); turn++) {
      Collections.rotate(clauses, 1);
      Houdini houdini = bounds(system);
      assertThat(houdini.run(clauses, false)).isTrue();
      for (Function predicate : system.predicates()) {
        assertThat(extent(houdini.model(), predicate)).containsExactly(0, 1, 2, 3);
      }
    }
  }

  @Test
  void finishesOnRequestThoughAQueryIsReached() {
    ClauseSystem system = Systems.parse(COUNTER.formatted(1));
    assertThat(bounds(system).run(system.clauses(), false)).isFalse();
    Houdini houdini = bounds(system);
    assertThat(houdini.run(system.clauses(), true)).isFalse();
    assertThat(extent(houdini.model(), system.predicates().get(1))).containsExactly(0, 1, 2, 3);
  }

  @Test
  void theProofDropsLemmasThatNoQueryNeeds() {
    ClauseSystem system = Systems.parse(COUNTER.formatted(3));
    Houdini houdini = bounds(system);
    assertThat(houdini.run(system.clauses(), false)).isTrue();
    Interpretation proof = houdini.proof(new Clauses(system.clauses()), smt);
    for (Function predicate : system.predicates()) {
      assertThat(extent(proof, predicate)).startsWith(-6).endsWith(3);
    }
  }

  @Test
  void usesGivenMeaningsAndStopsWhenAPointChangesNothing() {
    ClauseSystem system = Systems.parse(COUNTER.formatted(3));
    Function p = system.predicates().get(0);
    Function q = system.predicates().get(1);
    Equation given = new Equation(List.of(x), Terms.le(IntLit.of(2), x));
    Houdini.PointFinder alwaysTwo = (formula, coordinates) -> List.of(IntLit.of(2));
    Houdini houdini =
        new Houdini(Map.of(q, new SmallBounds()), Map.of(p, given), alwaysTwo, ample());
    houdini.run(new Clauses(system.clauses()).defining(q), true);
    assertThat(houdini.model().predicates()).containsEntry(p, given);
    assertThat(extent(houdini.model(), q)).containsExactly(2);
  }
}
