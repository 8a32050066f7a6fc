package lockstep.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A quantified formula as a predicate of its free variables. It is the definition of that
 * predicate, of a witness for each bound variable, and of the name for its instances.
 */
public final class Schema implements Definition {
  private final Quantifier quantifier;
  private final Term body;
  private final List<Var> parameters;
  private final Function predicate;
  private final Function elimination;
  private final List<Function> witnesses = new ArrayList<>();

  Schema(Quantifier quantifier) {
    this.quantifier = quantifier;
    this.body = flatten(quantifier.body());
    Set<Var> free = Subterms.variables(body);
    quantifier.variables().forEach(free::remove);
    this.parameters = List.copyOf(free);
    List<Sort> sorts = new ArrayList<>();
    parameters.forEach(parameter -> sorts.add(parameter.sort()));
    this.predicate = symbol("Q", sorts, Sort.BOOL);
    for (Var bound : quantifier.variables()) {
      witnesses.add(symbol(bound.name(), sorts, bound.sort()));
    }
    quantifier.variables().forEach(bound -> sorts.add(bound.sort()));
    this.elimination = symbol("at", sorts, Sort.BOOL);
  }

  private Function symbol(String name, List<Sort> sorts, Sort result) {
    return new Function(name, sorts, result, 0, quantifier.variables().get(0).newest).define(this);
  }

  /** Tells this schema's symbols apart. */
  int position(Function symbol) {
    return symbol == predicate ? -2 : witnesses.indexOf(symbol);
  }

  /** The term with a predicate in the place of each quantified formula. */
  public static Term flatten(Term term) {
    return flatten(term, new LinkedHashMap<>());
  }

  private static Term flatten(Term term, Map<Term, Term> done) {
    if (term instanceof Quantifier quantifier) {
      Schema schema = quantifier.schema();
      return App.of(schema.predicate, schema.parameters);
    }
    if (!(term instanceof App app) || app.isValue()) {
      return term;
    }
    Term result = done.get(app);
    if (result == null) {
      List<Term> args = new ArrayList<>();
      for (Term arg : app.args()) {
        args.add(flatten(arg, done));
      }
      result = app.with(args);
      done.put(app, result);
    }
    return result;
  }

  /** The schema whose predicate the term applies, or null. */
  public static @Nullable Schema of(Term term) {
    return term instanceof App app
            && app.symbol() instanceof Function function
            && function.definition() instanceof Schema schema
            && function == schema.predicate
        ? schema
        : null;
  }

  public Quantifier quantifier() {
    return quantifier;
  }

  /** The free variables, declared constants among them, from left to right. */
  public List<Var> parameters() {
    return parameters;
  }

  public Function predicate() {
    return predicate;
  }

  /**
   * Applied to arguments of the predicate and then to terms for the bound variables, it names that
   * instance.
   */
  public Function elimination() {
    return elimination;
  }

  /** For each bound variable, a function of the parameters that chooses a decisive value. */
  public List<Function> witnesses() {
    return Collections.unmodifiableList(witnesses);
  }

  public List<Term> witnesses(List<? extends Term> arguments) {
    List<Term> chosen = new ArrayList<>();
    witnesses.forEach(witness -> chosen.add(App.of(witness, arguments)));
    return chosen;
  }

  /** The flattened body, for these arguments of the predicate and these bound values. */
  public Term body(List<? extends Term> arguments, List<? extends Term> bound) {
    return at(arguments, bound).apply(body);
  }

  private Instance at(List<? extends Term> arguments, List<? extends Term> bound) {
    List<Term> from = new ArrayList<>(parameters);
    from.addAll(quantifier.variables());
    List<Term> to = new ArrayList<>(arguments);
    to.addAll(bound);
    return Instance.of(from, to);
  }

  /**
   * The quantified formula for these arguments, over new variables. Those inside it are flattened.
   */
  public Term formula(List<? extends Term> arguments) {
    List<Var> fresh = new ArrayList<>();
    quantifier.variables().forEach(bound -> fresh.add(bound.fresh()));
    Instance at = at(arguments, fresh);
    return Quantifier.of(
        quantifier.universal(), fresh, at.apply(body), quantifier.triggers().map(at::apply));
  }

  @Override
  public @Nullable Equation equation() {
    return null;
  }
}
