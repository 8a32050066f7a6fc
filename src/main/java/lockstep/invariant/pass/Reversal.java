package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;

/** Turns linear clauses round: queries become facts, and each predicate its own complement. */
public final class Reversal implements Pass {
  private final IdentityHashMap<Clause, Clause> originals = new IdentityHashMap<>();
  private final ClauseSystem system;

  public Reversal(ClauseSystem input) {
    List<Clause> clauses = new ArrayList<>();
    for (Clause clause : input.clauses()) {
      App head = clause.head();
      List<App> body = head == null ? List.of() : List.of(head);
      App newHead = clause.body().isEmpty() ? null : clause.body().get(0);
      Clause reversed = new Clause(body, clause.constraint(), newHead, clause.line());
      originals.put(reversed, clause);
      clauses.add(reversed);
    }
    system = new ClauseSystem(input.predicates(), clauses);
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> complements = new LinkedHashMap<>();
    for (Map.Entry<Function, Equation> entry : model.predicates().entrySet()) {
      Equation meaning = entry.getValue();
      complements.put(
          entry.getKey(), new Equation(meaning.parameters(), Terms.not(meaning.body())));
    }
    return new Interpretation(complements);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    List<Derivation> steps = derivation.steps();
    List<Derivation> below = List.of();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Clause original = Objects.requireNonNull(originals.get(steps.get(i).clause()));
      below = List.of(new Derivation(original, steps.get(i).values(), below));
    }
    return below.get(0);
  }
}
