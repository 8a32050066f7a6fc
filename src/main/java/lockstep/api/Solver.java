package lockstep.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.backend.Backends;
import lockstep.smtlib.Assertion;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.clause.Interpretation;
import org.jspecify.annotations.Nullable;

/**
 * Holds declarations and assertions, and answers questions about them.
 *
 * <pre>{@code
 * try (Solver solver = Solver.create()) {
 *   solver.load("(declare-const xs (List Int))");
 *   Result result = solver.check(solver.terms().parse("(= (head xs) 3)"));
 * }
 * }</pre>
 *
 * <p>One thread at a time may use a solver and its {@link #terms factory}, except that any thread
 * may call {@link #cancel}, {@link #statistics} or {@link #close}. Separate solvers work in
 * parallel.
 *
 * <p>A check that reaches the time limit, is cancelled or is interrupted returns {@code Unknown};
 * other timed work throws {@link GaveUpException}. The solver stays usable, and the thread stays
 * interrupted. After {@link #close} all timed work throws {@link IllegalStateException}.
 */
public final class Solver implements AutoCloseable {
  private static final String VERSION = "0.1.0";

  private final Scope scope = new Scope();
  private final Elaborator elaborator = scope.elaborator;
  private final TermFactory terms = new TermFactory(this, scope);
  private final Backends backends;
  private final Checker checker;
  private Duration timeout = Attempt.UNLIMITED;
  private volatile @Nullable Attempt last;

  private Solver(Backends backends) {
    this.backends = backends;
    this.checker = new Checker(scope, backends);
  }

  /** {@return the version of Lockstep} */
  public static String version() {
    return VERSION;
  }

  /** {@return an empty solver with the built-in engines and no time limit} */
  public static Solver create() {
    return new Solver(Backends.create());
  }

  /**
   * {@return an empty solver that gives integer clauses to one back end}
   *
   * @param backend {@code spacer}, {@code spacer-global}, {@code eldarica}, {@code hoice}, or the
   *     command line of a solver that follows CHC-COMP's conventions
   * @throws IllegalArgumentException if the program is missing; the message says how to supply it
   */
  public static Solver create(String backend) {
    return new Solver(Backends.create(backend));
  }

  /** {@return the factory for this solver's sorts, terms, definitions and automata} */
  public TermFactory terms() {
    return terms;
  }

  /**
   * Limits the wall time of each later check, and of all other timed work.
   *
   * @param limit the time
   * @throws IllegalArgumentException if it is not positive
   */
  public void setTimeout(Duration limit) {
    timeout = Attempt.positive(limit);
  }

  /**
   * Limits the counted work of each later check, and of all other timed work. Two million units
   * take about a second. With a limit, the default number of threads is one, so that the result is
   * the same on every run.
   *
   * @param limit the work, or 0 for no limit
   * @throws IllegalArgumentException if it is negative
   */
  public void setResourceLimit(long limit) {
    checker.controls.setWorkLimit(limit);
  }

  /**
   * Sets how many engines run at once: by default the number of cores, up to 8. With one, equal
   * input gives an equal answer, model and proof, unless the time limit is reached.
   *
   * @param count the number
   * @throws IllegalArgumentException if it is not positive
   */
  public void setThreads(int count) {
    checker.controls.setThreads(count);
  }

  /** {@return the names of the engines} They may change in any release. */
  public static List<String> engines() {
    return Controls.engineNames();
  }

  /**
   * Runs only some engines. docs/schedule.md says what that means for their subproblems.
   *
   * @param names from {@link #engines}, or none for all
   * @throws IllegalArgumentException if one is unknown
   */
  public void setEngines(Collection<String> names) {
    checker.controls.setEngines(names);
  }

  /**
   * Reports each turn of an engine as a line for people, with its budget and its outcome. The
   * reader is called during a check, on one of its threads at a time, and must not throw.
   *
   * @param reader takes the lines, or null for no trace
   */
  public void setTrace(@Nullable Consumer<String> reader) {
    checker.controls.trace = reader;
  }

  /**
   * Applies a script's commands up to its first check, which is not run. The goal of a {@code
   * prove} or {@code query} there is asserted in its negated form, as are the assumptions of a
   * {@code check-sat-assuming}, so that checking now asks what the script asks. A {@code pop} or
   * {@code reset} in the script may drop declarations, and terms over those must not be used again.
   *
   * @param script SMT-LIB text
   * @throws InputException at the first error; checks then give no verdict until its level is
   *     popped
   */
  public void load(String script) {
    load(new SExprReader(script));
  }

