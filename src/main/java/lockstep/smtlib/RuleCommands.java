package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.GaveUp;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Z3's commands for clauses: {@code declare-rel}, {@code declare-var}, {@code rule}, {@code query}.
 * A query asks what the rules derive. It becomes a clause only where the clauses' satisfiability
 * answers that, and otherwise a symbol that is not interpreted, whose theory names the obstacle.
 */
final class RuleCommands {
  private final Context context;
  private final AssertionStack stack;
  private final RuleVariables variables;
  private final Map<Function, Boolean> relations = new LinkedHashMap<>();

  /** The rules since the last {@code reset}. Z3 keeps them all, whatever is popped. */
  private final Set<Term> written = new LinkedHashSet<>();

  RuleCommands(Context context, AssertionStack stack) {
    this.context = context;
    this.stack = stack;
    this.variables = new RuleVariables(context);
  }

  void reset() {
    written.clear();
  }

  void declareRelation(SExpr.Group command) {
    if (command.size() < 3) {
      throw command.unexpected("(declare-rel name (sorts))");
    }
    List<Sort> sorts = new ArrayList<>();
    for (SExpr sort : command.get(2).items("a list of sorts")) {
      sorts.add(context.sorts.sort(sort, Map.of()));
    }
    Function relation = new DefinitionReader(context).function(command.get(1), sorts, Sort.BOOL);
    context.trail.put(relations, relation, true);
  }

  void declareVariable(SExpr.Group command) {
    List<SExpr> items = command.items(3, "(declare-var name sort)");
    Var variable = new Var(items.get(1).name(), context.sorts.sort(items.get(2), Map.of()));
    context.symbols.declare(items.get(1), Callee.of(variable.name(), variable));
    variables.declare(variable);
  }

  Assertion rule(SExpr.Group command) {
    Term open = new TermReader(context).term(CommandReader.first(command, "formula"), Sort.BOOL);
    Term rule = close(command, List.of(), open);
    written.add(rule);
    return new Assertion(rule, null, command.line());
  }

  /** The clause that says the goal is never derived. A bare relation means any of its tuples. */
  Assertion query(SExpr.Group command) {
    SExpr goal = CommandReader.first(command, "relation");
    List<Callee> named =
        goal instanceof SExpr.Word || goal instanceof SExpr.Quoted
            ? context.symbols.lookup(goal.name(), SymbolTable.NOW)
            : List.of();
    List<Var> tuple = new ArrayList<>();
    Term reached;
    if (named.size() == 1 && named.get(0).body() instanceof Callee.Call call) {
      for (Sort sort : call.function().parameterSorts()) {
        tuple.add(new Var("x" + tuple.size(), sort));
      }
      reached = context.theories.expect(goal, App.of(call.function(), tuple), Sort.BOOL);
    } else {
      reached = new TermReader(context).term(goal, Sort.BOOL);
    }
    Term clause = close(command, tuple, App.of(Op.IMPLIES, reached, BoolLit.FALSE));
    String obstacle = obstacle(clause);
    if (obstacle != null) {
      clause = context.theories.uninterpreted(obstacle, obstacle, List.of(), Sort.BOOL);
    }
    return new Assertion(clause, null, command.line());
  }

  private Term close(SExpr at, List<Var> own, Term formula) {
    try {
      return variables.close(own, formula);
    } catch (GaveUp tooLargeAutomaton) {
      throw at.error(tooLargeAutomaton.reason());
    }
  }

  /** What keeps the assertions and the query's clause from saying what is derived, or null. */
  private @Nullable String obstacle(Term clause) {
    List<Term> formulas = new ArrayList<>(List.of(clause));
    for (Assertion assertion : stack.assertions()) {
      // Z3 derives nothing from an assertion. It refuses a query without declare-rel.
      if (!relations.isEmpty() && !written.contains(assertion.formula())) {
        return "an assertion beside its rules (line " + assertion.line() + ")";
      }
      formulas.add(assertion.formula());
    }
    RuleShapes shapes;
    try {
      shapes = new RuleShapes(formulas);
    } catch (GaveUp e) {
      return "an automaton that is too large";
    }
    for (Assertion assertion : stack.assertions()) {
      if (!shapes.isRule(assertion.formula())) {
        return "a rule that negates a relation or concludes no single one (line "
            + assertion.line()
            + ")";
      }
    }
    if (!shapes.isDenial(clause)) {
      return "a query that negates a relation";
    }
    Set<String> popped = concludedByPopped(formulas);
    for (Function relation : shapes.relations()) {
      if (!relations.containsKey(relation) && !shapes.concluded().contains(relation)) {
        return "an uninterpreted " + relation + " that is no relation";
      }
      if (popped.contains(relation.name())) {
        return "a rule for " + relation + " that was taken back";
      }
    }
    return null;
  }

  /** By name, since to Z3 a relation that is declared again is the same one. */
  private Set<String> concludedByPopped(List<Term> inForce) {
    Set<Term> popped = new LinkedHashSet<>(written);
    inForce.forEach(popped::remove);
    RuleShapes shapes = new RuleShapes(List.copyOf(popped));
    Set<String> names = new LinkedHashSet<>();
    for (Term rule : popped) {
      if (!shapes.isRule(rule)) {
        shapes.relations().forEach(relation -> names.add(relation.name()));
      }
    }
    shapes.concluded().forEach(relation -> names.add(relation.name()));
    return names;
  }
}
