package lockstep.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Instance;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates formulas that the evaluator alone cannot: a quantifier is decided only by its witness,
 * and in a derivation a predicate only by the facts. What is not decided is not shown.
 */
final class Truth {
  private final Theory theory;
  private final @Nullable Map<Term, Boolean> facts;
  private final Evaluator evaluator;
  private final Budget budget;

  /** The functions whose calls the evaluator cannot decide. */
  private final Set<Function> partial = new LinkedHashSet<>();

  private final Map<Term, Boolean> open = new LinkedHashMap<>();
  private final Map<List<Object>, Boolean> shown = new LinkedHashMap<>();
  private Model witnesses = Model.EMPTY;

  /** The facts are null outside a derivation. The caller may change them between questions. */
  Truth(Theory theory, Model model, @Nullable Map<Term, Boolean> facts, Budget budget) {
    this.theory = theory;
    this.facts = facts;
    this.evaluator =
        theory.complete != null ? new Evaluator(model, budget) : Evaluator.strict(model, budget);
    this.budget = budget;
    for (List<Function> group : theory.groups) {
      for (Function function : group) {
        Equation equation = theory.given.get(function);
        if (function.definition() instanceof Definition.Dual
            || (equation == null
                ? facts != null
                : Subterms.any(equation.body(), this::isOpenItself))) {
          partial.addAll(group);
        }
      }
    }
  }

  /** Whether the closed formula is shown to have this truth value. */
  boolean shows(Term formula, boolean sign, Model chosen) {

    witnesses = chosen;
    shown.clear();
    return shows(isOpen(formula) ? Schema.flatten(formula) : formula, sign);
  }

  private boolean isOpenItself(Term term) {
    return term instanceof Quantifier
        || (term instanceof App app
            && app.symbol() instanceof Function function
            && (partial.contains(function) || function.definition() instanceof Schema));
  }

  private boolean isOpen(Term term) {
    Boolean known = term.isValue() ? Boolean.FALSE : open.get(term);
    if (known == null) {
      known = isOpenItself(term);
      for (Term arg : term.args()) {
        known = known || isOpen(arg);
      }
      open.put(term, known);
    }
    return known;
  }

  private boolean shows(Term formula, boolean sign) {
    Term value = value(formula);
    if (value.isValue() || !(formula instanceof App app)) {
      return value == BoolLit.of(sign);
    }
    Boolean known = shown.get(List.of(formula, sign));
    if (known == null) {
      budget.check();
      known = decide(app, sign);
      shown.put(List.of(formula, sign), known);
    }
    return known;
  }

  /** The value of the term, or else the term. */
  private Term value(Term term) {
    try {
      return isOpen(term) ? term : evaluator.evaluate(term);
    } catch (Evaluator.Open e) {
      return term;
    }
  }

  private boolean decide(App formula, boolean sign) {
    if (formula.is(Op.NOT)) {
      return shows(formula.arg(0), !sign);
    }
    if (formula.is(Op.IMPLIES)) {
      return shows(App.of(Op.OR, App.of(Op.NOT, formula.arg(0)), formula.arg(1)), sign);
    }
    if (formula.is(Op.AND) || formula.is(Op.OR)) {
      boolean needsAll = formula.is(Op.AND) == sign;
      for (Term part : formula.args()) {
        if (shows(part, sign) != needsAll) {
          return !needsAll;
        }
      }
      return needsAll;
    }
    if (formula.is(Op.ITE) || (formula.is(Op.EQ) && formula.arg(0).sort() == Sort.BOOL)) {
      Term otherwise = formula.is(Op.ITE) ? formula.arg(2) : App.of(Op.NOT, formula.arg(1));
      return (shows(formula.arg(0), true) && shows(formula.arg(1), sign))
          || (shows(formula.arg(0), false) && shows(otherwise, sign));
    }
    return formula.symbol() instanceof Function function && call(function, formula.args(), sign);
  }

  private boolean call(Function function, List<Term> written, boolean sign) {
    List<Term> args = new ArrayList<>(written);
    args.replaceAll(this::value);
    App call = App.of(function, args);
    Schema schema = Schema.of(call);
    if (schema != null) {
      List<Term> bound = schema.witnesses(args);
      bound.replaceAll(witnesses::get);
      return schema.quantifier().universal() != sign && shows(schema.body(args, bound), sign);
    }
    boolean fails = !sign && function.definition() instanceof Definition.Dual;
    Equation equation =
        fails ? ((Definition.Dual) function.definition()).fails() : theory.given.get(function);
    if (equation == null) {
      return facts != null && Boolean.valueOf(sign).equals(facts.get(call));
    }
    return shows(
        Instance.of(equation.parameters(), args).apply(Schema.flatten(equation.body())),
        sign || fails);
  }
}
