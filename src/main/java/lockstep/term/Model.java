package lockstep.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An interpretation of all that a script leaves open. What it does not list has {@link
 * Values#first} of its sort, so every model is total.
 *
 * @param values the values of variables, and of applications to values that are unspecified: an
 *     uninterpreted function, a selector on another constructor, a division by zero
 * @param functions uninterpreted functions at all arguments that {@code values} does not list
 */
public record Model(Map<Term, Term> values, Map<Function, Equation> functions) {
  public static final Model EMPTY = new Model(Map.of(), Map.of());

  public Model {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
  }

  public static Model of(Map<? extends Term, ? extends Term> values) {
    return new Model(Collections.unmodifiableMap(values), Map.of());
  }

  /** Gives each variable the value at its position. */
  public static Model of(List<Var> variables, List<Term> values) {
    Map<Term, Term> assignment = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      assignment.put(variables.get(i), values.get(i));
    }
    return of(assignment);
  }

  /** Each listed value as an equation. */
  public List<Term> points() {
    List<Term> points = new ArrayList<>();
    for (Map.Entry<Term, Term> entry : values.entrySet()) {
      points.add(App.of(Op.EQ, entry.getKey(), entry.getValue()));
    }
    return points;
  }

  /** The model with more values, or other ones. */
  public Model with(Map<? extends Term, ? extends Term> more) {
    Map<Term, Term> all = new LinkedHashMap<>(values);
    all.putAll(more);
    return new Model(all, functions);
  }

  /** All that the model says about an uninterpreted function, as one equation. */
  public Equation equation(Function function) {
    Equation elsewhere = functions.get(function);
    if (elsewhere == null) {
      List<Var> parameters = new ArrayList<>();
      for (Sort sort : function.parameterSorts()) {
        parameters.add(new Var("x" + parameters.size(), sort));
      }
      elsewhere = new Equation(parameters, Values.first(function.resultSort()));
    }
    return new Equation(
        elsewhere.parameters(), table(function, elsewhere.parameters(), elsewhere.body()));
  }

  /** The listed value of the symbol at these arguments, or else the given term. */
  public Term table(Symbol symbol, List<? extends Term> arguments, Term elsewhere) {
    Term table = elsewhere;
    for (Map.Entry<Term, Term> entry : values.entrySet()) {
      if (entry.getKey().is(symbol)) {
        List<Term> same = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
          same.add(App.of(Op.EQ, arguments.get(i), entry.getKey().arg(i)));
        }
        table =
            same.isEmpty()
                ? entry.getValue()
                : App.of(
                    Op.ITE,
                    same.size() == 1 ? same.get(0) : App.of(Op.AND, same),
                    entry.getValue(),
                    table);
      }
    }
    return table;
  }

  /** The application, with this model's values where SMT-LIB leaves it unspecified. */
  public Term withChoice(App app) {
    Term specified = Unspecified.isFixed(app);
    return specified == BoolLit.TRUE
        ? app
        : App.of(
            Op.ITE,
            specified,
            app,
            Unspecified.allowed(app, table(app.symbol(), app.args(), Values.first(app.sort()))));
  }

  /** The value of a variable or of an unspecified application. */
  public Term get(Term open) {
    Term value = values.get(open);
    return value == null ? Values.first(open.sort()) : value;
  }
}
