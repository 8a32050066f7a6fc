package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.horn.feature.Features;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;

/** Integer clauses over the features of a system's arguments. A model of them gives one of it. */
final class Abstraction {
  /** A case of an original clause. */
  record Piece(Clause original, Clause patterned) {}

  private final Map<Function, Function> predicates = new LinkedHashMap<>();
  private final IdentityHashMap<Clause, Piece> pieces = new IdentityHashMap<>();
  private final List<Clause> clauses = new ArrayList<>();
  private final Features features;

  Abstraction(
      List<Function> originals,
      List<Piece> cases,
      Features features,
      Instantiation bounds,
      Budget budget) {
    this.features = features;
    for (Function predicate : originals) {
      List<Sort> sorts =
          features.of(Clauses.parameters(predicate)).stream().map(Term::sort).toList();
      predicates.put(predicate, new Function(predicate.name(), sorts, Sort.BOOL, predicate.line()));
    }
    for (Piece piece : cases) {
      Clause clause = translate(piece.patterned(), new Purifier(features, bounds, budget));
      if (clause.constraint() != BoolLit.FALSE) {
        clauses.add(clause);
        pieces.put(clause, piece);
      }
    }
  }

  static List<Piece> pieces(List<Clause> clauses, Budget budget) {
    List<Piece> pieces = new ArrayList<>();
    for (Clause clause : clauses) {
      for (Clause patterned : Patterns.of(clause, budget)) {
        pieces.add(new Piece(clause, patterned));
      }
    }
    return pieces;
  }

  private Clause translate(Clause clause, Purifier purifier) {
    List<App> body = clause.body().stream().map(atom -> translate(atom, purifier)).toList();
    App head = clause.head() == null ? null : translate(clause.head(), purifier);
    Term constraint = purifier.purify(clause.constraint());
    return new Clause(body, Terms.and(constraint, purifier.facts()), head, clause.line());
  }

  private App translate(App atom, Purifier purifier) {
    Function predicate = Objects.requireNonNull(predicates.get((Function) atom.symbol()));
    return App.of(predicate, purifier.arguments(atom));
  }

  ClauseSystem system() {
    return new ClauseSystem(List.copyOf(predicates.values()), clauses);
  }

  Piece piece(Clause clause) {
    return Objects.requireNonNull(pieces.get(clause));
  }

  Interpretation restore(Interpretation invariant) {
    Map<Function, Equation> equations = new LinkedHashMap<>();
    predicates.forEach(
        (original, predicate) -> {
          List<Var> parameters = Clauses.parameters(original);
          Term formula = invariant.apply(App.of(predicate, features.of(parameters)));
          equations.put(original, new Equation(parameters, formula));
        });
    return new Interpretation(equations);
  }
}
