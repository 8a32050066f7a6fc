package lockstep.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.Definition;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Triggers;

/**
 * Reads the attributes {@code :pattern}, {@code :no-pattern} and {@code :weight} of a quantifier's
 * body.
 */
record TriggerReader(TermReader reader) {
  /** They are only advice, so one that cannot be read is left out. */
  Triggers read(SExpr.Group annotation, Term body) {
    List<List<Term>> patterns = new ArrayList<>();
    List<Term> excluded = new ArrayList<>();
    int weight = Triggers.NONE.weight();

    for (int i = 2; i + 1 < annotation.size(); i++) {
      SExpr value = annotation.get(i + 1);
      try {
        if (annotation.get(i).is(":pattern")) {
          patterns.add(
              value.items("a list of terms").stream().map(expr -> trigger(expr, body)).toList());
        } else if (annotation.get(i).is(":no-pattern")) {
          excluded.add(trigger(value, body));
        } else if (annotation.get(i).is(":weight")) {
          weight = TermReader.index(value);
        }
      } catch (InputError unreadable) {
        // The rest may still be of use.

      }
    }
    return new Triggers(patterns, excluded, weight);
  }

  /** A check knows only the definitions that its formulas call, so a trigger may call no other. */
  private Term trigger(SExpr expr, Term body) {
    requireNoBinder(expr);
    Term term = reader.term(expr);
    Set<Function> defined = Subterms.functions(List.of(term));
    defined.removeIf(function -> function.definition() == Definition.UNINTERPRETED);
    if (!defined.isEmpty() && !Subterms.functions(List.of(body)).containsAll(defined)) {
      throw expr.unexpected("a pattern");
    }
    return term;
  }

  /**
   * A binder would leave its names in scope after an error, and no solver takes one in a pattern.
   */
  private static void requireNoBinder(SExpr expr) {
    if (expr instanceof SExpr.Group group) {
      if (Stream.of("let", "forall", "exists", "lambda", "match").anyMatch(group::startsWith)) {
        throw expr.unexpected("a pattern");
      }
      group.items().forEach(TriggerReader::requireNoBinder);
    }
  }
}
