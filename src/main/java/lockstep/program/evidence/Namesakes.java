package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;

/**
 * Instances that spare the SMT solver a search where a claim restates a quantified formula. A
 * restatement keeps the names of bound variables, which serve here only to guess what corresponds.
 */
final class Namesakes {
  private static final int MOST_INSTANCES = 200;

  private final Reach reach = new Reach();
  private final List<Use> uses = new ArrayList<>();
  private final Set<List<Term>> paired = new LinkedHashSet<>();

  private Namesakes() {}

  static List<Use> of(Claim claim, List<Use> given) {
    Namesakes namesakes = new Namesakes();
    List<Term> facts = Reach.facts(given);
    namesakes.instantiate(Schema.flatten(App.of(Op.AND, facts)), claim);
    facts.add(claim.formula());
    namesakes.pair(Schema.flatten(App.of(Op.AND, facts)), claim.formula());
    return namesakes.uses;
  }

  /** Takes the quantifiers of the facts at the claim's own variables. */
  private void instantiate(Term facts, Claim claim) {
    for (App atom : atoms(facts)) {
      List<Term> values = new ArrayList<>();
      for (Var bound : schema(atom).quantifier().variables()) {
        claim.variables().stream()
            .filter(own -> areNamesakes(own, bound))
            .findFirst()
            .ifPresent(values::add);
      }
      if (values.size() == schema(atom).witnesses().size() && uses.size() < MOST_INSTANCES) {
        uses.add(Witnesses.instance(atom, values));
        Term body = schema(atom).body(atom.args(), values);
        instantiate(body, claim);
        pair(body, claim.formula());
      }
    }
  }

  /** Takes each of two like quantifiers at the other's witnesses. */
  private void pair(Term given, Term wanted) {
    for (App goal : atoms(wanted)) {
      for (App fact : atoms(given)) {
        if (fact != goal
            && uses.size() < MOST_INSTANCES
            && areAlike(schema(fact).quantifier(), schema(goal).quantifier())
            && paired.add(List.of(fact, goal))) {
          cross(fact, goal);
          cross(goal, fact);
        }
      }
    }
  }

  private void cross(App chosen, App other) {
    List<Term> witnesses = schema(chosen).witnesses(chosen.args());
    uses.add(new Use.Unfold(chosen));
    uses.add(Witnesses.instance(other, witnesses));
    pair(
        schema(chosen).body(chosen.args(), witnesses), schema(other).body(other.args(), witnesses));
  }

  private static boolean areAlike(Quantifier first, Quantifier second) {
    boolean alike = first.variables().size() == second.variables().size();
    for (int i = 0; alike && i < first.variables().size(); i++) {
      alike = areNamesakes(first.variables().get(i), second.variables().get(i));
    }
    Set<Function> some = Subterms.functions(List.of(first));
    Set<Function> others = Subterms.functions(List.of(second));
    return alike && (some.containsAll(others) || others.containsAll(some));
  }

  private static boolean areNamesakes(Var first, Var second) {
    return first.sort() == second.sort() && first.name().equals(second.name());
  }

  private List<App> atoms(Term formula) {
    return reach.of(List.of(formula)).stream()
        .filter(term -> Schema.of(term) != null)
        .map(App.class::cast)
        .toList();
  }

  private static Schema schema(App atom) {
    return Objects.requireNonNull(Schema.of(atom));
  }
}
