package lockstep.automata.product;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.automata.product.Move.Target;
import lockstep.program.Calls;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Workshop;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * A product as clauses over integers: a predicate for the registers that a state can accept, a
 * clause for each transition, and queries for the start. They are satisfiable if it has no run.
 */
public final class Reduction {
  /** A clause's transition, and the clause's unbounded variable for each bounded one. */
  private record Origin(Move transition, Map<Var, Var> unbounded) {}

  private final Product product;
  private final List<Var> globals;
  private final List<Function> predicates = new ArrayList<>();
  private final IdentityHashMap<Clause, Origin> origins = new IdentityHashMap<>();
  private final ClauseSystem clauses;
  private final boolean generalized;

  public Reduction(Product product) {
    this.product = product;
    globals = product.globals();
    generalized = product.isGeneralized();
    for (State state : product.states()) {
      List<Sort> sorts = new ArrayList<>();
      for (Term register : withGlobals(state.registers())) {
        sorts.add(register.sort() instanceof Sort.Int ? Sort.INT : register.sort());
      }
      predicates.add(new Function("q" + state.index(), sorts, Sort.BOOL, 0));
    }
    List<Clause> all = new ArrayList<>();
    for (Move transition : product.transitions()) {
      all.add(clause(transition));
    }
    clauses = new ClauseSystem(predicates, all);
  }

  public ClauseSystem clauses() {
    return clauses;
  }

  /** The transition that one of the clauses stands for. */
  public Move transition(Clause clause) {
    return Objects.requireNonNull(origins.get(clause)).transition();
  }

  /** Whether a run may have no witness, because the product forgot constraints. */
  public boolean isGeneralized() {
    return generalized;
  }

  /**
   * Evidence that refutes the product's formula, given a model of the clauses.
   *
   * @throws GaveUp if the cycles through a cut are not shown to be an induction
   */
  public Evidence evidence(Interpretation model, Workshop workshop) {
    return ProductProof.of(product, state -> model.apply(atom(state, state.registers())), workshop);
  }

  private List<Term> withGlobals(List<? extends Term> registers) {
    List<Term> all = new ArrayList<>(registers);
    all.addAll(globals);
    return all;
  }

  private App atom(State state, List<? extends Term> registers) {
    return App.of(predicates.get(state.index()), withGlobals(registers));
  }

  private Clause clause(Move transition) {
    State source = transition.source();
    List<App> body = new ArrayList<>();
    transition.targets().forEach(target -> body.add(atom(target.state(), target.registers())));
    App head = source == null ? null : atom(source, source.registers());
    Map<Var, Var> unbounded = new LinkedHashMap<>();
    List<Term> constraint = new ArrayList<>(List.of(transition.guard()));
    for (Var variable : new Clause(body, transition.guard(), head, 0).variables()) {
      if (variable.sort() != Sort.INT && variable.sort() instanceof Sort.Int) {
        unbounded.put(variable, new Var(variable.name(), Sort.INT));
        constraint.add(Terms.domain(variable));
      }
    }
    Substitution renaming = new Substitution(unbounded);
    body.replaceAll(atom -> (App) renaming.apply(atom));
    Clause clause =
        new Clause(
            body,
            renaming.apply(Terms.and(constraint)),
            head == null ? null : (App) renaming.apply(head),
            0);
    origins.put(clause, new Origin(transition, unbounded));
    return clause;
  }

  /**
   * The values that a run gives the formula's variables. They satisfy it unless the product forgot
   * something, so the caller must evaluate.
   */
  public Model witness(Derivation run, Budget budget) {
    Map<Term, Term> unspecified = new LinkedHashMap<>();
    Map<Term, Term> values = replay(run, unspecified, new LinkedHashMap<>(), budget);
    values.putAll(unspecified);
    return Model.of(values);
  }

  /** The values of the variables of the run's last transition, built from its end. */
  private Map<Term, Term> replay(
      Derivation run,
      Map<Term, Term> unspecified,
      Map<Derivation, Map<Term, Term>> replayed,
      Budget budget) {
    Map<Term, Term> values = replayed.get(run);
    if (values != null) {
      return values;
    }
    budget.check();
    Origin origin = Objects.requireNonNull(origins.get(run.clause()));
    Move transition = origin.transition();
    values = new LinkedHashMap<>(run.values().values());
    for (Map.Entry<Var, Var> renamed : origin.unbounded().entrySet()) {
      values.put(renamed.getKey(), run.values().get(renamed.getValue()));
    }
    for (int i = 0; i < transition.targets().size(); i++) {
      Target target = transition.targets().get(i);
      Model rest = Model.of(replay(run.premises().get(i), unspecified, replayed, budget));
      for (int j = 0; j < target.tracks().size(); j++) {
        values.put(target.tracks().get(j), rest.get(target.state().tracks().get(j)));
      }
    }
    for (Call call : transition.unspecified()) {
      settle(call.term(), call.result(), values, unspecified, budget);
    }
    for (int i = transition.bindings().size() - 1; i >= 0; i--) {
      Equality binding = transition.bindings().get(i);
      if (Calls.isData(binding.left())) {
        settle(binding.left(), binding.right(), values, unspecified, budget);
      }
    }
    replayed.put(run, values);
    return values;
  }

  /** Records that a variable or an unspecified term has the value of another term. */
  private static void settle(
      Term subject,
      Term value,
      Map<Term, Term> values,
      Map<Term, Term> unspecified,
      Budget budget) {
    Map<Term, Term> known = new LinkedHashMap<>(unspecified);
    for (Var variable : Subterms.variables(List.of(subject, value))) {
      if (values.containsKey(variable)) {
        known.put(variable, values.get(variable));
      }
    }
    Evaluator evaluator = new Evaluator(Model.of(known), budget);
    if (subject instanceof App app) {
      List<Term> args = new ArrayList<>();
      app.args().forEach(arg -> args.add(evaluator.evaluate(arg)));
      unspecified.putIfAbsent(App.of(app.symbol(), args), evaluator.evaluate(value));
    } else {
      values.put(subject, evaluator.evaluate(value));
    }
  }
}
