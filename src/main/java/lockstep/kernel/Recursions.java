package lockstep.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Instance;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.proof.Arc;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Recursion;

/**
 * Makes recursion well-founded: a call counts only where its arcs hold, and the arcs allow no
 * endless chain.
 */
final class Recursions {
  private final Map<Function, Recursion> block = new LinkedHashMap<>();
  private final Map<Function, Function> elsewhere = new LinkedHashMap<>();
  private final List<SizeChange.Graph> graphs = new ArrayList<>();

  /** Adds one block of functions to the theory. */
  void define(List<Recursion> functions, Theory theory, Budget budget) {
    Map<Function, Equation> equations = new LinkedHashMap<>();
    boolean measured = false;
    for (Recursion one : functions) {
      Function function = one.function();
      if (block.put(function, one) != null) {
        throw new Refusal(function, "it is defined twice");
      }
      elsewhere.put(function, function.named(function.name() + "_else"));
      equations.put(function, one.equation());
      measured |= !one.measures().isEmpty();
    }
    // Twice, since a later function may make a constant of what an earlier one binds.
    for (int i = 0; i < 2 * functions.size(); i++) {
      Recursion one = functions.get(i % functions.size());
      Equation equation = one.equation();
      List<Term> terms = new ArrayList<>(one.measures());
      terms.add(Lemma.stating(one.function(), equation));
      theory.admit(one.function(), equation.parameters(), terms, block.keySet());
      if (!Collections.disjoint(block.keySet(), Subterms.functions(one.measures()))) {
        throw new Refusal(one.function(), "a measure calls a function of its block");
      }
    }
    if (measured) {
      for (Recursion one : functions) {
        Term body = guarded(one.equation().body(), one, new LinkedHashMap<>());
        equations.put(one.function(), new Equation(one.equation().parameters(), body));
      }
      requireDescent(graphs, budget);
    } else if (!Structure.isStructural(equations, budget)) {
      throw new Refusal(
          functions.get(0).function(), "it has no measure, and its recursion is not structural");
    }
    theory.define(equations);
  }

  private Term guarded(Term term, Recursion caller, Map<Term, Term> guarded) {
    Term result = guarded.get(term);
    if (result != null) {
      return result;
    }
    List<Term> args = new ArrayList<>();
    for (Term arg : term.args()) {
      args.add(guarded(arg, caller, guarded));
    }
    result = term.with(args);
    Recursion callee =
        term instanceof App app && app.symbol() instanceof Function function
            ? block.get(function)
            : null;
    if (callee != null) {
      List<Arc> arcs = new ArrayList<>();
      for (Descent descent : caller.calls()) {
        arcs.addAll(descent.call() == term ? descent.arcs() : List.of());
      }
      List<Term> after = Instance.of(callee.equation().parameters(), args).apply(callee.measures());
      Term otherwise = App.of(Objects.requireNonNull(elsewhere.get(callee.function())), args);
      result =
          App.of(
              Op.ITE, guard(caller.function(), arcs, caller.measures(), after), result, otherwise);
      graphs.add(
          new SizeChange.Graph(
              caller.function(), caller.measures().size(), callee.function(), after.size(), arcs));
    }
    guarded.put(term, result);
    return result;
  }

  /** That the arcs hold between the caller's measures and the callee's. */
  static Term guard(Function subject, List<Arc> arcs, List<Term> before, List<Term> after) {
    List<Term> conditions = new ArrayList<>(List.of(BoolLit.TRUE));
    for (Arc arc : arcs) {
      if (arc.caller() < 0
          || arc.caller() >= before.size()
          || arc.callee() < 0
          || arc.callee() >= after.size()) {
        throw new Refusal(subject, "an arc names no measure");
      }
      Term old = before.get(arc.caller());
      Term next = after.get(arc.callee());
      if (old.sort() != Sort.INT || next.sort() != Sort.INT) {
        throw new Refusal(subject, "a measure is no integer");
      }
      conditions.add(App.of(arc.strict() ? Op.LT : Op.LE, next, old));
      if (arc.strict()) {
        conditions.add(App.of(Op.LE, IntLit.ZERO, old));
      }
    }
    return arcs.isEmpty() ? BoolLit.TRUE : App.of(Op.AND, conditions);
  }

  static void requireDescent(List<SizeChange.Graph> graphs, Budget budget) {
    Function endless = SizeChange.endless(graphs, budget);
    if (endless != null) {
      throw new Refusal(endless, "the arcs allow an endless chain through it");
    }
  }
}
