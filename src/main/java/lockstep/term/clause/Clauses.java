package lockstep.term.clause;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Var;

/** A clause system, indexed by predicate. */
public final class Clauses {
  private final Map<Symbol, List<Clause>> definitions = new LinkedHashMap<>();
  private final Map<Symbol, List<Clause>> uses = new LinkedHashMap<>();
  private final List<Clause> queries = new ArrayList<>();

  public Clauses(List<Clause> clauses) {
    for (Clause clause : clauses) {
      App head = clause.head();
      (head == null ? queries : listOf(definitions, head.symbol())).add(clause);
      for (App atom : clause.body()) {
        listOf(uses, atom.symbol()).add(clause);
      }
    }
  }

  public static <K, V> List<V> listOf(Map<K, List<V>> lists, K key) {
    List<V> list = lists.get(key);
    if (list == null) {
      list = new ArrayList<>();
      lists.put(key, list);
    }
    return list;
  }

  public List<Clause> defining(Symbol predicate) {
    return definitions.getOrDefault(predicate, List.of());
  }

  /** A clause is listed once for each atom of the predicate in its body. */
  public List<Clause> using(Symbol predicate) {
    return uses.getOrDefault(predicate, List.of());
  }

  public List<Clause> queries() {
    return queries;
  }

  /** The predicates in the bodies of the clauses that conclude this one. */
  public Set<Function> callees(Function predicate) {
    Set<Function> callees = new LinkedHashSet<>();
    for (Clause clause : defining(predicate)) {
      for (App atom : clause.body()) {
        callees.add(predicate(atom));
      }
    }
    return callees;
  }

  public static boolean isLinear(ClauseSystem system) {
    for (Clause clause : system.clauses()) {
      if (clause.body().size() > 1) {
        return false;
      }
    }
    return true;
  }

  /** The first place of the predicate in the clause's body, or -1. */
  public static int position(Clause clause, Symbol predicate) {
    for (int i = 0; i < clause.body().size(); i++) {
      if (clause.body().get(i).is(predicate)) {
        return i;
      }
    }
    return -1;
  }

  public static Function predicate(App atom) {
    return (Function) atom.symbol();
  }

  /** Fresh variables for the predicate's arguments. */
  public static List<Var> parameters(Function predicate) {
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : predicate.parameterSorts()) {
      parameters.add(new Var("x" + parameters.size(), sort));
    }
    return parameters;
  }
}
