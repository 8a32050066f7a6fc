package lockstep.horn.feature;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.program.Samples;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;

/** The features that the clauses define themselves. */
final class DefinedMeasures {
  private static final int SAMPLES = 40;
  private static final int LARGEST_SAMPLE = 6;
  private static final long EVALUATION_FUEL = 20_000;

  private DefinedMeasures() {}

  /**
   * The measures among the defined functions, and then the known features. A known feature that
   * agrees with a measure on random values takes its place, since it unfolds to plain arithmetic.
   */
  static List<Equation> before(
      List<Equation> known, Collection<Function> defined, Features basic, Budget budget) {

    Set<Equation> features = new LinkedHashSet<>();
    for (Function function : defined) {
      if (function.parameterSorts().size() == 1
          && basic.isOpen(function.parameterSorts().get(0))
          && basic.isExact(function.resultSort())) {
        Var subject = new Var("x", function.parameterSorts().get(0));
        for (Term term : basic.of(App.of(function, subject))) {
          Samples samples =
              new Samples(term, BoolLit.TRUE, SAMPLES, LARGEST_SAMPLE, EVALUATION_FUEL, budget);
          if (!agrees(samples, basic.size(subject), budget)) {
            features.add(
                known.stream()
                    .filter(k -> k.parameters().get(0).sort() == subject.sort())
                    .filter(k -> agrees(samples, Substitution.body(k, List.of(subject)), budget))
                    .findFirst()
                    .orElse(new Equation(List.of(subject), term)));
          }
        }
      }
    }
    features.addAll(known);
    return List.copyOf(features);
  }

  private static boolean agrees(Samples samples, Term feature, Budget budget) {
    try {
      return samples.agrees(feature);
    } catch (GaveUp tooLong) {
      budget.check();
      return false;
    }
  }
}
