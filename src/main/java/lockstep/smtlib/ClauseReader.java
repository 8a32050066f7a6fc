package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** Turns assertions into Horn clauses, whatever connectives they are written with. */
public final class ClauseReader {
  private static final int MOST_CLAUSES = 20_000;

  /** A disjunction: of the negated body, the negated constraints and the heads. */
  private record Disjunction(List<App> body, List<Term> constraints, List<App> heads) {
    static final Disjunction EMPTY = new Disjunction(List.of(), List.of(), List.of());

    Disjunction or(Disjunction other) {
      return new Disjunction(
          union(body, other.body),
          union(constraints, other.constraints),
          union(heads, other.heads));
    }

    private static <T> List<T> union(List<T> left, List<T> right) {
      if (left.isEmpty() || right.isEmpty()) {
        return left.isEmpty() ? right : left;
      }
      Set<T> both = new LinkedHashSet<>(left);
      both.addAll(right);
      return List.copyOf(both);
    }
  }

  /** Hears how the clauses come from the assertions. */
  public interface Origins {
    /** The simplified body of one of the assertion's flattened quantifiers, over new variables. */
    default Term open(Term assertion, App atom) {
      Schema schema = Objects.requireNonNull(Schema.of(atom));
      return Terms.simplify(
          schema.body(
              atom.args(), schema.quantifier().variables().stream().map(Var::fresh).toList()));
    }

    default void add(Term assertion, Clause clause) {}
  }

  private final Origins origins;
  private Term source = BoolLit.TRUE;
  private final Set<Function> predicates;
  private final Budget budget;
  private final Map<Term, Boolean> constraints = new LinkedHashMap<>();
  private final Map<Function, Boolean> hiding = new LinkedHashMap<>();
  private final Set<Function> recursive = new LinkedHashSet<>();
  private int line;

  private ClauseReader(Set<Function> predicates, Origins origins, Budget budget) {
    this.origins = origins;
    this.predicates = predicates;
    this.budget = budget;
  }

  /**
   * The clauses that the assertions stand for. Every uninterpreted Boolean function that they use
   * is a predicate, as are the declared ones.
   *
   * @throws GaveUp if an assertion is not a conjunction of Horn clauses
   */
  public static ClauseSystem read(
      List<Assertion> assertions, List<Function> declared, Budget budget) {
    return read(assertions, declared, new Origins() {}, budget);
  }

  /** The same, for a caller that must tie the clauses to the assertions. */
  public static ClauseSystem read(
      List<Assertion> assertions, List<Function> declared, Origins origins, Budget budget) {
    List<Term> formulas = new ArrayList<>();
    for (Assertion assertion : assertions) {
      formulas.add(assertion.formula());
    }
    Signature signature = Signature.of(formulas);
    String theory = signature.foreignTheory();
    if (theory != null) {
      throw new GaveUp("the clauses need the theory of " + theory);
    }
    if (!signature.constants().isEmpty()) {
      String name = signature.constants().iterator().next().name();
      throw new GaveUp("not Horn: the clauses share the constant " + name);
    }
    ClauseReader reader = new ClauseReader(new LinkedHashSet<>(declared), origins, budget);
    for (List<Function> group : signature.groups()) {
      reader.classify(group, signature.isRecursive(group.get(0)));
    }
    List<Clause> clauses = new ArrayList<>();
    for (Assertion assertion : assertions) {
      reader.read(assertion, clauses);
    }
    return new ClauseSystem(List.copyOf(reader.predicates), clauses);
  }

  /** Finds the predicates, and the definitions that hide a predicate or a quantifier. */
  private void classify(List<Function> group, boolean isRecursive) {
    boolean hides = false;
    for (Function function : group) {
      Equation equation = function.equation();
      if (equation != null) {
        hides |= Subterms.any(equation.body(), this::isStructural);
      } else if (function.resultSort() == Sort.BOOL) {
        predicates.add(function);
      } else {
        throw new GaveUp("not Horn: " + function.describe() + " is neither defined nor Boolean");
      }
    }
    for (Function function : group) {
      hiding.put(function, hides);
      if (isRecursive) {
        recursive.add(function);
      }
    }
  }

  private boolean isStructural(Term term) {
    return term instanceof Quantifier
        || Schema.of(term) != null
        || (term instanceof App app
            && app.symbol() instanceof Function function
            && (predicates.contains(function) || hiding.getOrDefault(function, false)));
  }

