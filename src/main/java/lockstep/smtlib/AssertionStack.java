package lockstep.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import lockstep.smtlib.syntax.InputError;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** The assertions in force, the levels that {@code pop} returns to, and what has failed on them. */
final class AssertionStack {
  /** The state before {@code count} pushes in a row. */
  private record Level(
      int count,
      boolean keepsSymbols,
      int symbols,
      int assertions,
      boolean selected,
      @Nullable InputError failure) {}

  private final Context context;
  private final Trail trail = new Trail();
  private final Deque<Level> levels = new ArrayDeque<>();
  private final List<Assertion> assertions = new ArrayList<>();
  private final List<Var> goalVariables = new ArrayList<>();
  private long depth;
  private @Nullable InputError failure;
  private @Nullable InputError lasting;

  /** Whether the assertions are Horn clauses. */
  boolean horn;

  /** Whether declarations survive {@code pop}. */
  boolean global;

  AssertionStack(Context context) {
    this.context = context;
  }

  Assertion add(Assertion assertion) {
    Equation opened = open(assertion.formula());
    for (Var variable : opened.parameters()) {
      trail.add(goalVariables, variable);
    }
    Assertion kept =
        new Assertion(opened.body(), assertion.name(), assertion.line(), assertion.formula());
    trail.add(assertions, kept);
    return kept;
  }

  private Equation open(Term formula) {
    return horn ? new Equation(List.of(), formula) : Goals.skolemise(formula);
  }

  /** Keeps the goals and assumptions of a query that was made just now. */
  void adopt(Query query) {
    List<Assertion> all = query.all();
    for (Assertion assertion : all.subList(assertions.size(), all.size())) {
      trail.add(assertions, assertion);
    }
    List<Var> variables = query.goalVariables();
    for (Var variable : variables.subList(goalVariables.size(), variables.size())) {
      trail.add(goalVariables, variable);
    }
  }

  /** The question now, with goals that last only for it. */
  Query query(Query.Kind kind, List<Assertion> goals, List<Assertion> assumptions) {
    int mark = trail.mark();
    for (Assertion goal : goals) {
      add(goal);
    }
    if (kind == Query.Kind.FORMULA && !context.collections.isEmpty()) {
      List<Term> formulas =
          Stream.concat(assertions.stream(), assumptions.stream()).map(Assertion::formula).toList();
      context.collections.facts(formulas).forEach(fact -> add(new Assertion(fact, null, 0)));
    }
    List<Function> definitions = context.symbols.visible(context.defined);
    for (GenericDefinition template : context.templates) {
      definitions.addAll(template.functions());
    }
    Query query =
        new Query(
            kind,
            assertions,
            assumptions,
            definitions,
            context.symbols.visible(context.constants),
            goalVariables,
            context.symbols.visible(context.declared));
    trail.undo(mark);
    return query;
  }

  List<Assertion> assertions() {
    return List.copyOf(assertions);
  }

  Query.Kind kind() {
    return horn ? Query.Kind.HORN : Query.Kind.FORMULA;
  }

  long depth() {
    return depth;
  }

  void push(int count, boolean keepsSymbols) {
    if (count > 0) {
      levels.push(
          new Level(
              count, keepsSymbols, context.trail.mark(), trail.mark(), context.selected, failure));
      depth += count;
    }
  }

  /** Pops at most {@link #depth} levels. */
  void pop(long count) {
    for (long left = count; left > 0; ) {
      Level level = levels.pop();
      trail.undo(level.assertions());
      if (!level.keepsSymbols()) {
        context.trail.undo(level.symbols());
        context.selected = level.selected();
      }
      failure = level.failure();
      depth -= level.count();
      left -= level.count();
      if (left < 0) {
        push((int) -left, level.keepsSymbols());
      }
    }
  }

  /**
   * SMT-LIB and cvc5 forget declarations here and Z3 keeps them. Those of the first level stay in
   * scope and may be declared again, which suits the clients of both.
   */
  void clear() {
    pop(depth);
    trail.undo(0);
    failure = null;
    if (!global) {
      // Only a client that expects the standard declares a name again, and it needs none kept.
      if (context.symbols.hidesAny()) {
        context.trail.undo(0);
      }
      context.epoch++;
    }
  }

  /** Goes back to the start of a script. */
  void reset() {
    clear();
    lasting = null;
    horn = false;
    global = false;
    context.reset();
  }

  /** Records an error that spoils all checks until its level is popped, or for good. */
  void fail(InputError error, boolean forGood) {
    if (forGood && lasting == null) {
      lasting = error;
    } else if (failure == null) {
      failure = error;
    }
  }

  @Nullable InputError failure() {
    return lasting != null ? lasting : failure;
  }
}
