package lockstep.horn.direct;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Orders the body of a clause so that each variable is computed from the head's inputs. */
final class DataFlow {
  /** A larger constant is compared whole, and not taken apart. */
  private static final int LARGEST_PATTERN = 24;

  private static final int MOST_BRANCHES = 512;

  /**
   * One way through a clause, in terms of the inputs.
   *
   * @param tests literals; a selector in one is guarded by an earlier one
   * @param bindings the value of each variable of the clause
   * @param head the arguments of the clause's head
   */
  record Case(List<Term> tests, Map<Var, Term> bindings, List<Term> head) {}

  /** A computed value that a term of the clause must equal. */
  private record Match(Term value, Term pattern) {}

  private final Map<Function, Computation> callees;
  private final App head;
  private final Map<Var, Term> bindings = new LinkedHashMap<>();

  /** The matched values, by the terms that would rebuild them from their fields. */
  private final Map<Term, Term> wholes = new LinkedHashMap<>();

  private final List<Term> tests = new ArrayList<>();
  private final List<Match> matches = new ArrayList<>();
  private final List<Term> constraints = new ArrayList<>();
  private final List<App> atoms = new ArrayList<>();

  private DataFlow(Map<Function, Computation> callees, App head) {
    this.callees = callees;
    this.head = head;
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
    DataFlow schedule = new DataFlow(callees, Objects.requireNonNull(clause.head()));
    for (int i = 0; i < parameters.size(); i++) {
      if (!outputs.contains(i)) {
        schedule.matches.add(new Match(parameters.get(i), schedule.head.arg(i)));
      }
    }
    schedule.constraints.addAll(Subterms.conjuncts(clause.constraint()));
    schedule.atoms.addAll(clause.body());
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
      progress = stepMatch() || stepConstraint() || stepAtom();
    }
    if (Terms.and(tests) == BoolLit.FALSE) {
      return true;
    }
    if (matches.isEmpty() && constraints.isEmpty() && atoms.isEmpty()) {
      return isKnown(head) && cases.add(new Case(tests, bindings, value(head).args()));
    }
    List<Term> pending = new ArrayList<>(atoms);
    pending.addAll(constraints);
    matches.forEach(match -> pending.add(match.pattern()));
    for (Var variable : Subterms.variables(pending)) {
      List<Term> values = Enumerations.values(variable.sort());
      if (!bindings.containsKey(variable) && !values.isEmpty()) {
        values.forEach(value -> branches.add(with(variable, value)));
        return true;
      }
    }
    return false;
  }

  private DataFlow with(Var variable, Term value) {
    DataFlow copy = new DataFlow(callees, head);
    copy.bindings.putAll(bindings);
    copy.bindings.put(variable, value);
    copy.wholes.putAll(wholes);
    copy.tests.addAll(tests);
    copy.matches.addAll(matches);
    copy.constraints.addAll(constraints);
    copy.atoms.addAll(atoms);
    return copy;
  }

  private boolean stepMatch() {
    for (int i = 0; i < matches.size(); i++) {
      if (match(matches.get(i).value(), matches.get(i).pattern())) {
        matches.remove(i);
        return true;
      }
    }
    return false;
  }

  private boolean match(Term value, Term pattern) {
    if (pattern instanceof App app
        && app.symbol() instanceof Constructor constructor
        && !(app.isValue() && Subterms.of(app).size() > LARGEST_PATTERN)) {
      test(Terms.is(constructor, value));
      List<Term> fields = new ArrayList<>();
      for (Selector selector : constructor.selectors()) {
        fields.add(Terms.apply(selector, value));
        matches.add(new Match(fields.get(selector.index()), app.arg(selector.index())));
      }
      if (!fields.isEmpty()) {
        wholes.putIfAbsent(App.of(constructor, fields), value);
      }
    } else if (isKnown(pattern)) {
      test(Terms.eq(value, value(pattern)));
    } else if (pattern instanceof Var variable) {
      bindings.put(variable, value);
    } else if (pattern.is(Op.NOT)) {
      matches.add(new Match(Terms.not(value), pattern.arg(0)));
    } else {
      return pattern.sort() == Sort.INT && solve(value, Linear.of(pattern));
    }
    return true;
  }

  /** Solves a linear pattern for its one unknown. */
  private boolean solve(Term value, Linear pattern) {
    List<Term> unknown = new ArrayList<>(pattern.coefficients().keySet());
    unknown.removeIf(this::isKnown);
    if (unknown.size() != 1 || !(unknown.get(0) instanceof Var variable)) {
      return false;
    }
    BigInteger coefficient = pattern.coefficient(variable);
    Term rest = value(pattern.plus(Linear.of(variable), coefficient.negate()).toTerm());
    Term multiple = Terms.sub(value, rest);
    test(Terms.eq(Terms.apply(Op.MOD, multiple, IntLit.of(coefficient)), IntLit.ZERO));
    bindings.put(variable, Terms.apply(Op.DIV, multiple, IntLit.of(coefficient)));
    return true;
  }

  private boolean stepConstraint() {
    for (int i = 0; i < constraints.size(); i++) {
      Term constraint = constraints.get(i);
      if (isKnown(constraint)) {
        test(value(constraint));
      } else if (constraint.is(Op.EQ) && constraint.arg(0).sort() == Sort.INT) {
        matches.add(new Match(IntLit.ZERO, Terms.sub(constraint.arg(0), constraint.arg(1))));
      } else if (constraint.is(Op.EQ)
          && (isKnown(constraint.arg(0)) || isKnown(constraint.arg(1)))) {
        int known = isKnown(constraint.arg(0)) ? 0 : 1;
        matches.add(new Match(value(constraint.arg(known)), constraint.arg(1 - known)));
      } else {
        continue;
      }
      constraints.remove(i);
      return true;
    }
    return false;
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

  private boolean call(App atom) {
    Computation callee = Objects.requireNonNull(callees.get((Function) atom.symbol()));
    Map<Var, Term> inputs = new LinkedHashMap<>();
    for (int i = 0; i < atom.args().size(); i++) {
      if (!callee.outputs().containsKey(i)) {
        if (!isKnown(atom.arg(i))) {
          return false;
        }
        inputs.put(callee.parameters().get(i), value(atom.arg(i)));
      }
    }
    Substitution arguments = new Substitution(inputs);
    test(arguments.apply(callee.guard()));
    callee
        .outputs()
        .forEach(
            (index, output) ->
                matches.add(
                    new Match(new Folding().apply(arguments.apply(output)), atom.arg(index))));
    return true;
  }

  private void test(Term formula) {
    tests.addAll(Subterms.conjuncts(new Folding().apply(formula)));
  }

  private boolean isKnown(Term term) {
    return bindings.keySet().containsAll(Subterms.variables(term));
  }

  private Term value(Term term) {
    Term substituted = new Folding().apply(new Substitution(bindings).apply(term));
    return new Rewriter() {
      @Override
      protected Term rewrite(Term part) {
        Term rebuilt = descend(part);
        return wholes.getOrDefault(rebuilt, rebuilt);
      }
    }.apply(substituted);
  }
}
