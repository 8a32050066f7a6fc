package lockstep.smtlib;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Definition;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;

/**
 * Tells which formulas only derive tuples from tuples. Such rules have a least model, so they
 * contradict a query's clause just when they derive its goal. Horn clauses need not: a negated
 * premise turns into a conclusion, and a rule that concludes no relation into a second goal.
 */
final class RuleShapes {
  /** What a formula may do with relations. */
  private enum Role {
    /** It can only become true as they grow. */
    PREMISE,
    /** It can only become false. */
    DENIAL,
    /** Each of its clauses concludes one relation. */
    RULE
  }

  private record Use(Term formula, Role role) {}

  private final Signature signature;
  private final Set<Function> relations = new LinkedHashSet<>();

  /** The relations, and the definitions that call one. */
  private final Set<Function> dependent = new LinkedHashSet<>();

  private final Set<Function> concluded = new LinkedHashSet<>();
  private final Map<Term, Boolean> mentions = new LinkedHashMap<>();
  private final Map<Use, Boolean> verdicts = new LinkedHashMap<>();

  /** For questions about these formulas. */
  RuleShapes(List<Term> formulas) {
    signature = Signature.of(formulas);
    for (List<Function> group : signature.groups()) {
      boolean depends = false;
      for (Function function : group) {
        Equation equation = function.equation();
        if (function.definition() == Definition.UNINTERPRETED
            && function.resultSort() == Sort.BOOL) {
          relations.add(function);
          depends = true;
        } else if (equation != null) {
          depends |= mentionsRelation(equation.body(), new LinkedHashMap<>());
        }
      }
      if (depends) {
        dependent.addAll(group);
      }
    }
  }

  /** The Boolean functions that the formulas use and no definition fixes. */
  Set<Function> relations() {
    return relations;
  }

  /** The relations that the formulas given to {@link #isRule} conclude. */
  Set<Function> concluded() {
    return concluded;
  }

  boolean isRule(Term formula) {
    return plays(formula, Role.RULE);
  }

  /** Whether the formula says no more than that certain tuples are not all derived. */
  boolean isDenial(Term formula) {
    return plays(formula, Role.DENIAL);
  }

  private boolean plays(Term formula, Role role) {
    if (isConstraint(formula)) {
      return role != Role.RULE || formula == BoolLit.TRUE;
    }
    Use use = new Use(formula, role);
    Boolean known = verdicts.get(use);
    if (known == null) {
      known =
          formula instanceof Quantifier binder
              ? (role != Role.RULE || binder.universal()) && plays(binder.body(), role)
              : applicationPlays((App) formula, role);
      verdicts.put(use, known);
    }
    return known;
  }

  private boolean applicationPlays(App app, Role role) {
    Role opposite = role == Role.PREMISE ? Role.DENIAL : Role.PREMISE;
    List<Term> args = app.args();
    if (app.symbol() instanceof Function function) {
      return callPlays(function, args, role);
    }
    if (app.is(Op.NOT)) {
      return role != Role.RULE && plays(app.arg(0), opposite);
    }
    if (app.is(Op.IMPLIES)) {
      return plays(app.arg(0), opposite) && plays(app.arg(1), role);
    }
    if (app.is(Op.ITE)) {
      return isConstraint(app.arg(0)) && allPlay(args.subList(1, 3), role);
    }
    if (app.is(Op.OR) && role == Role.RULE) {
      List<Term> conclusions = args.stream().filter(arg -> !isDenial(arg)).toList();
      return conclusions.size() == 1 && isRule(conclusions.get(0));
    }
    return (app.is(Op.AND) || app.is(Op.OR)) && allPlay(args, role);
  }

  private boolean callPlays(Function function, List<Term> args, Role role) {
    boolean plain = args.stream().allMatch(this::isConstraint);
    Equation equation = function.equation();
    if (equation != null) {
      return !signature.isRecursive(function)
          && plays(plain ? equation.body() : equation.instance(args), role);
    }
    if (role == Role.RULE) {
      concluded.add(function);
    }
    return plain && role != Role.DENIAL;
  }

  private boolean allPlay(List<Term> formulas, Role role) {
    for (Term formula : formulas) {
      if (!plays(formula, role)) {
        return false;
      }
    }
    return true;
  }

  private boolean isConstraint(Term term) {
    return !mentionsRelation(term, mentions);
  }

  private boolean mentionsRelation(Term term, Map<Term, Boolean> known) {
    Boolean found = known.get(term);
    if (found == null) {
      found =
          term instanceof App app
              && app.symbol() instanceof Function function
              && dependent.contains(function);
      for (int i = 0; !found && i < term.args().size(); i++) {
        found = mentionsRelation(term.arg(i), known);
      }
      known.put(term, found);
    }
    return found;
  }
}
