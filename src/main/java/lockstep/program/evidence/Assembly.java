package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Instance;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Proof;
import lockstep.term.proof.Recursion;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/** Orders claims and the functions that they mention into the blocks of a proof. */
public final class Assembly {
  private final Workshop workshop;
  private final Set<Function> given;
  private final Set<Var> constants;
  private final Map<Function, Equation> modelled;
  private final Map<Function, Defined> defined = new LinkedHashMap<>();
  private final Map<Claim, List<Use>> uses = new LinkedHashMap<>();
  private final Map<Claim, Function> names = new LinkedHashMap<>();
  private final Set<Object> placed = new LinkedHashSet<>();
  private final List<Block> blocks = new ArrayList<>();

  /**
   * @param signature of the problem, and of the model if there is one; any other defined function
   *     is auxiliary
   * @param modelled the equations that a model gives declared functions
   */
  public Assembly(Signature signature, Map<Function, Equation> modelled, Workshop workshop) {
    this.workshop = workshop;
    this.given = signature.functions();
    this.constants = signature.constants();
    this.modelled = modelled;
  }

  /**
   * Has the proof define a given function, as a model must where the recursion is not structural.
   */
  void define(Defined definition) {
    defined.put(definition.recursion().function(), definition);
  }

  /** Adds the lemma that a function which was defined so solves its given equation. */
  void solve(Function function, Equation equation) {
    List<Var> parameters = equation.parameters();
    Evidence evidence = new Use.Unfold(App.of(function, parameters));
    boolean quantified = Subterms.any(equation.body(), Quantifier.class::isInstance);
    Claim claim =
        new Claim("equation-" + function.name(), parameters, Lemma.stating(function, equation))
            .because(quantified ? evidence.and(Use.Whole.QUANTIFIERS) : evidence);
    Lemma lemma = last(claim);
    Instance back = Instance.of(lemma.variables(), parameters);
    List<App> instances = lemma.uses().stream().map(use -> (App) back.apply(use)).toList();
    blocks.add(
        new Block.Prove(
            List.of(
                new Lemma(
                    lemma.name(),
                    parameters,
                    Lemma.stating(function, equation),
                    List.of(),
                    List.of(),
                    instances,
                    List.of(),
                    List.of(),
                    quantified))));
  }

  /** Adds a refutation of the assertions that the evidence assumes. */
  public void refute(Evidence evidence) {
    blocks.add(goal(evidence));
  }

  /** Adds that an assertion holds, given evidence that refutes its negation and assumes nothing. */
  public void show(Term assertion, Evidence evidence) {
    Block goal = goal(evidence.and(new Use.Assume(App.of(Op.NOT, assertion), true)));
    blocks.add(new Block.Holds(assertion, List.of(goal)));
  }

  public Proof proof() {
    return new Proof(blocks);
  }

  private Block goal(Evidence evidence) {
    return new Block.Prove(
        List.of(last(new Claim("goal", List.of(), BoolLit.FALSE).because(evidence))));
  }

  /** Adds all that the claim needs, and returns its own lemma. */
  private Lemma last(Claim root) {
    List<List<Object>> components = Components.of(List.<Object>of(root), this::needs);
    for (List<Object> component : components.subList(0, components.size() - 1)) {
      if (placed.addAll(component)) {
        place(component);
      }
    }
    return lemma(root, List.of());
  }

  private void place(List<Object> component) {
    List<Lemma> lemmas = new ArrayList<>();
    List<Recursion> functions = new ArrayList<>();
    for (Object node : component) {
      if (node instanceof Claim claim) {
        lemmas.add(lemma(claim, component));
      } else {
        Optional.ofNullable(defined.get((Function) node))
            .ifPresent(one -> functions.add(one.recursion()));
      }
    }
    if (!lemmas.isEmpty()) {
      blocks.add(new Block.Prove(lemmas));
    }
    if (!functions.isEmpty()) {
      blocks.add(new Block.Define(functions));
    }
  }

  /** The claims and functions that must come before a claim or a function. */
  private Collection<Object> needs(Object node) {
    Set<Object> needed = new LinkedHashSet<>();
    List<Term> terms = new ArrayList<>();
    if (placed.contains(node)) {
      return needed;
    }
    if (node instanceof Claim claim) {
      terms.add(claim.formula());
      for (Use use : uses(claim)) {
        if (use instanceof Use.Apply apply) {
          needed.add(apply.claim());
          terms.addAll(apply.args());
        } else if (use instanceof Use.Unfold unfold) {
          terms.add(unfold.call());
        } else if (use instanceof Use.Measure measure) {
          terms.addAll(measure.measures());
        } else if (use instanceof Use.Assume assume && !defined.isEmpty()) {
          terms.add(assume.assertion());
        }
      }
    } else if (node instanceof Function function) {
      Defined definition = definition(function);
      Equation equation =
          definition != null
              ? definition.recursion().equation()
              : modelled.getOrDefault(function, function.equation());
      if (equation != null) {
        terms.add(equation.body());
      }
      if (definition != null) {
        terms.addAll(definition.recursion().measures());
      }
      if (function.definition() instanceof Schema schema) {
        terms.add(schema.quantifier());
      }
    }
    needed.addAll(Subterms.functions(terms));
    return needed;
  }

