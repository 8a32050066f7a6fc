package lockstep.invariant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Model;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Finds the clauses and values behind the ground facts of a back end's refutation. */
final class Reconstruction {
  /** A premise is usually among the latest facts, and these are tried first. */
  private static final int RECENT = 2;

  private final Smt smt;
  private final Budget budget;
  private final Map<Symbol, List<App>> facts = new LinkedHashMap<>();
  private final Map<App, Derivation> derivations = new LinkedHashMap<>();

  private Reconstruction(Smt smt, Budget budget) {
    this.smt = smt;
    this.budget = budget;
  }

  /** Null if the facts, each from those before it, do not lead to a query. */
  static @Nullable Derivation of(
      ClauseSystem system, List<App> facts, Backends backends, Budget budget) {
    Clauses clauses = new Clauses(system.clauses());
    try (Smt smt = backends.smt()) {
      Reconstruction known = new Reconstruction(smt, budget);
      for (App fact : facts) {
        Derivation derivation = known.derive(clauses.defining(fact.symbol()), fact.args());
        if (derivation != null && known.derivations.putIfAbsent(fact, derivation) == null) {
          Clauses.listOf(known.facts, fact.symbol()).add(fact);
        }
      }
      return known.derive(clauses.queries(), List.of());
    }
  }

  private @Nullable Derivation derive(List<Clause> clauses, List<Term> arguments) {
    for (int window : new int[] {RECENT, Integer.MAX_VALUE}) {
      for (Clause clause : clauses) {
        Derivation derivation = apply(clause, arguments, window);
        if (derivation != null) {
          return derivation;
        }
      }
    }
    return null;
  }

  private @Nullable Derivation apply(Clause clause, List<Term> arguments, int window) {
    budget.check();
    App head = clause.head();
    List<Term> demands = new ArrayList<>(List.of(clause.constraint()));
    demands.add(Terms.eq(arguments, head == null ? List.of() : head.args()));
    for (App atom : clause.body()) {
      List<App> all = Clauses.listOf(facts, atom.symbol());
      List<Term> matches = new ArrayList<>();
      for (App fact : all.subList(Math.max(0, all.size() - window), all.size())) {
        matches.add(Terms.eq(atom.args(), fact.args()));
      }
      demands.add(Terms.or(matches));
    }
    if (!smt.isSatisfiable(demands, budget)) {
      return null;
    }
    List<Var> variables = List.copyOf(clause.variables());
    List<Derivation> premises = new ArrayList<>();
    for (App atom : clause.body()) {
      Derivation premise = derivations.get(App.of(atom.symbol(), smt.values(atom.args())));
      if (premise == null) {
        return null;
      }
      premises.add(premise);
    }
    return new Derivation(clause, Model.of(variables, smt.values(variables)), premises);
  }
}
