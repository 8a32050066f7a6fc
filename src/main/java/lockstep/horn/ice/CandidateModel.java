package lockstep.horn.ice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.invariant.guess.AffineHull;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clauses;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The current guess at one predicate: a conjunction that holds of all positive samples. A conjunct
 * is added only to exclude some point, and is the simplest linear equation or short disjunction of
 * literals that does.
 */
final class CandidateModel {
  private static final int ATOMS_IN_TRIPLES = 160;
  private static final long EVALUATION_FUEL = 200_000;

  private final List<Var> parameters;
  private final Vocabulary.Words words;
  private final Budget budget;
  private final Set<List<Term>> positives = new LinkedHashSet<>();

  /** For each atom, the positive samples that make it true. */
  private final List<BitSet> truths = new ArrayList<>();

  private final List<Term> conjuncts = new ArrayList<>();
  private @Nullable AffineHull hull;

  CandidateModel(Function predicate, Vocabulary vocabulary, Budget budget) {
    this.parameters = Clauses.parameters(predicate);
    this.words = vocabulary.of(parameters);
    this.budget = budget;
    words.atoms().forEach(atom -> truths.add(new BitSet()));
  }

  Equation equation() {
    return new Equation(parameters, Terms.and(conjuncts));
  }

  /** Makes the point a positive sample, and drops the conjuncts that exclude it. */
  void include(List<Term> point) {
    Evaluator evaluator = at(point);
    conjuncts.removeIf(conjunct -> !evaluator.holds(conjunct));
    if (!positives.add(point)) {
      return;
    }
    for (int i = 0; i < truths.size(); i++) {
      truths.get(i).set(positives.size() - 1, evaluator.holds(words.atoms().get(i)));
    }
    long[] numbers = new long[words.numbers().size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = ((IntLit) evaluator.evaluate(words.numbers().get(i))).value().longValue();
    }
    if (hull == null) {
      hull = new AffineHull(numbers, numbers.length);
    } else {
      hull.add(numbers);
    }
  }

  void restart(@Nullable Equation seed) {
    conjuncts.clear();
    if (seed != null) {
      conjuncts.add(Substitution.body(seed, parameters));
    }
  }

  void add(Term conjunct) {
    conjuncts.add(conjunct);
  }

  /** The simplest formula that is true of the positive samples and false of the point, or null. */
  @Nullable Term separator(List<Term> point) {
    if (hull == null) {
      return BoolLit.FALSE;
    }
    if (positives.contains(point)) {
      return null;
    }
    Evaluator evaluator = at(point);
    List<Term> literals = new ArrayList<>();
    List<BitSet> misses = new ArrayList<>();
    for (int i = 0; i < truths.size(); i++) {
      boolean holds = evaluator.holds(words.atoms().get(i));
      BitSet missed = (BitSet) truths.get(i).clone();
      if (!holds) {
        missed.flip(0, positives.size());
      }
      literals.add(Terms.signed(!holds, words.atoms().get(i)));
      misses.add(missed);
    }
    List<Term> found = hull.equations(words.numbers());
    found.removeIf(evaluator::holds);
    for (int i = 0; i < literals.size(); i++) {
      if (misses.get(i).isEmpty()) {
        found.add(literals.get(i));
      }
    }
    // An equation between data says more than any number of their features.
    Comparator<Term> strength = Comparator.comparing(literal -> !isDataEquation(literal));
    return found.stream()
        .min(strength.thenComparingInt(CandidateModel::cost))
        .orElseGet(() -> disjunction(literals, misses));
  }

  private static boolean isDataEquation(Term literal) {
    return literal.is(Op.EQ) && literal.arg(0).sort() instanceof Datatype;
  }

  /** A rough measure of how hard a conjunct is to read and to prove, and of how little it says. */
  static int cost(Term formula) {
    return Subterms.functions(List.of(formula)).size() + (formula.is(Op.OR) ? 10 : 0);
  }

  /** Two or three literals such that no positive sample misses them all. */
  private @Nullable Term disjunction(List<Term> literals, List<BitSet> misses) {
    for (int i = 0; i < literals.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (!misses.get(i).intersects(misses.get(j))) {
          return Terms.or(literals.get(j), literals.get(i));
        }
      }
    }
    for (int i = 0; i < Math.min(literals.size(), ATOMS_IN_TRIPLES); i++) {
      budget.check();
      for (int j = 0; j < i; j++) {
        BitSet both = (BitSet) misses.get(i).clone();
        both.and(misses.get(j));
        for (int k = 0; k < j; k++) {
          if (!both.intersects(misses.get(k))) {
            return Terms.or(literals.get(k), literals.get(j), literals.get(i));
          }
        }
      }
    }
    return null;
  }

  private Evaluator at(List<Term> point) {
    return new Evaluator(Model.of(parameters, point), budget, EVALUATION_FUEL);
  }
}
