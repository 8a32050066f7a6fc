package lockstep.backend;

import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.GaveUp;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** The back ends of one solver. Thread-safe. Z3 is loaded at its first use. */
public final class Backends implements AutoCloseable {
  private final Z3Pool pool = new Z3Pool();
  private final SpacerClient spacer = new SpacerClient();
  private final @Nullable HornBackend chosen;

  private Backends(@Nullable String choice) {
    chosen = choice == null ? null : named(choice);
  }

  private HornBackend named(String name) {
    if (name.equals("eldarica")) {
      String absence = Eldarica.absence();
      if (absence != null) {
        throw new IllegalArgumentException(absence);
      }
      return eldarica();
    }
    return switch (name) {
      case "spacer" -> spacer();
      case "spacer-global" -> globalSpacer();
      default -> ExternalSolver.of(name);
    };
  }

  /** The default: integer clauses go to a portfolio of all built-in engines. */
  public static Backends create() {
    return new Backends(null);
  }

  /**
   * Integer clauses go to one back end.
   *
   * @param backend {@code spacer}, {@code spacer-global}, {@code eldarica}, {@code hoice}, or a
   *     command
   * @throws IllegalArgumentException if the program is missing; the message says how to supply it
   */
  public static Backends create(String backend) {
    return new Backends(backend);
  }

  /** Starts to load Z3 in the background. */
  public void warmUp() {
    DeepStack.start(
        new Runnable() {
          @Override
          public void run() {
            try {
              pool.start();
            } catch (GaveUp e) {
              // The first real use meets the same failure, and reports it.
            }
          }
        });
  }

  /**
   * A new, empty solver. It is cheap to get, and must be closed.
   *
   * @throws GaveUp if Z3 cannot run here
   */
  public Smt smt() {
    return new Z3Smt(pool.take(), true);
  }

  /** The same for the kernel: no verdict comes from a search that Z3 was once told to stop. */
  public Smt cautiousSmt() {
    return new Z3Smt(pool.take(), false);
  }

  /** Makes Z3's answers from now on independent of all earlier ones, at some cost in time. */
  public void forget() {
    pool.forget();
  }

  /**
   * An equivalent formula without quantifiers. They must be over linear arithmetic.
   *
   * @throws GaveUp if that takes too long
   */
  public Term eliminateQuantifiers(Term formula, Budget budget) {
    return new Projection(pool, budget).apply(formula);
  }

  /** Whether the simplified term is itself a product or a division outside linear arithmetic. */
  public static boolean isNonLinear(Term term) {
    if (term.is(Op.DIV) || term.is(Op.MOD)) {
      return term.arg(1) == IntLit.ZERO || !(term.arg(1) instanceof IntLit);
    }
    return term.is(Op.MUL) && !(term.args().size() == 2 && term.arg(0) instanceof IntLit);
  }

  /** The back end that the user chose, or null for the portfolio. */
  public @Nullable HornBackend chosen() {
    return chosen;
  }

  /** Eldarica. It needs seconds to start, and gives up at once if it is not installed. */
  public HornBackend eldarica() {
    return new Eldarica();
  }

  /** Spacer. The first call of either kind waits for a JVM to start. */
  public HornBackend spacer() {
    return spacer.backend(false);
  }

  /** Spacer with global guidance. */
  public HornBackend globalSpacer() {
    return spacer.backend(true);
  }

  /** Frees Z3 and ends Spacer. Any other child process ends with the budget of its call. */
  @Override
  public void close() {
    spacer.close();
    pool.close();
  }
}
