package lockstep.automata.product;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Case;
import lockstep.program.Rules;
import lockstep.program.evidence.Aliases;
import lockstep.program.library.Fold;
import lockstep.program.library.Measures;
import lockstep.program.library.Measures.Pivoted;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a product finite by cutting out terms that grow: each becomes a fresh track that agrees
 * with it on some measures. The result accepts more, so it can support unsat and never sat.
 */
final class Generalizer {
  /** A call that is about to unfold may hold this many more cells than one that is not. */
  private static final int LOOK_AHEAD = 2;

  private final Rules rules;
  private final Strategy strategy;
  private final Set<Function> inGoal;
  private final Extent extent = new Extent();
  private final Measures library = new Measures();
  private final Fold size = Fold.scalars();
  private final Aliases aliases;

  Generalizer(Term goal, Rules rules, Strategy strategy, Aliases aliases) {
    this.aliases = aliases;
    this.inGoal = Subterms.functions(List.of(goal));
    this.rules = rules;
    this.strategy = strategy;
  }

  /** The case with one overgrown term cut out, or null if it has none. */
  @Nullable Term cut(Case source) {
    List<Term> calls = new ArrayList<>(Subterms.of(source.conjuncts()));
    calls.removeIf(term -> Calls.isData(term) || !Calls.isPending(term));
    for (Term call : calls) {
      Term excess = excess(call, 0);
      if (excess != null) {
        // A disequality says next to nothing once one of its sides is forgotten.
        List<Term> rest = new ArrayList<>(source.conjuncts());
        boolean dropped =
            call.is(Op.EQ) && call.args().contains(excess) && rest.remove(Terms.not(call));
        return dropped ? Terms.and(rest) : cut(excess, source, calls);
      }
    }
    return null;
  }

  private Term cut(Term excess, Case source, List<Term> calls) {
    Var track = aliases.name("part", excess);
    Substitution forgetting = Substitution.of(excess, track);
    Set<Term> measures = new LinkedHashSet<>();
    boolean generic = strategy.overflow() == Strategy.Overflow.ADD_COUNTS;
    if (generic) {
      measures.add(size.of(track));
    }
    for (Term call : calls) {
      List<Term> args = forgetting.apply(call.args());
      int position = onlyData(call);
      if (strategy.overflow() != Strategy.Overflow.KEEP_MEASURES
          && !inGoal.contains(Calls.defined(call))) {
        continue;
      }
      if (measures(call, track)) {
        args.set(position, track);
        measures.add(App.of(((App) call).symbol(), args));
      } else if (position >= 0 && generic && library.isContainer(track.sort())) {
        for (Term arg : args) {
          if (arg.sort() instanceof Sort.Int) {
            measures.add(library.of(Pivoted.OCCURRENCES, track, arg));
          }
        }
      }
    }
    List<Term> conjuncts = forgetting.apply(source.conjuncts());
    for (Term measure : measures) {
      List<Term> args = new ArrayList<>(measure.args());
      args.set(onlyData(measure), excess);
      conjuncts.add(Terms.eq(measure, App.of(((App) measure).symbol(), args)));
    }

    return Terms.and(conjuncts);
  }

  private static boolean measures(Term call, Var track) {
    int position = onlyData(call);
    return position >= 0 && call.arg(position).sort() == track.sort();
  }

  /** The position of a defined function's only data argument, or -1. */
  private static int onlyData(Term call) {
    int position = -1;
    for (int i = 0; i < call.args().size(); i++) {
      if (Calls.isData(call.arg(i))) {
        if (position >= 0) {
          return -1;
        }
        position = i;
      }
    }
    return Calls.defined(call) == null ? -1 : position;
  }

  private @Nullable Term excess(Term call, int nesting) {
    for (Term arg : call.args()) {
      if (!Calls.isData(arg)) {
        continue;
      }
      Set<Term> unread = new LinkedHashSet<>();
      collectUnread(arg, unread);
      if (extent.buffer(arg) > strategy.buffer() && !isBeingRead(call, arg, unread)) {
        return overflow(arg, call);
      }
      for (Term part : unread) {
        int inner = nesting + (Calls.defined(part) == null ? 0 : 1);
        Term excess = inner > strategy.nesting() ? overflow(part, part) : excess(part, inner);
        if (excess != null) {
          return excess;
        }
      }
    }
    return null;
  }

  private boolean isBeingRead(Term call, Term arg, Set<Term> unread) {
    if (Calls.defined(call) == null) {
      return false;
    }
    List<Term> awaited = rules.awaited(call);
    return awaited.isEmpty()
        ? extent.buffer(arg) <= strategy.buffer() + LOOK_AHEAD
        : unread.containsAll(awaited) && !call.args().containsAll(awaited);
  }

  private static void collectUnread(Term data, Set<Term> unread) {
    if (Calls.isCell(data)) {
      for (Term field : data.isValue() ? List.<Term>of() : data.args()) {
        collectUnread(field, unread);
      }
    } else if (Calls.isData(data)) {
      unread.add(data);
    }
  }

  private Term overflow(Term excess, Term call) {
    if (strategy.overflow() != Strategy.Overflow.GIVE_UP) {
      return excess;
    }
    Function culprit = null;
    for (Function function : Subterms.functions(List.of(call))) {
      culprit = culprit == null && function.equation() != null ? function : culprit;
    }
    throw new GaveUp(
        (culprit == null ? "an equation" : culprit.describe())
            + " does not move in step with the other calls");
  }
}
