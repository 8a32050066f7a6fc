package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.program.Calls;
import lockstep.program.Samples;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Operator;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Looks for a small term that agrees with a given one on random values. */
final class Synthesis {
  private static final int FINGERPRINT = 14;
  private static final int SAMPLES = 48;
  private static final int LARGEST_SAMPLE = 4;
  private static final int FUEL = 200_000;
  private static final int MOST_KEPT = 300;
  private static final int MOST_TRIED = 4_000;
  private static final int MOST_FEATURES = 7;

  /** A term with the data variables that it uses; none is used twice. */
  private record Entry(Term term, Set<Term> data) {}

  private final Term target;
  private final List<Symbol> symbols;
  private final Predicate<Term> acceptable;
  private final Budget budget;
  private final Samples samples;
  private final List<List<Entry>> bySize = new ArrayList<>();
  private final Set<List<Object>> fingerprints = new LinkedHashSet<>();
  private int tried;

  Synthesis(Term target, List<Symbol> symbols, Predicate<Term> acceptable, Budget budget) {
    this.target = target;
    this.symbols = symbols;
    this.acceptable = acceptable;
    this.budget = budget;
    samples = new Samples(target, BoolLit.TRUE, SAMPLES, LARGEST_SAMPLE, FUEL, budget);
  }

  /** An acceptable term of at most so many applications, or null. */
  @Nullable Term find(int largest) {
    try {
      List<Term> leaves = new ArrayList<>(Subterms.variables(target));
      for (Symbol symbol : symbols) {
        if (symbol instanceof Constructor constructor && constructor.selectors().isEmpty()) {
          leaves.add(App.of(constructor));
        }
      }
      bySize.add(new ArrayList<>());
      for (Term leaf : leaves) {
        if (consider(
            leaf, leaf instanceof Var && Calls.isData(leaf) ? Set.of(leaf) : Set.of(), true)) {
          return leaf;
        }
      }
      Term found = null;
      for (int size = 1; found == null && size <= largest; size++) {
        bySize.add(new ArrayList<>());
        for (int i = 0; found == null && i < symbols.size(); i++) {
          found = fill(symbols.get(i), new ArrayList<>(), Set.of(), size - 1, size < largest);
        }
        found = found == null && size <= 2 ? combine() : found;
      }
      return found;
    } catch (GaveUp tooLong) {
      budget.check();
      return null;
    }
  }

  /** Tries all ways to complete the arguments with so many more applications. */
  private @Nullable Term fill(
      Symbol symbol, List<Term> args, Set<Term> data, int size, boolean keep) {
    List<Sort> sorts =
        symbol instanceof Function function
            ? function.parameterSorts()
            : symbol instanceof Operator operator
                ? operator.parameterSorts()
                : ((Constructor) symbol).parameterSorts();
    if (args.size() == sorts.size()) {
      Term term = App.of(symbol, args);
      return size == 0 && !args.isEmpty() && consider(term, data, keep) ? term : null;
    }
    for (int own = args.size() == sorts.size() - 1 ? size : 0; own <= size; own++) {
      for (Entry entry : bySize.get(own)) {
        if (tried < MOST_TRIED
            && fits(entry.term().sort(), sorts.get(args.size()))
            && Collections.disjoint(entry.data(), data)) {
          Set<Term> used = new LinkedHashSet<>(data);
          used.addAll(entry.data());
          args.add(entry.term());
          Term found = fill(symbol, args, used, size - own, keep);
          args.remove(args.size() - 1);
          if (found != null) {
            return found;
          }
        }
      }
    }
    return null;
  }

  /** A bounded integer is an integer too. */
  private static boolean fits(Sort argument, Sort parameter) {
    return argument == parameter || (parameter == Sort.INT && argument instanceof Sort.Int);
  }

  private boolean consider(Term term, Set<Term> data, boolean keep) {
    boolean keeps = keep && fingerprints.size() < MOST_KEPT;
    if ((!keeps && term.sort() != target.sort()) || !acceptable.test(term)) {
      return false;
    }
    tried++;
    if (term.sort() == target.sort() && samples.agrees(term)) {
      return true;
    }
    if (keeps) {
      if (fingerprints.add(List.of(term.sort(), samples.values(term, FINGERPRINT)))) {
        bySize.get(bySize.size() - 1).add(new Entry(term, data));
      }
    }
    return false;
  }

  /** Arithmetic or connectives over the scalar terms found so far. */
  private @Nullable Term combine() {
    if (Calls.isData(target) || target.sort() instanceof TheorySort) {
      return null;
    }
    List<Term> features = new ArrayList<>();
    for (List<Entry> entries : bySize) {
      for (Entry entry : entries) {
        Sort sort = entry.term().sort();
        boolean fits = target.sort() == Sort.BOOL ? sort == Sort.BOOL : sort instanceof Sort.Int;
        if (fits && features.size() < MOST_FEATURES) {
          features.add(entry.term());
        }
      }
    }
    return target.sort() == Sort.BOOL ? connect(features) : fit(features);
  }

  private @Nullable Term connect(List<Term> atoms) {
    List<Term> formulas = new ArrayList<>(List.of(BoolLit.TRUE, BoolLit.FALSE));
    for (Term a : atoms) {
      atoms.forEach(b -> formulas.addAll(List.of(Terms.and(a, b), Terms.or(a, b))));
    }
    for (Entry a : bySize.get(0)) {
      for (Entry b : bySize.get(0)) {
        if (a.term().sort() == b.term().sort()) {
          formulas.add(Terms.eq(a.term(), b.term()));
        }
      }
    }
    return samples.first(formulas);
  }

  private @Nullable Term fit(List<Term> linear) {
    Set<Term> features = new LinkedHashSet<>(List.of(IntLit.ONE));
    features.addAll(linear);
    linear.forEach(a -> linear.forEach(b -> features.add(Terms.mul(a, b))));
    return samples.fit(List.copyOf(features));
  }
}
