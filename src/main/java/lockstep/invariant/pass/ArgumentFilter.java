package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;

/** A pass that keeps some of each predicate's arguments, and every constraint as it is. */
abstract class ArgumentFilter implements Pass {
  private final Map<Function, BitSet> kept;
  private final Map<Function, Function> narrow = new LinkedHashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final ClauseSystem system;

  /**
   * @param origin how an instance of a filtered clause becomes one of the given clause
   */
  ArgumentFilter(
      ClauseSystem input,
      Map<Function, BitSet> kept,
      java.util.function.Function<Clause, Rule.Origin> origin) {
    this.kept = kept;
    for (Function predicate : input.predicates()) {
      List<Sort> sorts = select(positions(kept, predicate), predicate.parameterSorts());
      narrow.put(predicate, new Function(predicate.name(), sorts, Sort.BOOL, predicate.line()));
    }
    for (Clause clause : input.clauses()) {
      List<App> body = new ArrayList<>();
      for (App atom : clause.body()) {
        body.add(filter(atom));
      }
      App head = clause.head();
      Clause filtered =
          new Clause(body, clause.constraint(), head == null ? null : filter(head), clause.line());
      rules.add(new Rule(filtered, origin.apply(clause)));
    }
    system = Rule.system(List.copyOf(narrow.values()), rules);
  }

  static BitSet positions(Map<Function, BitSet> kept, Function predicate) {
    return kept.computeIfAbsent(predicate, none -> new BitSet());
  }

  static <T> List<T> select(BitSet positions, List<T> all) {
    List<T> some = new ArrayList<>();
    for (int i = positions.nextSetBit(0); i >= 0; i = positions.nextSetBit(i + 1)) {
      some.add(all.get(i));
    }
    return some;
  }

  final BitSet kept(App atom) {
    return positions(kept, Clauses.predicate(atom));
  }

  private App filter(App atom) {
    Function predicate = Objects.requireNonNull(narrow.get(Clauses.predicate(atom)));
    return App.of(predicate, select(kept(atom), atom.args()));
  }

  @Override
  public final ClauseSystem system() {
    return system;
  }

  @Override
  public final Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> wide = new LinkedHashMap<>();
    for (Function predicate : narrow.keySet()) {
      List<Var> parameters = Clauses.parameters(predicate);
      Term meaning = model.apply(filter(App.of(predicate, parameters)));
      wide.put(predicate, new Equation(parameters, meaning));
    }
    return new Interpretation(wide);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return Rule.lift(derivation, rules, budget);
  }
}
