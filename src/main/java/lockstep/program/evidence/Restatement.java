package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Components;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The way back from a problem that has other assertions, new constants or copies of functions, but
 * the same sorts.
 */
public final class Restatement extends Translation {
  /** Why the assertions and the copies' equations follow from the earlier problem. */
  public interface Sources {
    /** Evidence for an assertion of the later problem, over the earlier one. */
    Evidence of(Use.Assume assumption);

    /** The earlier function that a later one stands for, or null if it is no copy. */
    default @Nullable Function original(Function function) {
      return null;
    }

    /** Evidence for the equation of a copy at these arguments. The call is of the original. */
    default Evidence unfolding(Function copy, App call, Restatement back) {
      return new Use.Unfold(call);
    }

    /**
     * The copies that are plain definitions, where the earlier problem has none for the kernel to
     * expand.
     */
    default Set<Function> inlined() {
      return Set.of();
    }

    /** Evidence for the equation of a copy at all arguments. */
    default Evidence closure(Function copy, Function original) {
      return new Use.Close(original);
    }
  }

  private final Sources sources;
  private final UnaryOperator<Term> constants;
  private final Term premise;
  private final Reach reach = new Reach();
  private final Map<Term, Term> terms = new LinkedHashMap<>();
  private final Map<Function, Function> functions = new LinkedHashMap<>();
  private final Map<Function, Boolean> dependent = new LinkedHashMap<>();
  private final Map<Object, Claim> bridges = new LinkedHashMap<>();

  /** The constants are replaced by what the function makes of them. */
  public Restatement(Sources sources, UnaryOperator<Term> constants) {
    this(sources, constants, BoolLit.TRUE);
  }

  private Restatement(Sources sources, UnaryOperator<Term> constants, Term premise) {
    this.sources = sources;
    this.constants = constants;
    this.premise = premise;
  }

  /** Evidence that refutes the formula where it holds, from evidence that assumes it. */
  public static Evidence discharge(Term formula, Evidence evidence) {
    if (!Signature.of(List.of(formula)).hasQuantifier()) {
      return notes ->
          notes.workshop().uses(evidence).stream()
              .filter(use -> !(use instanceof Use.Assume))
              .forEach(notes::add);
    }
    // Claims may assume a quantified formula too. The last one puts to the SMT solver no more than
    // the engine did.
    Term flat = Schema.flatten(formula);
    Evidence conditional =
        new Restatement(assumption -> Evidence.NONE, term -> term, flat).apply(evidence);
    return Claim.refuting("step", flat).because(conditional).asWritten();
  }

  /** The evidence with terms for some of its constants, in its claims too. */
  public static Evidence resolve(Evidence evidence, UnaryOperator<Term> constants) {
    return new Restatement(assumption -> assumption, constants).apply(evidence);
  }

  /**
   * The formula as a claim of its own, for the SMT solver to derive with the quantifiers in sight.
   */
  public static Use bridge(Term formula, Evidence sources) {
    return new Claim("restated", List.of(), formula)
        .because(sources.and(Use.Whole.QUANTIFIERS))
        .asWritten();
  }

  /**
   * The one claim for a copy's equation, which is stated over the later problem and shown over the
   * earlier.
   */
  public Claim once(Function copy, Term statement, Evidence evidence) {
    List<Var> parameters = Objects.requireNonNull(copy.equation()).parameters();
    return bridges.computeIfAbsent(
        copy,
        key -> new Claim("equation-" + copy.name(), parameters, term(statement)).because(evidence));
  }

  @Override
  protected void prepare(Term formula, Notes notes) {
    Set<Function> inlined = sources.inlined();
    if (inlined.isEmpty()) {
      return;
    }
    List<Use> uses = notes.uses();
    List<Term> facts = Reach.facts(uses);
    facts.add(formula);
    for (Term term : reach.of(facts)) {
      if (term instanceof App call
          && call.symbol() instanceof Function function
          && inlined.contains(function)) {
        notes.add(new Use.Unfold(call));
      }
    }
    if (uses.stream().anyMatch(use -> use instanceof Use.Whole || use instanceof Use.Close)) {
      uses.stream()
          .filter(Use.Close.class::isInstance)
          .forEach(close -> facts.add(App.of(((Use.Close) close).function())));
      for (Term term : Subterms.of(facts)) {
        Schema schema = Schema.of(term);
        if (schema != null) {
          facts.add(schema.quantifier());
        }
      }
      Signature.of(facts).functions().stream()
          .filter(inlined::contains)
          .forEach(function -> notes.add(new Use.Close(function)));
    }
  }

