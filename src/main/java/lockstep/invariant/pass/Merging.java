package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

/**
 * Merges predicates whose clauses are the same up to the names of variables and of merged
 * predicates, by partition refinement. Repeated clauses go too. Clauses stay normalised.
 */
public final class Merging implements Pass {
  /** A long chain of like predicates splits one a round, and then nothing is merged. */
  private static final int MOST_ROUNDS = 24;

  /** A clause with canonical variables, and the list of its terms without their predicates. */
  private record Shape(Rule rule, List<Term> terms) {}

  private final Map<Sort, List<Var>> canonical = new LinkedHashMap<>();

  /** By head; the queries are under a predicate of their own. */
  private final Map<Function, List<Shape>> shapes = new LinkedHashMap<>();

  private final Function query = new Function("query", List.of(), Sort.BOOL, 0);
  private final IdentityHashMap<Clause, List<Object>> keys = new IdentityHashMap<>();
  private final ClauseSystem system;
  private Map<Function, Function> leaders = new LinkedHashMap<>();

  public Merging(ClauseSystem input, Budget budget) {
    for (Function predicate : input.predicates()) {
      shapes.put(predicate, new ArrayList<>());
      leaders.put(predicate, query);
    }
    for (Clause clause : input.clauses()) {
      budget.check();
      App head = clause.head();
      Clauses.listOf(shapes, head == null ? query : Clauses.predicate(head)).add(shape(clause));
    }
    for (int classes = 0, before = -1, round = 0; classes > before; round++) {
      budget.check();
      if (round == MOST_ROUNDS) {
        leaders.replaceAll((predicate, leader) -> predicate);
        break;
      }
      before = classes;
      classes = refine(input.predicates());
    }
    leaders.put(query, query);
    List<Function> predicates = new ArrayList<>();
    List<Clause> clauses = new ArrayList<>();
    for (Map.Entry<Function, List<Shape>> entry : shapes.entrySet()) {
      if (leader(entry.getKey()) == entry.getKey()) {
        predicates.add(entry.getKey());
        collect(entry.getValue(), clauses);
      }
    }
    predicates.remove(query);
    system = new ClauseSystem(predicates, clauses);
  }

  private Shape shape(Clause clause) {
    Map<Sort, Integer> counts = new LinkedHashMap<>();
    Map<Var, Term> renaming = new LinkedHashMap<>();
    for (Var variable : clause.variables()) {
      Sort sort = variable.sort() instanceof Sort.Int ? Sort.INT : variable.sort();
      int index = counts.getOrDefault(sort, 0);
      counts.put(sort, index + 1);
      List<Var> pool = Clauses.listOf(canonical, sort);
      if (index == pool.size()) {
        pool.add(new Var("v", sort));
      }
      renaming.put(variable, pool.get(index));
    }
    Rule rule = Rule.of(clause).renamed(renaming);
    Clause renamed = rule.clause();
    List<Term> terms = new ArrayList<>();
    for (App atom : renamed.body()) {
      terms.addAll(atom.args());
    }
    terms.add(renamed.constraint());
    App head = renamed.head();
    terms.addAll(head == null ? List.of() : head.args());
    return new Shape(rule, terms);
  }

  private Function leader(Function predicate) {
    return Objects.requireNonNull(leaders.get(predicate));
  }

  private List<Object> key(Shape shape) {
    List<Object> key = new ArrayList<>(shape.terms());
    for (App atom : shape.rule().clause().body()) {
      key.add(leader(Clauses.predicate(atom)));
    }
    return key;
  }

  /** Splits the classes once, and counts them. */
  private int refine(List<Function> predicates) {
    Map<List<Object>, Function> classes = new LinkedHashMap<>();
    Map<Function, Function> next = new LinkedHashMap<>();
    for (Function predicate : predicates) {
      Set<List<Object>> own = new LinkedHashSet<>();
      for (Shape shape : Clauses.listOf(shapes, predicate)) {
        own.add(key(shape));
      }
      List<Object> signature = List.of(leader(predicate), predicate.parameterSorts(), own);
      Function first = classes.putIfAbsent(signature, predicate);
      next.put(predicate, first == null ? predicate : first);
    }
    leaders = next;
    return classes.size();
  }

  private void collect(List<Shape> own, List<Clause> clauses) {
    Set<List<Object>> seen = new LinkedHashSet<>();
    for (Shape shape : own) {
      List<Object> key = key(shape);
      if (seen.add(key)) {
        Clause clause = shape.rule().clause();
        List<App> body = new ArrayList<>();
        for (App atom : clause.body()) {
          body.add(App.of(leader(Clauses.predicate(atom)), atom.args()));
        }
        Clause merged = new Clause(body, clause.constraint(), clause.head(), clause.line());
        keys.put(merged, key);
        clauses.add(merged);
      }
    }
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> all = new LinkedHashMap<>();
    for (Function predicate : shapes.keySet()) {
      if (predicate != query) {
        all.put(predicate, model.predicates().get(leader(predicate)));
      }
    }
    return new Interpretation(all);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return lift(derivation, query, new LinkedHashMap<>(), budget);
  }

  /** The step as one that concludes this member of its class. */
  private Derivation lift(
      Derivation step, Function member, Map<List<Object>, Derivation> done, Budget budget) {
    Derivation known = done.get(List.of(step, member));
    if (known != null) {
      return known;
    }
    budget.check();
    for (Shape shape : Clauses.listOf(shapes, member)) {
      if (key(shape).equals(keys.get(step.clause()))) {
        List<Derivation> premises = new ArrayList<>();
        for (App atom : shape.rule().clause().body()) {
          Derivation premise = step.premises().get(premises.size());
          premises.add(lift(premise, Clauses.predicate(atom), done, budget));
        }
        Derivation lifted = shape.rule().origin().derive(step.values(), premises, budget);
        done.put(List.of(step, member), lifted);
        return lifted;
      }
    }
    throw new IllegalStateException(member + " lacks a clause of its class");
  }
}
