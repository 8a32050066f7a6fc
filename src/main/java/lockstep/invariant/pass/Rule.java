package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;

/** A clause that follows from the clauses of an earlier system, and how. */
record Rule(Clause clause, Origin origin) {
  /** Turns an instance of the clause into steps of the earlier system. */
  interface Origin {
    /** The premises are already derivations in the earlier system. */
    Derivation derive(Model values, List<Derivation> premises, Budget budget);
  }

  private record Same(Clause clause) implements Origin {
    @Override
    public Derivation derive(Model values, List<Derivation> premises, Budget budget) {
      return new Derivation(clause, values, premises);
    }
  }

  /** The earlier clause's variables are terms over the later one's. Threads each get a copy. */
  private record Substituted(Rule earlier, Supplier<Substitution> bindings) implements Origin {
    @Override
    public Derivation derive(Model values, List<Derivation> premises, Budget budget) {
      Evaluator evaluator = new Evaluator(values, budget);
      Substitution substitution = bindings.get();
      // The choices for what is unspecified carry over.
      Map<Term, Term> before = new LinkedHashMap<>(values.values());
      before.keySet().removeIf(Var.class::isInstance);
      for (Var variable : earlier.clause.variables()) {
        before.put(variable, evaluator.evaluate(substitution.apply(variable)));
      }
      return earlier.origin.derive(Model.of(before), premises, budget);
    }
  }

  static Rule of(Clause clause) {
    return new Rule(clause, new Same(clause));
  }

  /** Another clause whose instances are instances of this one, by the bindings. */
  Rule restated(Clause other, Supplier<Substitution> bindings) {
    return new Rule(other, new Substituted(this, bindings));
  }

  /**
   * The normal form: simplified, each argument in the body a variable of its own, and no other
   * variable that an equality determines.
   */
  Rule normalised(Budget budget) {
    Set<Var> arguments = new LinkedHashSet<>();
    List<Term> constraints = new ArrayList<>(List.of(clause.constraint()));
    List<App> body = new ArrayList<>();
    for (App atom : clause.body()) {
      List<Var> args = new ArrayList<>();
      for (Term arg : atom.args()) {
        Var name = arg instanceof Var v && !arguments.contains(v) ? v : new Var("a", arg.sort());
        if (name != arg) {
          constraints.add(App.of(Op.EQ, name, arg));
        }
        arguments.add(name);
        args.add(name);
      }
      body.add(App.of(atom.symbol(), args));
    }
    Unifier solved = Unifier.of(Terms.simplify(Terms.and(constraints)), arguments, budget);
    Clause flat = new Clause(body, BoolLit.TRUE, clause.head(), clause.line());
    return restated(flat.solved(solved), solved::substitution);
  }

  /** Without any variable that an equality of the simplified constraint determines. */
  Rule solved(Budget budget) {
    Unifier solved = Unifier.of(clause.constraint(), budget);
    return restated(clause.solved(solved), solved::substitution);
  }

  /** A copy with variables of its own. */
  Rule renamed() {
    Map<Var, Term> fresh = new LinkedHashMap<>();
    for (Var variable : clause.variables()) {
      fresh.put(variable, variable.fresh());
    }
    return renamed(fresh);
  }

  Rule renamed(Map<Var, Term> names) {
    return restated(clause.substitute(new Substitution(names)), () -> new Substitution(names));
  }

  static ClauseSystem system(List<Function> predicates, List<Rule> rules) {
    List<Clause> clauses = new ArrayList<>();
    for (Rule rule : rules) {
      clauses.add(rule.clause);
    }
    return new ClauseSystem(predicates, clauses);
  }

  /** Takes a derivation by the rules' clauses back to the earlier system. */
  static Derivation lift(Derivation derivation, List<Rule> rules, Budget budget) {
    IdentityHashMap<Clause, Origin> origins = new IdentityHashMap<>();
    for (Rule rule : rules) {
      origins.put(rule.clause, rule.origin);
    }
    Map<Derivation, Derivation> lifted = new LinkedHashMap<>();
    for (Derivation step : derivation.steps()) {
      budget.check();
      List<Derivation> premises = new ArrayList<>();
      for (Derivation premise : step.premises()) {
        premises.add(lifted.get(premise));
      }
      Origin origin = Objects.requireNonNull(origins.get(step.clause()));
      lifted.put(step, origin.derive(step.values(), premises, budget));
    }
    return Objects.requireNonNull(lifted.get(derivation));
  }
}
