package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.evidence.Evidence;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Splits a formula into cases, running its calls and dropping unsatisfiable guards on the way. For
 * a negated automaton this is the subset construction.
 *
 * <p>A call that {@link Rules#needsGuards needs its guards} appears in a case only if evaluation
 * would make it. The product relies on that.
 */
public final class Cases {
  private static final int MOST_CASES = 2000;

  private final Rules rules;
  private final int breadth;

  private final Budget budget;
  private List<Case> cases = new ArrayList<>();
  private List<Term> run = new ArrayList<>();

  /**
   * Makes a splitter.
   *
   * @param breadth about how many cases to make for Boolean results that could stay in registers
   */
  public Cases(Rules rules, int breadth, Budget budget) {
    this.rules = rules;
    this.breadth = breadth;

    this.budget = budget;
  }

  /** The cases of a simplified formula, each with the given bindings first. */
  public List<Case> split(Term formula, List<Equality> bindings) {
    cases = new ArrayList<>();
    run = new ArrayList<>();
    explore(formula, bindings, 1);
    return cases;
  }

  /** Why the formula of the last split implies one of its cases. */
  public Evidence evidence() {
    return rules.evidence(run);
  }

  private void explore(Term formula, List<Equality> inherited, int siblings) {
    List<Equality> bindings = new ArrayList<>(inherited);
    Term previous = null;
    Term current = formula;
    while (current != previous) {
      budget.check();
      previous = current;
      run.add(current);
      current = propagate(eliminate(rules.apply(current), bindings));
    }
    List<Term> conjuncts = Subterms.conjuncts(current);
    if (current == BoolLit.FALSE || Inequalities.refute(conjuncts)) {
      return;
    }
    boolean optional = siblings < breadth;
    for (Term conjunct : conjuncts) {
      List<Term> options = optional ? options(conjunct) : List.of();
      for (Term option : options) {
        List<Term> chosen = new ArrayList<>(conjuncts);
        chosen.set(chosen.indexOf(conjunct), option);
        explore(Terms.and(chosen), bindings, siblings * options.size());
      }
      if (!options.isEmpty()) {
        return;
      }
    }
    Term guard = undecided(conjuncts, optional);
    if (guard == null) {
      cases.add(new Case(conjuncts, bindings));
      if (cases.size() > MOST_CASES) {
        throw new GaveUp("a step of the product has more than " + MOST_CASES + " cases");
      }
      return;
    }
    Term atom = Terms.atom(guard);
    for (boolean value : new boolean[] {true, false}) {
      Term rest = Substitution.of(atom, BoolLit.of(value)).apply(current);
      explore(
          Terms.and(Terms.signed(value, atom), rest), bindings, Math.min(2 * siblings, breadth));
    }
  }

  /** Substitutes as many solved conjuncts as do not depend on each other. */
  private Term eliminate(Term formula, List<Equality> bindings) {
    Map<Term, Term> solved = new LinkedHashMap<>();
    Set<Term> mentioned = new LinkedHashSet<>();
    List<Term> conjuncts = new ArrayList<>(List.of(formula));
    for (Term conjunct : Subterms.conjuncts(formula)) {
      boolean allowed = Calls.isDataEquality(conjunct) || !rules.isOpen(conjunct);
      Equality binding = allowed ? Equality.solve(conjunct) : null;
      if (binding == null || solved.containsKey(binding.left())) {
        continue;
      }
      Set<Term> parts = Subterms.of(binding.right());
      if (!mentioned.contains(binding.left()) && !parts.removeIf(solved::containsKey)) {
        mentioned.addAll(parts);
        solved.put(binding.left(), binding.right());
        bindings.add(binding);
        conjuncts.add(Terms.domain(binding.left()));
      }
    }
    return solved.isEmpty() ? formula : new Substitution(solved).apply(Terms.and(conjuncts));
  }

  /** Replaces the atom of each literal by the truth value that the literal gives it. */
  public static Substitution facts(List<Term> literals) {
    Map<Term, Term> facts = new LinkedHashMap<>();
    for (Term literal : literals) {
      facts.put(Terms.atom(literal), BoolLit.of(!literal.is(Op.NOT)));
    }
    return new Substitution(facts);
  }

  /** Uses each conjunct to simplify the insides of the others. */
  private static Term propagate(Term formula) {
    List<Term> conjuncts = Subterms.conjuncts(formula);
    if (conjuncts.size() < 2) {
      return Terms.and(conjuncts);
    }
    Substitution known = facts(conjuncts);
    List<Term> simplified = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      Term atom = Terms.atom(conjunct);
      List<Term> args = known.apply(atom.args());
      simplified.add(
          args.equals(atom.args())
              ? conjunct
              : Terms.signed(atom == conjunct, Terms.apply(((App) atom).symbol(), args)));
    }
    return Terms.and(simplified);
  }

  /** The ways to satisfy a disjunction of structural calls, or none if it is something else. */
  private List<Term> options(Term conjunct) {
    boolean positive = !conjunct.is(Op.NOT);
    Term junction = positive ? conjunct : conjunct.arg(0);
    if (!junction.is(positive ? Op.OR : Op.AND)
        || !rules.isOpen(junction)
        || rules.needsGuards(junction)) {
      return List.of();
    }
    List<Term> arithmetic = new ArrayList<>();
    List<Term> options = new ArrayList<>();
    for (Term arg : junction.args()) {
      (rules.isOpen(arg) ? options : arithmetic).add(Terms.signed(positive, arg));
    }
    Term easy = Terms.or(arithmetic);
    options.replaceAll(option -> Terms.and(Terms.not(easy), option));
    if (!arithmetic.isEmpty()) {
      options.add(0, easy);
    }
    return options;
  }

  /** An outermost guard that has to be decided, or that is worth deciding if that is allowed. */
  private @Nullable Term undecided(List<Term> conjuncts, boolean optional) {
    Set<Term> seen = new LinkedHashSet<>();
    for (Term conjunct : conjuncts) {
      Term atom = Terms.atom(conjunct);
      if (optional && rules.isOpen(atom)) {
        if (atom.is(Op.ITE) || atom.is(Op.AND) || atom.is(Op.OR)) {
          return atom.arg(0);
        } else if (atom.is(Op.EQ) && atom.arg(0).sort() == Sort.BOOL) {
          return atom.arg(rules.isOpen(atom.arg(0)) ? 0 : 1);
        }
      }
      Term guard = undecided(atom, optional, seen);
      if (guard != null) {
        return guard;
      }
    }
    return null;
  }

  private @Nullable Term undecided(Term term, boolean optional, Set<Term> seen) {
    if (!rules.isOpen(term) || !seen.add(term)) {
      return null;
    }
    if (term.is(Op.ITE) || term.is(Op.AND) || term.is(Op.OR)) {
      boolean needed = Calls.isData(term) || (optional && term.is(Op.ITE) && callsDiffer(term));
      for (Term guarded : term.args().subList(1, term.args().size())) {
        needed |= rules.needsGuards(guarded);
      }
      if (needed) {
        return term.arg(0);
      }
    }
    Function function = Calls.defined(term);
    for (int i = 0; i < term.args().size(); i++) {
      Term guard = undecided(term.arg(i), optional, seen);
      if (guard == null
          && optional
          && function != null
          && Calls.isBounded(function.parameterSorts().get(i))) {
        guard = choiceIn(term.arg(i));
      }
      if (guard != null) {
        return guard;
      }
    }
    return null;
  }

  /** Deciding a choice in a counter exposes how it relates to the other counters. */
  private static @Nullable Term choiceIn(Term number) {
    for (Term summand : number.is(Op.ADD) ? number.args() : List.of(number)) {
      if (summand.is(Op.ITE)) {
        return summand.arg(0);
      }
    }
    return null;
  }

  private static boolean callsDiffer(Term choice) {
    return !pendingIn(choice.arg(0), choice.arg(1)).equals(pendingIn(choice.arg(0), choice.arg(2)));
  }

  private static Set<Term> pendingIn(Term condition, Term branch) {
    Set<Term> pending = Subterms.of(List.of(condition, branch));
    pending.removeIf(term -> !Calls.isPending(term));
    return pending;
  }
}