  private boolean isConstraint(Term term) {
    Boolean known = constraints.get(term);
    if (known == null) {
      known = !isStructural(term) && areConstraints(term.args());
      constraints.put(term, known);
    }
    return known;
  }

  private boolean areConstraints(List<Term> terms) {
    for (Term term : terms) {
      if (!isConstraint(term)) {
        return false;
      }
    }
    return true;
  }

  private void read(Assertion assertion, List<Clause> clauses) {
    line = assertion.line();
    source = assertion.formula();
    for (Disjunction clause : clausify(Terms.simplify(Schema.flatten(source)), true)) {
      Term constraint = Terms.and(clause.constraints());
      if (constraint == BoolLit.FALSE || !Collections.disjoint(clause.body(), clause.heads())) {
        continue;
      }
      if (clause.heads().size() > 1) {
        throw notHorn("concludes a disjunction of predicates");
      }
      App head = clause.heads().isEmpty() ? null : clause.heads().get(0);
      clauses.add(new Clause(clause.body(), constraint, head, line));
      origins.add(source, clauses.get(clauses.size() - 1));
    }
  }

  /** The conjunctive normal form of the formula or its negation, with constraints left whole. */
  private List<Disjunction> clausify(Term formula, boolean sign) {
    budget.check();
    if (isConstraint(formula)) {
      return List.of(new Disjunction(List.of(), List.of(Terms.signed(!sign, formula)), List.of()));
    }
    App app = (App) formula;
    Schema schema = Schema.of(app);
    if (schema != null) {
      Term body = origins.open(source, app);
      if (schema.quantifier().universal() != sign && !body.isValue()) {
        throw notHorn("concludes that something exists");
      }
      return clausify(body, sign);
    }
    if (app.is(Op.NOT)) {
      return clausify(app.arg(0), !sign);
    }
    if (app.is(Op.AND) || app.is(Op.OR)) {
      return app.is(Op.AND) == sign ? all(app.args(), sign) : any(app.args(), sign);
    }
    if (app.is(Op.ITE)) {
      return branch(app.arg(0), app.arg(1), app.arg(2), sign);
    }
    if (app.is(Op.EQ) && app.arg(0).sort() == Sort.BOOL) {
      return branch(app.arg(0), app.arg(1), Terms.not(app.arg(1)), sign);
    }
    return atom(app, sign);
  }

  private List<Disjunction> atom(App app, boolean sign) {
    if (app.symbol() instanceof Function function) {
      Equation equation = function.equation();
      if (equation != null && !recursive.contains(function)) {
        return clausify(
            Substitution.of(equation.parameters(), app.args())
                .apply(Schema.flatten(equation.body())),
            sign);
      }
      if (equation == null && areConstraints(app.args())) {
        List<App> atom = List.of(app);
        return List.of(
            new Disjunction(sign ? List.of() : atom, List.of(), sign ? atom : List.of()));
      }
    }
    throw notHorn("has a predicate or a quantifier inside a term or a recursive definition");
  }

  private List<Disjunction> branch(Term condition, Term then, Term otherwise, boolean sign) {
    return all(
        List.of(
            Terms.implies(condition, Terms.signed(sign, then)),
            Terms.or(condition, Terms.signed(sign, otherwise))),
        true);
  }

  private List<Disjunction> all(List<Term> formulas, boolean sign) {
    List<Disjunction> clauses = new ArrayList<>();
    for (Term formula : formulas) {
      clauses.addAll(clausify(formula, sign));
    }
    return clauses;
  }

  private List<Disjunction> any(List<Term> formulas, boolean sign) {
    List<Disjunction> clauses = List.of(Disjunction.EMPTY);
    for (Term formula : formulas) {
      List<Disjunction> factor = clausify(formula, sign);
      if ((long) clauses.size() * factor.size() > MOST_CLAUSES) {
        throw new GaveUp(
            "the assertion on line " + line + " makes more than " + MOST_CLAUSES + " clauses");
      }
      List<Disjunction> product = new ArrayList<>();
      for (Disjunction left : clauses) {
        for (Disjunction right : factor) {
          product.add(left.or(right));
        }
      }
      clauses = product;
    }
    return clauses;
  }

  private GaveUp notHorn(String fault) {
    return new GaveUp("not Horn: the assertion on line " + line + " " + fault);
  }
}
