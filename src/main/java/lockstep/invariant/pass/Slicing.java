package lockstep.invariant.pass;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.clause.Replay;

/** Drops the arguments whose values never reach a constraint. The clauses must be normalised. */
public final class Slicing implements Pass {
  private final Map<Function, BitSet> needed = new LinkedHashMap<>();
  private final Map<Function, Function> sliced = new LinkedHashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final ClauseSystem system;

  public Slicing(ClauseSystem input, Budget budget) {
    for (Function predicate : input.predicates()) {
      needed.put(predicate, new BitSet());
    }
    Clauses index = new Clauses(input.clauses());
    Deque<Clause> work = new ArrayDeque<>(input.clauses());
    while (!work.isEmpty()) {
      budget.check();
      propagate(work.removeLast(), index, work);
    }
    for (Function predicate : input.predicates()) {
      List<Sort> sorts = select(predicate, predicate.parameterSorts());
      sliced.put(predicate, new Function(predicate.name(), sorts, Sort.BOOL, predicate.line()));
    }
    for (Clause clause : input.clauses()) {
      List<App> body = new ArrayList<>();
      for (App atom : clause.body()) {
        body.add(slice(atom));
      }
      App head = clause.head();
      Clause slice =
          new Clause(body, clause.constraint(), head == null ? null : slice(head), clause.line());
      rules.add(new Rule(slice, new Refilled(clause)));
    }
    system = Rule.system(List.copyOf(sliced.values()), rules);
  }

  private void propagate(Clause clause, Clauses index, Deque<Clause> work) {
    List<Term> observed = new ArrayList<>(List.of(clause.constraint()));
    App head = clause.head();
    if (head != null) {
      observed.addAll(select(Clauses.predicate(head), head.args()));
    }
    Set<Term> read = Subterms.of(observed);
    for (App atom : clause.body()) {
      BitSet positions = positions(Clauses.predicate(atom));
      int known = positions.cardinality();
      for (int i = 0; i < atom.args().size(); i++) {
        if (read.contains(atom.arg(i))) {
          positions.set(i);
        }
      }
      if (positions.cardinality() > known) {
        work.addAll(index.defining(atom.symbol()));
      }
    }
  }

  private BitSet positions(Function predicate) {
    return Objects.requireNonNull(needed.get(predicate));
  }

  private <T> List<T> select(Function predicate, List<T> all) {
    BitSet positions = positions(predicate);
    List<T> some = new ArrayList<>();
    for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1)) {
      some.add(all.get(i));
    }
    return some;
  }

  private App slice(App atom) {
    Function predicate = Clauses.predicate(atom);
    return App.of(Objects.requireNonNull(sliced.get(predicate)), select(predicate, atom.args()));
  }

  /** The dropped variables of the body take whatever values the premises give them. */
  private record Refilled(Clause clause) implements Rule.Origin {
    @Override
    public Derivation derive(Model values, List<Derivation> premises, Budget budget) {
      Map<Term, Term> all = new LinkedHashMap<>(values.values());
      for (int i = 0; i < premises.size(); i++) {
        Derivation premise = premises.get(i);
        App head = Objects.requireNonNull(premise.clause().head());
        App fact = Replay.ground(head, new Evaluator(premise.values(), budget));
        for (int k = 0; k < fact.args().size(); k++) {
          all.put(clause.body().get(i).arg(k), fact.arg(k));
        }
      }
      return new Derivation(clause, Model.of(all), premises);
    }
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> wide = new LinkedHashMap<>();
    for (Function predicate : sliced.keySet()) {
      List<Var> parameters = Clauses.parameters(predicate);
      Term meaning = model.apply(slice(App.of(predicate, parameters)));
      wide.put(predicate, new Equation(parameters, meaning));
    }
    return new Interpretation(wide);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return Rule.lift(derivation, rules, budget);
  }
}
