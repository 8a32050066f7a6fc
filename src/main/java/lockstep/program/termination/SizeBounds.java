package lockstep.program.termination;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the size of a recursive function's result by the sizes of its arguments. Guessed bounds
 * are filtered to a set that holds by induction on the evaluation, so they describe every call that
 * ends, even of a function not yet shown to end.
 */
public final class SizeBounds {
  /** How deep the calls of other functions are unfolded to show an arc. */
  public static final int UNFOLDINGS = 2;

  private static final int MOST_QUANTITIES = 5;

  /** Formulas over a function's parameters and a variable for its result. */
  private record Contract(List<Var> parameters, Var result, List<Term> bounds) {}

  private final Signature signature;
  private final Norms norms;
  private final Norms.Kind kind;
  private final Tableau tableau;
  private final Budget budget;
  private final Map<Function, Contract> contracts = new LinkedHashMap<>();

  SizeBounds(Signature signature, Norms norms, Norms.Kind kind, Tableau tableau, Budget budget) {
    this.signature = signature;
    this.norms = norms;
    this.kind = kind;
    this.tableau = tableau;
    this.budget = budget;
  }

  /** What has been inferred of a call, or null if no arc has needed its function. */
  public synchronized @Nullable Term known(App call) {
    return contracts.containsKey((Function) call.symbol()) ? of(call) : null;
  }

  /** The size of a term, if this analysis has measured its sort; or null. */
  public synchronized @Nullable App size(Term term) {
    return norms.known(kind, term);
  }

  public synchronized boolean isSize(Term term) {
    return norms.kindOf(term) != null;
  }

  public synchronized boolean isMembership(Term term) {
    return norms.isMembership(term);
  }

  /** What holds of a call of a recursive function, if it ends. */
  Term of(App call) {
    Function function = (Function) call.symbol();
    if (!contracts.containsKey(function)) {
      for (List<Function> group : signature.groups()) {
        if (group.contains(function)) {
          infer(group);
        }
      }
    }
    Contract contract = Objects.requireNonNull(contracts.get(function));
    List<Term> from = new ArrayList<>(contract.parameters());
    List<Term> to = new ArrayList<>(call.args());
    from.add(contract.result());
    to.add(call);
    return norms.substitution(from, to).apply(Terms.and(contract.bounds()));
  }

  /** What holds of the group's calls once the terms have been evaluated. */
  Term afterEvaluating(List<Term> terms, Set<Function> group) {
    List<Term> facts = new ArrayList<>();
    PathConditions.of(terms, group, budget)
        .forEach((call, condition) -> facts.add(Terms.implies(condition, of(call))));
    return Terms.and(facts);
  }

  private void infer(List<Function> group) {
    for (Function function : group) {
      List<Var> parameters = Objects.requireNonNull(function.equation()).parameters();
      Var result = new Var("result", function.resultSort());
      List<Term> guesses = guess(parameters, result);
      guesses.addAll(guessMemberships(parameters, result));
      guesses.addAll(guessOffsets(Objects.requireNonNull(function.equation()), result));
      contracts.put(function, new Contract(parameters, result, guesses));
    }
    Set<Function> members = new LinkedHashSet<>(group);
    SizeProver prover = new SizeProver(members, signature, this, norms, tableau);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Function function : group) {
        Contract contract = Objects.requireNonNull(contracts.get(function));
        Term body = Objects.requireNonNull(function.equation()).body();
        Rewriter returned = norms.substitution(Map.of(contract.result(), Terms.simplify(body)));
        for (Term bound : List.copyOf(contract.bounds())) {
          if (!prover.implies(afterEvaluating(List.of(body), members), returned.apply(bound), 0)) {
            contract.bounds().remove(bound);
            changed = true;
          }
        }
      }
    }
  }

  private List<Term> guess(List<Var> parameters, Var result) {
    List<Term> inputs = norms.quantities(kind, parameters);
    List<Term> outputs = norms.quantities(kind, List.of(result));
    if (inputs.size() > MOST_QUANTITIES || outputs.size() > MOST_QUANTITIES) {
      return new ArrayList<>();
    }
    List<Term> sizes = inputs.stream().filter(input -> norms.kindOf(input) != null).toList();
    Term total = Terms.add(sizes);
    if (outputs.size() > 1) {
      outputs.add(Terms.add(outputs));
    }
    Set<Term> guesses = new LinkedHashSet<>();
    for (Term output : outputs) {
      Term empty = Terms.le(output, IntLit.ZERO);
      guesses.add(Terms.le(output, total));
      guesses.add(Terms.le(output, Terms.add(total, IntLit.ONE)));
      guesses.add(Terms.le(total, output));
      if (norms.kindOf(output) == null) {
        guesses.add(Terms.le(IntLit.ZERO, output));
      }
      for (Term input : inputs) {
        Term atMost = Terms.le(output, input);
        guesses.add(sizes.contains(input) ? atMost : Terms.or(atMost, empty));
        guesses.add(Terms.le(input, output));
        for (Term other : inputs) {
          if (other != input && (sizes.contains(input) || sizes.isEmpty())) {
            guesses.add(Terms.or(Terms.le(output, Terms.sub(input, other)), drained(other, empty)));
          }
        }
      }
    }
    return new ArrayList<>(guesses);
  }

  /** A least element is in its list, and a list shrinks when a member is taken out. */
  private List<Term> guessMemberships(List<Var> parameters, Var result) {
    List<Term> guesses = new ArrayList<>();
    for (Var container : parameters) {
      if (!(container.sort() instanceof Datatype datatype) || !datatype.isRecursive()) {
        continue;
      }
      Term size = norms.of(kind, container);
      boolean returnsElement = holds(datatype, result.sort());
      if (returnsElement) {
        guesses.add(Terms.or(norms.contains(container, result), Terms.le(size, IntLit.ZERO)));
      }
      for (Var element : parameters) {
        if (returnsElement && element.sort() == result.sort()) {
          guesses.add(Terms.or(norms.contains(container, result), Terms.eq(result, element)));
        } else if (result.sort() == datatype && holds(datatype, element.sort())) {
          guesses.add(
              Terms.implies(
                  norms.contains(container, element), Terms.lt(norms.of(kind, result), size)));
        }
      }
    }
    return guesses;
  }

  private static boolean holds(Datatype container, Sort element) {
    return element != container
        && container.constructors().stream().anyMatch(c -> c.parameterSorts().contains(element));
  }

  /** An integer result may be bounded by one of the terms that the function can return. */
  private static List<Term> guessOffsets(Equation equation, Var result) {
    List<Term> guesses = new ArrayList<>();
    Term body = Terms.simplify(equation.body());
    if (result.sort() instanceof Sort.Int && body.is(Op.ITE)) {
      for (Term branch : body.args().subList(1, 3)) {
        if (branch.is(Op.ADD) && Subterms.functions(List.of(branch)).isEmpty()) {
          guesses.add(Terms.le(branch, result));
          guesses.add(Terms.le(result, branch));
        }
      }
    }
    return guesses;
  }

  private Term drained(Term taken, Term empty) {
    return norms.kindOf(taken) == null ? Terms.or(empty, Terms.lt(taken, IntLit.ZERO)) : empty;
  }
}
