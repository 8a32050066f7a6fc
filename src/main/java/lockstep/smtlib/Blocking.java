package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;

/** The terms by which {@code block-model} tells models apart. */
final class Blocking {
  private Blocking() {}

  /**
   * The declared constants for {@code :values}, and the assertions' atoms for {@code :literals}.
   */
  static List<Term> terms(Query query, SExpr mode) {
    if (mode.is(":values")) {
      return List.copyOf(query.constants());
    }
    if (!mode.is(":literals")) {
      throw mode.unexpected(":literals or :values");
    }
    List<Term> atoms = new ArrayList<>();
    Set<Term> seen = new LinkedHashSet<>();
    query.formulas().forEach(formula -> collect(formula, seen, atoms));
    return atoms;
  }

  private static void collect(Term formula, Set<Term> seen, List<Term> atoms) {
    if (!seen.add(formula)) {
      return;
    }
    if (formula instanceof App app
        && app.symbol() instanceof Op
        && app.args().stream().allMatch(arg -> arg.sort() == Sort.BOOL)) {
      app.args().forEach(arg -> collect(arg, seen, atoms));
    } else {
      atoms.add(formula);
    }
  }
}
