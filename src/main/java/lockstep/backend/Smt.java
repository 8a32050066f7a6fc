package lockstep.backend;

import java.util.List;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Model;
import lockstep.term.Term;

/**
 * An incremental SMT solver for one thread. It takes any term: sorts, constants and functions are
 * declared when first seen. A defined function is inlined, and a check gives up on a recursive one.
 */
public interface Smt extends AutoCloseable {
  /** The outcome of a check. */
  enum Status {
    SAT,
    UNSAT,
    UNKNOWN
  }

  void add(Term formula);

  void push();

  void pop();

  /**
   * Checks the assertions together with any formulas as assumptions. UNKNOWN once the budget is
   * spent.
   */
  Status check(List<Term> assumptions, Budget budget);

  /**
   * Whether the assertions and assumptions can hold together.
   *
   * @throws GaveUp if the solver does not know
   */
  default boolean isSatisfiable(List<Term> assumptions, Budget budget) {
    Status status = check(assumptions, budget);
    if (status == Status.UNKNOWN) {
      budget.check();
      throw new GaveUp("Z3 cannot decide a constraint");
    }
    return status == Status.SAT;
  }

  /** After SAT: the value of each term, which may mention variables that no assertion does. */
  List<Term> values(List<? extends Term> terms);

  /** After SAT: the constants, uninterpreted functions and unspecified applications. */
  Model model();

  /** After UNSAT: assumptions that suffice. */
  List<Term> unsatCore();

  @Override
  void close();
}