  /** Under a premise, every claim is general in its variables. */
  @Override
  protected List<Var> variables(Claim claim) {
    List<Var> variables = new ArrayList<>(claim.variables());
    variables.addAll(Subterms.variables(premise));
    return variables;
  }

  @Override
  protected void translate(Use.Apply use, Notes notes) {
    List<Term> args = new ArrayList<>(use.args());
    args.addAll(Subterms.variables(premise));
    super.translate(use.claim().at(args, use.arcs()), notes);
  }

  @Override
  protected Term statement(Claim claim) {
    Term formula = term(claim.formula());
    return premise == BoolLit.TRUE ? formula : App.of(Op.IMPLIES, premise, formula);
  }

  @Override
  protected Term term(Term term, Sort sort) {
    return term(term);
  }

  /** The term over the earlier symbols and constants, with its quantifiers flattened. */
  public Term term(Term term) {
    return constants.apply(symbols(Schema.flatten(term)));
  }

  /** The term over the earlier symbols, and otherwise exactly as it is. */
  public Term symbols(Term term) {
    Term result = term.isValue() || term instanceof Var ? term : terms.get(term);
    if (result == null) {
      List<Term> args = new ArrayList<>();
      for (Term arg : term.args()) {
        args.add(symbols(arg));
      }
      result =
          term instanceof App app && app.symbol() instanceof Function function
              ? App.of(function(function), args)
              : term.with(args);
      terms.put(term, result);
    }
    return result;
  }

  /** An auxiliary function, or a symbol of a quantifier, is made anew if it depends on a copy. */
  public Function function(Function function) {
    Function result = functions.get(function);
    if (result != null) {
      return result;
    }
    result = sources.original(function);
    Equation equation = function.equation();
    if (result == null && function.definition() instanceof Schema schema) {
      Schema other = ((Quantifier) symbols(schema.quantifier())).schema();
      int witness = schema.witnesses().indexOf(function);
      result =
          witness >= 0
              ? other.witnesses().get(witness)
              : function == schema.predicate() ? other.predicate() : other.elimination();
    } else if (result == null && equation != null && dependsOnCopy(function)) {
      result = function.named(function.name());
      functions.put(function, result);
      result.define(new Equation(equation.parameters(), symbols(equation.body())));
    }
    result = result == null ? function : result;
    functions.put(function, result);
    return result;
  }

  private boolean dependsOnCopy(Function function) {
    for (List<Function> group : Components.of(List.of(function), this::newCallees)) {
      boolean depends = false;
      for (Function member : group) {
        depends |= sources.original(member) != null || dependent.getOrDefault(member, false);
        for (Function callee : newCallees(member)) {
          depends |= dependent.getOrDefault(callee, false);
        }
      }
      for (Function member : group) {
        dependent.put(member, depends);
      }
    }
    return dependent.getOrDefault(function, false);
  }

  private Set<Function> newCallees(Function function) {
    Equation equation = function.equation();
    return equation == null || dependent.containsKey(function) || sources.original(function) != null
        ? Set.of()
        : Subterms.functions(List.of(equation.body()));
  }

  @Override
  protected void translate(Use use, Notes notes) {
    if (use instanceof Use.Unfold unfold) {
      Function function = (Function) unfold.call().symbol();
      Use.Unfold earlier =
          (Use.Unfold)
              new Use.Unfold(App.of(function(function), unfold.call().args())).map(this::term);
      (sources.original(function) == null
              ? earlier
              : sources.unfolding(function, earlier.call(), this))
          .write(notes);
    } else if (use instanceof Use.Close close) {
      Function earlier = function(close.function());
      (sources.original(close.function()) == null
              ? new Use.Close(earlier)
              : sources.closure(close.function(), earlier))
          .write(notes);
    } else if (use instanceof Use.Assume assumption) {
      assume(assumption).write(notes);
    } else {
      notes.add(use);
    }
  }

  private Evidence assume(Use.Assume assumption) {
    Evidence direct = sources.of(assumption);
    Term assertion = assumption.assertion();
    if (!assumption.exact()
        || premise != BoolLit.TRUE
        || (direct instanceof Use.Apply bridge
            && bridge.claim().formula() == Schema.flatten(assertion))
        || (direct instanceof Use.Assume same && same.assertion() == assertion && same.exact())) {
      return direct;
    }
    return bridges
        .computeIfAbsent(
            assertion,
            key ->
                new Claim("restated", List.of(), term(assertion))
                    .because(direct.and(Use.Whole.QUANTIFIERS)))
        .asWritten();
  }
}
