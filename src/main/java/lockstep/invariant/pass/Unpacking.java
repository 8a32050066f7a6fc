package lockstep.invariant.pass;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Clauses;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Interpretation;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Puts the fields of each record in its place, in arguments and variables, and expands the defined
 * functions. A record inside an array or a variant stays. Nothing may be recursive.
 */
public final class Unpacking implements Pass {
  private final Map<Function, Function> flat = new LinkedHashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final ClauseSystem system;

  public Unpacking(ClauseSystem input, Budget budget) {
    for (Function predicate : input.predicates()) {
      List<Sort> sorts = leaves(Clauses.parameters(predicate)).stream().map(Term::sort).toList();
      flat.put(predicate, new Function(predicate.name(), sorts, Sort.BOOL, predicate.line()));
    }
    for (Clause clause : input.clauses()) {
      budget.check();
      Map<Var, Term> patterns = new LinkedHashMap<>();
      clause.variables().forEach(variable -> patterns.put(variable, pattern(variable)));
      Clause open = clause.substitute(new Fieldwise(patterns));
      App head = open.head();
      Clause fields =
          new Clause(
              open.body().stream().map(this::flatten).toList(),
              open.constraint(),
              head == null ? null : flatten(head),
              clause.line());
      rules.add(Rule.of(clause).restated(fields, () -> new Substitution(patterns)));
    }
    system = Rule.system(List.copyOf(flat.values()), rules);
  }

  /** The only constructor of the sort, or null if it is no record. */
  private static @Nullable Constructor constructor(Sort sort) {
    return sort instanceof Datatype datatype && datatype.constructors().size() == 1
        ? datatype.constructors().get(0)
        : null;
  }

  private static Term pattern(Term variable) {
    Constructor only = constructor(variable.sort());
    return only == null
        ? variable
        : App.of(only, only.pattern().args().stream().map(Unpacking::pattern).toList());
  }

  private static List<Term> leaves(List<? extends Term> terms) {
    List<Term> leaves = new ArrayList<>();
    for (Term term : terms) {
      Constructor only = constructor(term.sort());
      if (only == null) {
        leaves.add(term);
      } else {
        leaves.addAll(leaves(only.selectors().stream().map(f -> Terms.apply(f, term)).toList()));
      }
    }
    return leaves;
  }

  private App flatten(App atom) {
    return App.of(Objects.requireNonNull(flat.get(Clauses.predicate(atom))), leaves(atom.args()));
  }

  /** Compares records, and chooses between them, field by field. */
  private static final class Fieldwise extends Rewriter {
    private final Map<Var, Term> patterns;

    Fieldwise(Map<Var, Term> patterns) {
      this.patterns = patterns;
    }

    @Override
    protected Term rewrite(Term term) {
      if (term instanceof Var) {
        return patterns.getOrDefault(term, term);
      }
      Equation equation =
          term instanceof App call && call.symbol() instanceof Function f ? f.equation() : null;
      if (equation != null) {
        return apply(Substitution.body(equation, term.args()));
      }
      if (term.is(Op.EQ)) {
        return Terms.eq(leaves(List.of(apply(term.arg(0)))), leaves(List.of(apply(term.arg(1)))));
      }
      return term.is(Op.ITE)
          ? choice(apply(term.arg(0)), apply(term.arg(1)), apply(term.arg(2)))
          : descend(term);
    }

    private static Term choice(Term condition, Term then, Term otherwise) {
      Constructor only = constructor(then.sort());
      if (only == null) {
        return Terms.ite(condition, then, otherwise);
      }
      List<Term> fields = new ArrayList<>();
      for (Selector field : only.selectors()) {
        fields.add(choice(condition, Terms.apply(field, then), Terms.apply(field, otherwise)));
      }
      return App.of(only, fields);
    }
  }

  @Override
  public ClauseSystem system() {
    return system;
  }

  @Override
  public Interpretation lift(Interpretation model, Budget budget) {
    Map<Function, Equation> whole = new LinkedHashMap<>();
    for (Function predicate : flat.keySet()) {
      List<Var> parameters = Clauses.parameters(predicate);
      Term meaning = model.apply(flatten(App.of(predicate, parameters)));
      whole.put(predicate, new Equation(parameters, meaning));
    }
    return new Interpretation(whole);
  }

  @Override
  public Derivation lift(Derivation derivation, Budget budget) {
    return Rule.lift(derivation, rules, budget);
  }
}
