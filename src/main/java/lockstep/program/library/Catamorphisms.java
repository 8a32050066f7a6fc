package lockstep.program.library;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** Defines functions that fold one recursive datatype. Each call defines new ones. */
public final class Catamorphisms {
  /** The value of a fold at one constructor. */
  private interface Step {
    /** The results hold the fold of each recursive field of the node. */
    Term at(Constructor constructor, Term node, Map<Selector, Term> results);
  }

  /** One component of a fold into tuples, at one constructor. */
  public interface TupleStep {
    Term at(int component, Constructor constructor, Term node, Map<Selector, List<Term>> results);
  }

  /** What a node itself contributes to a fold. */
  public interface Share {
    Term at(Constructor constructor, Term node);
  }

  private interface Edge {
    Term between(Selector field, Term parent, Term child);
  }

  private final DatatypeShape shape;

  public Catamorphisms(DatatypeShape shape) {
    this.shape = shape;
  }

  /** A fold into tuples: for each member of the family, a function for each component. */
  public Map<Datatype, List<Function>> tuples(String name, Sort result, int width, TupleStep step) {
    Map<Datatype, List<Function>> functions = new LinkedHashMap<>();
    for (Datatype member : shape.family()) {
      List<Function> components = new ArrayList<>();
      for (int i = 0; i < width; i++) {
        String full = name + (width == 1 ? "" : String.valueOf(i + 1)) + "-" + member.name();
        components.add(new Function(full, List.of(member), result, 0));
      }
      functions.put(member, components);
    }
    functions.forEach(
        (member, components) -> {
          for (int i = 0; i < width; i++) {
            components.get(i).define(equation(member, i, step, functions));
          }
        });
    return functions;
  }

  private Equation equation(
      Datatype member, int component, TupleStep step, Map<Datatype, List<Function>> functions) {
    Var node = new Var("x", member);
    Term body = null;
    for (int i = member.constructors().size() - 1; i >= 0; i--) {
      Constructor constructor = member.constructors().get(i);
      Map<Selector, List<Term>> results = new LinkedHashMap<>();
      for (Selector child : DatatypeShape.children(constructor)) {
        List<Term> calls = new ArrayList<>();
        for (Function callee : Objects.requireNonNull(functions.get((Datatype) child.sort()))) {
          calls.add(App.of(callee, App.of(child, node)));
        }
        results.put(child, calls);
      }
      Term value = step.at(component, constructor, node, results);
      body = body == null ? value : Terms.ite(Terms.is(constructor, node), value, body);
    }
    return new Equation(List.of(node), Objects.requireNonNull(body));
  }

  private Map<Datatype, Function> folds(String name, Sort result, Step step) {
    TupleStep single =
        (component, constructor, node, tuples) -> {
          Map<Selector, Term> results = new LinkedHashMap<>();
          tuples.forEach((child, tuple) -> results.put(child, tuple.get(0)));
          return step.at(constructor, node, results);
        };
    Map<Datatype, Function> functions = new LinkedHashMap<>();
    tuples(name, result, 1, single).forEach((member, only) -> functions.put(member, only.get(0)));
    return functions;
  }

  private Function fold(String name, Sort result, Step step) {
    return Objects.requireNonNull(folds(name, result, step).get(shape.sort()));
  }

  /** The number of constructors with a recursive field, for each member of the family. */
  public Map<Datatype, Function> sizes() {
    return folds(
        shape.arity() == 1 && !DatatypeShape.isPeano(shape.sort()) ? "length" : "size",
        Sort.INT,
        (constructor, node, results) -> plus(IntLit.of(results.isEmpty() ? 0 : 1), results));
  }

  /** The sum of the shares of all nodes. */
  public Function total(String name, Share own) {
    return fold(
        name, Sort.INT, (constructor, node, results) -> plus(own.at(constructor, node), results));
  }

  private static Term plus(Term own, Map<Selector, Term> results) {
    return Terms.add(own, Terms.add(List.copyOf(results.values())));
  }

  /** That the shares of all nodes are true. */
  public Function all(Share own) {
    return fold(
        "all",
        Sort.BOOL,
        (constructor, node, results) ->
            Terms.and(own.at(constructor, node), Terms.and(results.values())));
  }

  public Function height() {
    return fold(
        "height",
        Sort.INT,
        (constructor, node, results) ->
            results.values().stream()
                .reduce(Catamorphisms::greater)
                .map(below -> Terms.add(below, IntLit.ONE))
                .orElse(IntLit.ZERO));
  }

  /** The least key of an inner node; 0 for a leaf. The shape must be uniform, here and below. */
  public Function min(UnaryOperator<Term> key) {
    return pick("min", key, (a, b) -> Terms.ite(Terms.le(a, b), a, b));
  }

  public Function max(UnaryOperator<Term> key) {
    return pick("max", key, Catamorphisms::greater);
  }

  public Function last(UnaryOperator<Term> key) {
    return pick("last", key, (own, below) -> below);
  }

  private static Term greater(Term a, Term b) {
    return Terms.ite(Terms.le(a, b), b, a);
  }

  /** One of the keys, picked two at a time. */
  private Function pick(String name, UnaryOperator<Term> key, BinaryOperator<Term> choice) {
    Step step =
        (constructor, node, results) -> {
          Term best = results.isEmpty() ? IntLit.ZERO : key.apply(node);
          for (Map.Entry<Selector, Term> child : results.entrySet()) {
            Term filled = Terms.is(constructor, App.of(child.getKey(), node));
            best = Terms.ite(filled, choice.apply(best, child.getValue()), best);
          }
          return best;
        };
    return fold(name, Sort.INT, step);
  }

  /** That each key is in this order with the keys of its node's children. */
  public Function ordered(String name, UnaryOperator<Term> key, Op order) {
    return everywhere(
        name, (field, parent, child) -> Terms.apply(order, key.apply(parent), key.apply(child)));
  }

  /** That each key of a binary tree lies between its left maximum and its right minimum. */
  public Function searchTree(UnaryOperator<Term> key, Function min, Function max) {
    Selector left = DatatypeShape.children(shape.cons()).get(0);
    return everywhere(
        "search-tree",
        (field, parent, child) ->
            field == left
                ? Terms.le(App.of(max, child), key.apply(parent))
                : Terms.le(key.apply(parent), App.of(min, child)));
  }

  /** That a condition holds between each node and each child that is no leaf. */
  private Function everywhere(String name, Edge edge) {
    Step step =
        (constructor, node, results) -> {
          List<Term> conditions = new ArrayList<>();
          results.forEach(
              (field, result) -> {
                Term child = App.of(field, node);
                Term holds = Terms.and(edge.between(field, node, child), result);
                conditions.add(Terms.implies(Terms.is(constructor, child), holds));
              });
          return Terms.and(conditions);
        };
    return fold(name, Sort.BOOL, step);
  }
}
