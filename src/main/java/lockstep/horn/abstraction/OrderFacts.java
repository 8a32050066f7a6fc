package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.horn.abstraction.Implications.Bound;
import lockstep.horn.abstraction.Implications.Fact;
import lockstep.horn.abstraction.Implications.Plain;
import lockstep.horn.feature.Features;
import lockstep.program.library.Measures;
import lockstep.program.library.Ordering;
import lockstep.program.library.Ordering.Against;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** The features that tell how a value's elements are ordered, and the facts that they spell. */
final class OrderFacts {
  private final Features basic = new Features();
  private final Sort element;
  private final @Nullable Ordering tree;
  private final Measures measures;
  private final Features features;

  /**
   * @param element a sort whose one feature is an integer
   * @param order 1 for ascending, -1 for descending
   * @param tree the kind of search tree; null to speak of heaps and lower bounds alone
   */
  OrderFacts(ClauseSystem system, Sort element, int order, @Nullable Ordering tree) {
    this.element = element;
    this.tree = tree;
    measures = new Measures(element, value -> Terms.mul(IntLit.of(order), basic.of(value).get(0)));
    List<Equation> added = new ArrayList<>();
    for (Datatype datatype : basic.openSorts(system)) {
      Var subject = new Var("x", datatype);
      Set<Term> terms = new LinkedHashSet<>();
      for (Fact fact : measures.isContainer(datatype) ? ofContainer(subject) : List.<Fact>of()) {
        terms.addAll(
            fact instanceof Bound bound
                ? List.of(bound.absent(), bound.value())
                : List.of(((Plain) fact).formula()));
      }
      terms.forEach(term -> added.add(new Equation(List.of(subject), term)));
    }
    features = basic.with(added);
  }

  Sort element() {
    return element;
  }

  boolean isContainer(Sort sort) {
    return measures.isContainer(sort);
  }

  Features features() {
    return features;
  }

  /** Null unless the term is a list of elements. */
  @Nullable Term isSorted(Term term) {
    DatatypeShape list = DatatypeShape.ofList(term.sort());
    return list != null && list.head().sort() == element
        ? measures.isOrdered(Ordering.ASCENDING, Against.EXTREME, term)
        : null;
  }

  /** Facts about the parameters, in which each feature has been replaced by its own parameter. */
  List<Fact> of(List<Var> parameters, List<Var> abstracted) {
    List<Fact> facts = new ArrayList<>();
    List<Term> keys = new ArrayList<>();
    for (Term part : basic.parts(parameters)) {
      if (part.sort() == element) {
        Term key = measures.least(part);
        facts.add(new Bound(BoolLit.FALSE, key, true));
        facts.add(new Bound(BoolLit.FALSE, key, false));
        if (tree != null && tree != Ordering.SEARCH_TREE) {
          facts.add(new Bound(BoolLit.FALSE, Terms.sub(key, IntLit.ONE), true));
          facts.add(new Bound(BoolLit.FALSE, Terms.add(key, IntLit.ONE), false));
        }
        for (Term other : keys) {
          facts.add(new Plain(Terms.lt(key, other)));
          facts.add(new Plain(Terms.lt(other, key)));
        }
        keys.add(key);
      } else if (basic.isOpen(part.sort())) {
        facts.addAll(measures.isContainer(part.sort()) ? ofContainer(part) : List.of());
      } else {
        for (Term flag : basic.of(part)) {
          if (flag.sort() == Sort.BOOL) {
            facts.add(new Plain(flag));
            facts.add(new Plain(Terms.not(flag)));
          }
        }
      }
    }
    Map<Term, Term> names = new LinkedHashMap<>();
    List<Term> terms = features.of(parameters);
    for (int i = 0; i < terms.size(); i++) {
      boolean negated = terms.get(i).is(Op.NOT);
      names.put(Terms.atom(terms.get(i)), Terms.signed(!negated, abstracted.get(i)));
    }
    Substitution renaming = new Substitution(names);
    facts.replaceAll(
        fact ->
            fact instanceof Bound b
                ? new Bound(renaming.apply(b.absent()), renaming.apply(b.value()), b.above())
                : new Plain(renaming.apply(((Plain) fact).formula())));
    return facts;
  }

  private List<Fact> ofContainer(Term value) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Plain(measures.isOrdered(Ordering.ASCENDING, Against.EXTREME, value)));
    facts.add(new Bound(measures.isEmpty(value), measures.least(value), true));
    DatatypeShape list = DatatypeShape.ofList(value.sort());
    if (tree != null) {
      facts.add(new Bound(measures.isEmpty(value), measures.greatest(value), false));
      if (list == null) {
        facts.add(new Plain(measures.isOrdered(tree, Against.EXTREME, value)));
      }
    } else if (list != null) {
      Term first = App.of(list.head(), value);
      Term ended = Terms.is(list.nil(), value);
      Term least = Terms.ite(ended, IntLit.ZERO, measures.least(first));
      facts.add(new Bound(Terms.or(ended, measures.isEmpty(first)), least, true));
    }
    return facts;
  }
}
