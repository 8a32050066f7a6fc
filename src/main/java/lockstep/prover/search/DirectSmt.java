package lockstep.prover.search;

import java.util.ArrayList;
import java.util.List;
import lockstep.backend.Smt;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.StandIns;
import lockstep.program.evidence.Use;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** The whole problem for the SMT solver, with any recursive definitions as axioms. */
final class DirectSmt {
  private static final String NAME = "smt";

  private DirectSmt() {}

  static Finding search(SearchProblem query, Smt smt, Budget budget) {
    StandIns standIns = new StandIns();
    smt.add(encode(query, standIns));
    if (!smt.isSatisfiable(List.of(), budget)) {
      List<Use> uses = new ArrayList<>();
      standIns.functions().forEach(function -> uses.add(new Use.Close(function)));
      return query.refuted(Evidence.all(uses), NAME);
    }
    Model model = smt.model();
    if (query.holdsIn(model, budget)) {
      return new Finding.Witness(model, NAME);
    }
    String obstacle = query.obstacle();
    throw new GaveUp(obstacle == null ? "the SMT solver's model is not confirmed" : obstacle);
  }

  private static Term encode(SearchProblem query, StandIns standIns) {
    standIns.admit(query.signature());
    List<Term> parts = new ArrayList<>(standIns.apply(query.assertions()));
    parts.addAll(standIns.axioms());
    for (Var constant : query.signature().constants()) {
      parts.add(Terms.domain(constant));
    }
    return Terms.and(parts);
  }
}
