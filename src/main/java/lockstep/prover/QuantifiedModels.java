package lockstep.prover;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.program.Skolemizer;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.program.evidence.Witnesses;
import lockstep.program.evidence.Workshop;
import lockstep.program.termination.Termination;
import lockstep.prover.search.Finding;
import lockstep.prover.search.Search;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Problem;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Model-based instantiation. A model of the ground assertions counts once every universal one is
 * proved of it; a counterexample to one gives an instance for the next round.
 */
final class QuantifiedModels {
  private static final String ENGINE = "quantified-models";
  private static final int MOST_ROUNDS = 200;

  private final FormulaSolver solver;
  private final Problem problem;
  private final Backends backends;
  private final Termination termination;
  private final Signature signature;
  private final Set<Term> ground = new LinkedHashSet<>();
  private final List<Term> universal = new ArrayList<>();

  /** The assertion that each universal conjunct is part of, and why the instances so far hold. */
  private final Map<Term, Term> sources = new LinkedHashMap<>();

  private final List<Evidence> instances = new ArrayList<>();

  /** The witnesses that instances have brought in. */
  private final List<Witnesses> witnesses = new ArrayList<>();

  /** False once an instance names an element of a declared sort, which other models may lack. */
  private boolean instancesFollow = true;

  QuantifiedModels(FormulaSolver solver, Problem problem, Workshop workshop) {
    this.solver = solver;
    this.termination = workshop.termination();
    this.problem = problem;
    this.backends = workshop.backends();
    this.signature = Signature.of(problem.assertions());
    problem.assertions().forEach(this::add);
  }

  private void add(Term assertion) {
    for (Term conjunct : Subterms.conjuncts(assertion)) {
      (Quantified.isNeededFor(List.of(conjunct)) ? universal : ground).add(conjunct);
      sources.put(conjunct, assertion);
    }
  }

  Answer solve(Budget budget) {
    Set<Function> functions = new LinkedHashSet<>(signature.functions());
    functions.addAll(problem.definitions());
    if (signature.foreignTheory() != null || termination.firstUnproved(functions, budget) != null) {
      throw new GaveUp("no model of the quantified assertions can be confirmed");
    }
    Model whole = isRecursive(problem.assertions()) ? null : smtModel(problem.assertions(), budget);
    if (whole != null && satisfies(whole, budget)) {
      return new Answer.Sat(whole, ENGINE);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int known = ground.size();
      // Most ground parts without a model have a proof by induction, which needs the cores more.
      Budget slice = budget.within(Effort.MODERATE);
      Finding finding =
          FormulaEngine.search(new Search(List.copyOf(ground), true, backends), slice);
      if (finding instanceof Finding.Refutation refutation && instancesFollow) {
        return refuted(refutation);
      }
      if (!(finding instanceof Finding.Witness sat)) {
        break;
      }
      Model completed = complete(sat.model(), budget);
      for (Model model :
          completed == null ? List.of(sat.model()) : List.of(completed, sat.model())) {
        if (satisfies(model, budget)) {
          return new Answer.Sat(model, ENGINE);
        }
      }
      if (ground.size() == known) {
        break;
      }
    }
    budget.check();
    throw new GaveUp("no model was shown to satisfy the quantified assertions");
  }

  private Answer refuted(Finding.Refutation refutation) {
    Evidence evidence = refutation.evidence().and(Evidence.all(instances));
    for (int i = witnesses.size() - 1; i >= 0; i--) {
      evidence = Restatement.resolve(evidence, witnesses.get(i).resolver());
    }
    return Check.unsat(new Finding.Refutation(evidence, refutation.engine()), problem.assertions());
  }

  private static boolean isRecursive(List<Term> terms) {
    return Signature.of(terms).hasRecursion();
  }

  /** Lets the SMT solver choose the functions away from the points that the model fixes. */
  private @Nullable Model complete(Model model, Budget budget) {
    List<Term> wishes = new ArrayList<>(universal);
    wishes.removeIf(assertion -> isRecursive(List.of(assertion)));
    if (wishes.isEmpty()) {
      return null;
    }
    for (Var constant : Signature.of(ground).constants()) {
      wishes.add(Terms.eq(constant, model.get(constant)));
    }
    model.values().forEach((point, value) -> wishes.add(Terms.eq(point, value)));
    return smtModel(wishes, budget);
  }

  private @Nullable Model smtModel(List<Term> formulas, Budget budget) {
    try (Smt smt = backends.smt()) {
      formulas.forEach(smt::add);
      Smt.Status status = smt.check(List.of(), budget.within(Effort.MODERATE));
      return status == Smt.Status.SAT ? smt.model() : null;
    } catch (GaveUp unreadable) {
      return null;
    }
  }

  /** Whether all assertions are shown to hold. If a universal one fails, its instance is added. */
  private boolean satisfies(Model model, Budget budget) {
    Evaluator evaluator = new Evaluator(model, budget);
    if (ground.stream().anyMatch(evaluator::refutes)) {
      return false;
    }
    FixedModel check = new FixedModel(model, Signature.of(problem.assertions()));
    for (Term assertion : List.copyOf(universal)) {
      Skolemizer opened = Skolemizer.of(List.of(Terms.not(assertion)), budget);
      Term denial = opened.assertions().get(0);
      List<Var> chosen = opened.witnesses().constants();
      Answer answer =
          solver.solve(new Problem(List.of(check.inModel(denial, chosen)), List.of()), budget);
      if (answer instanceof Answer.Sat counterexample) {
        instantiate(assertion, opened, point(chosen, counterexample.model(), model), budget);
      }
      if (!(answer instanceof Answer.Unsat)) {
        return false;
      }
    }
    return true;
  }

  /** The counterexample, with constants for their values, so that it rules out other models too. */
  private Map<Term, Term> point(List<Var> chosen, Model counterexample, Model model) {
    Map<Term, Term> names = new LinkedHashMap<>();
    for (Var constant : signature.constants()) {
      if (constant.sort() instanceof Datatype || constant.sort() instanceof Sort.Opaque) {
        names.putIfAbsent(model.get(constant), constant);
      }
    }
    Rewriter naming =
        new Rewriter() {
          @Override
          protected Term rewrite(Term value) {
            Term name = names.get(value);
            return name != null ? name : descend(value);
          }
        };
    Map<Term, Term> point = new LinkedHashMap<>();
    chosen.forEach(variable -> point.put(variable, naming.apply(counterexample.get(variable))));
    return point;
  }

  private void instantiate(
      Term assertion, Skolemizer denial, Map<Term, Term> point, Budget budget) {
    instancesFollow &= Subterms.of(point.values()).stream().noneMatch(Element.class::isInstance);
    Substitution values = new Substitution(point);
    Skolemizer instance =
        Skolemizer.of(List.of(Terms.not(values.apply(denial.flat().get(0)))), budget);
    instances.add(new Use.Assume(Objects.requireNonNull(sources.get(assertion)), true));
    instances.add(denial.witnesses().instances().and(denial.unfoldings()).map(values::apply));
    instances.add(instance.witnesses().choices().and(instance.unfoldings()));
    if (!instance.witnesses().isEmpty()) {
      witnesses.add(instance.witnesses());
    }
    for (Term conjunct : Subterms.conjuncts(instance.assertions().get(0))) {
      if (!Quantified.isNeededFor(List.of(conjunct))) {
        ground.add(conjunct);
      }
    }
  }
}
