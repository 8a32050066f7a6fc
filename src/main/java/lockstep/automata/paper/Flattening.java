package lockstep.automata.paper;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.automata.explicit.Algebra;
import lockstep.program.Calls;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.automaton.Automaton;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Turns a quantifier-free formula into conjunctions and disjunctions of arithmetic and of automatic
 * relations, none of them negated. A nested call is named by a fresh variable. List arguments are
 * then made of variables, constructors and the paper's tail, which leaves the empty list empty.
 */
final class Flattening extends Rewriter {
  private record Template(Symbol symbol, Sort subject, boolean sign) {}

  private final Deriver deriver;
  private final Algebra algebra;
  private final Budget budget;
  private final Var clock;
  private final Map<Term, AutomaticRelation> atoms = new LinkedHashMap<>();
  private final List<Term> definitions = new ArrayList<>();
  private final Map<Term, Term> flat = new LinkedHashMap<>();
  private final Map<Template, Derived> derived = new LinkedHashMap<>();
  private final Map<Sort, Function> totalTails = new LinkedHashMap<>();
  private final Map<Sort, Var> tailsOfNil = new LinkedHashMap<>();

  Flattening(Algebra algebra, Budget budget) {
    this.deriver = new Deriver(budget);
    this.algebra = algebra;
    this.budget = budget;
    this.clock = new Var("clock", deriver.hidden(Sort.INT).sort());
  }

  /** A list that only has to be long enough. */
  Var clock() {
    return clock;
  }

  /** The relation that each Boolean variable of the flat formula stands for. */
  Map<Term, AutomaticRelation> atoms() {
    return atoms;
  }

  /** A formula that is satisfiable just if this one is. */
  Term flatten(Term formula) {
    return Terms.and(positive(formula), Terms.and(definitions));
  }

  /** The relation for a formula over integers and Booleans. */
  AutomaticRelation arithmetic(Term formula) {
    List<Var> variables = List.copyOf(Subterms.variables(formula));
    return instance(deriver.derive("arithmetic", variables, formula), variables);
  }

  private Term positive(Term formula) {
    Term result = flat.get(formula);
    if (result == null) {
      budget.check();
      boolean sign = !formula.is(Op.NOT);
      result = signed(sign, sign ? formula : formula.arg(0));
      flat.put(formula, result);
    }
    return result;
  }

  private Term signed(boolean sign, Term formula) {
    if (formula.is(Op.AND) || formula.is(Op.OR)) {
      List<Term> parts = new ArrayList<>();
      formula.args().forEach(part -> parts.add(positive(Terms.signed(sign, part))));
      return formula.is(Op.AND) == sign ? Terms.and(parts) : Terms.or(parts);
    }
    if (formula.is(Op.ITE)) {
      return cases(
          formula.arg(0), Terms.signed(sign, formula.arg(1)), Terms.signed(sign, formula.arg(2)));
    }
    if (formula.is(Op.EQ) && formula.arg(0).sort() == Sort.BOOL) {
      Term other = Terms.signed(sign, formula.arg(1));
      return cases(formula.arg(0), other, Terms.not(other));
    }
    for (Term part : Subterms.of(formula)) {
      if (part instanceof App app && app.symbol() instanceof Selector && Calls.isData(part)) {
        return withoutTail(Terms.signed(sign, formula), app);
      }
    }
    return atom(sign, formula);
  }

  private Term cases(Term condition, Term then, Term otherwise) {
    return Terms.or(
        Terms.and(positive(condition), positive(then)),
        Terms.and(positive(Terms.not(condition)), positive(otherwise)));
  }

  /** In SMT-LIB the tail of the empty list is some list, always the same. */
  private Term withoutTail(Term literal, App tail) {
    Sort sort = tail.arg(0).sort();
    Function total =
        totalTails.computeIfAbsent(sort, key -> new Function("tail", List.of(key), key, 0));
    Var unspecified = tailsOfNil.computeIfAbsent(sort, key -> new Var("tail-of-nil", key));
    Term list = apply(tail.arg(0));
    return cases(
        Terms.is(Words.of(sort).nil(), list),
        Substitution.of(tail, unspecified).apply(literal),
        Substitution.of(tail, App.of(total, list)).apply(literal));
  }

