package lockstep.program.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A catamorphism: a function by cases on the constructor of its first argument. It is defined for a
 * datatype when first applied to it, so a step may apply any fold, this one too. For one thread.
 */
public final class Fold {
  /** The value of a fold at one constructor. */
  public interface Algebra {
    Term at(Layer layer);
  }

  /**
   * The top of a value that the constructor builds.
   *
   * @param parameters the value, and then the pivot if the fold has one
   */
  public record Layer(Fold fold, Constructor constructor, List<Var> parameters) {
    public Term field(Selector field) {
      return App.of(field, parameters.get(0));
    }

    List<Term> fields() {
      return constructor.selectors().stream().map(this::field).toList();
    }

    public List<Term> children() {
      return DatatypeShape.children(constructor).stream().map(this::field).toList();
    }

    Term pivot() {
      return parameters.get(1);
    }

    /** The same fold of a part, with the same pivot. */
    Term recur(Term part) {
      return parameters.size() == 1 ? fold.of(part) : fold.of(part, pivot());
    }
  }

  private final String name;
  private final @Nullable Sort pivot;
  private final Sort result;
  private final Algebra algebra;
  private final Map<Sort, Function> functions = new LinkedHashMap<>();

  public Fold(String name, Sort result, Algebra algebra) {
    this(name, null, result, algebra);
  }

  /** With the sort of a pivot, the functions have a second parameter, which they pass on. */
  Fold(String name, @Nullable Sort pivot, Sort result, Algebra algebra) {
    this.name = name;
    this.pivot = pivot;
    this.result = result;
    this.algebra = algebra;
  }

  /** How many nodes, down through the children, have such a constructor. */
  public static Fold nodes(String name, Predicate<Constructor> counted) {
    return new Fold(
        name,
        Sort.INT,
        layer ->
            Terms.add(
                IntLit.of(counted.test(layer.constructor()) ? 1 : 0),
                Terms.add(layer.children().stream().map(layer::recur).toList())));
  }

  /** How many nodes have children. For a Peano number that is its value. */
  public static Fold size(String name) {
    return nodes(name, constructor -> !DatatypeShape.children(constructor).isEmpty());
  }

  public static Fold height() {
    return new Fold(
        "height",
        Sort.INT,
        layer ->
            layer.children().stream()
                .map(layer::recur)
                .reduce((a, b) -> Terms.ite(Terms.le(a, b), b, a))
                .map(below -> Terms.add(below, IntLit.ONE))
                .orElse(IntLit.ZERO));
  }

  /** How many fields, at any depth, are not datatypes. The result's sort starts at zero. */
  public static Fold scalars() {
    return new Fold(
        "size",
        Measures.NATURAL,
        layer ->
            Terms.add(
                layer.fields().stream()
                    .map(
                        field -> field.sort() instanceof Datatype ? layer.recur(field) : IntLit.ONE)
                    .toList()));
  }

  public App of(Term value) {
    return App.of(function(value.sort()), value);
  }

  App of(Term value, Term element) {
    return App.of(function(value.sort()), value, element);
  }

  /** The same function at each call with one datatype. */
  public Function function(Sort datatype) {
    Function function = functions.get(datatype);
    if (function != null) {
      return function;
    }
    Var value = new Var("x", datatype);
    List<Var> parameters = pivot == null ? List.of(value) : List.of(value, new Var("pivot", pivot));
    function =
        new Function(
            name + "-" + ((Datatype) datatype).name(),
            parameters.stream().map(Var::sort).toList(),
            result,
            0);
    functions.put(datatype, function);
    Term body =
        Terms.byConstructor(
            value, constructor -> algebra.at(new Layer(this, constructor, parameters)));
    return function.define(new Equation(parameters, body));
  }
}
