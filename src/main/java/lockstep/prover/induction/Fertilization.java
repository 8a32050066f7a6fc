package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.Rules;
import lockstep.program.evidence.Evidence;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** The ways to use hypotheses on a step case. Each result is satisfiable if the case is. */
final class Fertilization {
  private static final int MOST_INSTANCES = 8;
  private static final int MOST_DIRECTIONS = 3;

  private final List<Term> literals;
  private final List<Hypothesis> hypotheses;
  private final Set<Term> present;

  Fertilization(List<Term> literals, List<Hypothesis> hypotheses) {
    this.literals = literals;
    this.hypotheses = hypotheses;
    this.present = Subterms.of(literals);
  }

  List<Justified> results() {
    List<Justified> results = new ArrayList<>();
    for (int direction = 0; direction < MOST_DIRECTIONS; direction++) {
      for (Term literal : literals) {
        if (literal.is(Op.NOT) && Calls.isDataEquality(literal.arg(0))) {
          results.add(rewriteSide(literal, 0, direction));
          results.add(rewriteSide(literal, 1, direction));
        }
      }
      Replacing everywhere = new Replacing(direction, false);
      results.add(everywhere.assuming(everywhere.apply(literals)));
    }
    results.add(withInstances());
    Set<Term> seen = new LinkedHashSet<>(Set.of(Terms.and(literals)));
    results.removeIf(result -> !seen.add(result.term()));
    return results;
  }

  /** A call that holds a cell, could go on, and is like no call of a hypothesis; or null. */
  @Nullable Term ahead(Rules rules) {
    for (Term call : present) {
      if (rules.isGuardedCall(call)
          && rules.awaited(call).isEmpty()
          && call.args().stream().anyMatch(Calls::isCell)
          && hypotheses.stream().noneMatch(hypothesis -> mentions(hypothesis, call))) {
        return call;
      }
    }
    return null;
  }

  private static boolean mentions(Hypothesis hypothesis, Term call) {
    return triggers(hypothesis).stream()
        .anyMatch(trigger -> new Matcher(hypothesis.schematic()).with(trigger, call) != null);
  }

  private Justified rewriteSide(Term literal, int side, int direction) {
    Term equation = literal.arg(0);
    Replacing replacing = new Replacing(direction, true);
    List<Term> rewritten = new ArrayList<>(literals);
    rewritten.set(
        literals.indexOf(literal),
        Terms.not(Terms.eq(replacing.apply(equation.arg(side)), equation.arg(1 - side))));
    return replacing.assuming(rewritten);
  }

  /** Rewrites with each hypothesis's conclusion, and collects the conditions for doing so. */
  private final class Replacing extends Rewriter {
    private final int direction;
    private final boolean fromVariables;
    private final List<Term> conditions = new ArrayList<>();
    private final Set<Hypothesis> inUse = new LinkedHashSet<>();
    private final List<Evidence> uses = new ArrayList<>();

    Replacing(int direction, boolean fromVariables) {
      this.direction = direction;
      this.fromVariables = fromVariables;
    }

    @Override
    protected Term rewrite(Term term) {
      for (Hypothesis hypothesis :
          uses.size() < MOST_INSTANCES ? hypotheses : List.<Hypothesis>of()) {
        Term conclusion = conclusion(hypothesis);
        List<Equality> readings = conclusion == null ? List.of() : readings(conclusion);
        if (direction >= readings.size() || inUse.contains(hypothesis)) {
          continue;
        }
        Equality equality = readings.get(direction);
        boolean usable =
            Calls.isCall(equality.left())
                || (fromVariables
                    && !equality.left().isValue()
                    && !hypothesis.schematic().contains(equality.left()));
        Matcher match =
            usable ? new Matcher(hypothesis.schematic()).with(equality.left(), term) : null;
        match = match == null ? null : complete(hypothesis, match);
        if (match != null && hypothesis.instantiate(equality.left(), match) == term) {
          uses.add(hypothesis.evidence(match));
          for (Term literal : hypothesis.literals()) {
            if (literal != conclusion) {
              conditions.add(hypothesis.instantiate(literal, match));
            }
          }
          // Other hypotheses may apply to the result, as they do for two subtrees.
          Term result = hypothesis.instantiate(equality.right(), match);
          inUse.add(hypothesis);
          result = apply(result);
          inUse.remove(hypothesis);
          return result;
        }
      }
      return term.isValue() ? term : descend(term);
    }

