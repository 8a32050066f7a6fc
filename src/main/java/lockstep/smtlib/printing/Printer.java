package lockstep.smtlib.printing;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Writes terms and declarations as SMT-LIB, in size linear in the DAG. One printer never gives two
 * things the same name. To talk to a solver, send {@link #declare(Collection)} and then {@link
 * #term}; whatever has been named counts as declared.
 */
public final class Printer {
  /** Says what the elements of a model stand for. */
  public interface Speller {
    /** The element's text, or null if it has only an abstract name. */
    @Nullable String spell(Element element);
  }

  private final boolean faithful;
  private final Names names;
  private final Deque<Integer> marks = new ArrayDeque<>();

  private @Nullable Speller speller;
  private @Nullable Predicate<Sort> collections;

  private Printer(boolean faithful) {
    this.faithful = faithful;
    this.names = new Names(faithful);
  }

  /** For people: things keep their own names where they can, and sorts are never declared. */
  public static Printer faithful() {
    return new Printer(true);
  }

  /** For solvers: names are plain and numbered, and each instance of a datatype is its own sort. */
  public static Printer safe() {
    return new Printer(false);
  }

  /** Records that the reader already knows the variable or function by this name. */
  public void keep(Object thing, String name) {
    names.give(thing, name);
  }

  /** Keeps a name from being given to anything. */
  public void reserve(String name) {
    names.give(name, name);
  }

  /** Keeps all such names from being given to anything. */
  public void avoid(Predicate<String> special) {
    names.special = special;
  }

  /** Lets a model say what its elements stand for. */
  public void spellWith(Speller model) {
    speller = model;
  }

  /** Has the arrays of these sorts written as cvc5's sets and bags. */
  public void spellAsCollections(Predicate<Sort> sorts) {
    collections = sorts;
  }

  boolean isCollection(Sort sort) {
    return collections != null && collections.test(sort);
  }

  public void push() {
    marks.push(names.mark());
  }

  /** Forgets what was named, and so declared, since the matching push. */
  public void pop() {
    names.release(marks.pop());
  }

  /** Whether the variable, element, function or sort has been named. */
  public boolean knows(Object thing) {
    return names.of(thing) != null;
  }

  /** The variable, element, function, constructor, selector or sort with this name, if any. */
  public @Nullable Object lookup(String name) {
    return names.owner(name);
  }

  /**
   * Commands, one a line, for all that the terms need and is not yet declared: sorts, free
   * variables, and functions, with their equations if they have any.
   */
  public String declare(Collection<? extends Term> terms) {
    return new Declarations(this).terms(terms).toString();
  }

  /** The same for one function. */
  public String declare(Function function) {
    return new Declarations(this).functions(List.of(function)).toString();
  }

  /** The same for one sort. */
  public String declare(Sort sort) {
    return new Declarations(this).sort(sort).toString();
  }

  /** A {@code define-fun} that gives the function this equation, after whatever that needs. */
  public String define(Function function, Equation equation) {
    return new Declarations(this).define(function, equation).toString();
  }

  /** Definitions that give named functions these equations, which may call each other. */
  public String define(Map<Function, Equation> equations) {
    return new Declarations(this).define(equations).toString();
  }

  boolean isFaithful() {
    return faithful;
  }

  /** The symbol for a variable, element, function, constructor or selector. */
  public String name(Object thing) {
    String name = names.of(thing);
    if (name == null) {
      String wish = wish(thing);
      boolean fixed = faithful && (thing instanceof Constructor || thing instanceof Selector);
      name = fixed ? names.give(thing, wish) : names.invent(thing, wish);
    }
    return Lexicon.symbol(name);
  }

  private static String wish(Object thing) {
    if (thing instanceof Var variable) {
      return variable.name();
    }
    return thing instanceof Datatype datatype ? datatype.name() : thing.toString();
  }

  public String sort(Sort sort) {
    if (sort instanceof Sort.Int || sort instanceof Sort.Bool) {
      return sort.toString();
    }
    if (sort instanceof TheorySort theory && isCollection(sort)) {
      return (theory.range() == Sort.BOOL ? "(Set " : "(Bag ") + sort(theory.domain().get(0)) + ")";
    }
    if (sort instanceof TheorySort theory) {
      StringBuilder text = new StringBuilder(theory.head());
      theory.written().forEach(argument -> text.append(' ').append(sort(argument)));
      return theory.written().isEmpty() ? theory.head() : "(" + text + ")";
    }
    if (collections != null
        && sort instanceof Datatype datatype
        && !datatype.arguments().isEmpty()) {
      List<String> arguments = datatype.arguments().stream().map(this::sort).toList();
      return "(" + Lexicon.symbol(datatype.name()) + " " + String.join(" ", arguments) + ")";
    }
    return faithful && !knows(sort) ? SortText.text(sort) : name(sort);
  }

  public String term(Term term) {
    return abstraction(new Equation(List.of(), term)).body();
  }

  /**
   * The formula under a {@code forall}, for variables that are not to be declared as constants.
   * Unlike {@link Quantifier#of}, it keeps them when the formula is a literal.
   */
  public String forall(List<Var> variables, Term formula) {
    Abstraction text = abstraction(new Equation(variables, formula));
    return variables.isEmpty()
        ? text.body()
        : "(forall " + text.parameters() + " " + text.body() + ")";
  }

  public String lambda(Equation equation) {
    Abstraction text = abstraction(equation);
    return "(lambda " + text.parameters() + " " + text.body() + ")";
  }

  /** An equation's list of parameters and its body. */
  record Abstraction(String parameters, String body) {}

  Abstraction abstraction(Equation equation) {
    Set<Term> subterms = nameFree(equation.body(), equation.parameters());
    int mark = names.mark();
    String head = bind(equation.parameters());
    StringBuilder body = new StringBuilder();
    new TermWriter(this, names, new Sharing(equation.body(), subterms, small()), body)
        .whole(equation.body());
    names.release(mark);
    return new Abstraction(head, body.toString());
  }

  int small() {
    return faithful ? 200 : 6;
  }

  /** Names all that outlives the term first, so that no bound variable hides it. */
  private Set<Term> nameFree(Term term, List<Var> parameters) {
    Set<Term> subterms = Subterms.of(term);
    Set<Var> bound = new LinkedHashSet<>(parameters);
    for (Term part : subterms) {
      if (part instanceof Quantifier quantifier) {
        bound.addAll(quantifier.variables());
      } else if (part instanceof App app
          && !(app.symbol() instanceof Op)
          && !(app.symbol() instanceof Operator)) {
        name(app.symbol() instanceof Tester tester ? tester.constructor() : app.symbol());
      }
    }
    for (Term part : subterms) {
      if (part instanceof Var ? !bound.contains(part) : part instanceof Element && !faithful) {
        name(part);
      }
    }
    if (!faithful) {
      for (Var variable : bound) {
        sort(variable.sort());
      }
    }
    return subterms;
  }

  /** Names the variables until the next {@link #pop}, and lists them with their sorts. */
  public String bind(List<Var> variables) {
    StringBuilder out = new StringBuilder("(");
    for (int i = 0; i < variables.size(); i++) {
      Var variable = variables.get(i);
      out.append(i == 0 ? "(" : " (");
      out.append(Lexicon.symbol(names.invent(variable, variable.name())));
      out.append(' ').append(sort(variable.sort())).append(')');
    }
    return out.append(')').toString();
  }

  String element(Element element) {
    if (!faithful) {
      return name(element);
    }
    String spelt = speller == null ? null : speller.spell(element);
    return spelt != null
        ? spelt
        : "(as " + SortText.elementName(element) + " " + sort(element.sort()) + ")";
  }
}
