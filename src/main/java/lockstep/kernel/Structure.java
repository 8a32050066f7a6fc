package lockstep.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.proof.Arc;

/**
 * Recognises structural recursion by sight: a call passes on parameters, or fields that a test has
 * shown to be there.
 */
public final class Structure {
  private final Set<Function> group;
  private final Budget budget;
  private final List<SizeChange.Graph> graphs = new ArrayList<>();
  private final Set<Term> calling = new LinkedHashSet<>();
  private final Set<List<Object>> seen = new LinkedHashSet<>();

  private Structure(Set<Function> group, Budget budget) {
    this.group = group;
    this.budget = budget;
  }

  /** Whether the equations are seen to have a solution, whatever the other symbols mean. */
  public static boolean isStructural(Map<Function, Equation> group, Budget budget) {
    Structure structure = new Structure(group.keySet(), budget);
    for (Map.Entry<Function, Equation> one : group.entrySet()) {
      // Fresh binders cannot hide a parameter.
      List<Var> parameters = one.getValue().parameters();
      structure.read(App.of(one.getKey(), parameters), one.getValue().instance(parameters));
    }
    return SizeChange.endless(structure.graphs, budget) == null;
  }

  private void read(App head, Term body) {
    for (Term term : Subterms.of(body)) {
      if (isCall(term) || !Collections.disjoint(calling, term.args())) {
        calling.add(term);
      }
    }
    visit(head, body, Set.of());
  }

  private boolean isCall(Term term) {
    return term instanceof App app && app.symbol() instanceof Function f && group.contains(f);
  }

  /** The term matters only where the excluded tests are false. */
  private void visit(App head, Term term, Set<Term> excluded) {
    if (!calling.contains(term) || !seen.add(List.of(head, term, excluded))) {
      return;
    }
    budget.check();
    if (isCall(term)) {
      graphs.add(graph(head, (App) term, excluded));
    }
    Set<Term> known = excluded;
    for (int i = 0; i < term.args().size(); i++) {
      if (i > 0 && term.is(Op.ITE)) {
        known = assume(term.arg(0), i == 1, excluded);
      } else if (i > 0 && (term.is(Op.AND) || term.is(Op.OR) || term.is(Op.IMPLIES))) {
        known = assume(term.arg(i - 1), !term.is(Op.OR), known);
      }
      visit(head, term.arg(i), known);
    }
  }

  private static Set<Term> assume(Term formula, boolean sign, Set<Term> excluded) {
    Set<Term> more = new LinkedHashSet<>(excluded);
    for (Term literal : Subterms.conjuncts(sign ? formula : App.of(Op.NOT, formula))) {
      boolean holds = true;
      Term atom = literal;
      for (; atom.is(Op.NOT); atom = atom.arg(0)) {
        holds = !holds;
      }
      for (int side = 0; side < 2 && atom.is(Op.EQ); side++) {
        if (atom.arg(side) instanceof App constant
            && constant.symbol() instanceof Constructor constructor
            && constant.args().isEmpty()) {
          atom = App.of(constructor.tester(), atom.arg(1 - side));
        }
      }
      if (atom instanceof App test && test.symbol() instanceof Tester tester) {
        for (Constructor constructor : tester.constructor().datatype().constructors()) {
          if ((constructor == tester.constructor()) != holds) {
            more.add(App.of(constructor.tester(), test.arg(0)));
          }
        }
      }
    }
    return more;
  }

  private static SizeChange.Graph graph(App head, App call, Set<Term> excluded) {
    List<Term> args = call.args();
    List<Arc> arcs = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      Term whole = args.get(i);
      while (whole instanceof App field
          && field.symbol() instanceof Selector selector
          && isBuiltBy(selector.constructor(), field.arg(0), excluded)) {
        whole = field.arg(0);
      }
      if (head.args().contains(whole)) {
        arcs.add(new Arc(i, head.args().lastIndexOf(whole), whole != args.get(i)));
      }
    }
    return new SizeChange.Graph(
        (Function) head.symbol(), head.args().size(), (Function) call.symbol(), args.size(), arcs);
  }

  private static boolean isBuiltBy(Constructor constructor, Term term, Set<Term> excluded) {
    for (Constructor other : constructor.datatype().constructors()) {
      if (other != constructor && !excluded.contains(App.of(other.tester(), term))) {
        return false;
      }
    }
    return true;
  }
}
