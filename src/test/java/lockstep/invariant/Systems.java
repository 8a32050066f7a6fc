package lockstep.invariant;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.invariant.pass.Pruning;
import lockstep.runtime.Budget;
import lockstep.smtlib.ClauseReader;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Solution;

/** Clause systems for tests, from SMT-LIB. */
public final class Systems {
  /** Two counters, of which one runs twice as fast. Safe. */
  public static final String COUNTERS =
      """
      (declare-fun p (Int Int) Bool)
      (assert (p 0 0))
      (assert (forall ((x Int) (y Int)) (=> (p x y) (p (+ x 1) (+ y 2)))))
      (assert (forall ((x Int) (y Int)) (=> (and (p x y) (< y x)) false)))
      """;

  /** The height of a tree is at most its size. Safe. */
  public static final String HEIGHT_AND_SIZE =
      """
      (declare-fun tree (Int Int Bool) Bool)
      (assert (tree 0 0 true))
      (assert (forall ((h Int) (n Int) (a Bool) (k Int) (m Int) (b Bool))
        (=> (and (tree h n a) (tree k m b)) (tree (+ 1 (ite (< h k) k h)) (+ n m 1) false))))
      (assert (forall ((h Int) (n Int) (a Bool)) (=> (and (tree h n a) (> h n)) false)))
      (assert (forall ((h Int) (n Int) (a Bool)) (=> (and (tree h n a) (< n 0)) false)))
      """;

  private Systems() {}

  /** A list with so many cells, in strictly increasing order. Unsafe. */
  public static String sortedList(int length) {
    return """
    (declare-fun list (Int Int Bool) Bool)
    (assert (forall ((x Int)) (list 1 x true)))
    (assert (forall ((n Int) (x Int) (y Int) (s Bool))
      (=> (list n y s) (list (+ n 1) x (and s (< x y))))))
    (assert (forall ((x Int)) (=> (list %d x true) false)))
    """
        .formatted(length);
  }

  /** A tree with the given height and size. Unsafe if there is one. */
  public static String tree(int height, int size) {
    return HEIGHT_AND_SIZE + "(assert (=> (tree %d %d false) false))".formatted(height, size);
  }

  public static ClauseSystem parse(String script) {
    Query query = Elaborator.firstQuery(script);
    return ClauseReader.read(query.all(), query.predicates(), Budget.none());
  }

  /** Far more time than any test needs. */
  public static Budget ample() {
    return Budget.none().timeout(Duration.ofSeconds(60));
  }

  public static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  /** Solves with the back end alone: no other engine may supply its evidence. */
  public static Solution ask(Backends backends, ClauseSystem system) {
    return new IntegerAnswers(system, backends)
        .ask(backends.chosen(), new Pruning(system), ample());
  }
}
