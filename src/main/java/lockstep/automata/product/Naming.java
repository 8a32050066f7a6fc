package lockstep.automata.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lockstep.program.Calls;
import lockstep.program.Case;
import lockstep.program.evidence.Aliases;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** Separates a case into an arithmetic guard and calls, by naming the calls' results. */
final class Naming extends Rewriter {
  private static final int MOST_GLOBALS = 8;

  /** Names for unspecified terms without variables, such as the head of nil, in all states. */
  private final Map<Term, Var> globals;

  private final Aliases aliases;
  private final List<Call> calls = new ArrayList<>();
  private final List<Call> unspecified = new ArrayList<>();
  private final List<Term> guard = new ArrayList<>();

  Naming(Case source, Map<Term, Var> globals, Aliases aliases) {
    this.globals = globals;
    this.aliases = aliases;
    for (Term conjunct : source.conjuncts()) {
      Term atom = Terms.atom(conjunct);
      if (Calls.isPending(atom)) {
        calls.add(new Call(withNamedArguments(atom), BoolLit.of(atom == conjunct)));
      } else {
        guard.add(apply(conjunct));
      }
    }
    for (Equality binding : source.bindings()) {
      if (!Calls.isData(binding.left())) {
        guard.add(Terms.eq(binding.left(), apply(binding.right())));
      }
    }
  }

  private App withNamedArguments(Term call) {
    return App.of(((App) call).symbol(), apply(call.args()));
  }

  @Override
  protected Term rewrite(Term term) {
    if (term.isValue() || term instanceof Var) {
      return term;
    }
    if (TheoryOp.of(term) != null
        && (Calls.isData(term) || term.args().stream().anyMatch(Calls::isData))) {
      throw new GaveUp("the product does not read datatypes in " + ((App) term).symbol());
    }
    if (Calls.isData(term)) {
      return withNamedArguments(term);
    }
    if (!Calls.isPending(term) && !Calls.isUnspecified(term)) {
      return descend(term);
    }
    App call = withNamedArguments(term);
    Var name = aliases.name(call.symbol() instanceof Op ? "equal" : call.symbol().toString(), call);
    if (Calls.isPending(call)) {
      calls.add(new Call(call, name));
      return name;
    }
    if (globals.size() < MOST_GLOBALS && call.args().stream().allMatch(Term::isValue)) {
      globals.putIfAbsent(call, name);
    }
    Call named = new Call(call, globals.getOrDefault(call, name));
    unspecified.forEach(earlier -> guard.add(congruence(earlier, named)));
    unspecified.add(named);
    return named.result();
  }

  private static Term congruence(Call a, Call b) {
    if (!a.term().is(b.term().symbol())) {
      return BoolLit.TRUE;
    }
    Term sameArguments = Terms.eq(a.term().args(), b.term().args());
    return Subterms.any(sameArguments, Calls::isData)
        ? BoolLit.TRUE
        : Terms.implies(sameArguments, Terms.eq(a.result(), b.result()));
  }

  Term guard() {
    return Terms.and(guard);
  }

  List<Call> unspecified() {
    return unspecified;
  }

  /** The pending and unspecified calls, with the guard's equations substituted into them. */
  List<Call> calls() {
    List<Call> result = new ArrayList<>(calls);
    for (Call call : unspecified) {
      if (!globals.containsKey(call.term())) {
        result.add(call);
      }
    }
    List<Term> equations = calls.isEmpty() ? List.of() : Subterms.conjuncts(guard());
    for (int i = 0; i < equations.size(); i++) {
      Equality solved = Equality.solve(equations.get(i));
      if (solved != null) {
        Substitution substitution = Substitution.of(solved.left(), solved.right());
        equations = substitution.apply(equations);
        result.replaceAll(
            call ->
                new Call(
                    App.of(call.term().symbol(), substitution.apply(call.term().args())),
                    substitution.apply(call.result())));
      }
    }
    return result;
  }
}
