package lockstep.prover.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.backend.Smt;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.StandIns;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/**
 * Leaves recursive functions uninterpreted and adds instances of their definitions, one call at a
 * time, as in Suter, Köksal and Kuncak's procedure. The instances hold even of a definition that
 * does not end, so they support a refutation. A model counts if it needs no call that is still
 * folded; the calls that stand in its way are unfolded next.
 */
final class GuidedUnfolding {
  private static final String NAME = "unfolding";
  private static final int MOST_CALLS = 20_000;

  /** Z3 counts little of what long chains of instances cost it, and no model will end these. */
  private static final int DEEPEST_TO_REFUTE = 300;

  private final SearchProblem query;
  private final boolean wantsModels;
  private final Smt smt;
  private final StandIns standIns;
  private final List<Term> facts = new ArrayList<>();
  private final List<Evidence> instances = new ArrayList<>();
  private final Map<Term, Term> settled = new LinkedHashMap<>();

  /** For each call not yet unfolded, oldest first, the assumption that its value is not needed. */
  private final Map<Term, App> folded = new LinkedHashMap<>();

  GuidedUnfolding(SearchProblem query, boolean wantsModels, Smt smt) {
    this.smt = smt;
    this.query = query;
    this.wantsModels = wantsModels;
    this.standIns = new StandIns();
    standIns.admit(query.signature());
  }

  Finding run(Budget budget) {
    Term formula = standIns.apply(query.formula());
    addFact(formula);
    query.signature().constants().forEach(constant -> addFact(Terms.domain(constant)));
    Term needed = settled(formula);
    if (wantsModels) {
      smt.add(needed);
    }
    for (int depth = 0;
        facts.size() < MOST_CALLS && (wantsModels || depth < DEEPEST_TO_REFUTE);
        depth++) {
      List<Term> next = new ArrayList<>(folded.keySet());
      if (!smt.isSatisfiable(wantsModels ? next : List.of(), budget)) {
        List<Term> core = wantsModels ? smt.unsatCore() : List.of();
        if (core.isEmpty()) {
          return query.refuted(Evidence.all(instances), NAME);
        }
        // The oldest calls go too, or one branch could take all the turns.
        next = new ArrayList<>(next.subList(0, 1 + next.size() / 4));
        next.addAll(core);
      } else if (wantsModels) {
        Model model = withoutStandIns(smt.model());
        if (query.holdsIn(model, budget)) {
          return new Finding.Witness(model, NAME);
        }
      }
      if (next.isEmpty()) {
        throw new GaveUp("unfolding the definitions gives no verdict");
      }
      next.forEach(this::unfold);
    }
    throw new GaveUp("unfolding stopped at " + facts.size() + " calls");
  }

  private void addFact(Term fact) {
    facts.add(fact);
    smt.add(fact);
  }

  private void unfold(Term assumption) {
    App call = folded.remove(assumption);
    if (call == null) {
      return;
    }
    Term body = standIns.body(call);
    instances.add(standIns.unfolding(call));
    addFact(standIns.instance(call, body));
    Term needed = Terms.or(assumption, settled(body));
    if (wantsModels) {
      smt.add(needed);
    }
  }

  /** That the term's value does not depend on a folded call. It registers the calls it meets. */
  private Term settled(Term term) {
    Term result = settled.get(term);
    if (result == null) {
      result = term instanceof App app && !term.isValue() ? settle(app) : BoolLit.TRUE;
      settled.put(term, result);
    }
    return result;
  }

  private Term settle(App app) {
    if (app.is(Op.ITE)) {
      return Terms.and(
          settled(app.arg(0)), Terms.ite(app.arg(0), settled(app.arg(1)), settled(app.arg(2))));
    }
    List<Term> all = new ArrayList<>();
    for (Term arg : app.args()) {
      all.add(settled(arg));
    }
    if (standIns.contains(app.symbol())) {
      Var unfolded = new Var("unfolded", Sort.BOOL);
      folded.put(Terms.not(unfolded), app);
      return unfolded;
    }
    List<Term> ways = new ArrayList<>(List.of(Terms.and(all)));
    if (app.is(Op.AND) || app.is(Op.OR)) {
      for (Term arg : app.args()) {
        ways.add(Terms.and(settled(arg), Terms.signed(app.is(Op.OR), arg)));
      }
    }
    return Terms.or(ways);
  }

  private Model withoutStandIns(Model model) {
    Map<Term, Term> values = new LinkedHashMap<>(model.values());
    values
        .keySet()
        .removeIf(
            key ->
                key instanceof App app
                    ? standIns.contains(app.symbol())
                    : !query.signature().constants().contains(key));
    Map<Function, Equation> functions = new LinkedHashMap<>(model.functions());
    functions.keySet().removeIf(standIns::contains);
    return new Model(values, functions);
  }
}
