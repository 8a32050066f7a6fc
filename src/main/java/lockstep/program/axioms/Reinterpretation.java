package lockstep.program.axioms;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Reach;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Rewriter;
import org.jspecify.annotations.Nullable;

/**
 * Gives meanings to uninterpreted functions and constants. A function is defined only once, so
 * these functions, and the definitions that depend on a change, are replaced by copies.
 */
public final class Reinterpretation extends Rewriter {
  private final Map<Function, Equation> equations;
  private final Map<? extends Term, Term> constants;
  private final Map<Function, Function> copies = new LinkedHashMap<>();
  private final Map<Function, Function> originals = new LinkedHashMap<>();
  private final Deque<Function> undefined = new ArrayDeque<>();

  /** The equations are over the old functions, and may be recursive. */
  public Reinterpretation(Map<Function, Equation> equations, Map<? extends Term, Term> constants) {
    this.equations = equations;
    this.constants = constants;
  }

  /** The term under the new meanings, with every copy that it calls defined. */
  public Term of(Term term) {
    Term result = apply(term);
    while (!undefined.isEmpty()) {
      Function old = undefined.remove();
      Definition meaning =
          old.definition() instanceof Definition.Dual dual
              ? new Definition.Dual(rewrite(dual.holds()), rewrite(dual.fails()))
              : rewrite(Objects.requireNonNull(equations.getOrDefault(old, old.equation())));
      copy(old).define(meaning);
    }
    return result;
  }

  /** The function that this one is a copy of, or null. */
  public @Nullable Function original(Function copy) {
    return originals.get(copy);
  }

  /**
   * The equation of a copy, over the old functions. Simplification has given it quantifiers of its
   * own, which the SMT solver has to match with the old ones.
   */
  public static Evidence unfolding(Function copy, App call, Restatement back) {
    Equation equation = Objects.requireNonNull(copy.equation());
    App own = App.of(copy, equation.parameters());
    Term statement = App.of(Op.EQ, own, equation.body());
    if (copy.definition() instanceof Definition.Dual dual) {
      statement =
          App.of(
              Op.AND,
              statement,
              App.of(Op.EQ, App.of(Op.NOT, own), Reach.body(dual.fails(), own.args())));
    }
    if (!Subterms.any(statement, part -> part instanceof Quantifier || Schema.of(part) != null)) {
      return new Use.Unfold(call);
    }
    return back.once(
            copy,
            statement,
            new Use.Unfold(App.of(call.symbol(), own.args())).and(Use.Whole.QUANTIFIERS))
        .at(call.args());
  }

  private Equation rewrite(Equation equation) {
    return new Equation(equation.parameters(), apply(equation.body()));
  }

  @Override
  protected Term rewrite(Term term) {
    if (term instanceof App app && app.symbol() instanceof Function function) {
      return App.of(copy(function), apply(app.args()));
    }
    Term value = constants.get(term);
    return value == null ? descend(term) : value;
  }

  private Function copy(Function old) {
    Function copy = copies.get(old);
    if (copy == null) {
      copy = old;
      if (changes(old)) {
        copy = old.named(old.name());
        undefined.add(old);
        originals.put(copy, old);
      }
      copies.put(old, copy);
    }
    return copy;
  }

  private boolean changes(Function function) {
    Equation equation = function.equation();
    if (equation == null) {
      return equations.containsKey(function);
    }
    Signature used = Signature.of(List.of(App.of(function, equation.parameters())));
    return !Collections.disjoint(used.functions(), equations.keySet())
        || !Collections.disjoint(used.constants(), constants.keySet());
  }
}
