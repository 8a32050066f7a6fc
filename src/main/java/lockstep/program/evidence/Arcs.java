package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.List;
import lockstep.backend.Smt;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Op;
import lockstep.term.Term;
import lockstep.term.proof.Arc;
import lockstep.term.simplify.Terms;

/**
 * Asks the SMT solver which arcs hold between the measures of a claim and those of a hypothesis.
 */
public final class Arcs implements AutoCloseable {
  private final Workshop workshop;
  private final Smt smt;
  private final Rehearsal rehearsal = new Rehearsal();

  public Arcs(Workshop workshop) {
    this.workshop = workshop;
    this.smt = workshop.backends().smt();
  }

  /** The strongest arcs that follow from the condition and the uses. */
  public List<Arc> between(List<Term> before, List<Term> after, Term condition, List<Use> uses) {
    List<Term> measures = new ArrayList<>(before);
    measures.addAll(after);
    List<Term> facts = Reach.facts(uses);
    facts.add(condition);
    measures.forEach(measure -> facts.add(App.of(Op.EQ, measure, measure)));
    List<Arc> arcs = new ArrayList<>();
    for (int from = 0; from < before.size(); from++) {
      for (int to = 0; to < after.size(); to++) {
        arcs.add(new Arc(to, from, true));
      }
    }
    smt.push();
    try {
      rehearsal.formulas(facts).forEach(smt::add);
      return weaken(arcs, rehearsal.opaque(measures), before.size());
    } finally {
      smt.pop();
    }
  }

  private List<Arc> weaken(List<Arc> guesses, List<Term> measures, int offset) {
    List<Arc> arcs = guesses;
    while (!arcs.isEmpty()) {
      List<Term> claims = new ArrayList<>();
      for (Arc arc : arcs) {
        claims.add(holds(arc, measures, offset));
      }
      if (!smt.isSatisfiable(List.of(Terms.not(Terms.and(claims))), workshop.budget())) {
        break;
      }
      List<Term> values = smt.values(measures);
      List<Arc> weaker = new ArrayList<>();
      for (Arc arc : arcs) {
        Arc weak = new Arc(arc.callee(), arc.caller(), false);
        if (holds(weak, values, offset) == BoolLit.TRUE) {
          weaker.add(holds(arc, values, offset) == BoolLit.TRUE ? arc : weak);
        }
      }
      arcs = weaker;
    }
    return arcs;
  }

  private static Term holds(Arc arc, List<Term> measures, int offset) {
    return Rehearsal.holds(List.of(arc), measures, measures.subList(offset, measures.size()));
  }

  @Override
  public void close() {
    smt.close();
  }
}
