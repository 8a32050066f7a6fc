package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.horn.feature.Features;
import lockstep.prover.Instantiation;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.Derivation;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** A tree of clauses, each with variables of its own: a derivation without its values. */
final class Skeleton {
  private static final int MOST_STEPS = 5000;

  private record Step(
      Clause clause, List<Var> variables, List<Var> copies, List<Integer> premises) {
    Clause instance() {
      return clause.substitute(Substitution.of(variables, copies));
    }
  }

  /** The terms by which two atoms are compared. */
  private interface View {
    List<Term> of(App atom);
  }

  private final List<Step> steps = new ArrayList<>();

  /** Unshares a derivation, and puts the given clause in the place of each of its own. */
  Skeleton(Derivation derivation, UnaryOperator<Clause> replacement) {
    add(derivation, replacement);
  }

  private int add(Derivation derivation, UnaryOperator<Clause> replacement) {
    if (steps.size() > MOST_STEPS) {
      throw new GaveUp("a derivation over features has more than " + MOST_STEPS + " steps");
    }
    List<Integer> premises = new ArrayList<>();
    for (Derivation premise : derivation.premises()) {
      premises.add(add(premise, replacement));
    }
    Clause clause = replacement.apply(derivation.clause());
    List<Var> variables = List.copyOf(clause.variables());
    steps.add(new Step(clause, variables, variables.stream().map(Var::fresh).toList(), premises));
    return steps.size() - 1;
  }

  List<Var> variables() {
    return steps.stream().flatMap(step -> step.copies().stream()).toList();
  }

  /** That the steps fit together as far as the features can tell. */
  Term formula(Features features) {
    return formula(atom -> features.of(atom.args()));
  }

  /** The same in pure arithmetic, as the integer clauses have it. */
  Term abstraction(Features features, Instantiation bounds, Budget budget) {
    Purifier purifier = new Purifier(features, bounds, budget);
    Term pure = purifier.purify(formula(features));
    return Terms.and(pure, purifier.facts());
  }

  /** That all constraints hold, and each atom of a body agrees with its premise's head. */
  private Term formula(View view) {
    List<Clause> instances = steps.stream().map(Step::instance).toList();
    List<Term> conjuncts = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Clause instance = instances.get(i);
      conjuncts.add(instance.constraint());
      for (int j = 0; j < instance.body().size(); j++) {
        App head = Objects.requireNonNull(instances.get(steps.get(i).premises().get(j)).head());
        conjuncts.add(Terms.eq(view.of(instance.body().get(j)), view.of(head)));
      }
    }
    return Terms.and(conjuncts);
  }

  /** Values that make this a derivation; null if there are none. */
  @Nullable Derivation solve(Backends backends, Budget budget) {
    try (Smt smt = backends.smt()) {
      smt.add(formula(App::args));
      Smt.Status status = smt.check(List.of(), budget);
      if (status != Smt.Status.SAT) {
        return null;
      }
      Map<Term, Term> choices = new LinkedHashMap<>(smt.model().values());
      choices.keySet().removeIf(Var.class::isInstance);
      List<Derivation> derivations = new ArrayList<>();
      for (Step step : steps) {
        Map<Term, Term> values = new LinkedHashMap<>(choices);
        values.putAll(Model.of(step.variables(), smt.values(step.copies())).values());
        List<Derivation> premises = step.premises().stream().map(derivations::get).toList();
        derivations.add(new Derivation(step.clause(), Model.of(values), premises));
      }
      return derivations.get(derivations.size() - 1);
    }
  }
}
