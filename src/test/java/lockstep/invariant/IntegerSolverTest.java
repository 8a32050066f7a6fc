package lockstep.invariant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lockstep.backend.Backends;
import lockstep.invariant.guess.Guessing;
import lockstep.invariant.guess.Template;
import lockstep.invariant.pass.Acceleration;
import lockstep.invariant.pass.Merging;
import lockstep.invariant.pass.Normalisation;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Slicing;
import lockstep.runtime.Counted;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import lockstep.term.clause.Solution;
import lockstep.term.simplify.Terms;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class IntegerSolverTest {
  private static final Backends BACKENDS = Backends.create();

  private final IntegerSolver solver = new IntegerSolver(BACKENDS, new Stats());

  @AfterAll
  static void close() {
    BACKENDS.close();
  }

  private static void assertGuessed(Template.Level level, String script) {
    ClauseSystem system = Systems.parse(script);
    Pass pass = new Normalisation(system, Systems.ample());
    Guessing guessing = new Guessing(pass.system(), BACKENDS);
    Solution found = guessing.attempt(level, Systems.ample());
    assertThat(found).isNotNull();
    assertThat(new IntegerAnswers(system, BACKENDS).confirm(pass, found, Systems.ample()))
        .isInstanceOf(Solution.Safe.class);
  }

  private static Solution accelerate(ClauseSystem system) {
    Pass normal = new Normalisation(system, Systems.ample());
    Pass fast = normal.then(new Acceleration(normal.system(), BACKENDS, Systems.ample()));
    assertThat(fast.system().clauses()).hasSizeGreaterThan(normal.system().clauses().size());
    return new IntegerAnswers(system, BACKENDS)
        .unroll(fast, IntegerEngine.ACCELERATION, Systems.ample());
  }

  @Test
  void anUnreachableQueryNeedsNoSolver() {
    Backends closed = Backends.create();
    closed.close();
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int) Bool)
            (assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))
            (assert (forall ((x Int)) (=> (p x) false)))
            """);
    Solution solution = new IntegerSolver(closed, new Stats()).solve(system, Systems.ample());
    assertThat(solution.engine()).isEqualTo("pruning");
  }

  @Test
  void guessesEqualitiesAndSigns() {
    assertGuessed(Template.Level.BASIC, Systems.COUNTERS);
    assertGuessed(Template.Level.BASIC, Systems.HEIGHT_AND_SIZE);
  }

  @Test
  void guessesAnEqualityUnderABoolean() {
    assertGuessed(
        Template.Level.BASIC,
        """
        (declare-fun p (Int Int Int Bool) Bool)
        (assert (p 0 0 0 true))
        (assert (forall ((n Int) (a Int) (b Int) (ok Bool) (x Int))
          (=> (p n a b ok) (p (+ n 1) (ite (> x 0) (+ a 1) a) (ite (< x 0) (+ b 1) b)
                              (and ok (distinct x 0))))))
        (assert (forall ((n Int) (a Int)) (=> (and (p n a a true) (= (mod n 2) 1)) false)))
        """);
  }

  @Test
  void guessesAboutAProduct() {
    assertGuessed(
        Template.Level.BASIC,
        """
        (declare-fun p (Int Int Int) Bool)
        (assert (forall ((x Int)) (p x 0 0)))
        (assert (forall ((x Int) (n Int) (s Int) (y Int))
          (=> (and (p x n s) (>= y x)) (p x (+ n 1) (+ s y)))))
        (assert (forall ((x Int) (n Int) (s Int)) (=> (and (p x n s) (< s (* x n))) false)))
        """);
  }

  @Test
  void guessesUnderAComparison() {
    assertGuessed(
        Template.Level.RELATIONAL,
        """
        (declare-fun take (Int Int Int) Bool)
        (assert (forall ((n Int)) (take n 0 0)))
        (assert (forall ((n Int) (len Int)) (=> (and (<= n 0) (>= len 0)) (take n len 0))))
        (assert (forall ((n Int) (len Int) (out Int))
          (=> (and (> n 0) (take (- n 1) len out)) (take n (+ len 1) (+ out 1)))))
        (assert (forall ((n Int) (len Int) (out Int))
          (=> (and (take n len out) (<= 0 n len) (distinct out n)) false)))
        """);
  }

  @Test
  void aProofKeepsOnlyTheLemmasThatItNeeds() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int Int Int Int Int Int) Bool)
            (assert (p 0 0 0 0 0 0))
            (assert (forall ((a Int) (b Int) (c Int) (d Int) (e Int) (f Int) (k Int))
              (=> (and (p a b c d e f) (> (+ k c d e f) 0) (> k 0))
                  (p (+ a 1) (+ b 1) (+ c k) (+ d c) (+ e d) (+ f e)))))
            (assert (forall ((a Int) (b Int) (c Int) (d Int) (e Int) (f Int))
              (=> (and (p a b c d e f) (distinct a b)) false)))
            """);
    Solution.Safe safe = (Solution.Safe) solver.solveQuickly(system, Systems.ample());
    Equation meaning = safe.model().predicates().get(system.predicates().get(0));
    assertThat(meaning.body())
        .isSameAs(Terms.eq(meaning.parameters().get(0), meaning.parameters().get(1)));
  }

  @Test
  void findsADeepWitness() {
    Solution solution = solver.solve(Systems.parse(Systems.sortedList(200)), Systems.ample());
    assertThat(((Solution.Unsafe) solution).derivation().steps()).hasSize(201);
  }

  @Test
  void takesLongLoopsInFewSteps() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun p (Int Int Int Int) Bool)
            (assert (p 0 0 0 0))
            (assert (forall ((n Int) (ones Int) (twos Int) (sum Int) (x Int))
              (=> (p n ones twos sum)
                  (p (+ n 1) (ite (= x 1) (+ ones 1) ones) (ite (= x 2) (+ twos 1) twos) (+ sum x)))))
            (assert (=> (p 1000 300 400 17) false))
            """);
    Solution solution = accelerate(system);
    assertThat(((Solution.Unsafe) solution).derivation().steps()).hasSize(1002);
  }

  @Test
  void takesALoopWhoseSumGrowsEverFaster() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-fun sorted (Int Int Int) Bool)
            (assert (forall ((x Int)) (sorted 1 x x)))
            (assert (forall ((n Int) (x Int) (y Int) (sum Int))
              (=> (and (sorted n y sum) (< x y)) (sorted (+ n 1) x (+ sum x)))))
            (assert (forall ((x Int)) (=> (sorted 200 x 0) false)))
            """);
    Solution solution = accelerate(system);
    assertThat(((Solution.Unsafe) solution).derivation().steps()).hasSize(201);
  }

  @Test
  void findsALargeTree() {
    ClauseSystem system = Systems.parse(Systems.tree(5, 31));
    Derivation derivation = ((Solution.Unsafe) solver.solve(system, Systems.ample())).derivation();
    assertThat(Replay.refutes(system, derivation, Systems.ample())).isTrue();
  }

  @Test
  void mergesTwins() {
    String twin = Systems.COUNTERS.replace("(p ", "(q ").replace("fun p", "fun q");
    ClauseSystem system = Systems.parse(Systems.COUNTERS + twin);
    Pass normal = new Normalisation(system, Systems.ample());
    ClauseSystem merged = new Merging(normal.system(), Systems.ample()).system();
    assertThat(merged.predicates()).hasSize(1);
    assertThat(merged.clauses()).hasSize(3);
  }

  @Test
  void slicesAnArgumentThatOnlyFeedsItself() {
    ClauseSystem system = Systems.parse(Systems.COUNTERS.replace("(< y x)", "(< y 0)"));
    Pass normal = new Normalisation(system, Systems.ample());
    Function sliced = new Slicing(normal.system(), Systems.ample()).system().predicates().get(0);
    assertThat(sliced.parameterSorts()).hasSize(1);
  }

  @Test
  void givesUpAtTheLimit() {
    ClauseSystem system = Systems.parse(Systems.sortedList(1_000_000));
    assertThatThrownBy(() -> solver.solve(system, Counted.atMost(600_000)))
        .isInstanceOf(GaveUp.class)
        .hasMessageStartingWith("timeout");
    assertThat(solver.solve(Systems.parse(Systems.COUNTERS), Systems.ample()))
        .isInstanceOf(Solution.Safe.class);
  }

  @Test
  void refusesRecursiveDatatypes() {
    ClauseSystem system =
        Systems.parse(
            """
            (declare-datatype N ((z) (s (pred N))))
            (declare-fun p (N) Bool)
            (assert (p z))
            """);
    assertThatThrownBy(() -> solver.solve(system, Systems.ample()))
        .hasMessageContaining("do not take the sort");
  }
}
