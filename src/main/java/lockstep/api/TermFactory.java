package lockstep.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Renaming;
import lockstep.smtlib.ScopeEditor;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Quantifier;
import lockstep.term.TheoryLit;
import lockstep.term.TheorySort;
import lockstep.term.Var;

/**
 * Builds or parses the sorts, terms, definitions and automata of one {@link Solver}. Names mean
 * what they mean in SMT-LIB, and are shared with the scripts that the solver loads. A method throws
 * {@link InputException}, and changes nothing, if a text is malformed, a name is unknown or taken,
 * or sorts do not fit an operator. It throws {@link IllegalArgumentException} if it is given
 * another term where it asks for a variable or a formula.
 */
public final class TermFactory {
  private final Solver solver;
  private final Scope scope;
  private final Elaborator elaborator;
  private final ScopeEditor editor;

  TermFactory(Solver solver, Scope scope) {
    this.solver = solver;
    this.scope = scope;
    this.elaborator = scope.elaborator;
    this.editor = new ScopeEditor(elaborator);
  }

  private <T> T edit(Supplier<T> work) {
    return Boundary.call(() -> editor.atomically(work));
  }

  private static SExpr read(String text) {
    List<SExpr> all = SExprReader.readAll(text);
    if (all.size() != 1) {
      throw new InputError(1, 1, "expected one expression, found " + all.size());
    }
    return all.get(0);
  }

  /**
   * {@return the sort with this SMT-LIB text}
   *
   * @param text such as {@code Lst}, {@code (Array Int Real)} or {@code (_ BitVec 8)}
   */
  public Sort sort(String text) {
    return edit(() -> scope.wrap(elaborator.sort(read(text))));
  }

  /**
   * {@return a new sort of which nothing is known}
   *
   * @param name its name
   */
  public Sort declareSort(String name) {
    return declareSort(name, "(declare-sort " + Lexicon.symbol(name) + " 0)");
  }

  String spell(Sort sort) {
    return Printer.faithful().sort(scope.unwrap(sort));
  }

  Sort declareSort(String name, String command) {
    return edit(
        () -> {
          editor.declareSorts(command);
          return sort(Lexicon.symbol(name));
        });
  }

  /**
   * {@return a builder for a new datatype} Parametric and mutually recursive ones are declared with
   * {@link Solver#load(String)}.
   *
   * @param name its name
   */
  public DatatypeBuilder datatype(String name) {
    return new DatatypeBuilder(this, name);
  }

  /**
   * {@return the term with this SMT-LIB text}
   *
   * @param text such as {@code (< (length xs) 3)}
   * @param variables variables that the text may mention by name
   */
  public Term parse(String text, Term... variables) {
    List<Var> locals = scope.variables(List.of(variables));
    return edit(() -> scope.wrap(elaborator.term(read(text), locals)));
  }

  /**
   * {@return an integer literal}
   *
   * @param value its value
   */
  public Term integer(long value) {
    return scope.wrap(IntLit.of(value));
  }

  /**
   * {@return an integer literal}
   *
   * @param value its value
   */
  public Term integer(BigInteger value) {
    return scope.wrap(IntLit.of(value));
  }

  /**
   * {@return {@code true} or {@code false}}
   *
   * @param value which
   */
  public Term bool(boolean value) {
    return scope.wrap(BoolLit.of(value));
  }

