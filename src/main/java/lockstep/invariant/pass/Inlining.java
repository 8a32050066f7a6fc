package lockstep.invariant.pass;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Quantifier;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;

/**
 * Resolves away the predicates that do not call themselves, where that does not add clauses. On the
 * way back such a predicate means exactly what its clauses derive or, if that is too much to say,
 * an interpolant. Clauses stay normalised.
 */
public final class Inlining implements Pass {
  private static final int MOST_ATOMS = 6;
  private static final int LARGEST_CLAUSE = 600;

  /** Subterms of all resolvents together. It keeps this pass short on a huge system. */
  private static final int MOST_WORK = 50_000;

  private record Removed(Function predicate, List<Clause> definitions) {}

  private final boolean projecting;
  private final Backends backends;
  private final Map<Symbol, List<Rule>> definitions = new LinkedHashMap<>();
  private final Map<Symbol, List<Rule>> uses = new LinkedHashMap<>();
  private final Set<Rule> dead = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Rule> rules = new ArrayList<>();
  private final Deque<Removed> removed = new ArrayDeque<>();
  private final ClauseSystem input;
  private final ClauseSystem system;
  private long work;

  public Inlining(ClauseSystem input, Backends backends, Budget budget) {
    this(input, true, backends, budget);
  }

  /**
   * @param projecting whether the way back may eliminate quantifiers from integer clauses. Any
   *     other clause is inlined only if its head determines all its variables
   */
  public Inlining(ClauseSystem input, boolean projecting, Backends backends, Budget budget) {
    this.input = input;
    this.projecting = projecting;
    this.backends = backends;
    for (Clause clause : input.clauses()) {
      add(Rule.of(clause));
    }
    List<Function> remaining = new ArrayList<>();
    for (Function predicate : input.predicates()) {
      budget.check();
      if (work > MOST_WORK || !inline(predicate, budget)) {
        remaining.add(predicate);
      }
    }
    system = Rule.system(remaining, alive(rules));
  }

  private void add(Rule rule) {
    if (rule.clause().constraint() == BoolLit.FALSE) {
      return;
    }
    rules.add(rule);
    App head = rule.clause().head();
    if (head != null) {
      Clauses.listOf(definitions, head.symbol()).add(rule);
    }
    for (App atom : rule.clause().body()) {
      Clauses.listOf(uses, atom.symbol()).add(rule);
    }
  }

  private List<Rule> alive(List<Rule> some) {
    List<Rule> alive = new ArrayList<>();
    for (Rule rule : some) {
      if (!dead.contains(rule)) {
        alive.add(rule);
      }
    }
    return alive;
  }

  private boolean inline(Function predicate, Budget budget) {
    List<Rule> defining = alive(Clauses.listOf(definitions, predicate));
    List<Rule> using = alive(Clauses.listOf(uses, predicate));
    if (!isWorthwhile(predicate, defining, using)
        || !defining.stream().allMatch(rule -> hasImage(rule.clause(), budget))) {
      return false;
    }
    List<Clause> clauses = new ArrayList<>();
    for (Rule rule : defining) {
      clauses.add(rule.clause());
      dead.add(rule);
    }
    removed.push(new Removed(predicate, clauses));
    for (Rule user : using) {
      if (dead.add(user)) {
        expand(user, predicate, defining, budget);
      }
    }
    return true;
  }

