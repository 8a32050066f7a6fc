package lockstep.invariant.guess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;

/**
 * The comparisons that the clauses make about each predicate's arguments, directly or in a
 * neighbour that the arguments are passed to or from. The clauses must be normalised.
 */
final class Hints {
  private static final int MOST_ATOMS = 24;
  private static final int LARGEST_ATOM = 24;

  /** A loop shifts a comparison a little further each time round. */
  private static final int MOST_SHIFTS = 2;

  private static final class Known {
    final List<Var> parameters;
    final List<Term> atoms = new ArrayList<>();
    final Map<Set<Var>, Integer> shifts = new LinkedHashMap<>();
    final List<Occurrence> occurrences = new ArrayList<>();

    Known(Function predicate) {
      parameters = Clauses.parameters(predicate);
    }
  }

  /** An atom of a clause, with the maps from its predicate's parameters and back to them. */
  private record Occurrence(
      Known predicate, Substitution outward, Substitution inward, List<Occurrence> siblings) {}

  private record Found(Known predicate, Term atom) {}

  private final Map<Symbol, Known> predicates = new LinkedHashMap<>();
  private final Deque<Found> work = new ArrayDeque<>();

  Hints(ClauseSystem system, Budget budget) {
    for (Function predicate : system.predicates()) {
      predicates.put(predicate, new Known(predicate));
    }
    // What the queries ask matters most, so it is spread first.
    List<Clause> others = new ArrayList<>();
    IdentityHashMap<Clause, List<Occurrence>> occurrences = new IdentityHashMap<>();
    for (Clause clause : system.clauses()) {
      occurrences.put(clause, occurrences(clause, budget));
      if (clause.isQuery()) {
        offer(clause, Objects.requireNonNull(occurrences.get(clause)));
      } else {
        others.add(clause);
      }
    }
    spread(budget);
    for (Clause clause : others) {
      budget.check();
      offer(clause, Objects.requireNonNull(occurrences.get(clause)));
    }
    spread(budget);
  }

  List<Var> parameters(Function predicate) {
    return known(predicate).parameters;
  }

  /** Comparisons over the parameters, the most promising first. */
  List<Term> atoms(Function predicate) {
    return known(predicate).atoms;
  }

  private Known known(Symbol predicate) {
    return Objects.requireNonNull(predicates.get(predicate));
  }

  private List<Occurrence> occurrences(Clause clause, Budget budget) {
    List<App> atoms = new ArrayList<>(clause.body());
    App head = clause.head();
    if (head != null) {
      atoms.add(head);
    }
    List<Occurrence> all = new ArrayList<>();
    for (App atom : atoms) {
      Known known = known(atom.symbol());
      Term links = Terms.eq(known.parameters, atom.args());
      Substitution inward =
          Unifier.of(links, new LinkedHashSet<>(known.parameters), budget).substitution();
      Occurrence occurrence =
          new Occurrence(known, Substitution.of(known.parameters, atom.args()), inward, all);
      all.add(occurrence);
      known.occurrences.add(occurrence);
    }
    return all;
  }

  private void offer(Clause clause, List<Occurrence> occurrences) {
    for (Term part : Subterms.of(clause.terms())) {
      if (isComparison(part)) {
        for (Occurrence occurrence : occurrences) {
          offer(part, occurrence);
        }
      }
    }
  }

  /** An atom about integers, or about values of another theory. */
  static boolean isComparison(Term term) {
    if (term instanceof App app
        && (app.symbol() instanceof Operator || app.symbol() instanceof Tester)) {
      return term.sort() == Sort.BOOL;
    }
    return term.is(Op.LE) || (term.is(Op.EQ) && term.arg(0).sort() != Sort.BOOL);
  }

  private void offer(Term comparison, Occurrence occurrence) {
    Known known = occurrence.predicate();
    if (known.atoms.size() >= MOST_ATOMS) {
      return;
    }
    Term literal = occurrence.inward().apply(comparison);
    Term atom = Terms.atom(literal);
    if (!isComparison(atom)
        || known.atoms.contains(atom)
        || !known.parameters.containsAll(Subterms.variables(atom))
        || Subterms.of(atom).size() > LARGEST_ATOM) {
      return;
    }
    Set<Var> form = Subterms.variables(atom);
    int shifts = known.shifts.getOrDefault(form, 0);
    if (shifts <= MOST_SHIFTS) {
      known.shifts.put(form, shifts + 1);
      known.atoms.add(atom);
      work.add(new Found(known, atom));
    }
  }

  private void spread(Budget budget) {
    while (!work.isEmpty()) {
      budget.check();
      Found found = work.remove();
      for (Occurrence from : found.predicate().occurrences) {
        for (Occurrence to : from.siblings()) {
          if (to.predicate() != found.predicate()) {
            offer(from.outward().apply(found.atom()), to);
          }
        }
      }
    }
  }
}