    Justified assuming(List<Term> rewritten) {
      Term condition = Terms.and(conditions);
      return new Justified(
          Terms.or(
              Terms.and(Terms.not(condition), Terms.and(literals)),
              Terms.and(condition, Terms.and(rewritten))),
          Evidence.all(uses));
    }
  }

  /** The last disequality between calls, or else the last negated call. */
  private static @Nullable Term conclusion(Hypothesis hypothesis) {
    Term best = null;
    for (Term literal : hypothesis.literals()) {
      if (!readings(literal).isEmpty()
          && Subterms.any(literal, Calls::isCall)
          && (best == null || rank(literal) >= rank(best))) {
        best = literal;
      }
    }
    return best;
  }

  /** The ways to read the negation of a literal as an equation. Arithmetic is solved for a call. */
  private static List<Equality> readings(Term literal) {
    return Equality.readings(
        Terms.not(literal),
        left ->
            Calls.isCall(left)
                || (left != Terms.atom(literal) && !(left.sort() instanceof Sort.Int)));
  }

  private static int rank(Term literal) {
    return !literal.is(Op.NOT) ? 0 : literal.arg(0).is(Op.EQ) ? 2 : 1;
  }

  /** Decides further variables by matching the hypothesis's other calls against the case. */
  private Matcher complete(Hypothesis hypothesis, Matcher start) {
    Matcher match = start;
    for (Term trigger : triggers(hypothesis)) {
      for (Term target : present) {
        Matcher extended = match.with(trigger, target);
        if (extended != null) {
          match = extended;
          break;
        }
      }
    }
    return match;
  }

  /** The hypothesis's calls, outermost first. */
  private static List<Term> triggers(Hypothesis hypothesis) {
    List<Term> triggers = new ArrayList<>(Subterms.of(hypothesis.literals()));
    triggers.removeIf(term -> !Calls.isCall(term));
    Collections.reverse(triggers);
    return triggers;
  }

  /** The case with the instances of the hypotheses that its calls suggest. */
  Justified withInstances() {
    Map<Term, Evidence> instances = new LinkedHashMap<>();
    for (Hypothesis hypothesis : hypotheses) {
      int before = instances.size();
      for (Term trigger : triggers(hypothesis)) {
        for (Term target : present) {
          Matcher match = new Matcher(hypothesis.schematic()).with(trigger, target);
          if (match != null && instances.size() < MOST_INSTANCES) {
            add(hypothesis, complete(hypothesis, match), instances);
          }
        }
      }
      atReads(hypothesis, instances);
      if (instances.size() == before && !hypothesis.isAxiom()) {
        add(hypothesis, new Matcher(Set.of()), instances);
      }
    }
    return new Justified(
        Terms.and(Terms.and(literals), Terms.and(instances.keySet())),
        Evidence.all(List.copyOf(instances.values())));
  }

  /** An index that is no argument of a call may be any at which the case reads the same array. */
  private void atReads(Hypothesis hypothesis, Map<Term, Evidence> instances) {
    if (present.stream().noneMatch(TheoryOp.SELECT::heads)) {
      return;
    }
    Matcher calls = complete(hypothesis, new Matcher(hypothesis.schematic()));
    for (Term read : Subterms.of(hypothesis.literals())) {
      for (Term target : TheoryOp.SELECT.heads(read) ? present : Set.<Term>of()) {
        Matcher match = calls.with(read, target);
        if (match != null && instances.size() < 2 * MOST_INSTANCES) {
          add(hypothesis, match, instances);
        }
      }
    }
  }

  private static void add(Hypothesis hypothesis, Matcher match, Map<Term, Evidence> instances) {
    instances.putIfAbsent(
        Terms.not(hypothesis.instantiate(Terms.and(hypothesis.literals()), match)),
        hypothesis.evidence(match));
  }
}
