package lockstep.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Declares symbols and builds checked terms for a program, which has no text to point at: errors
 * have line 0. A call that fails changes nothing and spoils no check.
 */
public final class ScopeEditor {
  private final Elaborator elaborator;
  private final Context context;

  public ScopeEditor(Elaborator elaborator) {
    this.elaborator = elaborator;
    this.context = elaborator.context();
  }

  private static SExpr symbol(String name) {
    return new SExpr.Quoted(name, 0, 0);
  }

  /** Does all of the work or, if it throws, none. */
  public <T> T atomically(Supplier<T> work) {
    int mark = context.trail.mark();
    context.instances = 0;
    context.expansions = 0;
    boolean done = false;
    try {
      T result = work.get();
      done = true;
      return result;
    } finally {
      if (!done) {
        context.trail.undo(mark);
      }
    }
  }

  /** Applies a command that declares a sort. */
  public void declareSorts(String command) {
    elaborator.commands().apply((SExpr.Group) SExprReader.readAll(command).get(0));
  }

  public Var constant(String name, Sort sort) {
    return new DefinitionReader(context).constant(symbol(name), sort);
  }

  public Function declare(String name, List<Sort> parameters, Sort result) {
    return new DefinitionReader(context).function(symbol(name), parameters, result);
  }

  /** Brings into scope a function that is defined, or is about to be. */
  public void define(Function function) {
    context.symbols.declare(symbol(function.name()), Callee.of(function.name(), function));
    context.trail.add(context.defined, function);
  }

  /** The operator, function, constructor, selector or {@code is-} tester applied to the terms. */
  public Term apply(String name, List<Term> terms, @Nullable Sort result) {
    Applications applications = new Applications(context, new TermReader(context), SymbolTable.NOW);
    Arguments arguments = Arguments.of(context, symbol("an argument of " + name), terms);
    Term term = Objects.requireNonNull(applications.apply(symbol(name), arguments, result, true));
    return result == null ? term : context.theories.expect(symbol(name), term, result);
  }

  /** The same for any identifier, such as an indexed one. */
  public Term apply(SExpr identifier, List<Term> terms) {
    Applications applications = new Applications(context, new TermReader(context), SymbolTable.NOW);
    return Objects.requireNonNull(
        applications.apply(identifier, Arguments.of(context, identifier, terms), null, true));
  }

  /** The array of the body's values at these indices. */
  public Term array(List<Var> indices, Term body) {
    return Pointwise.array(indices, body);
  }

  /** The plain functions that have the name. */
  public List<Function> functions(String name) {
    List<Function> functions = new ArrayList<>();
    for (Callee callee : context.symbols.lookup(name, SymbolTable.NOW)) {
      if (callee.body() instanceof Callee.Call call) {
        functions.add(call.function());
      }
    }
    return functions;
  }
}
