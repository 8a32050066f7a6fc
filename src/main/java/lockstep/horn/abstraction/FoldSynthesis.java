package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.horn.feature.Features;
import lockstep.horn.feature.LinearTemplate;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.term.Equation;
import lockstep.term.IntLit;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Finds one linear catamorphism that rules out several spurious derivations, by counterexamples.
 * Values that follow a derivation as far as the features can tell are a sample. The next
 * coefficients must tell, in each sample, some atom from the premise that it was taken for.
 */
final class FoldSynthesis {
  /** The width of the tuples and the bound on the coefficients, simplest first. */
  private record Size(int width, int bound) {}

  private record Sample(Skeleton skeleton, Substitution values) {}

  private static final List<Size> SIZES =
      List.of(new Size(1, 1), new Size(1, 2), new Size(1, 4), new Size(2, 1), new Size(2, 2));
  private static final int MOST_CANDIDATES = 40;
  private static final int LARGEST_SAMPLE = 2;

  private final List<Skeleton> skeletons;
  private final Features features;
  private final Instantiation instantiation;
  private final Backends backends;
  private final Budget budget;
  private final List<Sample> samples = new ArrayList<>();

  FoldSynthesis(
      List<Skeleton> skeletons,
      Features features,
      Instantiation instantiation,
      Backends backends,
      Budget budget) {
    this.skeletons = skeletons;
    this.features = features;
    this.instantiation = instantiation;
    this.backends = backends;
    this.budget = budget;
  }

  /** The components of the catamorphism; empty if none is found. */
  List<Equation> run(ClauseSystem system) {
    skeletons.forEach(skeleton -> addSample(skeleton, features));
    if (samples.isEmpty()) {
      return List.of();
    }
    for (Size size : SIZES) {
      List<Equation> found =
          search(new LinearTemplate(system, features.basic(), size.width(), size.bound()));
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private List<Equation> search(LinearTemplate template) {
    Features symbolic = features.with(template.symbolic());

    try (Smt smt = backends.smt()) {
      smt.add(template.range());
      int used = 0;
      for (int tried = 0; tried < MOST_CANDIDATES; tried++) {
        for (; used < samples.size(); used++) {
          Sample sample = samples.get(used);
          Term ground = sample.values().apply(sample.skeleton().formula(symbolic));
          smt.add(Terms.not(new Purifier(symbolic, instantiation, budget).purify(ground)));
        }
        List<Term> values = simplest(template.coefficients(), smt);
        if (values == null) {
          break;
        }
        List<Equation> candidate = template.instance(values);
        Features refined = features.with(candidate);
        Skeleton left = survivor(refined);
        if (left == null) {
          return candidate;
        }
        addSample(left, refined);
        smt.add(Terms.not(Terms.eq(template.coefficients(), values)));
      }
    }
    return List.of();
  }

  /** Coefficients with many zeros and ones: other folds can tell small values apart by accident. */
  private @Nullable List<Term> simplest(List<Var> coefficients, Smt smt) {
    Map<Var, Term> settled = new LinkedHashMap<>();
    if (!isSatisfiable(smt, List.of())) {
      return null;
    }
    List<Term> values = smt.values(coefficients);
    for (IntLit wish : List.of(IntLit.ZERO, IntLit.ONE)) {
      for (int i = 0; i < coefficients.size(); i++) {
        Var coefficient = coefficients.get(i);
        if (settled.putIfAbsent(coefficient, Terms.eq(coefficient, wish)) != null
            || values.get(i) == wish) {
          continue;
        }
        if (isSatisfiable(smt, List.copyOf(settled.values()))) {
          values = smt.values(coefficients);
        } else {
          settled.remove(coefficient);
        }
      }
    }
    return values;
  }

  private boolean isSatisfiable(Smt smt, List<Term> assumptions) {
    budget.check();
    return smt.check(assumptions, budget) == Smt.Status.SAT;
  }

  /** The first derivation that the features do not rule out. Early ones are short. */
  private @Nullable Skeleton survivor(Features refined) {
    try (Smt smt = backends.smt()) {
      for (Skeleton skeleton : skeletons) {
        smt.push();
        smt.add(skeleton.abstraction(refined, instantiation, budget));
        if (smt.check(List.of(), budget) != Smt.Status.UNSAT) {
          return skeleton;
        }
        smt.pop();
      }
      return null;
    }
  }

  /** Looks for small values, on which unfolding computes the features in full. */
  private void addSample(Skeleton skeleton, Features known) {
    Term formula = skeleton.formula(known);
    List<Var> variables = skeleton.variables();
    for (int size = 0; size <= LARGEST_SAMPLE; size++) {
      List<Term> conjuncts = new ArrayList<>(List.of(formula));
      for (Var variable : variables) {
        if (known.isOpen(variable.sort())) {
          conjuncts.add(Terms.le(known.size(variable), IntLit.of(size)));
        }
      }
      if (instantiation.decide(Terms.and(conjuncts), size + 2, budget)
          instanceof Instantiation.Result.Sat sat) {
        List<Term> values = variables.stream().map(sat.model()::get).toList();
        samples.add(new Sample(skeleton, Substitution.of(variables, values)));
        return;
      }
    }
  }
}
