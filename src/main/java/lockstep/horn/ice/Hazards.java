package lockstep.horn.ice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.horn.direct.Program;
import lockstep.program.evidence.Workshop;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Candidates that the clauses themselves suggest. A fact is a hazard if it breaks a query at once,
 * or after clauses that only take its data apart. Read backwards those clauses are a terminating
 * program, such as "some pair of elements in step is out of order", and no model holds a hazard.
 */
public final class Hazards {
  private Hazards() {}

  /** For each predicate without an exact model that has such a program, that it finds no hazard. */
  public static Map<Function, Equation> absence(
      ClauseSystem system, Interpretation exact, Workshop workshop, Budget budget) {
    Map<Function, Function> hazards = new LinkedHashMap<>();
    for (Function predicate : system.predicates()) {
      if (!exact.predicates().containsKey(predicate)) {
        String name = predicate.name() + "-hazard";
        hazards.put(predicate, new Function(name, predicate.parameterSorts(), Sort.BOOL, 0));
      }
    }
    List<Clause> reversed = new ArrayList<>();
    for (Clause clause : system.clauses()) {
      Clause solved = clause.solved(Unifier.of(clause.constraint(), budget));
      Clause backwards = reverse(solved, hazards, exact);
      if (backwards != null) {
        reversed.add(backwards);
      }
    }
    ClauseSystem search = new ClauseSystem(List.copyOf(hazards.values()), reversed);
    Interpretation found = Program.of(search, true, workshop, budget).exact();
    Map<Function, Equation> absence = new LinkedHashMap<>();
    hazards.forEach(
        (predicate, hazard) -> {
          Equation present = found.predicates().get(hazard);
          if (present != null && present.body() != BoolLit.FALSE) {
            absence.put(predicate, new Equation(present.parameters(), Terms.not(present.body())));
          }
        });
    return absence;
  }

  /** Null unless the clause has one unknown atom in its body, and does not build on it. */
  private static @Nullable Clause reverse(
      Clause clause, Map<Function, Function> hazards, Interpretation exact) {
    List<Term> conjuncts = new ArrayList<>(List.of(clause.constraint()));
    List<App> unknown = new ArrayList<>();
    for (App atom : clause.body()) {
      if (hazards.containsKey(Clauses.predicate(atom))) {
        unknown.add(atom);
      } else {
        conjuncts.add(exact.apply(atom));
      }
    }
    App head = clause.head();
    if (unknown.size() != 1 || (head != null && !takesApart(unknown.get(0), head))) {
      return null;
    }
    List<App> body = head == null ? List.of() : List.of(hazard(head, hazards));
    return new Clause(body, Terms.and(conjuncts), hazard(unknown.get(0), hazards), clause.line());
  }

  private static App hazard(App atom, Map<Function, Function> hazards) {
    return App.of(Objects.requireNonNull(hazards.get(Clauses.predicate(atom))), atom.args());
  }

  /** A step to another predicate may keep the size of the data; a loop must lower it. */
  private static boolean takesApart(App before, App after) {
    int slack = before.is(after.symbol()) ? 0 : 1;
    return Subterms.variables(before).containsAll(Subterms.variables(after))
        && cells(after) < cells(before) + slack;
  }

  private static long cells(App atom) {
    return Subterms.of(atom).stream()
        .filter(part -> part instanceof App app && app.symbol() instanceof Constructor)
        .filter(part -> !part.args().isEmpty())
        .count();
  }
}
