package lockstep.smtlib.printing;

import static lockstep.term.BoolLit.FALSE;
import static lockstep.term.BoolLit.TRUE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;

/**
 * Drops the tests that their surroundings decide, and joins those that say one thing together. The
 * result is equivalent under every interpretation of the functions.
 */
final class DecidedTests {
  /** A shared subterm is pruned anew in each place, so the work needs a bound. */
  private static final int MOST_STEPS = 100_000;

  /** Anything larger is a table, or is not read by a person. */
  private static final int LARGEST = 2_000;

  private final boolean ordered;
  private int steps;

  private DecidedTests(boolean ordered) {
    this.ordered = ordered;
  }

  /**
   * Prunes a simplified term.
   *
   * @param ordered whether each call must stay behind the tests that come before it
   */
  static Term of(Term term, boolean ordered) {
    if (Subterms.of(term).size() > LARGEST) {
      return term;
    }
    DecidedTests pruning = new DecidedTests(ordered);
    Term best = term;
    while (true) {
      Term next = pruning.prune(best, Map.of());
      if (next == best || pruning.steps > MOST_STEPS) {
        return best;
      }
      best = next;
    }
  }

  private Term prune(Term term, Map<Term, Restriction> facts) {
    if (term.isValue() || ++steps > MOST_STEPS) {
      return term;
    }
    Term pruned = inside(term, facts);
    if (pruned.sort() != Sort.BOOL || pruned.isValue()) {
      return pruned;
    }
    Restriction said = Restriction.of(pruned);
    Restriction known = known(said.subject(), facts);
    return known.and(said).isEmpty() ? FALSE : known.and(said).equals(known) ? TRUE : pruned;
  }

  private Term inside(Term term, Map<Term, Restriction> facts) {
    if (term instanceof Quantifier binder) {
      // What is known outside may be about a variable that is bound again here.
      return Quantifier.of(binder.universal(), binder.variables(), prune(binder.body(), Map.of()));
    }
    if (!(term instanceof App app)) {
      return term;
    }
    if (app.is(Op.AND) || app.is(Op.OR)) {
      return junction(app.is(Op.AND), new ArrayList<>(app.args()), facts);
    }
    if (app.is(Op.ITE)) {
      Term test = prune(app.arg(0), facts);
      return choice(
          test,
          prune(app.arg(1), assume(facts, true, List.of(test))),
          prune(app.arg(2), assume(facts, false, List.of(test))));
    }
    List<Term> args = new ArrayList<>();
    for (Term arg : app.args()) {
      args.add(prune(arg, facts));
    }
    return args.equals(app.args()) ? app : Terms.apply(app.symbol(), args);
  }

  /** A part of a conjunction matters only if the others hold; of a disjunction, if they fail. */
  private Term junction(boolean all, List<Term> parts, Map<Term, Restriction> facts) {
    for (int i = parts.size() - 1; i >= 0 && steps <= MOST_STEPS; i--) {
      List<Term> others = new ArrayList<>(ordered ? parts.subList(0, i) : parts);
      if (!ordered) {
        others.remove(i);
      }
      parts.set(i, prune(parts.get(i), assume(facts, all, others)));
    }
    fuse(all, parts, facts);
    Term whole = join(all, parts);
    return whole.is(all ? Op.AND : Op.OR) ? factor(all, whole.args()) : whole;
  }

