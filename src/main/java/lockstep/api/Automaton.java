package lockstep.api;

import java.util.List;
import java.util.function.Predicate;
import lockstep.automata.explicit.Algebra;
import lockstep.automata.explicit.Embedding;
import lockstep.automata.picture.AutomatonDiagram;
import lockstep.backend.Smt;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Var;
import lockstep.term.automaton.Alphabet;

/**
 * A symbolic synchronous automaton: a relation on lists or trees, read in step, and on constants.
 * It is immutable, but works through its solver and so counts as that in the rule of one thread at
 * a time. The Boolean operations need operands of one solver whose parameters have the same sorts
 * in the same order, and throw {@link IllegalArgumentException} otherwise. They and {@link
 * #accepts} obey the solver's time limit, and throw {@link GaveUpException} when it is reached.
 */
public final class Automaton {
  private final Solver solver;
  private final Scope scope;
  private final lockstep.term.automaton.Automaton automaton;
  private final Function predicate;

  Automaton(Solver solver, Scope scope, lockstep.term.automaton.Automaton automaton) {
    this.solver = solver;
    this.scope = scope;
    this.automaton = automaton;
    List<lockstep.term.Sort> sorts =
        automaton.alphabet().parameters().stream().map(Var::sort).toList();
    this.predicate = new Function(automaton.name(), sorts, Sort.BOOL.sort, 0).define(automaton);
  }

  /** {@return the names of the states} */
  public List<String> states() {
    return automaton.states();
  }

  /**
   * {@return the formula that says the automaton accepts the arguments}
   *
   * @param arguments a term for each parameter
   * @throws IllegalArgumentException if their sorts do not fit
   */
  public Term apply(Term... arguments) {
    List<lockstep.term.Term> terms = scope.unwrap(List.of(arguments));
    requireSorts(terms.stream().map(lockstep.term.Term::sort).toList());
    return scope.wrap(App.of(predicate, terms));
  }

  private void requireSorts(List<lockstep.term.Sort> sorts) {
    if (!sorts.equals(predicate.parameterSorts())) {
      throw new IllegalArgumentException(
          automaton.name() + " takes " + predicate.parameterSorts() + ", not " + sorts);
    }
  }

  /**
   * {@return whether some run on the values ends in a final state}
   *
   * @param values a closed term for each parameter
   * @throws GaveUpException if they or the guards depend on a constant or a declared function
   */
  public boolean accepts(Term... values) {
    return solver.evaluate(apply(values)).asBoolean();
  }

  /**
   * {@return the product, which accepts what both accept}
   *
   * @param other the other operand
   */
  public Automaton and(Automaton other) {
    requireAlike(other);
    return derive(algebra -> algebra.product(automaton, other.automaton));
  }

  /**
   * {@return the union, which accepts what either accepts}
   *
   * @param other the other operand
   */
  public Automaton or(Automaton other) {
    requireAlike(other);
    return derive(algebra -> algebra.union(automaton, other.automaton));
  }

  /** {@return the complement, which accepts what this rejects} */
  public Automaton not() {
    return derive(algebra -> algebra.complement(automaton));
  }

  /** {@return an automaton for the same relation that is deterministic and complete} */
  public Automaton determinise() {
    return derive(algebra -> algebra.determinise(automaton));
  }

  /** {@return a picture of the states and transitions} */
  public Picture draw() {
    return new Picture(List.of(Boundary.call(() -> AutomatonDiagram.of(automaton))), List.of());
  }

  private void requireAlike(Automaton other) {
    if (other.solver != solver) {
      throw new IllegalArgumentException(other.automaton.name() + " belongs to another solver");
    }
    requireSorts(other.predicate.parameterSorts());
    // This refuses a parameter that one reads as a tree and the other holds constant.
    Alphabet alphabet = automaton.alphabet();
    Boundary.call(() -> Embedding.of(other.automaton, alphabet, alphabet.parameters()));
  }

  private Automaton derive(
      java.util.function.Function<Algebra, lockstep.term.automaton.Automaton> operation) {
    return solver.timed(
        (backends, stats, budget) -> {
          try (Smt smt = backends.smt()) {
            // A definition is not handed to Z3 unless it is known to terminate.
            Predicate<lockstep.term.Term> satisfiable =
                guard ->
                    !Subterms.functions(List.of(guard)).isEmpty()
                        || smt.check(List.of(guard), budget) != Smt.Status.UNSAT;
            return new Automaton(solver, scope, operation.apply(new Algebra(satisfiable, budget)));
          }
        });
  }
}
