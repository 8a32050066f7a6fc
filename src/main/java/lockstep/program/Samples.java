package lockstep.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Random values for the variables of a target, on which to look for a term that equals it. Callers
 * prove what is found. Each question throws {@code GaveUp} if an evaluation runs out of fuel.
 */
public final class Samples {
  private static final int DRAWS_PER_SAMPLE = 10;

  /** Elimination is done modulo this prime. */
  private static final long PRIME = Integer.MAX_VALUE;

  private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);
  private static final long LARGEST_COEFFICIENT = 1000;

  private final Term target;
  private final Budget budget;
  private final List<Evaluator> points = new ArrayList<>();

  /**
   * Draws so many samples on which the premise holds, or fewer if it seldom does.
   *
   * @param size that of the largest values, at least 2
   * @param fuel how many calls each sample may unfold, over all terms
   */
  public Samples(Term target, Term premise, int count, int size, long fuel, Budget budget) {
    this.target = target;
    this.budget = budget;
    Set<Var> variables = Subterms.variables(List.of(target, premise));
    Collection<Function> functions = Signature.of(List.of(target, premise)).functions();
    RandomValues random = new RandomValues(2);
    for (int i = 0; points.size() < count && i < DRAWS_PER_SAMPLE * count; i++) {
      budget.check();
      Evaluator point =
          new Evaluator(random.model(variables, functions, size - i % 3), budget, fuel);
      if (point.holds(premise)) {
        points.add(point);
      }
    }
  }

  public boolean agrees(Term term) {
    budget.check();
    return points.stream().allMatch(point -> point.evaluate(term) == point.evaluate(target));
  }

  /** The first of the terms that agrees with the target, or null. */
  public @Nullable Term first(List<Term> terms) {
    return terms.stream().filter(this::agrees).findFirst().orElse(null);
  }

  /** The term's values on the first samples. */
  public List<Term> values(Term term, int count) {
    return points.stream().limit(count).map(point -> point.evaluate(term)).toList();
  }

  /**
   * A sum of small multiples of the features that agrees with the integer target, or null. It uses
   * earlier features where there is a choice.
   */
  public @Nullable Term fit(List<Term> features) {
    int width = features.size();
    long[][] rows = new long[points.size()][width + 1];
    for (int j = 0; j <= width; j++) {
      budget.check();
      List<Term> column = values(j < width ? features.get(j) : target, rows.length);
      for (int i = 0; i < rows.length; i++) {
        rows[i][j] = ((IntLit) column.get(i)).value().mod(MODULUS).longValue();
      }
    }
    List<Integer> pivots = new ArrayList<>();
    for (int column = 0; column <= width; column++) {
      if (eliminate(rows, pivots.size(), column)) {
        pivots.add(column);
      }
    }
    if (pivots.contains(width)) {
      return null;
    }
    List<Term> summands = new ArrayList<>();
    for (int i = 0; i < pivots.size(); i++) {
      long coefficient = rows[i][width] > PRIME / 2 ? rows[i][width] - PRIME : rows[i][width];
      if (Math.abs(coefficient) > LARGEST_COEFFICIENT) {
        return null;
      }
      summands.add(Terms.mul(IntLit.of(coefficient), features.get(pivots.get(i))));
    }
    return Terms.add(summands);
  }

  /** Makes the column a unit vector with its one in row {@code rank}, if a later row allows. */
  private static boolean eliminate(long[][] rows, int rank, int column) {
    int source = rank;
    while (source < rows.length && rows[source][column] == 0) {
      source++;
    }
    if (source == rows.length) {
      return false;
    }
    long[] pivot = rows[source];
    rows[source] = rows[rank];
    rows[rank] = pivot;
    long inverse = BigInteger.valueOf(pivot[column]).modInverse(MODULUS).longValue();
    for (int j = column; j < pivot.length; j++) {
      pivot[j] = pivot[j] * inverse % PRIME;
    }
    for (int i = 0; i < rows.length; i++) {
      long factor = rows[i][column];
      for (int j = column; i != rank && factor != 0 && j < pivot.length; j++) {
        rows[i][j] = Math.floorMod(rows[i][j] - factor * pivot[j], PRIME);
      }
    }
    return true;
  }
}
