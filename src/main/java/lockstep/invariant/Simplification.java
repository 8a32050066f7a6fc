package lockstep.invariant;

import java.util.LinkedHashSet;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.invariant.pass.Aliasing;
import lockstep.invariant.pass.Fragment;
import lockstep.invariant.pass.FreeArguments;
import lockstep.invariant.pass.Inlining;
import lockstep.invariant.pass.Islands;
import lockstep.invariant.pass.Merging;
import lockstep.invariant.pass.Normalisation;
import lockstep.invariant.pass.Pass;
import lockstep.invariant.pass.Pruning;
import lockstep.invariant.pass.Slicing;
import lockstep.invariant.pass.Unpacking;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;

/** The passes that come before the engines. Each stage leaves the clauses normalised. */
final class Simplification {
  private final ClauseSystem original;
  private final Backends backends;
  private final Budget budget;
  private final boolean arithmetic;

  /**
   * @throws GaveUp if the clauses have a sort that the back ends do not take
   */
  Simplification(ClauseSystem original, Backends backends, Budget budget) {
    this.original = original;
    this.backends = backends;
    this.budget = budget;
    Set<Sort> sorts = new LinkedHashSet<>();
    original.predicates().forEach(predicate -> sorts.addAll(predicate.parameterSorts()));
    for (Clause clause : original.clauses()) {
      Subterms.of(clause.terms()).forEach(term -> sorts.add(term.sort()));
    }
    sorts.removeIf(Fragment::isArithmetic);
    for (Sort sort : sorts) {
      if (!Fragment.isFlat(sort)) {
        throw new GaveUp("the back ends do not take the sort " + sort);
      }
    }
    arithmetic = sorts.isEmpty();
  }

  /** Whether the clauses are over integers and Booleans alone. */
  boolean isArithmetic() {
    return arithmetic;
  }

  /** The same predicates, without records and without the arguments that do not matter. */
  Pass tidy() {
    Pass pass = slice(normalise(new Pruning(original)));
    if (arithmetic) {
      return pass;
    }
    // Much goes while the records are whole, which is cheaper.
    pass = narrow(pass);
    pass = narrow(normalise(pass.then(new Unpacking(pass.system(), budget))));
    return solveIslands(pass);
  }

  /** With fewer predicates too. */
  Pass shrink(Pass tidy) {
    Pass pass = tidy.then("merging", plain -> new Merging(plain, budget));
    pass = pass.then("inlining", plain -> new Inlining(plain, backends, budget));
    pass = slice(pass.then(new Pruning(pass.system())));
    return arithmetic ? pass : solveIslands(pass);
  }

  private Pass narrow(Pass earlier) {
    Pass pass = earlier.then("aliasing", plain -> Aliasing.of(plain, budget));
    return slice(normalise(pass.then("free arguments", plain -> FreeArguments.of(plain, budget))));
  }

  private Pass solveIslands(Pass earlier) {
    Pass pass = earlier.then("islands", plain -> new Islands(plain, backends, budget));
    return pass.then(new Pruning(pass.system()));
  }

  private Pass normalise(Pass earlier) {
    Pass pass = earlier.then(new Normalisation(earlier.system(), budget));
    return pass.then(new Pruning(pass.system()));
  }

  private Pass slice(Pass earlier) {
    return earlier.then("slicing", plain -> new Slicing(plain, budget));
  }
}