  /** Puts one literal in the place of two about the same subject, where one will do. */
  private static void fuse(boolean all, List<Term> parts, Map<Term, Restriction> facts) {
    Map<Term, Integer> places = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Restriction later = Restriction.of(Terms.signed(all, parts.get(i)));
      Integer first = places.putIfAbsent(later.subject(), i);
      if (first != null) {
        Restriction both = later.and(Restriction.of(Terms.signed(all, parts.get(first))));
        Term literal = both.literal(known(later.subject(), facts));
        if (literal != null) {
          parts.set(first, Terms.signed(all, literal));
          parts.set(i, all ? TRUE : FALSE);
        }
      }
    }
  }

  /** Writes once what all the parts share, or else what some of them begin with. */
  private Term factor(boolean all, List<Term> parts) {
    if (ordered || !common(!all, parts).isEmpty()) {
      return pull(all, parts);
    }
    Map<Term, List<Term>> groups = new LinkedHashMap<>();
    for (Term part : parts) {
      groups.computeIfAbsent(parts(!all, part).get(0), first -> new ArrayList<>()).add(part);
    }
    List<Term> pulled = new ArrayList<>();
    for (List<Term> group : groups.values()) {
      pulled.add(group.size() == 1 ? group.get(0) : pull(all, group));
    }
    return join(all, pulled);
  }

  private Term pull(boolean all, List<Term> parts) {
    List<Term> common = common(!all, parts);
    List<Term> rests = new ArrayList<>();
    for (Term part : parts) {
      rests.add(without(!all, part, common));
    }
    return join(!all, List.of(join(!all, common), join(all, rests)));
  }

  /** A conditional in which no branch, and no part of both, is written twice. */
  private Term choice(Term test, Term then, Term otherwise) {
    for (boolean sign : new boolean[] {true, false}) {
      Term near = sign ? then : otherwise;
      Term far = sign ? otherwise : then;
      if (far.is(Op.ITE) && (far.arg(1) == near || far.arg(2) == near)) {
        boolean first = far.arg(1) == near;
        Term either = Terms.or(Terms.signed(sign, test), Terms.signed(first, far.arg(0)));
        return Terms.ite(either, near, far.arg(first ? 2 : 1));
      }
    }
    if (then.sort() != Sort.BOOL || then.isValue()) {
      return Terms.ite(test, then, otherwise);
    }
    for (boolean all : new boolean[] {true, false}) {
      List<Term> front = common(all, List.of(then, otherwise));
      Term last = last(all, then);
      if (!front.isEmpty() || last == last(all, otherwise)) {
        List<Term> common = front.isEmpty() ? List.of(last) : front;
        Term rest = Terms.ite(test, without(all, then, common), without(all, otherwise, common));
        return join(all, front.isEmpty() ? List.of(rest, last) : List.of(join(all, front), rest));
      }
    }
    return Terms.ite(test, then, otherwise);
  }

  /** The conjuncts, or disjuncts, that all the formulas have and that may move to the front. */
  private List<Term> common(boolean all, List<Term> formulas) {
    List<Term> common = new ArrayList<>();
    for (Term part : parts(all, formulas.get(0))) {
      boolean everywhere = !part.isValue();
      for (Term formula : formulas) {
        everywhere = everywhere && parts(all, formula).contains(part);
      }
      if (everywhere && (!ordered || Subterms.functions(List.of(part)).isEmpty())) {
        common.add(part);
      }
    }
    return common;
  }

  private static Term without(boolean all, Term formula, List<Term> dropped) {
    List<Term> rest = new ArrayList<>(parts(all, formula));
    rest.removeAll(dropped);
    return join(all, rest);
  }

  private static List<Term> parts(boolean all, Term formula) {
    return formula.is(all ? Op.AND : Op.OR) ? formula.args() : List.of(formula);
  }

  private static Term last(boolean all, Term formula) {
    List<Term> parts = parts(all, formula);
    return parts.get(parts.size() - 1);
  }

  private static Term join(boolean all, List<Term> parts) {
    return all ? Terms.and(parts) : Terms.or(parts);
  }

  /** The facts, and that all the formulas have this truth. */
  private Map<Term, Restriction> assume(
      Map<Term, Restriction> facts, boolean truth, List<Term> formulas) {
    Map<Term, Restriction> more = new LinkedHashMap<>(facts);
    for (Term formula : formulas) {
      add(more, truth, formula);
    }
    return more;
  }

  private void add(Map<Term, Restriction> facts, boolean truth, Term formula) {
    if (++steps > MOST_STEPS) {
      return;
    }
    if (formula.is(Op.NOT)) {
      add(facts, !truth, formula.arg(0));
    } else if (formula.is(truth ? Op.AND : Op.OR)) {
      for (Term part : formula.args()) {
        add(facts, truth, part);
      }
    } else {
      Restriction said = Restriction.of(Terms.signed(truth, formula));
      facts.put(said.subject(), known(said.subject(), facts).and(said));
    }
  }

  private static Restriction known(Term subject, Map<Term, Restriction> facts) {
    return facts.getOrDefault(subject, Restriction.none(subject));
  }
}
