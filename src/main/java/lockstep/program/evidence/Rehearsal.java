package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.proof.Arc;
import lockstep.term.simplify.Terms;

/**
 * Facts in the form that the kernel would give them, so that a search can put its own questions to
 * the SMT solver.
 */
final class Rehearsal {
  private final StandIns standIns = new StandIns();
  private final Map<Sort, Function> weights = new LinkedHashMap<>();

  /** That the arcs hold between a caller's measures and a callee's. */
  static Term holds(List<Arc> arcs, List<Term> before, List<Term> after) {
    List<Term> falls = new ArrayList<>();
    for (Arc arc : arcs) {
      Term old = before.get(arc.caller());
      Term next = after.get(arc.callee());
      falls.add(
          arc.strict()
              ? Terms.and(Terms.lt(next, old), Terms.le(IntLit.ZERO, old))
              : Terms.le(next, old));
    }
    return Terms.and(falls);
  }

  /** The facts with what is known of their sizes and sorts, and without recursion. */
  List<Term> formulas(List<Term> facts) {
    List<Term> terms = new ArrayList<>(facts);
    terms.addAll(Reach.sizesBetween(facts));
    List<Term> all = new ArrayList<>(facts);
    for (Term term : Subterms.of(terms)) {
      all.add(
          Datatype.isSize(term)
              ? size(term.arg(0))
              : term.is(Op.ITE) ? BoolLit.TRUE : Terms.domain(term));
    }
    all.removeIf(fact -> fact == BoolLit.TRUE);
    return opaque(all);
  }

  List<Term> opaque(List<Term> terms) {
    standIns.admit(Signature.of(terms));
    return standIns.apply(terms);
  }

  /** A field that lowering has made a number has some size in the proof, and no more is known. */
  private Term size(Term whole) {
    List<Term> facts = new ArrayList<>(List.of(Terms.le(IntLit.ZERO, Datatype.size(whole))));
    for (Constructor constructor : ((Datatype) whole.sort()).constructors()) {
      Term sum = IntLit.of(constructor.selectors().isEmpty() ? 0 : 1);
      for (Selector selector : constructor.selectors()) {
        Term field = App.of(selector, whole);
        if (field.sort() != Sort.INT && field.sort() != Sort.BOOL) {
          Term size =
              field.sort() instanceof Datatype
                  ? Datatype.size(field)
                  : App.of(
                      weights.computeIfAbsent(
                          field.sort(), sort -> new Function("weight", List.of(sort), Sort.INT, 0)),
                      field);
          facts.add(Terms.le(IntLit.ZERO, size));
          sum = Terms.add(sum, size);
        }
      }
      facts.add(Terms.implies(Terms.is(constructor, whole), Terms.eq(Datatype.size(whole), sum)));
    }
    return Terms.and(facts);
  }
}