  /**
   * {@return a real literal, in lowest terms}
   *
   * @param numerator its numerator
   * @param denominator its denominator, which is not zero
   */
  public Term real(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new IllegalArgumentException("the denominator is zero");
    }
    return scope.wrap(TheoryLit.real(numerator, denominator));
  }

  /**
   * {@return a bit-vector literal}
   *
   * @param width its number of bits, at least 1
   * @param value a number whose lowest bits, in two's complement, it has
   */
  public Term bitVector(int width, BigInteger value) {
    TheorySort sort = TheorySort.bitVector(width);
    if (sort == null) {
      throw new IllegalArgumentException("no bit-vector has " + width + " bits");
    }
    return scope.wrap(TheoryLit.bits(sort, value));
  }

  /**
   * {@return a literal of the sort {@code Float64}}
   *
   * @param value its value
   */
  public Term floatingPoint(double value) {
    TheorySort sort = Objects.requireNonNull(TheorySort.floatingPoint(11, 53));
    return scope.wrap(TheoryLit.bits(sort, BigInteger.valueOf(Double.doubleToLongBits(value))));
  }

  /**
   * {@return a string literal}
   *
   * @param value its characters, with no escapes. SMT-LIB has the code points up to U+2FFFF
   */
  public Term string(String value) {
    if (value.codePoints().anyMatch(code -> code >= TheoryLit.CHARACTERS)) {
      throw new IllegalArgumentException("a string has no code point above U+2FFFF");
    }
    return scope.wrap(TheoryLit.string(value.codePoints().toArray()));
  }

  /**
   * {@return a new constant, which models list}
   *
   * @param name a name that is not yet declared
   * @param sort its sort
   */
  public Term constant(String name, Sort sort) {
    return edit(() -> scope.wrap(editor.constant(name, scope.unwrap(sort))));
  }

  /**
   * {@return a new variable, to be bound by a quantifier or a definition} It differs from every
   * other, whatever its name. Where it is left free it acts as a constant.
   *
   * @param name the name that it is printed with
   * @param sort its sort
   */
  public Term variable(String name, Sort sort) {
    return scope.wrap(new Var(name, scope.unwrap(sort)));
  }

  /**
   * {@return an application}
   *
   * @param name a built-in operator such as {@code and}, {@code =} or {@code +}, a function, a
   *     constructor, a selector, or a tester written {@code is-cons}
   * @param arguments its arguments
   */
  public Term apply(String name, Term... arguments) {
    return apply(name, List.of(arguments));
  }

  /**
   * {@return an application}
   *
   * @param name as for {@link #apply(String, Term...)}
   * @param arguments its arguments
   */
  public Term apply(String name, List<Term> arguments) {
    return edit(() -> scope.wrap(editor.apply(name, scope.unwrap(arguments), null)));
  }

  /**
   * {@return an application whose sort its arguments do not tell, such as a parametric {@code nil}}
   *
   * @param sort the sort of the result
   * @param name as for {@link #apply(String, Term...)}
   * @param arguments its arguments
   */
  public Term applyAs(Sort sort, String name, Term... arguments) {
    return scope.wrap(
        edit(() -> editor.apply(name, scope.unwrap(List.of(arguments)), scope.unwrap(sort))));
  }

  /**
   * {@return an application of an indexed operator, such as {@code (_ extract 7 4)}}
   *
   * @param name its name, such as {@code extract}
   * @param indices its indices
   * @param arguments its arguments
   */
  public Term applyIndexed(String name, List<Integer> indices, Term... arguments) {
    StringBuilder head = new StringBuilder("(_ ").append(Lexicon.symbol(name));
    indices.forEach(index -> head.append(' ').append(index));
    return edit(() -> scope.wrap(editor.apply(read(head + ")"), scope.unwrap(List.of(arguments)))));
  }

  /**
   * {@return the array of the body's values, as Z3's {@code lambda}}
   *
   * @param indices different variables, at least one
   * @param body the element at those indices
   */
  public Term array(List<Term> indices, Term body) {
    List<Var> variables = scope.variables(indices);
    if (variables.isEmpty()) {
      throw new IllegalArgumentException("an array needs an index");
    }
    return edit(() -> scope.wrap(editor.array(variables, scope.unwrap(body))));
  }

  /**
   * {@return the formula that says the body holds for all values of the variables}
   *
   * @param variables different variables
   * @param body a formula
   */
  public Term forall(List<Term> variables, Term body) {
    return quantify(true, variables, body);
  }

  /**
   * {@return the formula that says the body holds for some values of the variables}
   *
   * @param variables different variables
   * @param body a formula
   */
  public Term exists(List<Term> variables, Term body) {
    return quantify(false, variables, body);
  }

  private Term quantify(boolean universal, List<Term> variables, Term body) {
    Equation open = new Equation(scope.variables(variables), scope.formula(body));
    Equation closed = Boundary.call(() -> Renaming.refresh(open));
    return scope.wrap(Quantifier.of(universal, closed.parameters(), closed.body()));
  }

  /**
   * Declares an uninterpreted function. A Boolean one can be a predicate of Horn clauses.
   *
   * @param name its name
   * @param parameters the sorts of its parameters
   * @param result the sort of its result
   */
  public void declare(String name, List<Sort> parameters, Sort result) {
    List<lockstep.term.Sort> sorts = parameters.stream().map(scope::unwrap).toList();
    edit(() -> editor.declare(name, sorts, scope.unwrap(result)));
  }

  /**
   * Defines a function, which may be recursive. Mutually recursive and polymorphic ones are defined
   * with {@link Solver#load(String)}.
   *
   * @param name its name
   * @param parameters different variables
   * @param result the sort of its result
   * @param body builds the body; it is called once, on the calling thread, when the name can
   *     already be applied. It may only build terms
   */
  public void define(String name, List<Term> parameters, Sort result, Supplier<Term> body) {
    List<Var> variables = scope.variables(parameters);
    Function function =
        new Function(name, variables.stream().map(Var::sort).toList(), scope.unwrap(result), 0);
    editor.atomically(
        () -> {
          edit(() -> introduce(function));
          Term built = body.get();
          if (!built.sort().equals(result)) {
            String problem =
                "the body of " + name + " has sort " + built.sort() + ", not " + result;
            throw new InputException(new InputError(0, 0, problem));
          }
          return function.define(
              edit(() -> Renaming.refresh(new Equation(variables, scope.unwrap(built)))));
        });
  }

  private Function introduce(Function function) {
    editor.define(function);
    return function;
  }

  /**
   * {@return a builder for an automaton that reads the lists among the parameters in step}
   *
   * @param name the name that it is printed with; it does not come into scope
   * @param parameters different variables, at least one of them a list
   */
  public AutomatonBuilder automaton(String name, Term... parameters) {
    return new AutomatonBuilder(solver, scope, name, scope.variables(List.of(parameters)));
  }

  /**
   * {@return the automaton that a loaded {@code define-automaton} gave this name, if any}
   *
   * @param name its name
   */
  public Optional<Automaton> findAutomaton(String name) {
    for (Function function : editor.functions(name)) {
      if (function.definition() instanceof lockstep.term.automaton.Automaton automaton) {
        return Optional.of(new Automaton(solver, scope, automaton));
      }
    }
    return Optional.empty();
  }
}
