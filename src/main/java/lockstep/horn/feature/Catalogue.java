package lockstep.horn.feature;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.program.library.Catamorphisms;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** The catamorphisms that may be added as features of recursive datatypes, likeliest first. */
public final class Catalogue {
  private static final int MOST_CONSTANTS = 3;

  private final DatatypeShape shape;
  private final Catamorphisms folds;
  private final Var subject;
  private final List<Channel> channels;
  private final List<Equation> features = new ArrayList<>();
  private final List<Equation> picks = new ArrayList<>();

  private Catalogue(DatatypeShape shape, Features basic) {
    this.shape = shape;
    this.folds = new Catamorphisms(shape);
    this.subject = new Var("x", shape.sort());
    this.channels = Channel.of(shape, basic);
  }

  /**
   * Features in order of promise.
   *
   * @param picks those whose value is one of the stored numbers, such as the first or the least
   */
  public record Named(List<Equation> all, Set<Equation> picks) {}

  /** The measures that the clauses define, and then the well-known features of their sorts. */
  public static Named named(
      ClauseSystem system, Collection<Function> defined, Features basic, Budget budget) {
    List<Equation> known = new ArrayList<>();
    Set<Equation> picks = new LinkedHashSet<>();
    List<IntLit> constants = constants(system);
    for (Datatype datatype : basic.openSorts(system)) {
      Catalogue catalogue = new Catalogue(datatype.shape(), basic);
      catalogue.addNested(known);
      catalogue.addOwn(constants);
      known.addAll(catalogue.features);
      picks.addAll(catalogue.picks);
    }
    return new Named(DefinedMeasures.before(known, defined, basic, budget), picks);
  }

  /** A few of the numbers that the clauses store or compare with. */
  public static List<IntLit> constants(ClauseSystem system) {
    Set<IntLit> constants = new LinkedHashSet<>();
    for (Term term : Subterms.of(system.terms())) {
      if (term instanceof App app
          && (app.symbol() instanceof Constructor || app.is(Op.LE) || app.is(Op.EQ))) {
        for (Term arg : app.args()) {
          if (arg instanceof IntLit constant && constants.size() < MOST_CONSTANTS) {
            constants.add(constant);
          }
        }
      }
    }
    return List.copyOf(constants);
  }

  /** That every element has a Boolean feature of its own sort, and the first element's features. */
  private void addNested(List<Equation> inner) {
    for (Selector field : shape.letters()) {
      for (Equation feature : inner) {
        if (feature.parameters().get(0).sort() != field.sort()) {
          continue;
        }
        if (shape.arity() == 1) {
          Term first = Substitution.body(feature, List.of(App.of(field, subject)));
          add(Terms.ite(Terms.is(field.constructor(), subject), first, Values.first(first.sort())));
        }
        if (feature.body().sort() == Sort.BOOL) {
          add(
              folds.all(
                  (constructor, node) ->
                      constructor == field.constructor()
                          ? Substitution.body(feature, List.of(App.of(field, node)))
                          : BoolLit.TRUE));
        }
      }
    }
  }

  /** The constants are those whose occurrences are worth counting. */
  private void addOwn(Collection<IntLit> constants) {
    if (shape.arity() == 0) {
      shape.sort().constructors().forEach(constructor -> add(Terms.is(constructor, subject)));
    }
    channels.forEach(channel -> add(folds.total("sum", channel::at)));
    if (shape.arity() == 0) {
      for (Constructor counted : shape.constructors()) {
        add(folds.total("count-" + counted.name(), (c, x) -> IntLit.of(c == counted ? 1 : 0)));
      }
    }
    if (shape.arity() != 1) {
      add(folds.height());
    }
    for (Channel channel : channels) {
      Constructor node = channel.field().constructor();
      if (node.datatype() == shape.sort()) {
        picks.add(add(Terms.ite(Terms.is(node, subject), channel.read(subject), IntLit.ZERO)));
      }
      if (shape.arity() > 0) {
        addOrder(channel::read);
      }
      for (IntLit constant : constants) {
        add(count("count", channel, element -> Terms.eq(element, constant)));
        add(count("count-up-to", channel, element -> Terms.le(element, constant)));
      }
    }
  }

  private void addOrder(UnaryOperator<Term> key) {
    add(folds.ordered(shape.arity() == 1 ? "sorted" : "min-heap", key, Op.LE));
    add(folds.ordered(shape.arity() == 1 ? "descending" : "max-heap", key, Op.GE));
    if (shape.arity() == 1) {
      add(folds.ordered("strictly-sorted", key, Op.LT));
      add(folds.ordered("strictly-descending", key, Op.GT));
      picks.add(add(folds.last(key)));
    }
    Function min = folds.min(key);
    Function max = folds.max(key);
    picks.add(add(min));
    picks.add(add(max));
    if (shape.arity() == 2) {
      add(folds.searchTree(key, min, max));
    }
  }

  private Function count(String name, Channel channel, UnaryOperator<Term> test) {
    return folds.total(
        name,
        (constructor, node) ->
            constructor == channel.field().constructor()
                ? Channel.number(test.apply(channel.read(node)))
                : IntLit.ZERO);
  }

  private Equation add(Function function) {
    return add(App.of(function, subject));
  }

  private Equation add(Term body) {
    Equation feature = new Equation(List.of(subject), body);
    features.add(feature);
    return feature;
  }
}
