package lockstep.prover.search;

import java.util.ArrayList;
import java.util.List;
import lockstep.backend.Backends;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.StandIns;
import lockstep.program.evidence.Use;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** The whole problem for the SMT solver, with any recursive definitions as axioms. */
final class DirectSmt extends SmtEngine<Finding> {
  private static final String NAME = "smt";

  private final SearchProblem query;
  private final StandIns standIns = new StandIns();
  private @Nullable Term formula;

  DirectSmt(SearchProblem query, Backends backends) {
    super(backends);
    this.query = query;
  }

  @Override
  public Finding run(Budget slice) {
    if (formula == null) {
      formula = encode();
      smt().add(formula);
    }
    if (!isSatisfiable(List.of(), slice)) {
      List<Use> uses = new ArrayList<>();
      standIns.functions().forEach(function -> uses.add(new Use.Close(function)));
      return query.refuted(Evidence.all(uses), NAME);
    }
    Model model = smt().model();
    if (query.holdsIn(model, slice)) {
      return new Finding.Witness(model, NAME);
    }
    String obstacle = query.obstacle();
    throw new GaveUp(obstacle == null ? "the SMT solver's model is not confirmed" : obstacle);
  }

  private Term encode() {
    standIns.admit(query.signature());
    List<Term> parts = new ArrayList<>(standIns.apply(query.assertions()));
    parts.addAll(standIns.axioms());
    for (Var constant : query.signature().constants()) {
      parts.add(Terms.domain(constant));
    }
    return Terms.and(parts);
  }
}
