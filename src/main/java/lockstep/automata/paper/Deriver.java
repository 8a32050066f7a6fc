package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.automata.explicit.Exploration;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.DatatypeShape;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.automaton.Alphabet;
import lockstep.term.automaton.Automaton;
import lockstep.term.automaton.Track;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Derives automata such as the paper wrote by hand. A state is what is left to show about the rest
 * of the lists, and a step takes one cell from each of them and runs the calls as far as that
 * allows. A scalar that changes from step to step becomes a hidden list of its values.
 */
public final class Deriver {
  private static final int MOST_STATES = 60;

  /** The step reads the letters that {@code read} marks as present. */
  private record Step(Set<Term> source, Map<Var, Boolean> read, Remainder rest) {}

  private final Rules rules;
  private final Budget budget;
  private final Map<Sort, DatatypeShape> hidden = new LinkedHashMap<>();

  public Deriver(Budget budget) {
    this.rules = new Rules(budget);
    this.budget = budget;
  }

  /**
   * The graph of a terminating function, with its result as the last formal; for a predicate, the
   * arguments at which it has the given truth value.
   *
   * @throws GaveUp unless it works on lists of scalars, and reads them in step
   */
  public Derived derive(Function function, boolean sign) {
    List<Var> formals = new ArrayList<>();
    Objects.requireNonNull(function.equation()).parameters().forEach(p -> formals.add(p.fresh()));
    Term call = App.of(function, formals);
    if (function.resultSort() != Sort.BOOL) {
      Var result = new Var("result", function.resultSort());
      formals.add(result);
      call = Terms.eq(call, result);
    }
    try {
      return derive(function.name(), formals, Terms.signed(sign, call));
    } catch (GaveUp e) {
      budget.check();
      throw new GaveUp(function.describe() + " has no synchronous automaton: " + e.reason());
    }
  }

  /** For one flat literal, or for arithmetic. */
  Derived derive(String name, List<Var> formals, Term formula) {
    Search constant = new Search(formals, formula, new LinkedHashSet<>(formals));
    if (constant.registers.isEmpty()) {
      return constant.result(name);
    }
    // A formal that no later state keeps is where a register starts.
    Set<Var> kept = new LinkedHashSet<>();
    constant.steps.forEach(step -> kept.addAll(Subterms.variables(step.rest().state())));
    kept.retainAll(formals);
    return new Search(formals, formula, kept).result(name);
  }

  /** The sort of the hidden lists with these elements. */
  DatatypeShape hidden(Sort element) {
    return hidden.computeIfAbsent(element, Words::over);
  }

  private final class Search {
    private final List<Var> formals;
    private final Set<Var> constants;
    private final Map<Var, Var> letters = new LinkedHashMap<>();
    private final Map<Remainder.Slot, Var> registers = new LinkedHashMap<>();
    private final Exploration<Set<Term>> states = new Exploration<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Var, Term> starts = new LinkedHashMap<>();

    Search(List<Var> formals, Term formula, Set<Var> constants) {
      this.formals = formals;
      this.constants = constants;
      for (Var formal : formals) {
        if (Calls.isData(formal)) {
          letters.put(formal, new Var(formal.name(), Words.of(formal.sort()).head().sort()));
        }
      }
      if (rules.isOpen(formula)) {
        Remainder first = new Remainder(List.of(formula), rules, constants, registers);
        starts.putAll(first.loads());
        states.add(first.state());
      } else {
        states.add(Set.of(formula));
      }
      for (int next = 0; next < states.size(); next++) {
        if (next > MOST_STATES) {
          throw new GaveUp("it does not read its lists in step");
        }
        List<Var> lists = new ArrayList<>(Subterms.variables(states.state(next)));
        lists.removeIf(variable -> !Calls.isData(variable));
        if (!letters.keySet().containsAll(lists)) {
          throw new GaveUp("it reads a list that is not among its arguments");
        }
        read(states.state(next), lists, new LinkedHashMap<>());
      }
    }

