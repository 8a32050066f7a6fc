package lockstep.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lockstep.runtime.Budget;
import lockstep.smtlib.printing.Printer;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.Op;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Replay;
import lockstep.term.simplify.Terms;

/**
 * A Horn clause with values for its variables that satisfy its constraint. To an ICE learner it is
 * a positive sample if it has no premises, a negative one if it has no conclusion, and otherwise an
 * implication.
 *
 * @param line where the clause is asserted, or 0 if it was added as a term
 * @param clause the clause in SMT-LIB, simplified and without its quantifier
 * @param values the value of each variable, by its name in {@code clause}
 * @param premises the predicates that the clause's body applies
 * @param conclusion its head, or empty if that is false
 */
public record ClauseInstance(
    int line,
    String clause,
    Map<String, Term> values,
    List<Fact> premises,
    Optional<Fact> conclusion) {

  /**
   * Copies the collections.
   *
   * @param line where the clause is asserted, or 0 if it was added as a term
   * @param clause the clause in SMT-LIB, simplified and without its quantifier
   * @param values the value of each variable, by its name in {@code clause}
   * @param premises the predicates that the clause's body applies
   * @param conclusion its head, or empty if that is false
   */
  public ClauseInstance {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    premises = List.copyOf(premises);
  }

  static ClauseInstance of(Scope scope, Clause clause, lockstep.term.Model model) {
    Evaluator evaluator = new Evaluator(model, Budget.none());
    Printer printer = Printer.faithful();
    String text = printer.term(implication(clause));
    Map<String, Term> values = new LinkedHashMap<>();
    for (Var variable : clause.variables()) {
      values.put(printer.name(variable), scope.wrap(model.get(variable)));
    }
    return new ClauseInstance(
        clause.line(),
        text,
        values,
        clause.body().stream().map(atom -> fact(scope, atom, evaluator)).toList(),
        Optional.ofNullable(clause.head()).map(atom -> fact(scope, atom, evaluator)));
  }

  static lockstep.term.Term implication(Clause clause) {
    List<lockstep.term.Term> body = new ArrayList<>(clause.body());
    body.add(clause.constraint());
    lockstep.term.Term premise = Terms.and(body);
    lockstep.term.Term head = Objects.requireNonNullElse(clause.head(), BoolLit.FALSE);
    return premise == BoolLit.TRUE ? head : App.of(Op.IMPLIES, premise, head);
  }

  private static Fact fact(Scope scope, App atom, Evaluator evaluator) {
    List<lockstep.term.Term> values = Replay.ground(atom, evaluator).args();
    return new Fact(atom.symbol().toString(), values.stream().map(scope::wrap).toList());
  }
}
