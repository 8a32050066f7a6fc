package lockstep.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lockstep.backend.Backends;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExprReader;
import org.jspecify.annotations.Nullable;

/**
 * Runs an SMT-LIB script as the command line does. Each command is answered before the next is
 * read, so the input may be a pipe. After an error the script goes on, but a check that may depend
 * on the failed command answers {@code unknown}.
 *
 * <p>One thread at a time may use a session, except that any thread may {@link #close} it.
 * Interrupting the thread that is in {@code run} closes it too. The running check then answers
 * {@code unknown}, and {@code run} returns; a read that is blocked must end first.
 */
public final class Session implements AutoCloseable {
  /**
   * Receives what a script produces. It is called during {@code run}, on one thread at a time,
   * which need not be the caller's. What it throws ends the run and reaches the caller.
   */
  public interface Listener {
    /**
     * Takes the reply to one command.
     *
     * @param text the reply, without a final line break
     */
    void reply(String text);

    /**
     * Takes a remark for a person, such as the reason for {@code unknown}.
     *
     * @param text the remark
     */
    default void remark(String text) {}

    /**
     * Learns that a check has begun.
     *
     * @param progress gives its statistics so far, on any thread
     */
    default void checkStarted(Supplier<Statistics> progress) {}

    /**
     * Learns that a check has ended. Its reply comes next.
     *
     * @param statistics where its time went
     * @param certificate the evidence, if the assertions cannot all hold
     */
    default void checkEnded(Statistics statistics, Optional<Certificate> certificate) {}

    /**
     * Takes the proof behind the reply just given: {@code unsat} for a formula, or a model of Horn
     * clauses.
     *
     * @param proof the proof
     */
    default void proved(Proof proof) {}
  }

  /** How a script went. */
  public enum Status {
    /** Every command was understood, whatever the answers. */
    OK,
    /** Some command got an error. */
    INPUT_ERROR,
    /** Some check got {@code unknown} because of a fault in Lockstep. */
    FAULT
  }

  private final Scope scope = new Scope();
  private final Checker checker;
  private final Interpreter interpreter;

  private Session(Backends backends, Listener listener) {
    this.checker = new Checker(scope, backends);
    this.interpreter = new Interpreter(scope, checker, listener);
  }

  /**
   * {@return a session with the built-in engines and no time limit}
   *
   * @param listener takes its replies
   */
  public static Session create(Listener listener) {
    return new Session(Backends.create(), listener);
  }

  /**
   * {@return a session that gives integer clauses to one back end}
   *
   * @param listener takes its replies
   * @param backend as for {@link Solver#create(String)}
   * @throws IllegalArgumentException if the program is missing; the message says how to supply it
   */
  public static Session create(Listener listener, String backend) {
    return new Session(Backends.create(backend), listener);
  }

  /**
   * Limits the wall time of each check. A script's {@code :timeout} can only shorten it.
   *
   * @param limit the time
   * @throws IllegalArgumentException if it is not positive
   */
  public void setTimeout(Duration limit) {
    interpreter.timeout = Attempt.positive(limit);
  }

  /**
   * Makes every check end within a time from now.
   *
   * @param limit the time
   * @throws IllegalArgumentException if it is not positive
   */
  public void setTotalTimeout(Duration limit) {
    interpreter.total = new Countdown(Attempt.positive(limit));
  }

  /**
   * Limits the counted work of each check, as {@link Solver#setResourceLimit} does. A script's
   * {@code :rlimit} can only lower it.
   *
   * @param limit the work, or 0 for no limit
   * @throws IllegalArgumentException if it is negative
   */
  public void setResourceLimit(long limit) {
    checker.controls.setWorkLimit(limit);
  }

  /**
   * Sets how many engines run at once, as {@link Solver#setThreads} does.
   *
   * @param count the number
   * @throws IllegalArgumentException if it is not positive
   */
  public void setThreads(int count) {
    checker.controls.setThreads(count);
  }

  /**
   * Runs only some engines, as {@link Solver#setEngines} does.
   *
   * @param names from {@link Solver#engines}, or none for all
   * @throws IllegalArgumentException if one is unknown
   */
  public void setEngines(Collection<String> names) {
    checker.controls.setEngines(names);
  }

  /**
   * Reports each turn of an engine, as {@link Solver#setTrace} does.
   *
   * @param reader takes the lines, or null for no trace
   */
  public void setTrace(@Nullable Consumer<String> reader) {
    checker.controls.trace = reader;
  }

  Controls controls() {
    return checker.controls;
  }

  /**
   * Sets whether the reply {@code sat} goes on with the model. At first it does not.
   *
   * @param on whether it does
   */
  public void setModelAfterSat(boolean on) {
    interpreter.modelAfterSat = on;
  }

  /**
   * Sets whether {@code echo} keeps its quotes, as SMT-LIB asks and Z3 does not. At first it does.
   *
   * @param on whether it does
   */
  public void setQuotedEcho(boolean on) {
    interpreter.quotedEcho = on;
  }

  /**
   * Runs a file, as {@link #run(InputStream)} does.
   *
   * @param file SMT-LIB text of at most 64 MB
   * @return the worst that has happened in this session
   * @throws IOException if it cannot be read
   */
  public Status run(Path file) throws IOException {
    checker.requireOpen();
    try {
      return Boundary.read(file, this::run);
    } catch (InputException e) {
      return interpreter.abandon(e);
    }
  }

  /**
   * Runs a stream to its end or its {@code exit}. A later run goes on from the same state; if this
   * one was cut short, as by an exception, its checks give no verdict until {@code (reset)}.
   *
   * @param script SMT-LIB text in UTF-8, UTF-16 or Latin-1; it is not closed
   * @return the worst that has happened in this session
   * @throws IOException if it cannot be read
   * @throws IllegalStateException if the session is closed
   */
  public Status run(InputStream script) throws IOException {
    checker.requireOpen();
    try {
      return Boundary.read(script, this::run);
    } catch (InputException e) {
      return interpreter.abandon(e);
    }
  }

  private Status run(SExprReader reader) {
    checker.warmUp();
    boolean finished = false;
    try {
      Status status = Boundary.call(() -> interpreter.run(reader), checker::close);
      finished = true;
      return status;
    } finally {
      if (!finished) {
        // A command may be half applied, and those after it are lost.
        scope.elaborator.fail(new InputError(1, 1, "a run was cut short"), true);
      }
    }
  }

  /**
   * Stops the script and any check, and frees native memory and child processes. Closing again does
   * nothing.
   */
  @Override
  public void close() {
    checker.close();
  }
}
