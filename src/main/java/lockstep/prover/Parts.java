package lockstep.prover;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * Groups conjuncts that share constants or uninterpreted functions. It is only a guide: groups may
 * still meet in an unspecified value, or through mutual recursion.
 */
final class Parts {
  /** A class of a union-find structure. */
  private static final class Part {
    Part parent = this;

    Part root() {
      Part root = this;
      while (root.parent != root) {
        root.parent = root.parent.parent;
        root = root.parent;
      }
      return root;
    }
  }

  /** The part of a term that depends on nothing. */
  private final Part closed = new Part();

  private final IdentityHashMap<Term, Part> terms = new IdentityHashMap<>();
  private final Map<Function, Part> functions = new LinkedHashMap<>();
  private final Map<Part, List<Term>> groups = new LinkedHashMap<>();
  private boolean evaluable = true;

  Parts(List<Term> conjuncts, Budget budget) {
    for (Term conjunct : conjuncts) {
      budget.check();
      of(conjunct);
    }
    for (Term conjunct : conjuncts) {
      groups.computeIfAbsent(of(conjunct).root(), part -> new ArrayList<>(1)).add(conjunct);
    }
    terms.clear();
  }

  List<List<Term>> groups() {
    return new ArrayList<>(groups.values());
  }

  /** All that the conjuncts call, directly or not. */
  Set<Function> functions() {
    return functions.keySet();
  }

  /** Whether evaluation can confirm a model: there is no quantifier and no foreign operator. */
  boolean isEvaluable() {
    return evaluable;
  }

  private Part of(Term term) {
    Part part = term.isValue() ? closed : terms.get(term);
    if (part == null) {
      evaluable &= !(term instanceof Quantifier);
      part = term instanceof Var ? new Part() : closed;
      if (term instanceof App app && app.symbol() instanceof Function function) {
        part = of(function);
      }
      for (Term arg : term.args()) {
        part = join(part, of(arg));
      }
      terms.put(term, part);
    }
    return part;
  }

  private Part of(Function function) {
    Part part = functions.putIfAbsent(function, closed);
    if (part == null) {
      Equation equation = function.equation();
      if (equation == null) {
        evaluable &= function.definition() == Definition.UNINTERPRETED;
        part = new Part();
      } else {
        evaluable &= !(function.definition() instanceof Definition.Dual);
        equation.parameters().forEach(parameter -> terms.put(parameter, closed));
        part = of(equation.body());
      }
      functions.put(function, part);
    }
    return part;
  }

  private Part join(Part first, Part second) {
    if (first == closed || second == closed) {
      return first == closed ? second : first;
    }
    second.root().parent = first.root();
    return first;
  }
}
