package lockstep.term.clause;

/** A checked answer for a clause system, with the name of the engine that found it. */
public sealed interface Solution {
  String engine();

  /** The same under another engine's name. */
  default Solution by(String other) {
    return this instanceof Safe safe
        ? new Safe(safe.model(), other)
        : new Unsafe(((Unsafe) this).derivation(), other);
  }

  /** The clauses are satisfiable. */
  record Safe(Interpretation model, String engine) implements Solution {}

  /** The clauses are unsatisfiable: a query is derivable. */
  record Unsafe(Derivation derivation, String engine) implements Solution {}
}
