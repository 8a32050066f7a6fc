package lockstep.prover.induction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.automata.product.Agenda;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.program.Unfolding;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Arcs;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Workshop;
import lockstep.program.termination.PathConditions;
import lockstep.program.termination.Ranking;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** An induction: the claim that a formula is unsatisfiable, and the cases that show it. */
record Scheme(Claim claim, Evidence measure, List<Branch> branches) {
  private static final int DEEPEST_PATTERN = 2;

  /** One case, with the hypotheses that it may use. */
  record Branch(Justified formula, List<Hypothesis> hypotheses) {}

  /** The inductions that the formula's calls suggest. Best first. */
  static List<Scheme> of(Term formula, Rules rules, Aliases aliases, Budget budget) {
    List<Scheme> inductions = new ArrayList<>();
    List<Term> recursions = new ArrayList<>(Subterms.of(formula));
    recursions.removeIf(
        term -> !rules.isGuardedCall(term) || term.args().stream().anyMatch(rules::isOpen));
    for (Term call : recursions) {
      inductions.add(alongCall(formula, (App) call, rules, aliases, budget));
    }
    for (Term subject : subjects(formula, rules)) {
      if (subject instanceof Var variable) {
        inductions.add(structural(formula, variable, rules, aliases));
      }
    }
    return inductions;
  }

  /** What the formula's calls wait for, best first. */
  static List<Term> subjects(Term formula, Rules rules) {
    List<Term> calls = new ArrayList<>(Subterms.of(formula));
    calls.removeIf(Calls::isData);
    return new Agenda(calls, rules).candidates();
  }

  /** A variable that the formula itself takes apart, or null. */
  static @Nullable Term inspected(Term formula) {
    return Subterms.inspectedAmong(Subterms.of(formula)).stream().findFirst().orElse(null);
  }

  /** A variable that a call needs before it can build from a cell that it holds, or null. */
  static @Nullable Term lagging(Term formula, Rules rules) {
    for (Term term : Subterms.of(formula)) {
      if (Calls.isData(term) && Calls.defined(term) != null) {
        for (Term awaited : rules.awaited(term)) {
          if (awaited instanceof Var
              && term.args().indexOf(awaited) > 0
              && Calls.isCell(term.arg(term.args().indexOf(awaited) - 1))) {
            return awaited;
          }
        }
      }
    }
    return null;
  }

  /** The hypotheses are the formula at each proper part of the variable's pattern. */
  private static Scheme structural(Term formula, Var variable, Rules rules, Aliases aliases) {
    List<Term> readers = new ArrayList<>(Subterms.of(formula));
    readers.removeIf(
        term -> Calls.defined(term) == null || !rules.awaited(term).contains(variable));
    Claim claim = Claim.refuting("lemma", formula);
    Evidence smaller = claim.at(claim.asWritten().args(), Claim.SMALLER);
    List<Branch> cases = new ArrayList<>();
    for (Term pattern : patterns(variable, variable, readers, rules, aliases, 0)) {
      Substitution splitting = Substitution.of(variable, pattern);
      List<Hypothesis> hypotheses = new ArrayList<>();
      for (Term part : Subterms.of(pattern)) {
        if (part != pattern && part.sort() == variable.sort() && !part.isValue()) {
          hypotheses.add(Hypothesis.of(formula, Map.of(variable, part), BoolLit.TRUE, smaller));
        }
      }
      cases.add(new Branch(new Justified(splitting.apply(formula), Evidence.NONE), hypotheses));
    }
    return new Scheme(claim, new Use.Measure(List.of(Datatype.size(variable))), cases);
  }

  /** Refines the pattern while a reader of the variable looks further ahead. */
  private static List<Term> patterns(
      Var variable, Term pattern, List<Term> readers, Rules rules, Aliases aliases, int depth) {
    Term next = depth == 0 ? variable : null;
    for (Term reader : depth < DEEPEST_PATTERN ? readers : List.<Term>of()) {
      Term call = Substitution.of(variable, pattern).apply(reader);
      for (Term awaited : Calls.isData(call) ? rules.awaited(call) : List.<Term>of()) {
        next = next == null && Subterms.variables(pattern).contains(awaited) ? awaited : next;
      }
    }
    if (next == null) {
      return List.of(pattern);
    }
    List<Term> patterns = new ArrayList<>();
    for (Constructor constructor : ((Datatype) next.sort()).constructors()) {
      Term refined = Substitution.of(next, aliases.split(next, constructor)).apply(pattern);
      patterns.addAll(patterns(variable, refined, readers, rules, aliases, depth + 1));
    }
    return patterns;
  }

  /** The hypotheses are the formula at each recursive call, where its guards hold. */
  private static Scheme alongCall(
      Term formula, App call, Rules rules, Aliases aliases, Budget budget) {
    Claim claim = Claim.refuting("lemma", formula);
    List<Branch> cases = new ArrayList<>();
    Deque<List<Term>> work = new ArrayDeque<>(List.of(List.of(formula, call)));
    Set<Var> variables = Subterms.variables(call);
    while (!work.isEmpty()) {
      List<Term> instance = work.pop();
      Unfolding unfolding = rules.unfold((App) instance.get(1));
      if (unfolding.awaited() instanceof Var awaited) {
        for (Constructor constructor : ((Datatype) awaited.sort()).constructors()) {
          work.add(Substitution.of(awaited, aliases.split(awaited, constructor)).apply(instance));
        }
        continue;
      }
      App whole = (App) instance.get(1);
      List<Hypothesis> hypotheses = new ArrayList<>();
      PathConditions.of(List.of(unfolding.body()), Set.of((Function) call.symbol()), budget)
          .forEach(
              (smaller, guard) -> {
                Matcher match = new Matcher(variables).with(call, smaller);
                if (match != null
                    && match.values().keySet().containsAll(variables)
                    && match.apply(call) == smaller) {
                  Term condition = Terms.and(Calls.withinBounds(whole), guard);
                  hypotheses.add(
                      Hypothesis.of(
                          formula,
                          match.values(),
                          condition,
                          hypothesis(claim, whole, smaller, condition)));
                }
              });
      Term unfolded = Substitution.of(instance.get(1), unfolding.body()).apply(instance.get(0));
      Evidence equation =
          notes -> new Use.Unfold(whole).and(notes.workshop().measured(whole)).write(notes);
      cases.add(new Branch(new Justified(unfolded, equation), hypotheses));
    }
    return new Scheme(
        claim,
        notes ->
            notes.add(
                new Use.Measure(notes.workshop().ranking((Function) call.symbol()).measures(call))),
        cases);
  }

  /**
   * The claim as a hypothesis, with the arcs from a call to one that it makes under the condition.
   */
  private static Evidence hypothesis(Claim claim, App whole, App smaller, Term condition) {
    return notes -> {
      Workshop workshop = notes.workshop();
      Ranking ranking = workshop.ranking((Function) whole.symbol());
      try (Arcs arcs = new Arcs(workshop)) {
        notes.add(
            claim.at(
                claim.asWritten().args(),
                arcs.between(
                    ranking.measures(whole),
                    ranking.measures(smaller),
                    condition,
                    workshop.uses(workshop.measured(whole)))));
      }
    };
  }
}