  private Term atom(boolean sign, Term atom) {
    for (int side = 0; sign && atom.is(Op.EQ) && side < 2; side++) {
      if (Calls.defined(atom.arg(side)) != null) {
        return relate((App) atom.arg(side), true, List.of(apply(atom.arg(1 - side))));
      }
    }
    return Calls.isPending(atom)
        ? relate((App) atom, sign, List.of())
        : Terms.signed(sign, apply(atom));
  }

  /** Names every part that is neither arithmetic nor a list argument. */
  @Override
  protected Term rewrite(Term term) {
    if (term instanceof App app && app.symbol() instanceof Function function) {
      if (function.equation() == null && !totalTails.containsValue(function)) {
        throw new GaveUp(function.describe() + " is uninterpreted");
      }
    }
    boolean choice = term.is(Op.ITE) && Calls.isData(term);
    if (!choice && !Calls.isPending(term)) {
      return descend(term);
    }
    Var name = new Var(choice ? "list" : ((App) term).symbol().toString(), term.sort());
    if (choice) {
      definitions.add(cases(term.arg(0), Terms.eq(name, term.arg(1)), Terms.eq(name, term.arg(2))));
    } else if (term.sort() == Sort.BOOL && !(((App) term).symbol() instanceof Selector)) {
      definitions.add(cases(name, term, Terms.not(term)));
    } else {
      definitions.add(relate((App) term, true, List.of(name)));
    }
    return name;
  }

  /** An atom for the application, with its result unless it is a formula of this sign. */
  private Term relate(App app, boolean sign, List<Term> result) {
    List<Term> arguments = new ArrayList<>(apply(app.args()));
    arguments.addAll(result);
    AutomaticRelation relation;
    if (app.symbol() instanceof Function function
        && function.definition() instanceof Automaton automaton) {
      relation = new AutomaticRelation(sign ? automaton : algebra.complement(automaton), arguments);
    } else if (app.symbol() instanceof Selector && result.isEmpty()) {
      return Terms.signed(sign, apply(app));
    } else {
      Sort subject = app.args().isEmpty() ? app.sort() : app.arg(0).sort();
      Template template = new Template(app.symbol(), subject, sign);
      relation = instance(derived.computeIfAbsent(template, this::derive), arguments);
    }
    Var atom = new Var(relation.automaton().name(), Sort.BOOL);
    atoms.put(atom, relation);
    return atom;
  }

  private Derived derive(Template template) {
    Symbol symbol = template.symbol();
    if (symbol instanceof Function function) {
      return deriver.derive(function, template.sign());
    }
    List<Var> formals = new ArrayList<>(List.of(new Var("xs", template.subject())));
    Term formula;
    if (symbol instanceof Selector head) {
      formals.add(new Var("x", head.sort()));
      formula = Terms.eq(App.of(head, formals.get(0)), formals.get(1));
    } else {
      if (symbol == Op.EQ) {
        formals.add(new Var("ys", template.subject()));
      }
      formula = Terms.apply(symbol, formals);
    }
    return deriver.derive(symbol.toString(), formals, Terms.signed(template.sign(), formula));
  }

  private AutomaticRelation instance(Derived template, List<? extends Term> actuals) {
    List<Term> arguments = new ArrayList<>(actuals);
    List<Var> parameters = template.automaton().alphabet().parameters();
    for (Term start : Substitution.of(template.formals(), actuals).apply(template.starts())) {
      Var values = parameters.get(arguments.size()).fresh();
      arguments.add(Words.of(values.sort()).cell(start, values));
      arguments.add(values);
    }
    if (arguments.size() < parameters.size()) {
      arguments.add(clock);
    }
    return new AutomaticRelation(template.automaton(), arguments);
  }
}
