package lockstep.prover;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Tactic;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.prover.search.SmallValues;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Stats;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * Checks models of Horn clauses. Each method is tried on all open clauses before a costlier one is
 * tried on any, so that a hard clause cannot hide an invalid one. Thread-safe.
 */
public final class Teacher {

  private static final long TEST_STEPS = 50_000;

  /** The formula holds exactly where the clause fails, with defined variables eliminated. */
  private record Obligation(Clause clause, Term violation, Unifier unifier, Term formula) {}

  private final Workshop workshop;
  private final Stats stats;

  /** A learner's next model leaves most clauses as they were. */
  private final Map<Term, Evidence> refuted = new ConcurrentHashMap<>();

  public Teacher(Workshop workshop, Stats stats) {
    this.workshop = workshop;
    this.stats = stats;
  }

  public Workshop workshop() {
    return workshop;
  }

  /** Checks a model, which must interpret every predicate that the clauses use. */
  public Review check(ClauseSystem system, Interpretation model, Budget budget) {
    try {
      return DeepStack.call(() -> new Session(system, model, budget).run());
    } catch (GaveUp e) {
      return new Review.Unknown(e.reason());
    }
  }

  /**
   * For each clause, what checks of the model have found against its violation. A model from a back
   * end needs nothing, but that the SMT solver sees its quantifiers.
   */
  public Tactic<Clause> evidence(Interpretation model) {
    Interpretation flat = model.flattened();
    Evidence otherwise = flat.equals(model) ? Evidence.NONE : Use.Whole.QUANTIFIERS;
    return clause -> refuted.getOrDefault(violation(clause, flat), otherwise);
  }

  /** A formula over the clause's variables that holds where the model breaks the clause. */
  public static Term violation(Clause clause, Interpretation model) {
    List<Term> conjuncts = new ArrayList<>(List.of(Terms.simplify(clause.constraint())));
    for (App atom : clause.body()) {
      conjuncts.add(model.apply((App) Terms.simplify(atom)));
    }
    App head = clause.head();
    if (head != null) {
      conjuncts.add(Terms.not(model.apply((App) Terms.simplify(head))));
    }
    return Terms.and(conjuncts);
  }

  private final class Session {
    private final List<Obligation> open = new ArrayList<>();
    private final List<Function> definitions;
    private final Budget budget;
    private String reason = "timeout";

    Session(ClauseSystem system, Interpretation model, Budget budget) {
      this.budget = budget;

      Interpretation flat = model.flattened();
      for (Clause clause : system.clauses()) {
        Term violation = violation(clause, flat);
        if (!refuted.containsKey(violation)) {
          Unifier unifier = Unifier.of(violation, budget);
          open.add(new Obligation(clause, violation, unifier, unifier.residue()));
        }
      }
      Set<Function> used = new LinkedHashSet<>(model.functions());
      used.addAll(Signature.of(system.terms()).functions());
      used.removeIf(function -> function.equation() == null);
      definitions = List.copyOf(used);
    }

    Review run() {
      Function endless = workshop.termination().firstUnproved(definitions, budget);
      if (endless != null) {
        return new Review.Unknown(endless.describe() + " is not shown to terminate");
      }
      FormulaSolver solver = new FormulaSolver(workshop, stats);
      Review verdict;
      try (Instantiation instantiation = new Instantiation(workshop.backends())) {
        proveByInstances(instantiation, solver);
        verdict = pass(instantiation::attempt, Effort.BRIEF);
      }
      if (verdict instanceof Review.Unknown && open.size() > 1) {
        verdict = pass(Session::test, Effort.GLANCE);
      }

      Subgoals.Method engines = (formula, limit) -> solver.solve(problem(formula), limit);
      for (Effort each : List.of(Effort.BRIEF, Effort.MODERATE)) {
        if (verdict instanceof Review.Unknown && open.size() > 1) {
          verdict = pass(engines, each);
        }
      }
      return verdict instanceof Review.Unknown ? pass(engines, null) : verdict;
    }

    /**
     * Closes the clauses with quantifiers that a few instances prove. Their witnesses mean nothing.
     */
    private void proveByInstances(Instantiation instantiation, FormulaSolver solver) {
      for (Obligation obligation : List.copyOf(open)) {
        if (Subterms.any(obligation.formula(), term -> Schema.of(term) != null)) {
          Budget limit = budget.within(Effort.LONG);
          try {
            Subgoals.Method method =
                (formula, own) -> {
                  Answer answer = instantiation.attempt(formula, own);
                  return answer instanceof Answer.Unknown
                      ? solver.solve(problem(formula), own)
                      : answer;
                };
            Evidence found =
                Grounding.refute(
                    obligation.formula(),
                    ground -> Subgoals.refutation(Subgoals.attempt(ground, method, limit)),
                    limit);
            if (found != null) {
              close(obligation, found);
              open.remove(obligation);
            }
          } catch (GaveUp e) {
            budget.check();
          }
        }
      }
    }

    private void close(Obligation obligation, Evidence evidence) {
      Aliases fields = new Aliases();
      obligation.unifier().splits().forEach(fields::addCase);
      refuted.put(obligation.violation(), Restatement.resolve(evidence, fields.resolver()));
    }

    private Problem problem(Term formula) {
      return new Problem(List.of(formula), definitions);
    }

    private static Answer test(Term formula, Budget limit) {
      Model model = SmallValues.find(List.of(formula), TEST_STEPS, limit);
      return model == null
          ? new Answer.Unknown("it needs induction")
          : new Answer.Sat(model, "tests");
    }

    /** Tries the method on each open clause, and closes those that it proves. */
    private Review pass(Subgoals.Method method, @Nullable Effort each) {
      for (Iterator<Obligation> rest = open.iterator(); rest.hasNext() && !budget.expired(); ) {
        Obligation obligation = rest.next();
        Clause clause = obligation.clause();
        Answer answer;
        try {
          answer =
              Subgoals.attempt(
                  obligation.formula(), method, each == null ? budget : budget.within(each));
        } catch (GaveUp e) {
          answer = new Answer.Unknown(e.reason());
        }
        if (answer instanceof Answer.Sat sat) {
          return new Review.Invalid(
              clause, obligation.unifier().extend(sat.model(), clause.variables(), budget));
        } else if (answer instanceof Answer.Unknown unknown) {
          reason = unknown.reason() + " (in the clause on line " + clause.line() + ")";
        } else {
          close(obligation, ((Answer.Unsat) answer).evidence());
          rest.remove();
        }
      }
      return open.isEmpty() ? new Review.Valid() : new Review.Unknown(reason);
    }
  }
}
