package lockstep.horn.direct;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/** Orders the body of a clause so that each variable is computed from the head's inputs. */
final class DataFlow {
  private static final int MOST_BRANCHES = 512;

  /**
   * One way through a clause, in terms of the inputs.
   *
   * @param tests literals; a selector in one is guarded by an earlier one
   * @param bindings the value of each variable of the clause
   * @param head the arguments of the clause's head
   */
  record Case(List<Term> tests, Map<Var, Term> bindings, List<Term> head) {}

  private final Map<Function, Computation> callees;
  private final App head;
  private final Set<Var> inputs;
  private final Map<Var, Term> bindings = new LinkedHashMap<>();
  private final List<Term> tests = new ArrayList<>();

  /** The conjuncts that cannot be tested yet. */
  private final List<Term> constraints = new ArrayList<>();

  /** The atoms that cannot be called yet. */
  private final List<App> atoms = new ArrayList<>();

  private DataFlow(Map<Function, Computation> callees, App head, Set<Var> inputs) {
    this.callees = callees;
    this.head = head;
    this.inputs = inputs;
  }

  /**
   * The cases of a clause whose equalities are solved; null if some variable is not determined. A
   * variable of an enumeration is determined by trying each value.
   */
  static @Nullable List<Case> of(
      Clause clause,
      List<Var> parameters,
      Set<Integer> outputs,
      Map<Function, Computation> callees) {
    App head = Objects.requireNonNull(clause.head());
    DataFlow schedule = new DataFlow(callees, head, new LinkedHashSet<>(parameters));
    clause.variables().forEach(variable -> schedule.bindings.put(variable, variable));
    schedule.constraints.add(clause.constraint());
    schedule.atoms.addAll(clause.body());
    // A variable that also occurs in a pattern is to be its parameter, not a part of another.
    List<Term> plain = new ArrayList<>();
    List<Term> matches = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (!outputs.contains(i)) {
        (head.arg(i) instanceof Var ? plain : matches)
            .add(Terms.eq(parameters.get(i), head.arg(i)));
      }
    }
    schedule.assume(Terms.and(Terms.and(plain), Terms.and(matches)));
    List<Case> cases = new ArrayList<>();
    Deque<DataFlow> branches = new ArrayDeque<>(List.of(schedule));
    for (int tried = 0; !branches.isEmpty(); tried++) {
      if (tried > MOST_BRANCHES || !branches.remove().complete(cases, branches)) {
        return null;
      }
    }
    return cases;
  }

  /** Adds this branch's case, or the branches that it splits into. False if it is stuck. */
  private boolean complete(List<Case> cases, Deque<DataFlow> branches) {
    boolean progress = true;
    while (progress) {
      progress = stepAtom();
    }
    if (Terms.and(tests) == BoolLit.FALSE) {
      return true;
    }
    if (constraints.isEmpty() && atoms.isEmpty()) {
      return isKnown(value(head)) && cases.add(new Case(tests, bindings, value(head).args()));
    }
    List<Term> pending = new ArrayList<>(atoms);
    pending.addAll(constraints);
    for (Var variable : Subterms.variables(value(Terms.and(pending)))) {
      List<Term> values = Enumerations.values(variable.sort());
      if (!inputs.contains(variable) && !values.isEmpty()) {
        values.forEach(value -> branches.add(with(Substitution.of(variable, value))));
        return true;
      }
    }
    return false;
  }

  private DataFlow with(Substitution choice) {
    DataFlow copy = new DataFlow(callees, head, inputs);
    bindings.forEach((variable, value) -> copy.bindings.put(variable, choice.apply(value)));
    copy.tests.addAll(tests);
    copy.atoms.addAll(atoms);
    copy.assume(choice.apply(Terms.and(constraints)));
    return copy;
  }

  private boolean stepAtom() {
    for (int i = 0; i < atoms.size(); i++) {
      if (call(atoms.get(i))) {
        atoms.remove(i);
        return true;
      }
    }
    return false;
  }

  /** Calls the atom's predicate, if its inputs are known. */
  private boolean call(App atom) {
    Computation callee = Objects.requireNonNull(callees.get((Function) atom.symbol()));
    List<Term> args = value(atom).args();
    for (int i = 0; i < args.size(); i++) {
      if (!callee.outputs().containsKey(i) && !isKnown(args.get(i))) {
        return false;
      }
    }
    Substitution arguments = Substitution.of(callee.parameters(), args);
    List<Term> facts = new ArrayList<>(List.of(arguments.apply(callee.guard())));
    callee
        .outputs()
        .forEach((index, output) -> facts.add(Terms.eq(arguments.apply(output), args.get(index))));
    assume(Terms.and(facts));
    return true;
  }

  /** Binds the variables that the formula determines, and tests all that is then known. */
  private void assume(Term formula) {
    Unifier unifier =
        Unifier.matching(Terms.and(formula, Terms.and(constraints)), inputs, Budget.none());
    Substitution solution = unifier.substitution();
    bindings.replaceAll((variable, value) -> solution.apply(value));
    constraints.clear();
    for (Term conjunct : Subterms.conjuncts(unifier.residue())) {
      if (isKnown(conjunct)) {
        tests.addAll(Subterms.conjuncts(value(conjunct)));
      } else {
        constraints.add(conjunct);
      }
    }
  }

  private boolean isKnown(Term term) {
    return inputs.containsAll(Subterms.variables(term));
  }

  /** The term over the inputs. A value that is rebuilt from its own fields is that value. */
  private Term value(Term term) {
    return new Rewriter() {
      @Override
      protected Term rewrite(Term part) {
        Term rebuilt = descend(part);
        if (rebuilt instanceof App app
            && app.symbol() instanceof Constructor constructor
            && !app.args().isEmpty()
            && app.arg(0).is(constructor.selectors().get(0))) {
          Term whole = app.arg(0).arg(0);
          if (constructor.selectors().stream()
                  .allMatch(field -> app.arg(field.index()) == Terms.apply(field, whole))
              && Terms.and(Terms.and(tests), Terms.not(Terms.is(constructor, whole)))
                  == BoolLit.FALSE) {
            return whole;
          }
        }
        return rebuilt;
      }
    }.apply(new Folding().apply(new Substitution(bindings).apply(term)));
  }
}
