package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;

/**
 * Clauses as a logic program. Equations, testers and selectors on datatypes become patterns, by
 * case splits where needed, so that unification does their work.
 */
final class LogicProgram {
  private static final int MOST_SPLITS = 64;

  final ClauseSystem system;

  private final List<CompiledClause> queries = new ArrayList<>();
  private final Map<Symbol, List<CompiledClause>> byHead = new LinkedHashMap<>();
  private final Map<Symbol, Integer> components = new LinkedHashMap<>();
  private final Budget budget;
  private int splits;

  LogicProgram(ClauseSystem system, Budget budget) {
    this.system = system;
    this.budget = budget;
    Map<Symbol, Set<Symbol>> uses = new LinkedHashMap<>();
    for (Clause clause : system.clauses()) {
      App head = clause.head();
      for (App atom : clause.body()) {
        if (head != null) {
          uses.computeIfAbsent(head.symbol(), k -> new LinkedHashSet<>()).add(atom.symbol());
        }
      }
    }
    for (List<Symbol> component :
        Components.of(uses.keySet(), p -> uses.getOrDefault(p, Set.of()))) {
      int number = components.size();
      component.forEach(predicate -> components.put(predicate, number));
    }
    for (Clause clause : system.clauses()) {
      Map<Var, Term> originals = new LinkedHashMap<>();
      clause.variables().forEach(variable -> originals.put(variable, variable));
      splits = 0;
      add(clause, clause, Terms.simplify(clause.constraint()), originals);
    }
    byHead.values().forEach(rules -> rules.sort(Comparator.comparingInt(rule -> rule.body.size())));
  }

  List<CompiledClause> queries() {
    return queries;
  }

  /** The rules that conclude the predicate, shortest first. */
  List<CompiledClause> rules(Symbol predicate) {
    return byHead.getOrDefault(predicate, List.of());
  }

  private void add(Clause clause, Clause instance, Term constraint, Map<Var, Term> before) {
    Unifier unifier = Unifier.of(constraint, budget);
    if (unifier.residue() == BoolLit.FALSE) {
      return;
    }
    Clause solved = instance.solved(unifier);
    Map<Var, Term> originals = new LinkedHashMap<>();
    Substitution bindings = unifier.substitution();
    before.forEach((variable, term) -> originals.put(variable, bindings.apply(term)));
    List<Term> cases = splits++ < MOST_SPLITS ? cases(solved) : List.of();
    for (Term narrower : cases) {
      add(clause, solved, narrower, originals);
    }
    if (cases.isEmpty()) {
      CompiledClause rule = new CompiledClause(clause, solved, originals, isRecursive(clause));
      App head = clause.head();
      (head == null ? queries : byHead.computeIfAbsent(head.symbol(), k -> new ArrayList<>()))
          .add(rule);
    }
  }

  private boolean isRecursive(Clause clause) {
    App head = clause.head();
    return head != null
        && clause.body().stream()
            .anyMatch(
                a -> Objects.equals(components.get(a.symbol()), components.get(head.symbol())));
  }

  /** Constraints whose disjunction is the clause's, and which say more about datatypes; or none. */
  private static List<Term> cases(Clause clause) {
    Term constraint = clause.constraint();
    List<Term> cases = new ArrayList<>();
    for (Term conjunct : Subterms.conjuncts(constraint)) {
      boolean sign = !conjunct.is(Op.NOT);
      Term atom = sign ? conjunct : conjunct.arg(0);
      if (atom.is(sign ? Op.OR : Op.AND) && Subterms.any(atom, LogicProgram::isData)) {
        List<Term> rest = new ArrayList<>(Subterms.conjuncts(constraint));
        rest.remove(conjunct);
        atom.args()
            .forEach(part -> cases.add(Terms.and(Terms.and(rest), Terms.signed(sign, part))));
        return cases;
      }
    }
    for (Term term : Subterms.of(clause.terms())) {
      if (term instanceof App app
          && (app.symbol() instanceof Selector || app.symbol() instanceof Tester)
          && app.arg(0) instanceof Var whole) {
        for (Constructor constructor : ((Datatype) whole.sort()).constructors()) {
          cases.add(Terms.and(App.of(Op.EQ, whole, constructor.pattern()), constraint));
        }
        return cases;
      }
    }
    for (Term term : Subterms.of(constraint)) {
      if (term.is(Op.ITE) && Subterms.any(term, LogicProgram::isData)) {
        for (boolean sign : new boolean[] {true, false}) {
          Term decided = Substitution.of(term.arg(0), BoolLit.of(sign)).apply(constraint);
          cases.add(Terms.and(Terms.signed(sign, term.arg(0)), decided));
        }
        return cases;
      }
    }
    return cases;
  }

  private static boolean isData(Term term) {
    return term.sort() instanceof Datatype;
  }
}
