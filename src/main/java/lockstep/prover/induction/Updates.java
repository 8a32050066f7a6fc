package lockstep.prover.induction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Sweep;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Tactic;
import lockstep.program.termination.PathConditions;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Conjectures what a store does to a function that sweeps over the array: nothing outside the range
 * that it reads, and to a sum the difference in one summand.
 */
final class Updates {
  /** A formula for all arguments of the call, which has a store among them. */
  private record Law(App call, Term formula, Evidence evidence) {}

  private final Budget budget;
  private final Map<List<Object>, Law> laws = new LinkedHashMap<>();

  /** The functions and positions whose laws are being proved, or have failed in this round. */
  private final Set<List<Object>> tried = new LinkedHashSet<>();

  Updates(Budget budget) {
    this.budget = budget;
  }

  void nextRound() {
    tried.clear();
  }

  /** The formula with an instance of a law for each store in its calls, where one is proved. */
  Justified strengthen(Term formula, Tactic<Term> prover) {
    List<Term> facts = new ArrayList<>(List.of(formula));
    List<Evidence> uses = new ArrayList<>();
    Set<Term> seen = Subterms.of(formula);
    Deque<Term> work = new ArrayDeque<>(seen);
    while (!work.isEmpty()) {
      Term call = work.remove();
      Function function = Calls.defined(call);
      for (int i = 0; function != null && i < call.args().size(); i++) {
        Term store = call.arg(i);
        Law law = TheoryOp.STORE.heads(store) ? law(function, i, prover) : null;
        Matcher match =
            law == null ? null : new Matcher(Subterms.variables(law.call())).with(law.call(), call);
        if (law != null && match != null) {
          facts.add(match.apply(law.formula()));
          uses.add(law.evidence().map(match::apply));
          Term before = with((App) call, i, store.arg(0));
          if (seen.add(before)) {
            work.add(before);
          }
        }
      }
    }
    return new Justified(Terms.and(facts), Evidence.all(uses));
  }

  private static App with(App call, int position, Term argument) {
    List<Term> args = new ArrayList<>(call.args());
    args.set(position, argument);
    return App.of(call.symbol(), args);
  }

  private @Nullable Law law(Function function, int position, Tactic<Term> prover) {
    List<Object> key = List.of(function, position);
    if (laws.containsKey(key) || !tried.add(key)) {
      return laws.get(key);
    }
    Sweep sweep = Sweep.of(function);
    TheorySort sort = (TheorySort) function.parameterSorts().get(position);
    if (sweep == null
        || !sort.domain().equals(List.of(Sort.INT))
        || function.parameterSorts().stream().anyMatch(Calls::isBounded)) {
      return null;
    }
    App plain =
        App.of(function, function.parameterSorts().stream().map(one -> new Var("x", one)).toList());
    Term store =
        TheoryOp.STORE.apply(
            plain.arg(position), new Var("i", Sort.INT), new Var("v", sort.range()));
    App updated = with(plain, position, store);
    for (Term guess : guesses(plain, updated, store, sweep)) {
      Evidence proof = prover.refute(Terms.not(guess));
      if (proof != null) {
        laws.put(key, new Law(updated, guess, proof));
        break;
      }
    }
    return laws.get(key);
  }

  /** The strongest first. */
  private List<Term> guesses(App plain, App updated, Term store, Sweep sweep) {
    Term body = Substitution.body(Calls.equation(plain), plain.args());
    Map<App, Term> recursions =
        PathConditions.of(List.of(body), Set.of((Function) plain.symbol()), budget);
    Term array = store.arg(0);
    Term index = store.arg(1);
    Term counter = sweep.counter(plain);
    List<Term> guards = new ArrayList<>(Subterms.conjuncts(Terms.or(recursions.values())));
    guards.removeIf(guard -> Subterms.variables(guard).contains(array));
    Map<Term, Term> zeros = new LinkedHashMap<>();
    recursions.keySet().forEach(call -> zeros.put(call, IntLit.ZERO));

    List<Term> passed = new ArrayList<>();
    List<Term> beyond = new ArrayList<>();
    List<Term> change = new ArrayList<>(List.of(plain));
    for (Term read : Subterms.of(body)) {
      if (TheoryOp.SELECT.heads(read) && read.arg(0) == array) {
        Term ahead = sweep.reaches(read.arg(1), index);
        Term offset = Terms.sub(read.arg(1), counter);
        passed.add(Terms.not(ahead));
        if (Subterms.variables(offset).contains(counter)) {
          beyond.add(Terms.not(Terms.eq(read.arg(1), index)));
          continue;
        }
        // The step of the sweep in which this term reads the index.
        Substitution there = Substitution.of(counter, Terms.sub(index, offset));
        beyond.add(Terms.not(there.apply(Terms.and(guards))));
        if (plain.sort() == Sort.INT) {
          Term summand = there.apply(new Substitution(zeros).apply(body));
          Term difference = Terms.sub(Substitution.of(array, store).apply(summand), summand);
          change.add(Terms.ite(ahead, difference, IntLit.ZERO));
        }
      }
    }
    Term same = Terms.eq(updated, plain);
    List<Term> guesses = new ArrayList<>();
    if (change.size() > 1) {
      guesses.add(Terms.eq(updated, Terms.add(change)));
    }
    guesses.add(Terms.implies(Terms.or(Terms.and(passed), Terms.and(beyond)), same));
    guesses.add(Terms.implies(Terms.and(passed), same));
    return guesses;
  }
}
