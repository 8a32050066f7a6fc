package lockstep.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lockstep.automata.paper.Literal;
import lockstep.automata.picture.Pictures;
import lockstep.automata.product.Reduction;
import lockstep.backend.Backends;
import lockstep.prover.FormulaSolver;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.smtlib.Query;
import lockstep.smtlib.printing.ClauseWriter;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.clause.ClauseSystem;

/** Shows what the engines make of the assertions as they stand: as clauses, or as a picture. */
final class Views {
  private static final String GENERALIZED =
      "; Generalised: if these clauses are unsatisfiable, the script may still be.\n";

  private final Scope scope;
  private final Query query;
  private final Backends backends;

  /** Gives up if a failed command may have left the assertions incomplete. */
  Views(Scope scope, Backends backends) {
    scope.requireIntact();
    this.scope = scope;
    this.query = scope.query();
    this.backends = backends;
  }

  /** The integer clauses, in the format of CHC-COMP. */
  String clauses(boolean literal, Stats stats, Budget budget) {
    if (query.kind() != Query.Kind.FORMULA) {
      return ClauseWriter.write(overIntegers(Checker.system(scope, query, budget)));
    }
    scope.requireInterpreted(query.formulas());
    if (literal) {
      return ClauseWriter.write(Literal.reduce(query.formulas(), backends, budget));
    }
    Reduction reduction = new FormulaSolver(backends, stats).reduce(Checker.problem(query), budget);
    return (reduction.isGeneralized() ? GENERALIZED : "") + ClauseWriter.write(reduction.clauses());
  }

  private ClauseSystem overIntegers(ClauseSystem system) {
    Signature signature = Signature.of(query.formulas());
    if (!Set.of(Sort.INT, Sort.BOOL).containsAll(signature.sorts())
        || !system.predicates().containsAll(signature.functions())) {
      throw new GaveUp("Horn clauses over datatypes or definitions are learnt, not reduced");
    }
    return system;
  }

  Picture picture(boolean run, Stats stats, Budget budget) {
    Pictures pictures = new Pictures(backends, budget);
    pictures.addDefinitions(query.definitions());
    List<String> notes = new ArrayList<>();
    if (query.kind() != Query.Kind.FORMULA) {
      notes.add("Horn clauses have no product to draw");
    } else if (!query.all().isEmpty()) {
      FormulaSolver solver = new FormulaSolver(backends, stats);
      pictures.addProduct(query.formulas(), goal -> solver.product(goal, budget), run);
    }
    notes.addAll(pictures.notes());
    return new Picture(pictures.diagrams(), List.copyOf(notes));
  }
}
