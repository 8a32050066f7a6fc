package lockstep.horn.feature;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.RandomValues;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;

/** The features that the clauses define themselves. */
final class DefinedMeasures {
  private static final int SAMPLES = 40;
  private static final long EVALUATION_FUEL = 20_000;

  private final Map<Sort, List<Term>> samples = new LinkedHashMap<>();
  private final Map<Equation, List<Term>> fingerprints = new LinkedHashMap<>();
  private final RandomValues values = new RandomValues(0);
  private final Budget budget;

  private DefinedMeasures(Budget budget) {
    this.budget = budget;
  }

  /**
   * The measures among the defined functions, and then the known features. A known feature that
   * agrees with a measure on random values takes its place, since it unfolds to plain arithmetic.
   */
  static List<Equation> before(
      List<Equation> known, Collection<Function> defined, Features basic, Budget budget) {
    DefinedMeasures measures = new DefinedMeasures(budget);
    Set<Equation> features = new LinkedHashSet<>();
    for (Function function : defined) {
      if (function.parameterSorts().size() == 1
          && basic.isOpen(function.parameterSorts().get(0))
          && basic.isExact(function.resultSort())) {
        Var subject = new Var("x", function.parameterSorts().get(0));
        Equation size = new Equation(List.of(subject), basic.size(subject));
        for (Term term : basic.of(App.of(function, subject))) {
          Equation measure = new Equation(List.of(subject), term);
          if (!measures.agree(measure, size)) {
            features.add(
                known.stream().filter(k -> measures.agree(measure, k)).findFirst().orElse(measure));
          }
        }
      }
    }
    features.addAll(known);
    return List.copyOf(features);
  }

  private boolean agree(Equation left, Equation right) {
    if (left.parameters().get(0).sort() != right.parameters().get(0).sort()) {
      return false;
    }
    try {
      return fingerprint(left).equals(fingerprint(right));
    } catch (GaveUp e) {
      budget.check();
      return false;
    }
  }

  private List<Term> fingerprint(Equation feature) {
    List<Term> known = fingerprints.get(feature);
    if (known == null) {
      Evaluator evaluator = new Evaluator(Model.EMPTY, budget, EVALUATION_FUEL);
      known =
          samples.computeIfAbsent(feature.parameters().get(0).sort(), this::sample).stream()
              .map(value -> evaluator.evaluate(Substitution.body(feature, List.of(value))))
              .toList();
      fingerprints.put(feature, known);
    }
    return known;
  }

  private List<Term> sample(Sort sort) {
    List<Term> sample = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      sample.add(values.value(sort, 2 + i % 5));
    }
    return sample;
  }
}
