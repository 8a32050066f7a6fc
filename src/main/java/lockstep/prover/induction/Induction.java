package lockstep.prover.induction;

import static lockstep.program.evidence.Tactic.all;
import static lockstep.program.evidence.Tactic.any;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lockstep.program.Calls;
import lockstep.program.Cases;
import lockstep.program.Rules;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Use;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Takes steps of induction. What is left once the hypotheses are used goes back to the prover. Each
 * method returns evidence that refutes its formula, or null.
 */
final class Induction {
  private static final int MOST_SCHEMES = 3;
  private static final int MOST_EXTRA_SPLITS = 2;
  private static final int BREADTH = 8;

  /** A way to refute a case under hypotheses. */
  private interface Method {
    @Nullable Evidence refute(Term formula, List<Hypothesis> hypotheses);
  }

  private final Prover prover;
  private final Trials trials;
  private final RewriteRules lemmas;
  private final Rules rules;
  private final Aliases aliases;
  private final Budget budget;

  Induction(
      Prover prover,
      Trials trials,
      RewriteRules lemmas,
      Rules rules,
      Aliases aliases,
      Budget budget) {
    this.prover = prover;
    this.trials = trials;
    this.lemmas = lemmas;
    this.rules = rules;
    this.aliases = aliases;
    this.budget = budget;
  }

  /** By one of the inductions that the calls suggest. */
  @Nullable Evidence induct(Term formula, List<Hypothesis> axioms, int depth, Budget limit) {
    List<Scheme> schemes = Scheme.of(formula, rules, aliases, budget);
    int count = Math.min(schemes.size(), Math.min(MOST_SCHEMES, trials.round() + 1));
    for (int i = 0; i < count; i++) {
      Budget slice = i + 1 < count ? limit.most() : limit;
      Evidence found =
          along(
              schemes.get(i),
              axioms,
              (branch, hypotheses) ->
                  step(branch, hypotheses, depth - 1, MOST_EXTRA_SPLITS, slice));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** By one induction whose cases the SMT solver closes, with no product and no further lemma. */
  @Nullable Evidence plainly(Term formula, Budget limit) {
    Method bySmt = (one, hypotheses) -> byInstances(one, hypotheses, limit);
    return any(
        Scheme.of(formula, rules, aliases, budget),
        scheme ->
            along(
                scheme,
                List.of(),
                (branch, hypotheses) -> byCases(branch, hypotheses, bySmt, limit)));
  }

  private @Nullable Evidence along(Scheme scheme, List<Hypothesis> axioms, Method method) {
    Evidence cases =
        all(
            scheme.branches(),
            branch -> {
              List<Hypothesis> hypotheses = new ArrayList<>(branch.hypotheses());
              hypotheses.addAll(axioms);
              return branch.formula().then(method.refute(branch.formula().term(), hypotheses));
            });
    return cases == null
        ? null
        : scheme.claim().because(scheme.measure().and(cases).map(aliases.resolver())).asWritten();
  }

  /** With the hypotheses, reading at most so many more cells. */
  @Nullable Evidence step(
      Term formula, List<Hypothesis> given, int depth, int splits, Budget limit) {
    return byCases(
        formula,
        given,
        (one, hypotheses) -> stepCase(one, hypotheses, depth, splits, limit),
        limit);
  }

  private @Nullable Evidence byCases(
      Term formula, List<Hypothesis> given, Method method, Budget limit) {
    if (limit.expired()) {
      return null;
    }
    Justified normal = lemmas.normalize(formula);
    Cases splitter = new Cases(rules, BREADTH, budget);
    Evidence cases =
        all(
            splitter.split(normal.term(), List.of()),
            one -> {
              List<Hypothesis> hypotheses = new ArrayList<>(given);
              for (Equality binding : one.bindings()) {
                hypotheses.replaceAll(
                    old -> old.map(Substitution.of(binding.left(), binding.right())::apply));
              }
              Substitution facts = Cases.facts(one.conjuncts());
              hypotheses.replaceAll(
                  old -> old.normalized(lemmas).map(facts::apply).normalized(lemmas));
              return method.refute(Terms.and(one.conjuncts()), hypotheses);
            });
    return cases == null ? null : normal.then(splitter.evidence().and(cases));
  }

  private @Nullable Evidence stepCase(
      Term formula, List<Hypothesis> hypotheses, int depth, int splits, Budget limit) {
    if (hypotheses.isEmpty()) {
      return prover.prove(formula, depth, limit);
    }
    Evidence found = prover.hasTheories() ? byInstances(formula, hypotheses, limit) : null;
    found = found != null ? found : trials.exact(formula, limit);
    if (found != null) {
      return found;
    }
    Fertilization fertilization = new Fertilization(Subterms.conjuncts(formula), hypotheses);
    if (splits > 0) {
      Term lagging = Scheme.lagging(formula, rules);
      Term subject = lagging == null ? fertilization.ahead(rules) : lagging;
      found =
          subject == null
              ? null
              : splitting(subject, formula, hypotheses, depth, splits - 1, limit.most());
      if (found != null) {
        return found;
      }
    }
    List<Justified> results = new ArrayList<>();
    for (Justified result : fertilization.results()) {
      Justified normal = lemmas.normalize(result.term());
      results.add(new Justified(normal.term(), result.evidence().and(normal.evidence())));
    }
    results.sort(Comparator.comparingInt(result -> complexity(result.term())));
    found = any(results, result -> result.then(prover.prove(result.term(), 0, limit)));
    if (found == null && depth > 0 && prover.learn(formula, depth, limit)) {
      found = step(formula, hypotheses, depth, splits, limit.most());
    }
    if (found == null && depth > 0) {
      found = any(results, result -> result.then(prover.prove(result.term(), depth, limit.most())));
    }
    if (found == null) {
      found = prover.prove(formula, results.isEmpty() ? depth : 0, limit.most());
    }
    List<Term> subjects = found == null && splits > 0 ? Scheme.subjects(formula, rules) : List.of();
    return subjects.isEmpty()
        ? found
        : splitting(subjects.get(0), formula, hypotheses, depth, splits - 1, limit);
  }

  private @Nullable Evidence byInstances(Term formula, List<Hypothesis> hypotheses, Budget limit) {
    Justified known = new Fertilization(Subterms.conjuncts(formula), hypotheses).withInstances();
    return known.then(prover.byTheories(known.term(), limit));
  }

  /** Reads one more cell, or unfolds one more call, under the same hypotheses. */
  @Nullable Evidence splitting(
      Term subject, Term formula, List<Hypothesis> given, int depth, int splits, Budget limit) {
    List<Justified> values = new ArrayList<>();
    if (Calls.isPending(subject)) {
      values.add(new Justified(rules.unfold((App) subject).body(), new Use.Unfold((App) subject)));
    } else {
      ((Datatype) subject.sort())
          .constructors()
          .forEach(one -> values.add(new Justified(aliases.split(subject, one), Evidence.NONE)));
    }
    return all(
        values,
        value -> {
          Substitution reading = Substitution.of(subject, value.term());
          List<Hypothesis> hypotheses = new ArrayList<>(given);
          hypotheses.replaceAll(old -> old.map(reading::apply));
          return value.then(step(reading.apply(formula), hypotheses, depth, splits, limit));
        });
  }

  private static int complexity(Term formula) {
    return (int) Subterms.of(formula).stream().filter(Calls::isCall).count();
  }
}
