package lockstep.horn.feature;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import lockstep.program.library.Fold;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Linear catamorphisms into tuples of integers, with unknown coefficients. At each constructor, a
 * component is a constant plus multiples of the stored numbers and of the children's components.
 */
public final class LinearTemplate {
  private final List<DatatypeShape> families = new ArrayList<>();
  private final Map<List<Object>, Var> unknowns = new LinkedHashMap<>();
  private final Features basic;
  private final int width;
  private final int bound;
  private final List<Equation> symbolic;

  /** One catamorphism for each family of datatypes, with coefficients from -bound to bound. */
  public LinearTemplate(ClauseSystem system, Features basic, int width, int bound) {
    this.basic = basic;
    this.width = width;
    this.bound = bound;
    for (Datatype datatype : basic.openSorts(system)) {
      if (families.stream().noneMatch(shape -> shape.family().contains(datatype))) {
        families.add(datatype.shape());
      }
    }
    symbolic = features(this::byCases);
  }

  public List<Var> coefficients() {
    return List.copyOf(unknowns.values());
  }

  /** That each coefficient is within the bound. */
  public Term range() {
    List<Term> limits = new ArrayList<>();
    for (Var unknown : unknowns.values()) {
      limits.add(Terms.le(IntLit.of(-bound), unknown));
      limits.add(Terms.le(unknown, IntLit.of(bound)));
    }
    return Terms.and(limits);
  }

  /** The components as features, whose definitions mention the coefficients. */
  public List<Equation> symbolic() {
    return symbolic;
  }

  /** The components for these values of the coefficients, less those that are constant. */
  public List<Equation> instance(List<Term> values) {
    Substitution chosen = Substitution.of(coefficients(), values);
    List<Equation> features = features((unknown, term) -> Terms.mul(chosen.apply(unknown), term));
    features.removeIf(LinearTemplate::isConstant);
    return features;
  }

  private static boolean isConstant(Equation feature) {
    Function function = (Function) ((App) feature.body()).symbol();
    return Objects.requireNonNull(function.equation()).body().isValue();
  }

  /** A product as a choice between multiples, which keeps the arithmetic linear. */
  private Term byCases(Term unknown, Term term) {
    if (term instanceof IntLit) {
      return Terms.mul(term, unknown);
    }
    Term product = IntLit.ZERO;
    for (int i = -bound; i <= bound; i++) {
      IntLit value = IntLit.of(i);
      product =
          i == 0 ? product : Terms.ite(Terms.eq(unknown, value), Terms.mul(value, term), product);
    }
    return product;
  }

  private List<Equation> features(BinaryOperator<Term> times) {
    List<Equation> features = new ArrayList<>();
    for (DatatypeShape shape : families) {
      List<Channel> channels = Channel.of(shape, basic);
      List<Fold> components = new ArrayList<>();
      for (int i = 0; i < width; i++) {
        int component = i;
        components.add(
            new Fold(
                width == 1 ? "fold" : "fold" + (i + 1),
                Sort.INT,
                layer ->
                    combination(component, layer, factors(layer, channels, components), times)));
      }
      for (Datatype member : shape.family()) {
        Var subject = new Var("x", member);
        components.forEach(fold -> features.add(new Equation(List.of(subject), fold.of(subject))));
      }
    }
    return features;
  }

  private static List<Term> factors(
      Fold.Layer layer, List<Channel> channels, List<Fold> components) {
    List<Term> factors = new ArrayList<>(List.of(IntLit.ONE));
    for (Channel channel : channels) {
      if (channel.field().constructor() == layer.constructor()) {
        factors.add(channel.read(layer.field(channel.field())));
      }
    }
    for (Term child : layer.children()) {
      components.forEach(fold -> factors.add(fold.of(child)));
    }
    return factors;
  }

  private Term combination(
      int component, Fold.Layer layer, List<Term> factors, BinaryOperator<Term> times) {
    List<Term> summands = new ArrayList<>();
    for (Term factor : factors) {
      List<Object> place = List.of(component, layer.constructor(), summands.size());
      Var unknown = unknowns.computeIfAbsent(place, key -> new Var("weight", Sort.INT));
      summands.add(times.apply(unknown, factor));
    }
    return Terms.add(summands);
  }
}
