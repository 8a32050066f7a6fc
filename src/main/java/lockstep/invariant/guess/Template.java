package lockstep.invariant.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The guesses at one predicate's invariant. Under each guard they are: affine equalities among the
 * features, bounds on the forms, and the truth of each proposition.
 */
public final class Template {
  /** How much is guessed. Each level includes the one before. */
  public enum Level {
    /** Signs and the clauses' own comparisons, guarded by Boolean arguments. */
    BASIC(0),
    /** Also differences, and guards from the clauses' comparisons and pairs of Booleans. */
    RELATIONAL(10);

    private final int comparisons;

    Level(int comparisons) {
      this.comparisons = comparisons;
    }
  }

  private static final int MOST_BOOLEANS = 12;
  private static final int MOST_PAIRED = 6;
  private static final int WIDEST_FOR_DIFFERENCES = 16;

  final List<Var> parameters;

  /** Integer terms: the parameters, and the products and conditionals of the hints. */
  final List<Term> features = new ArrayList<>();

  /** Coefficients of the features. The first forms are the features themselves. */
  final List<long[]> forms = new ArrayList<>();

  final List<Term> propositions = new ArrayList<>();

  /** Conjunctions of literals, {@code 2 * proposition + value}. The first is empty. */
  final List<int[]> guards = new ArrayList<>();

  private final Circuit circuit;

  Template(List<Var> parameters, List<Term> hints, Level level) {
    this.parameters = parameters;
    for (Var parameter : parameters) {
      (parameter.sort() == Sort.BOOL ? propositions : features).add(parameter);
    }
    int booleans = Math.min(propositions.size(), MOST_BOOLEANS);

    int firstHint = propositions.size();
    propositions.addAll(hints);
    List<Linear> hinted = new ArrayList<>();
    for (Term hint : hints) {
      Linear form = Linear.difference(hint.arg(0), hint.arg(1));
      hinted.add(form);
      for (Term atom : form.coefficients().keySet()) {
        addOnce(features, atom);
      }
    }
    chooseForms(hinted, level);

    List<Integer> splits = new ArrayList<>();
    for (int i = 0; i < propositions.size(); i++) {
      if (i < booleans || (i >= firstHint && i < firstHint + level.comparisons)) {
        splits.add(i);
      }
    }
    chooseGuards(splits, level == Level.BASIC ? 0 : booleans);
    List<Term> outputs = new ArrayList<>(features);
    outputs.addAll(propositions);
    circuit = new Circuit(parameters, outputs);
  }

  private static void addOnce(List<Term> terms, Term term) {
    if (!terms.contains(term)) {
      terms.add(term);
    }
  }

  private void chooseForms(List<Linear> hinted, Level level) {
    int size = features.size();
    for (int i = 0; i < size; i++) {
      forms.add(form(i));
    }
    for (int i = 0; level != Level.BASIC && i < Math.min(size, WIDEST_FOR_DIFFERENCES); i++) {
      for (int k = 0; k < i; k++) {
        forms.add(form(k, i));
      }
    }

    for (Linear linear : hinted) {
      long[] form = new long[size];
      for (int i = 0; i < size; i++) {
        form[i] = linear.coefficient(features.get(i)).intValue();
      }
      boolean known = false;
      for (long[] other : forms) {
        known |= Arrays.equals(form, other);
      }
      if (!known) {
        forms.add(form);
      }
    }
  }

  /** One feature minus some others. */
  private long[] form(int positive, int... negatives) {
    long[] form = new long[features.size()];
    form[positive] = 1;
    for (int negative : negatives) {
      form[negative] = -1;
    }
    return form;
  }

  private void chooseGuards(List<Integer> splits, int paired) {
    guards.add(new int[0]);
    for (int split : splits) {
      guards.add(new int[] {2 * split});
      guards.add(new int[] {2 * split + 1});
    }
    for (int i = 0; i < Math.min(paired, MOST_PAIRED); i++) {
      for (int k = 0; k < i; k++) {
        for (int signs = 0; signs < 4; signs++) {
          guards.add(new int[] {2 * splits.get(k) + signs / 2, 2 * splits.get(i) + signs % 2});
        }
      }
    }
  }

  /** The values of the features and then the propositions at a point; null if they have none. */
  long @Nullable [] observe(long[] arguments) {
    return circuit.run(arguments);
  }

  boolean holds(int literal, long[] observation) {
    return observation[features.size() + literal / 2] == literal % 2;
  }

  Term literal(int literal) {
    return Terms.signed(literal % 2 == 1, propositions.get(literal / 2));
  }

  /** The sum of the features with these coefficients. */
  Term sum(long[] coefficients) {
    Linear sum = Linear.ZERO;
    for (int i = 0; i < features.size(); i++) {
      if (coefficients[i] != 0) {
        sum = sum.plus(Linear.of(features.get(i)), BigInteger.valueOf(coefficients[i]));
      }
    }
    return sum.toTerm();
  }
}