  /**
   * Loads a script from a file, as {@link #load(String)} does.
   *
   * @param file SMT-LIB text of at most 64 MB, in UTF-8, UTF-16 or Latin-1
   * @throws IOException if it cannot be read
   */
  public void load(Path file) throws IOException {
    Boundary.read(file, this::load);
  }

  private Query load(SExprReader reader) {
    try {
      return Boundary.call(() -> elaborator.load(reader));
    } catch (InputException | UncheckedIOException e) {
      // Even if the command itself asserts nothing, those after it are lost.
      int line = e instanceof InputException error ? error.line() : 1;
      elaborator.fail(new InputError(line, 1, "the script was cut short"), false);
      throw e;
    }
  }

  /**
   * Asserts a formula.
   *
   * @param formula a Boolean term
   */
  public void add(Term formula) {
    Assertion assertion = new Assertion(scope.formula(formula), null, 0);
    Boundary.call(() -> elaborator.add(assertion));
  }

  /** Opens a level of assertions. */
  public void push() {
    elaborator.pushAssertions();
  }

  /**
   * Drops the assertions made since the last {@link #push}. Declarations stay, so no term goes
   * stale.
   *
   * @throws IllegalStateException if no level is open
   */
  public void pop() {
    if (elaborator.depth() == 0) {
      throw new IllegalStateException("there is no level to pop");
    }
    elaborator.pop();
  }

  /**
   * {@return whether the assertions and the assumptions can all hold}
   *
   * @param assumptions formulas that count only for this check
   */
  public Result check(Term... assumptions) {
    List<Assertion> assumed = new ArrayList<>();
    for (Term assumption : assumptions) {
      assumed.add(new Assertion(scope.formula(assumption), null, 0));
    }
    Outcome outcome = checker.formulas(elaborator.query(assumed), attempt());
    if (outcome instanceof Outcome.Satisfied satisfied) {
      return new Result.Sat(satisfied.model());
    }
    return outcome instanceof Outcome.Proved proved
        ? new Result.Unsat(proved.certificate())
        : new Result.Unknown(((Outcome.Open) outcome).reason());
  }

  /**
   * {@return {@code Unsat} if the claim follows from the assertions, or {@code Sat} with a
   * counterexample} The model lists the variables of the claim's outermost {@code forall}.
   *
   * @param claim a formula
   */
  public Result prove(Term claim) {
    Term negation = scope.wrap(App.of(Op.NOT, scope.formula(claim)));
    push();
    try {
      add(negation);
      return check();
    } finally {
      pop();
    }
  }

  /**
   * {@return whether the assertions, read as Horn clauses, have a model} It is {@code Unknown} if
   * they are not Horn clauses.
   */
  public ClauseResult solveClauses() {
    Outcome outcome = checker.clauses(scope.query(), attempt(), false);
    if (outcome instanceof Outcome.Satisfied satisfied) {
      return new ClauseResult.Sat(satisfied.model());
    }
    return outcome instanceof Outcome.Derived derived
        ? new ClauseResult.Unsat(derived.derivation())
        : new ClauseResult.Unknown(((Outcome.Open) outcome).reason());
  }

  /**
   * {@return the parameter sorts of each declared Boolean function, by name} Of several with one
   * name, the last is listed.
   */
  public Map<String, List<Sort>> predicates() {
    Map<String, List<Sort>> predicates = new LinkedHashMap<>();
    for (Function predicate : scope.query().predicates()) {
      predicates.put(
          predicate.name(), predicate.parameterSorts().stream().map(scope::wrap).toList());
    }
    return Collections.unmodifiableMap(predicates);
  }

  /**
   * {@return whether the definitions satisfy the assertions, read as Horn clauses} This is the
   * teacher of an ICE learner.
   *
   * @param definitions one for each predicate that the clauses use
   * @throws InputException if one is missing, or does not fit its predicate
   */
  public ModelCheck checkModel(List<Definition> definitions) {
    Query query = scope.query();
    return checkModel(query, Boundary.call(() -> Candidates.equations(scope, query, definitions)));
  }

  /**
   * {@return whether the model satisfies the assertions, read as Horn clauses}
   *
   * @param model {@code define-} commands, bare or wrapped as Z3, Eldarica and HoIce print them
   * @throws InputException if it is malformed, or leaves out a predicate that the clauses use
   */
  public ModelCheck checkModel(String model) {
    return checkModel(new SExprReader(model));
  }

  /**
   * {@return whether the model in a file satisfies the clauses, as {@link #checkModel(String)}}
   *
   * @param model the file
   * @throws IOException if it cannot be read
   */
  public ModelCheck checkModel(Path model) throws IOException {
    return Boundary.read(model, this::checkModel);
  }

