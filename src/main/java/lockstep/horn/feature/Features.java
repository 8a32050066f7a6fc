package lockstep.horn.feature;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import lockstep.invariant.pass.Fragment;
import lockstep.program.library.Fold;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Domains;
import lockstep.term.Equation;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * The integers, truth values and values of other theories that stand for a value of each sort. A
 * record or an enumeration is flattened without loss. A recursive datatype has its size, which is
 * all of a Peano number, and whatever has been added for it.
 */
public final class Features {

  private final Fold length;
  private final Fold size;
  private final List<Equation> added;

  public Features() {
    this(Fold.size("length"), Fold.size("size"), List.of());
  }

  private Features(Fold length, Fold size, List<Equation> added) {

    this.length = length;
    this.size = size;
    this.added = added;
  }

  /** These and more features, each an Int or Bool term over one value of a recursive datatype. */
  public Features with(List<Equation> more) {
    List<Equation> all = new ArrayList<>(added);
    all.addAll(more);
    return new Features(length, size, all);
  }

  /** Only sizes and flattening. */
  public Features basic() {
    return new Features(length, size, List.of());
  }

  public List<Equation> added() {
    return Collections.unmodifiableList(added);
  }

  /** The features of all the terms, in order. */
  public List<Term> of(List<? extends Term> terms) {
    List<Term> features = new ArrayList<>();
    terms.forEach(term -> features.addAll(of(term)));
    return features;
  }

  public List<Term> of(Term term) {
    if (!(term.sort() instanceof Datatype datatype)) {
      return isOwnFeature(term.sort()) ? List.of(term) : List.of();
    }
    List<Term> features = new ArrayList<>();
    if (datatype.isRecursive()) {
      features.add(size(term));
      for (Equation feature : added) {
        if (feature.parameters().get(0).sort() == datatype) {
          features.add(Substitution.body(feature, List.of(term)));
        }
      }
      return features;
    }
    for (Constructor constructor : datatype.constructors()) {
      Term test = Terms.is(constructor, term);
      if (constructor.index() > 0) {
        features.add(test);
      }
      for (Selector field : constructor.selectors()) {
        for (Term part : of(Terms.apply(field, term))) {
          features.add(Terms.ite(test, part, Values.first(part.sort())));
        }
      }
    }
    return features;
  }

  /** Whether a value of the sort goes to the back ends as it is. */
  public static boolean isOwnFeature(Sort sort) {
    return Fragment.isArithmetic(sort) || (sort instanceof TheorySort && Fragment.isFlat(sort));
  }

  /** Whether values with equal features are equal. */
  public boolean isExact(Sort sort) {
    if (!(sort instanceof Datatype datatype)) {
      // Features forget what the clauses do with the datatypes inside an array.
      return isOwnFeature(sort)
          && Domains.within(sort).stream().noneMatch(Datatype.class::isInstance);
    }
    return datatype.isRecursive()
        ? DatatypeShape.isPeano(datatype)
        : datatype.partSorts().stream().allMatch(this::isExact);
  }

  /** Whether the sort is recursive, and its size does not tell all. */
  public boolean isOpen(Sort sort) {
    return sort instanceof Datatype datatype && datatype.isRecursive() && !isExact(sort);
  }

  /** Whether a value's one feature is an integer. */
  public boolean isNumber(Sort sort) {
    List<Term> features = of(new Var("x", sort));
    return !isOpen(sort) && features.size() == 1 && features.get(0).sort() == Sort.INT;
  }

  /** The terms, with the fields of each record in its place. A number is left whole. */
  public List<Term> parts(List<? extends Term> terms) {
    List<Term> parts = new ArrayList<>();
    for (Term term : terms) {
      if (term.sort() instanceof Datatype record
          && record.constructors().size() == 1
          && !record.isRecursive()
          && !isNumber(record)) {
        List<Selector> fields = record.constructors().get(0).selectors();
        parts.addAll(parts(fields.stream().map(field -> Terms.apply(field, term)).toList()));
      } else {
        parts.add(term);
      }
    }
    return parts;
  }

  /** The open sorts of the clauses. Those of elements come before those of their containers. */
  public List<Datatype> openSorts(ClauseSystem system) {
    return Signature.of(system.terms()).sorts().stream()
        .filter(this::isOpen)
        .map(Datatype.class::cast)
        .sorted(Comparator.comparingInt(datatype -> datatype.partSorts().size()))
        .toList();
  }

  /** The number of constructors with a recursive field. */
  public Term size(Term term) {
    Datatype datatype = (Datatype) term.sort();
    return (datatype.shape().arity() == 1 && !DatatypeShape.isPeano(datatype) ? length : size)
        .of(term);
  }
}