  private static boolean isWorthwhile(Function predicate, List<Rule> defining, List<Rule> using) {
    if ((long) defining.size() * using.size() > defining.size() + using.size()) {
      return false;
    }
    for (Rule definition : defining) {
      Clause inner = definition.clause();
      if (Clauses.position(inner, predicate) >= 0) {
        return false;
      }
      Set<Term> parts = Subterms.of(inner.terms());
      for (Term part : parts) {
        // The way back could not eliminate a variable from a product.
        if (Backends.isNonLinear(part)) {
          return false;
        }
      }
      for (Rule user : using) {
        Clause outer = user.clause();
        int atoms = outer.body().size() + inner.body().size() - 1;
        if ((inner.body().size() > 1 && atoms > MOST_ATOMS)
            || parts.size() + Subterms.of(outer.terms()).size() > LARGEST_CLAUSE) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether what the clause derives can be said without a quantifier. */
  private boolean hasImage(Clause clause, Budget budget) {
    return (projecting && Fragment.isArithmetic(Subterms.of(clause.terms())))
        || isDetermined(clause, budget);
  }

  private static boolean isDetermined(Clause clause, Budget budget) {
    App head = Objects.requireNonNull(clause.head());
    List<Var> parameters = Clauses.parameters(Clauses.predicate(head));
    Term facts = Terms.and(Terms.eq(parameters, head.args()), clause.constraint());
    Unifier solved = Unifier.matching(facts, new LinkedHashSet<>(parameters), budget);
    Clause body = new Clause(clause.body(), facts, null, 0).solved(solved);
    return parameters.containsAll(body.variables());
  }

  private void expand(Rule user, Function predicate, List<Rule> defining, Budget budget) {
    int at = Clauses.position(user.clause(), predicate);
    if (at < 0) {
      add(user);
      return;
    }
    for (Rule definition : defining) {
      Rule resolvent = resolve(user, at, definition.renamed()).normalised(budget);
      work += Subterms.of(resolvent.clause().terms()).size();
      expand(resolvent, predicate, defining, budget);
    }
  }

  private static Rule resolve(Rule outer, int at, Rule inner) {
    List<App> body = new ArrayList<>(outer.clause().body());
    App atom = body.remove(at);
    body.addAll(at, inner.clause().body());
    Term link = Terms.eq(atom.args(), Objects.requireNonNull(inner.clause().head()).args());
    Term constraint = Terms.and(link, inner.clause().constraint(), outer.clause().constraint());
    Clause resolvent = new Clause(body, constraint, outer.clause().head(), outer.clause().line());
    return new Rule(resolvent, new Resolved(outer, at, inner));
  }

  private record Resolved(Rule outer, int at, Rule inner) implements Rule.Origin {
    @Override
    public Derivation derive(Model values, List<Derivation> premises, Budget budget) {
      List<Derivation> all = new ArrayList<>(premises);
      List<Derivation> below = all.subList(at, at + inner.clause().body().size());
      Derivation step = inner.origin().derive(values, List.copyOf(below), budget);
      below.clear();
      all.add(at, step);
      return outer.origin().derive(values, all, budget);
    }
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    if (!projecting) {
      return withImages(model, budget);
    }
    try {
      return withImages(model, budget.within(Effort.GLANCE));
    } catch (GaveUp tooManyCases) {
      budget.check();
      return Interpolation.complete(input, model, backends, budget);
    }
  }

  private Interpretation withImages(Interpretation model, Budget budget) {
    Map<Function, Equation> all = new LinkedHashMap<>(model.predicates());
    for (Removed next : removed) {
      List<Var> parameters = Clauses.parameters(next.predicate());
      List<Term> cases = new ArrayList<>();
      for (Clause clause : next.definitions()) {
        cases.add(image(clause, parameters, all, budget));
      }
      all.put(next.predicate(), new Equation(parameters, Terms.or(cases)));
    }
    return new Interpretation(all);
  }

  /** The arguments that the clause derives from the predicates' meanings. */
  private Term image(
      Clause clause, List<Var> parameters, Map<Function, Equation> meanings, Budget budget) {
    List<Term> facts = new ArrayList<>();
    facts.add(Terms.eq(parameters, Objects.requireNonNull(clause.head()).args()));
    facts.add(clause.constraint());
    Set<Var> fixed = new LinkedHashSet<>(parameters);
    // The clause's own equalities go first: they are what was found to determine its variables.
    Unifier solved = Unifier.matching(Terms.and(facts), fixed, budget);
    facts = new ArrayList<>(List.of(solved.residue()));
    for (App atom : clause.solved(solved).body()) {
      facts.add(
          Substitution.body(
              Objects.requireNonNull(meanings.get(Clauses.predicate(atom))), atom.args()));
    }
    Term residue = Unifier.of(Terms.and(facts), fixed, budget).residue();
    List<Term> direct = new ArrayList<>();
    List<Term> hidden = new ArrayList<>();
    Set<Var> locals = new LinkedHashSet<>();
    for (Term conjunct : Subterms.conjuncts(residue)) {
      Set<Var> own = Subterms.variables(conjunct);
      own.removeAll(parameters);
      locals.addAll(own);
      (own.isEmpty() ? direct : hidden).add(conjunct);
    }
    Term rest = Quantifier.exists(List.copyOf(locals), Terms.and(hidden));
    direct.add(locals.isEmpty() ? rest : backends.eliminateQuantifiers(rest, budget));
    return Terms.and(direct);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return Rule.lift(derivation, rules, budget);
  }
}