  private ModelCheck checkModel(SExprReader reader) {
    return checkModel(scope.query(), Boundary.call(() -> elaborator.model(reader.rest())));
  }

  private ModelCheck checkModel(Query query, Map<Function, Equation> equations) {
    Interpretation model = Boundary.call(() -> Candidates.complete(query, equations));
    return checker.checkModel(query, model, attempt());
  }

  /**
   * {@return the proof behind the last check, unless other timed work has followed it} There is one
   * after {@link Result.Unsat}, {@link ClauseResult.Sat} and {@link ModelCheck.Valid}.
   */
  public Optional<Proof> proof() {
    Attempt attempt = last;
    return Optional.ofNullable(attempt == null ? null : attempt.proof);
  }

  /**
   * {@return whether the kernel accepts a proof about the assertions} No engine is run.
   *
   * @param proof text in the format of docs/proofs.md
   * @throws InputException if it is malformed, or of a later version
   */
  public ProofCheck checkProof(String proof) {
    return checkProof(new SExprReader(proof));
  }

  /**
   * {@return whether the kernel accepts the proof in a file, as {@link #checkProof(String)}}
   *
   * @param proof the file
   * @throws IOException if it cannot be read
   */
  public ProofCheck checkProof(Path proof) throws IOException {
    return Boundary.read(proof, this::checkProof);
  }

  private ProofCheck checkProof(SExprReader reader) {
    Attempt attempt = attempt();
    return Boundary.call(() -> Proofs.check(scope, reader, backends, attempt), attempt::cancel);
  }

  /**
   * {@return Horn clauses over integers, in CHC-COMP's format, that have a model only if the
   * assertions cannot all hold} If the assertions were loaded as Horn clauses over integers, the
   * result is those clauses.
   *
   * @throws GaveUpException if the assertions are outside the fragment, or at the time limit
   */
  public String reduce() {
    return reduce(false);
  }

  /**
   * {@return such clauses as {@link #reduce()} gives, by the paper's translation with no
   * optimisation}
   *
   * @throws GaveUpException unless all functions read lists in step, or at the time limit
   */
  public String reduceLiterally() {
    return reduce(true);
  }

  private String reduce(boolean literal) {
    return timed(
        (engines, stats, budget) -> new Views(scope, engines).clauses(literal, stats, budget));
  }

  /**
   * {@return a picture of each automaton, written or derived, and of the assertions' product} What
   * cannot be drawn is left out, with a {@linkplain Picture#notes note}.
   *
   * @throws GaveUpException after a failed {@link #load(String) load}, or if it is stopped before
   *     it has a picture
   */
  public Picture draw() {
    return draw(false);
  }

  /** {@return the picture of {@link #draw()}, with the run of a witness marked if one is found} */
  public Picture drawRun() {
    return draw(true);
  }

  private Picture draw(boolean run) {
    return timed((engines, stats, budget) -> new Views(scope, engines).picture(run, stats, budget));
  }

  /**
   * {@return the value of a closed term} What SMT-LIB leaves unspecified, such as the head of an
   * empty list or a division by zero, gets some fixed value.
   *
   * @param term a term that does not depend on a quantifier, a constant or a declared function
   * @throws GaveUpException if it does, if it needs a theory that Lockstep does not interpret, or
   *     at the time limit
   */
  public Term evaluate(Term term) {
    lockstep.term.Term own = scope.unwrap(term);
    return timed((engines, stats, budget) -> scope.wrap(scope.evaluateClosed(own, budget)));
  }

  <T> T timed(Work<T> work) {
    Attempt attempt = attempt();
    return Boundary.call(
        () -> attempt.run(budget -> work.run(backends, attempt.stats, budget)), attempt::cancel);
  }

  /**
   * {@return the statistics of the check or other timed work that is running, or else of the last}
   */
  public Statistics statistics() {
    Attempt attempt = last;
    return attempt == null
        ? new Statistics(Duration.ZERO, Map.of(), Map.of())
        : attempt.statistics();
  }

  /** Stops the check or other timed work that is running, if any. Later checks are not affected. */
  public void cancel() {
    Attempt attempt = last;
    if (attempt != null) {
      attempt.cancel();
    }
  }

  /** Stops any check, and frees native memory and child processes. Closing again does nothing. */
  @Override
  public void close() {
    checker.close();
  }

  private Attempt attempt() {
    checker.requireOpen();
    Attempt attempt = checker.attempt(timeout, checker.controls.settings(0));
    last = attempt;
    return attempt;
  }
}
