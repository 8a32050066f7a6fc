package lockstep.horn.abstraction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.invariant.guess.Approximation;
import lockstep.runtime.Budget;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Evaluator;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/**
 * The short implications between some facts that hold at all points seen so far. A fact may compare
 * a number with a pivot, and the implication then holds for every pivot: "what bounds both inputs
 * bounds the result".
 */
final class Implications implements Approximation {
  /** Sets of facts are the bits of an int, and one more bit stands for false. */
  private static final int MOST_FACTS = 20;

  private static final int MOST_PREMISES = 4;

  /** A statement about the parameters. */
  sealed interface Fact {}

  record Plain(Term formula) implements Fact {}

  /** That the value is absent, or else not below the pivot (if above) or not above it. */
  record Bound(Term absent, Term value, boolean above) implements Fact {}

  /** The conclusion is one bit. */
  private record Rule(int premises, int conclusion) {}

  private final List<Var> parameters;
  private final List<Fact> facts;
  private final int contradiction;
  private List<Rule> rules = new ArrayList<>();

  /** Starts with no point, so as false. */
  Implications(List<Var> parameters, List<Fact> facts) {
    this.parameters = parameters;
    this.facts = facts.subList(0, Math.min(facts.size(), MOST_FACTS));
    contradiction = 1 << this.facts.size();
    for (int conclusion = contradiction; conclusion > 0; conclusion >>= 1) {
      rules.add(new Rule(0, conclusion));
    }
  }

  @Override
  public void include(List<Term> point, Budget budget) {
    Evaluator evaluator = new Evaluator(Model.of(parameters, point), budget);
    Set<Term> pivots = new LinkedHashSet<>(List.of(IntLit.ZERO));
    for (Fact fact : facts) {
      if (fact instanceof Bound bound) {
        for (int offset = -1; offset <= 1; offset++) {
          pivots.add(Terms.add(evaluator.evaluate(bound.value()), IntLit.of(offset)));
        }
      }
    }
    for (Term pivot : pivots) {
      int truths = 0;
      for (int i = 0; i < facts.size(); i++) {
        truths |= evaluator.holds(at(facts.get(i), pivot)) ? 1 << i : 0;
      }
      weaken(truths);
    }
  }

  private static Term at(Fact fact, Term pivot) {
    return fact instanceof Bound bound
        ? Terms.or(
            bound.absent(),
            bound.above() ? Terms.le(pivot, bound.value()) : Terms.le(bound.value(), pivot))
        : ((Plain) fact).formula();
  }

  /** Gives each broken rule one more premise, in every way that mends it. */
  private void weaken(int truths) {
    List<Rule> kept = new ArrayList<>();
    List<Rule> broken = new ArrayList<>();
    for (Rule rule : rules) {
      boolean holds = !contains(truths, rule.premises()) || contains(truths, rule.conclusion());
      (holds ? kept : broken).add(rule);
    }
    for (Rule rule : broken) {
      for (int extra = 1; extra < contradiction; extra <<= 1) {
        Rule weaker = new Rule(rule.premises() | extra, rule.conclusion());
        if (!contains(truths | rule.conclusion(), extra)
            && Integer.bitCount(weaker.premises()) <= MOST_PREMISES
            && !isSubsumed(weaker, kept)) {
          kept.add(weaker);
        }
      }
    }
    rules = kept;
  }

  private static boolean isSubsumed(Rule rule, List<Rule> others) {
    for (Rule other : others) {
      if (other.conclusion() == rule.conclusion() && contains(rule.premises(), other.premises())) {
        return true;
      }
    }
    return false;
  }

  private static boolean contains(int set, int subset) {
    return (set & subset) == subset;
  }

  /** The rules as a formula without the pivot, less those that shorter ones imply. */
  @Override
  public Equation equation() {
    List<Rule> shortestFirst = new ArrayList<>(rules);
    shortestFirst.sort(Comparator.comparingInt(rule -> Integer.bitCount(rule.premises())));
    List<Rule> basis = new ArrayList<>();
    for (Rule rule : shortestFirst) {
      if ((closure(rule.premises(), basis) & (rule.conclusion() | contradiction)) == 0) {
        basis.add(rule);
      }
    }
    return new Equation(parameters, Terms.and(basis.stream().map(this::formula).toList()));
  }

  private static int closure(int known, List<Rule> rules) {
    int more = known;
    for (Rule rule : rules) {
      more |= contains(more, rule.premises()) ? rule.conclusion() : 0;
    }
    return more == known ? known : closure(more, rules);
  }

  /** Some pivot breaks the rule if each value that must be below it is below each one above. */
  private Term formula(Rule rule) {
    List<Term> breach = new ArrayList<>();
    List<Bound> bounds = new ArrayList<>();
    Term conclusion = BoolLit.FALSE;
    for (int i = 0; i < facts.size(); i++) {
      boolean assumed = contains(rule.premises(), 1 << i);
      if (!assumed && rule.conclusion() != 1 << i) {
        continue;
      }
      if (!(facts.get(i) instanceof Bound bound)) {
        Term formula = ((Plain) facts.get(i)).formula();
        if (assumed) {
          breach.add(formula);
        } else {
          conclusion = formula;
        }
      } else if (assumed) {
        bounds.add(bound);
      } else {
        breach.add(Terms.not(bound.absent()));
        Term beyond = Terms.add(bound.value(), IntLit.of(bound.above() ? 1 : -1));
        bounds.add(new Bound(BoolLit.FALSE, beyond, !bound.above()));
      }
    }
    for (Bound low : bounds) {
      for (Bound high : bounds) {
        if (!low.above() && high.above()) {
          breach.add(Terms.or(low.absent(), at(high, low.value())));
        }
      }
    }
    return Terms.or(Terms.or(breach.stream().map(Terms::not).toList()), conclusion);
  }
}
