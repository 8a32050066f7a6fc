package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.TheoryOp;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Translates terms to the sorts of {@link Scalars}, and models back. */
final class Lowering extends Rewriter {
  final Scalars scalars;
  private final Budget budget;

  /** What a call means, given its lowered arguments. */
  private final Map<Function, Equation> meanings = new LinkedHashMap<>();

  private final Map<Var, Var> variables = new LinkedHashMap<>();
  private final Map<Symbol, Symbol> origins = new LinkedHashMap<>();

  /**
   * The recursive functions that are the user's own on other sorts. Any further arguments are
   * ignored.
   */
  private final Map<Symbol, Function> images = new LinkedHashMap<>();

  private final Map<Selector, Function> predecessorsOfZero = new LinkedHashMap<>();

  Lowering(Signature signature, Budget budget) {
    this.scalars = new Scalars(signature);
    this.budget = budget;
  }

  Sort sort(Sort sort) {
    return scalars.encode(sort);
  }

  List<Var> variables(Iterable<Var> originals) {
    List<Var> lowered = new ArrayList<>();
    for (Var original : originals) {
      lowered.add((Var) apply(original));
    }
    return lowered;
  }

  /** Must precede the lowering of any call of the function. Without it, a function is opaque. */
  void mean(Function function, Equation meaning) {
    meanings.put(function, meaning);
  }

  /** Notes that a proof is to read the lowered function as the original one. */
  void interpret(Function lowered, Function original) {
    images.put(lowered, original);
  }

  /**
   * The user's function or selector that a lowered function stands for; null for an auxiliary one.
   */
  @Nullable Symbol origin(Function lowered) {
    return origins.getOrDefault(lowered, images.get(lowered));
  }

  /** What a function means, if that is arithmetic on its parameters alone; or null. */
  @Nullable Equation arithmetic(Function function) {
    Equation meaning = meanings.get(function);
    return meaning == null || Subterms.any(meaning.body(), Calls::isPending) ? null : meaning;
  }

  /** The constant or parameter that a lowered variable stands for, or null. */
  @Nullable Var origin(Var lowered) {
    return variables.get(lowered);
  }

  @Override
  protected Term rewrite(Term term) {
    if (term instanceof Var variable) {
      Sort sort = sort(variable.sort());
      Var lowered = sort == variable.sort() ? variable : new Var(variable.name(), sort);
      variables.put(lowered, variable);
      return lowered;
    }
    if (term instanceof Element element) {
      return sort(element.sort()) == element.sort() ? element : IntLit.of(element.index());
    }
    if (term instanceof Quantifier quantifier) {
      return Quantifier.of(
          quantifier.universal(), variables(quantifier.variables()), apply(quantifier.body()));
    }
    if (!(term instanceof App app)) {
      return term;
    }
    List<Term> args = apply(app.args());
    if (app.symbol() instanceof Function function) {
      budget.check();
      Equation meaning = meanings.get(function);
      return Substitution.body((meaning == null ? opaque(function) : meaning), args);
    }
    if (app.symbol() instanceof Constructor constructor) {
      if (staysData(constructor)) {
        return App.of(scalars.encode(constructor), args);
      }
      return args.isEmpty() ? scalars.code(constructor) : Terms.add(args.get(0), IntLit.ONE);
    }
    if (app.symbol() instanceof Tester tester) {
      return test(tester.constructor(), args.get(0));
    }
    if (app.symbol() instanceof Selector selector) {
      return select(selector, args.get(0));
    }
    if (TheoryOp.LAMBDA.heads(app)
        && Subterms.any(
            app,
            part -> Calls.isCall(part) || sort(part.sort()) != part.sort() || Calls.isData(part))) {
      throw new GaveUp("the product does not read calls or datatypes in a lambda");
    }
    boolean guards = app.is(Op.ITE) || app.is(Op.AND) || app.is(Op.OR) || app.is(Op.IMPLIES);
    return Terms.apply(app.symbol(), guards ? underGuards(app, args) : args);
  }

  private boolean staysData(Constructor constructor) {
    return sort(constructor.datatype()) instanceof Datatype;
  }

  private Term test(Constructor constructor, Term subject) {
    if (staysData(constructor)) {
      return Terms.is(scalars.encode(constructor), subject);
    }
    return Terms.signed(
        constructor.selectors().isEmpty(), Terms.eq(subject, scalars.code(constructor)));
  }

  /** A predecessor stays within its sort's bounds even where no guard protects it. */
  private Term select(Selector selector, Term subject) {
    if (staysData(selector.constructor())) {
      Selector lowered = scalars.encode(selector.constructor()).selectors().get(selector.index());
      origins.put(lowered, selector);
      return Terms.apply(lowered, subject);
    }
    Function unspecified = predecessorsOfZero.get(selector);
    if (unspecified == null) {
      unspecified = new Function(selector.name(), List.of(), sort(selector.sort()), 0);
      predecessorsOfZero.put(selector, unspecified);
      origins.put(unspecified, selector);
    }
    return Terms.ite(
        Terms.eq(subject, IntLit.ZERO), App.of(unspecified), Terms.sub(subject, IntLit.ONE));
  }

  /** Simplifies the arguments that a test for zero guards, so that predecessors lose their case. */
  private List<Term> underGuards(App connective, List<Term> args) {
    List<Term> result = new ArrayList<>(args);
    int guards = predecessorsOfZero.isEmpty() ? 0 : connective.is(Op.ITE) ? 1 : args.size() - 1;
    for (int i = 0; i < guards; i++) {
      boolean positive = !result.get(i).is(Op.NOT);
      Term test = positive ? result.get(i) : result.get(i).arg(0);
      for (int j = i + 1; test.is(Op.EQ) && j < args.size(); j++) {
        budget.check();
        boolean holds = connective.is(Op.ITE) ? j == 1 : !connective.is(Op.OR);
        result.set(j, Substitution.of(test, BoolLit.of(holds == positive)).apply(result.get(j)));
      }
    }
    return result;
  }

  private Equation opaque(Function function) {
    List<Var> parameters = new ArrayList<>();
    List<Sort> sorts = scalars.encode(function.parameterSorts());
    sorts.forEach(sort -> parameters.add(new Var("x", sort)));
    Function lowered =
        new Function(function.name(), sorts, sort(function.resultSort()), function.line());
    origins.put(lowered, function);
    Equation meaning = new Equation(parameters, App.of(lowered, parameters));
    mean(function, meaning);
    return meaning;
  }

  /** The model over the original symbols. Symbols that lowering did not make are left out. */
  Model raise(Model lowered) {
    Map<Term, Term> values = new LinkedHashMap<>();
    for (Map.Entry<Term, Term> entry : lowered.values().entrySet()) {
      Term original =
          entry.getKey() instanceof App app ? raise(app) : variables.get(entry.getKey());
      if (original != null) {
        values.put(original, scalars.decode(entry.getValue(), original.sort()));
      }
    }
    return Model.of(values);
  }

  private @Nullable Term raise(App unspecified) {
    if (unspecified.symbol() instanceof Op || unspecified.symbol() instanceof Operator) {
      return unspecified;
    }
    Symbol origin = origins.get(unspecified.symbol());
    if (origin == null) {
      return null;
    }
    if (origin instanceof Function function) {
      return App.of(function, scalars.decode(unspecified.args(), function.parameterSorts()));
    }
    Datatype datatype = ((Selector) origin).constructor().datatype();
    return App.of(
        origin,
        unspecified.args().isEmpty()
            ? Values.first(datatype)
            : scalars.decode(unspecified.arg(0), datatype));
  }
}
