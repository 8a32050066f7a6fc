package lockstep.horn.feature;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.program.library.Fold;
import lockstep.program.library.Measures;
import lockstep.program.library.Ordering;
import lockstep.program.library.Ordering.Against;
import lockstep.runtime.Budget;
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

  private final Var subject;
  private final List<Channel> channels;
  private final List<Equation> features = new ArrayList<>();
  private final List<Equation> picks = new ArrayList<>();

  private Catalogue(DatatypeShape shape, Features basic) {
    this.shape = shape;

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
              new Measures(field, UnaryOperator.identity())
                  .total(
                      "all", Sort.BOOL, element -> Substitution.body(feature, List.of(element))));
        }
      }
    }
  }

  /** The constants are those whose occurrences are worth counting. */
  private void addOwn(Collection<IntLit> constants) {
    if (shape.arity() == 0) {
      shape.sort().constructors().forEach(constructor -> add(Terms.is(constructor, subject)));
    }
    for (Channel channel : channels) {
      add(channel.measures().total("sum", Sort.INT, channel::read));
    }
    if (shape.arity() == 0) {
      for (Constructor counted : shape.constructors()) {
        add(Fold.nodes("count-" + counted.name(), constructor -> constructor == counted));
      }
    }
    if (shape.arity() != 1) {
      add(Fold.height());
    }
    for (Channel channel : channels) {
      Constructor node = channel.field().constructor();
      if (node.datatype() == shape.sort()) {
        Term first = channel.read(App.of(channel.field(), subject));
        picks.add(add(Terms.ite(Terms.is(node, subject), first, IntLit.ZERO)));
      }
      if (shape.arity() > 0) {
        addOrder(channel.measures());
      }
      for (IntLit constant : constants) {
        add(count("count", channel, element -> Terms.eq(element, constant)));
        add(count("count-up-to", channel, element -> Terms.le(element, constant)));
      }
    }
  }

  private void addOrder(Measures keys) {
    add(keys.fold(Ordering.ASCENDING, Against.FIRST));
    add(keys.fold(Ordering.DESCENDING, Against.FIRST));
    if (shape.arity() == 1) {
      add(keys.fold(Ordering.STRICTLY_ASCENDING, Against.FIRST));
      add(keys.fold(Ordering.STRICTLY_DESCENDING, Against.FIRST));
      picks.add(add(keys.last(subject)));
    }
    picks.add(add(keys.least(subject)));
    picks.add(add(keys.greatest(subject)));
    if (shape.arity() == 2) {
      add(keys.fold(Ordering.SEARCH_TREE, Against.EXTREME));
    }
  }

  private static Fold count(String name, Channel channel, UnaryOperator<Term> test) {
    return channel
        .measures()
        .total(name, Sort.INT, element -> Channel.number(test.apply(channel.read(element))));
  }

  private void add(Fold fold) {
    add(fold.of(subject));
  }

  private Equation add(Term body) {
    Equation feature = new Equation(List.of(subject), body);
    features.add(feature);
    return feature;
  }
}
