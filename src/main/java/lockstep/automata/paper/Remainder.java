package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;

/**
 * Parts a branch into a guard and what is left to show about the rest of the lists. Every scalar in
 * the latter, unless it is a constant of the automaton, is replaced by a register.
 */
final class Remainder extends Rewriter {
  private static final int LARGEST = 60;

  /** A register is known by what it holds, so that its track has one meaning in all states. */
  record Slot(String name, Sort sort, int occurrence) {}

  private final Rules rules;
  private final Set<? extends Term> constants;
  private final Map<Slot, Var> registers;
  private final Map<Term, Term> results = new LinkedHashMap<>();
  private final Set<Term> unknowns = new LinkedHashSet<>();
  private final List<Term> guard = new ArrayList<>();
  private final Set<Term> state = new LinkedHashSet<>();
  private final Map<Var, Term> loads = new LinkedHashMap<>();
  private final Map<Slot, Integer> occurrences = new LinkedHashMap<>();
  private int size;

  /** Adds to the registers as it needs. */
  Remainder(
      List<Term> conjuncts, Rules rules, Set<? extends Term> constants, Map<Slot, Var> registers) {
    this.rules = rules;
    this.constants = constants;
    this.registers = registers;
    Set<Term> facts = new LinkedHashSet<>();
    for (Term conjunct : conjuncts) {
      Term atom = conjunct.is(Op.NOT) ? conjunct.arg(0) : conjunct;
      if (Calls.isPending(atom)) {
        facts.add(Terms.signed(atom == conjunct, descend(atom)));
      } else if (!solves(conjunct)) {
        guard.add(apply(conjunct));
      }
    }
    facts.forEach(fact -> state.add(inRegisters(fact)));
    results.forEach(
        (call, result) -> {
          String name = ((App) call).symbol().toString();
          state.add(App.of(Op.EQ, inRegisters(call), load(name, result)));
        });
  }

  Term guard() {
    return Terms.and(guard);
  }

  Set<Term> state() {
    return state;
  }

  /** The value that each register of the state gets. */
  Map<Var, Term> loads() {
    return loads;
  }

  /** Whether the term stands for the result of a call, which only the guard constrains. */
  boolean isUnknown(Term term) {
    return unknowns.contains(term);
  }

  /** Takes an equation that fixes the result of a call. */
  private boolean solves(Term conjunct) {
    if (!conjunct.is(Op.EQ)) {
      return false;
    }
    for (Equality reading : Equality.readings(conjunct, Calls::isPending)) {
      if (!rules.isOpen(reading.right())) {
        return results.putIfAbsent(descend(reading.left()), reading.right()) == null;
      }
    }
    return false;
  }

  /** Replaces the calls that give scalars by their results. */
  @Override
  protected Term rewrite(Term term) {
    Term flat = descend(term);
    if (!Calls.isPending(flat) || Calls.isData(flat)) {
      return flat;
    }
    return results.computeIfAbsent(
        flat,
        call -> {
          Var unknown = new Var("result", call.sort());
          unknowns.add(unknown);
          return unknown;
        });
  }

  private Term inRegisters(Term term) {
    if (++size > LARGEST) {
      throw new GaveUp("it does not read its lists in step");
    }
    if (Calls.isUnspecified(term)) {
      throw new GaveUp("it reads a list that is unspecified");
    }
    if (!(term instanceof App app)) {
      return term;
    }
    List<Term> args = new ArrayList<>();
    for (Term arg : app.args()) {
      String name =
          Calls.defined(app) == null
              ? "held"
              : Calls.equation(app).parameters().get(args.size()).name();
      args.add(Calls.isData(arg) || app.is(Op.NOT) ? inRegisters(arg) : load(name, arg));
    }
    return Terms.apply(app.symbol(), args);
  }

  private Term load(String name, Term value) {
    if (constants.contains(value)) {
      return value;
    }
    int occurrence = occurrences.merge(new Slot(name, value.sort(), 0), 1, Integer::sum);
    Var register =
        registers.computeIfAbsent(
            new Slot(name, value.sort(), occurrence),
            slot -> new Var(occurrence == 1 ? name : name + occurrence, slot.sort()));
    loads.put(register, value);
    return register;
  }
}