  private @Nullable Defined definition(Function function) {
    Equation equation = function.equation();
    if (equation != null && !given.contains(function) && !defined.containsKey(function)) {
      List<List<Function>> groups =
          Signature.of(List.of(App.of(function, equation.parameters()))).groups();
      Defined.of(groups.get(groups.size() - 1), workshop).forEach(this::define);
    }
    return defined.get(function);
  }

  /** The claim's uses. Where the proof defines a function with guards, they show those to hold. */
  private List<Use> uses(Claim claim) {
    List<Use> known = uses.get(claim);
    if (known == null) {
      known = workshop.uses(claim.evidence());
      for (Use use : List.copyOf(known)) {
        Defined definition =
            use instanceof Use.Unfold unfold ? definition((Function) unfold.call().symbol()) : null;
        Claim descent = definition == null ? null : definition.descent();
        if (descent != null && descent != claim) {
          known.add(descent.at(((Use.Unfold) use).call().args()));
        }
      }
      if (known.stream().anyMatch(Use.Whole.class::isInstance)
          && claim.formula() != BoolLit.FALSE) {
        known.addAll(Namesakes.of(claim, known));
      }
      uses.put(claim, known);
    }
    return known;
  }

  private Function name(Claim claim) {
    Function name = names.get(claim);
    if (name == null) {
      List<Sort> sorts = new ArrayList<>();
      for (Var variable : claim.variables()) {
        sorts.add(variable.sort());
      }
      name = new Function(claim.name(), sorts, Sort.BOOL, 0);
      names.put(claim, name);
    }
    return name;
  }

  private List<Term> measures(Claim claim) {
    for (Use use : uses(claim)) {
      if (use instanceof Use.Measure measure) {
        return measure.measures();
      }
    }
    return List.of();
  }

  private Lemma lemma(Claim claim, List<Object> block) {
    Set<Term> assumptions = new LinkedHashSet<>();
    Set<App> instances = new LinkedHashSet<>();
    List<Descent> hypotheses = new ArrayList<>();
    List<Function> closures = new ArrayList<>();
    List<Term> sized = new ArrayList<>(List.of(claim.formula()));
    boolean whole = false;
    Rewriter closing = new Closing(claim);
    for (Use use : uses(claim)) {
      if (use instanceof Use.Apply apply) {
        App instance = App.of(name(apply.claim()), closing.apply(apply.args()));
        if (block.contains(apply.claim())) {
          hypotheses.add(new Descent(instance, apply.arcs()));
          sized.addAll(
              Substitution.of(apply.claim().variables(), instance.args())
                  .apply(measures(apply.claim())));
        } else {
          instances.add(instance);
        }
      } else if (use instanceof Use.Unfold unfold) {
        instances.add(App.of(unfold.call().symbol(), closing.apply(unfold.call().args())));
      } else if (use instanceof Use.Assume assume) {
        assumptions.add(assume.assertion());
      } else if (use instanceof Use.Close close) {
        closures.add(close.function());
      }
      whole |= use == Use.Whole.QUANTIFIERS;
    }
    List<Term> measures = hypotheses.isEmpty() ? List.of() : closing.apply(measures(claim));
    sized.addAll(measures);
    instances.addAll(Reach.sizesBetween(sized));
    return new Lemma(
        name(claim),
        claim.variables(),
        claim.formula(),
        measures,
        List.copyOf(assumptions),
        List.copyOf(Computations.shorten(instances, given, workshop.budget())),
        hypotheses,
        closures,
        whole);
  }

  /**
   * Simplifies, and gives a value to each variable on which the proof has turned out not to depend.
   */
  private final class Closing extends Rewriter {
    private final Claim claim;

    Closing(Claim claim) {
      this.claim = claim;
    }

    @Override
    protected Term rewrite(Term term) {
      if (term instanceof Var variable) {
        return constants.contains(variable) || claim.variables().contains(variable)
            ? term
            : Values.first(term.sort());
      }
      return term instanceof Quantifier
          ? apply(Schema.flatten(term))
          : term.isValue() ? term : descend(term);
    }
  }
}
