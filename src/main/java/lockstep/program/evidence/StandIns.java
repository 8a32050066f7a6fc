package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Inlines plain definitions, and replaces each recursive function by an uninterpreted one. Z3 is
 * given no recursive definition, since its own unfolding can run on past any interrupt.
 */
public final class StandIns extends Rewriter {
  private final Set<Function> recursive = new LinkedHashSet<>();
  private final Map<Function, Function> standIns = new LinkedHashMap<>();
  private final Map<Symbol, Function> originals = new LinkedHashMap<>();

  private final Rewriter restoration =
      new Rewriter() {
        @Override
        protected Term rewrite(Term term) {
          if (term instanceof App call && contains(call.symbol())) {
            return App.of(original(call), apply(call.args()));
          }
          return term.isValue() ? term : descend(term);
        }
      };

  /** Must precede the rewriting of the signature's terms. Returns its new recursive groups. */
  public List<List<Function>> admit(Signature signature) {
    List<List<Function>> groups = new ArrayList<>(signature.groups());
    groups.removeIf(group -> !signature.isRecursive(group.get(0)) || !recursive.addAll(group));
    return groups;
  }

  @Override
  protected Term rewrite(Term term) {
    if (term instanceof App app && app.symbol() instanceof Function function) {
      Equation equation = function.equation();
      if (equation != null) {
        List<Term> args = apply(app.args());
        return recursive.contains(function)
            ? App.of(standIn(function), args)
            : apply(Substitution.body(equation, args));
      }
    }
    return term.isValue() ? term : descend(term);
  }

  private Function standIn(Function function) {
    Function standIn = standIns.get(function);
    if (standIn == null) {
      standIn = new Function(function.name(), function.parameterSorts(), function.resultSort(), 0);
      standIns.put(function, standIn);
      originals.put(standIn, function);
    }
    return standIn;
  }

  public boolean contains(Symbol symbol) {
    return originals.containsKey(symbol);
  }

  /** The function that a call of a stand-in is about. */
  public Function original(App call) {
    return Objects.requireNonNull(originals.get(call.symbol()));
  }

  /** The term with the functions in the place of their stand-ins. */
  public Term restore(Term term) {
    return restoration.apply(term);
  }

  /** The equation of the function that a call of a stand-in is about. */
  public Evidence unfolding(App call) {
    return notes ->
        notes.add(new Use.Unfold(App.of(original(call), restoration.apply(call.args()))));
  }

  /** The recursive functions that have been admitted. */
  public Set<Function> functions() {
    return recursive;
  }

  /** The body for a call of a stand-in. */
  public Term body(App call) {
    return apply(Substitution.body(equation(call), call.args()));
  }

  /** That the call equals the body, if its arguments are within the bounds of their sorts. */
  public Term instance(App call, Term body) {
    List<Var> parameters = equation(call).parameters();
    Term inRange = Terms.and(parameters.stream().map(Terms::domain).toList());
    return Terms.implies(
        Substitution.of(parameters, call.args()).apply(inRange), Terms.eq(call, body));
  }

  /** The recursive definitions as universal axioms. */
  public List<Term> axioms() {
    List<Term> axioms = new ArrayList<>();
    for (Function function : recursive) {
      List<Var> variables = function.parameterSorts().stream().map(s -> new Var("x", s)).toList();
      App call = (App) apply(App.of(function, variables));
      axioms.add(Quantifier.forall(variables, instance(call, body(call))));
    }
    return axioms;
  }

  private Equation equation(App call) {
    return Objects.requireNonNull(original(call).equation());
  }
}