    /** Tries each way for the lists to have ended or not. */
    private void read(Set<Term> state, List<Var> lists, Map<Var, Boolean> read) {
      budget.check();
      if (read.size() < lists.size()) {
        Var list = lists.get(read.size());
        for (boolean present : new boolean[] {true, false}) {
          read.put(list, present);
          read(state, lists, read);
        }
        read.remove(list);
        return;
      }
      Map<Term, Term> cells = new LinkedHashMap<>();
      read.forEach(
          (list, present) -> {
            DatatypeShape sort = Words.of(list.sort());
            Var letter = Objects.requireNonNull(letters.get(list));
            cells.put(list, present ? sort.cell(letter, list) : App.of(sort.nil()));
          });
      Term advanced = new Substitution(cells).apply(new OnceMore().apply(Terms.and(state)));
      for (List<Term> branch : Branches.of(advanced, rules)) {
        Remainder rest = new Remainder(branch, rules, constants, registers);
        if (rest.guard() != BoolLit.FALSE) {
          steps.add(new Step(state, new LinkedHashMap<>(read), rest));
          states.add(rest.state());
        }
      }
    }

    Derived result(String name) {
      Set<Set<Term>> finals = new LinkedHashSet<>();
      boolean needsClock = false;
      for (Step step : steps) {
        if (!step.read().containsValue(true)) {
          if (step.rest().state().isEmpty() && step.rest().guard() == BoolLit.TRUE) {
            finals.add(step.source());
          } else {
            needsClock = registers.isEmpty();
          }
        }
      }
      List<Var> parameters = new ArrayList<>(formals);
      List<Term> first = new ArrayList<>();
      Map<Var, Var> now = new LinkedHashMap<>();
      Map<Var, Var> next = new LinkedHashMap<>();
      for (Var register : registers.values()) {
        Sort list = hidden(register.sort()).sort();
        parameters.add(now.computeIfAbsent(register, key -> new Var(key.name(), list)));
        parameters.add(next.computeIfAbsent(register, key -> new Var(key.name() + "'", list)));
        first.add(starts.getOrDefault(register, Values.first(register.sort())));
      }
      if (needsClock) {
        parameters.add(new Var("clock", hidden(Sort.INT).sort()));
      }
      Alphabet alphabet = Alphabet.ofLists(parameters);
      Map<Term, Term> current = new LinkedHashMap<>();
      letters.forEach((list, letter) -> current.put(letter, track(alphabet, list).letter()));
      now.forEach((register, list) -> current.put(register, track(alphabet, list).letter()));
      for (Step step : steps) {
        Term guard = guard(step, alphabet, current, next);
        states.connect(step.source(), guard, List.of(step.rest().state()));
      }
      Automaton automaton =
          states.finish(
              name,
              alphabet,
              state -> "q" + states.add(state),
              states.state(0)::equals,
              finals::contains);
      List<Term> meanings = new ArrayList<>();
      for (int i = 0; i < states.size(); i++) {
        meanings.add(Terms.and(states.state(i)));
      }
      return new Derived(automaton, formals, first, meanings);
    }
  }

  /** Every letter in the guard is present, so simplifying it does not change its meaning. */
  private static Term guard(
      Step step, Alphabet alphabet, Map<Term, Term> current, Map<Var, Var> next) {
    Map<Term, Term> names = new LinkedHashMap<>(current);
    List<Term> conjuncts = new ArrayList<>();
    step.read()
        .forEach(
            (list, present) -> conjuncts.add(Terms.signed(!present, track(alphabet, list).pad())));
    conjuncts.add(step.rest().guard());
    step.rest()
        .loads()
        .forEach(
            (register, value) -> {
              Track track = track(alphabet, Objects.requireNonNull(next.get(register)));
              conjuncts.add(Terms.not(track.pad()));
              conjuncts.add(Terms.eq(track.letter(), value));
              if (step.rest().isUnknown(value)) {
                names.putIfAbsent(value, track.letter());
              }
            });
    return new Substitution(names).apply(Terms.and(conjuncts));
  }

  private static Track track(Alphabet alphabet, Var list) {
    return Objects.requireNonNull(alphabet.track(list));
  }

  /** Unfolds once each call that recurs on an integer, since no cell will make it run. */
  private final class OnceMore extends Rewriter {
    @Override
    protected Term rewrite(Term term) {
      Term inner = descend(term);
      return rules.isGuardedCall(inner)
          ? Substitution.body(Calls.equation((App) inner), inner.args())
          : inner;
    }
  }
}
