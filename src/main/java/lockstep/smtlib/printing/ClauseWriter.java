package lockstep.smtlib.printing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;

/**
 * Writes clauses in the format of CHC-COMP: every clause is a closed implication, atoms apply to
 * variables, those of a head are distinct, and there is exactly one query, at the end.
 */
public final class ClauseWriter {
  private final Printer printer;
  private final StringBuilder out = new StringBuilder("(set-logic HORN)\n");

  private ClauseWriter(Printer printer) {
    this.printer = printer;
  }

  /** A script that ends with {@code (check-sat)} and {@code (exit)}. */
  public static String write(ClauseSystem system) {
    return assertions(system, Printer.safe()) + "(check-sat)\n(exit)\n";
  }

  /** The script up to its check. The printer keeps the names of the predicates. */
  public static String assertions(ClauseSystem system, Printer printer) {
    return new ClauseWriter(printer).script(withOneQuery(system));
  }

  private static ClauseSystem withOneQuery(ClauseSystem system) {
    List<Function> predicates = new ArrayList<>(system.predicates());
    List<Clause> clauses = new ArrayList<>();
    List<Clause> queries = new ArrayList<>();
    for (Clause clause : system.clauses()) {
      (clause.isQuery() ? queries : clauses).add(clause);
    }
    if (queries.size() == 1) {
      clauses.addAll(queries);
    } else {
      Function error = new Function("error", List.of(), Sort.BOOL, 0);
      predicates.add(error);
      for (Clause query : queries) {
        clauses.add(new Clause(query.body(), query.constraint(), App.of(error), query.line()));
      }
      clauses.add(new Clause(List.of(App.of(error)), BoolLit.TRUE, null, 0));
    }
    return new ClauseSystem(predicates, clauses);
  }

  private String script(ClauseSystem system) {
    for (Function predicate : system.predicates()) {
      out.append(printer.declare(predicate));
    }
    for (Clause clause : system.clauses()) {
      write(clause);
    }
    return out.toString();
  }

  private void write(Clause clause) {
    List<Term> constraints = new ArrayList<>(Subterms.conjuncts(clause.constraint()));
    List<App> atoms = new ArrayList<>();
    for (App atom : clause.body()) {
      atoms.add(onDistinctVariables(atom, constraints));
    }
    App original = clause.head();
    Term head = original == null ? BoolLit.FALSE : onDistinctVariables(original, constraints);
    List<Term> body = new ArrayList<>(atoms);
    body.addAll(constraints);
    List<Term> all = new ArrayList<>(body);
    all.add(head);
    for (Function function : Subterms.functions(all)) {
      out.append(printer.declare(function));
    }
    List<Var> variables = new ArrayList<>(Subterms.variables(all));
    if (variables.isEmpty()) {
      variables.add(new Var("unused", Sort.BOOL));
    }
    Set<Sort> sorts = new LinkedHashSet<>();
    Subterms.of(all).forEach(term -> sorts.add(term.sort()));
    sorts.forEach(sort -> out.append(printer.declare(sort)));
    // Printed piece by piece, since a let may occur inside a constraint but not around the atoms.
    printer.push();
    out.append("(assert (forall (");
    String gap = "";
    for (Var variable : variables) {
      out.append(gap).append('(').append(printer.name(variable)).append(' ');
      out.append(printer.sort(variable.sort())).append(')');
      gap = " ";
    }
    out.append(")\n  (=> (and");
    for (App atom : atoms) {
      out.append(' ').append(printer.term(atom));
    }
    Term constraint = App.of(Op.AND, constraints);
    out.append(' ').append(printer.term(constraint)).append(atoms.isEmpty() ? " true" : "");
    out.append(")\n      ").append(printer.term(head)).append(")))\n");
    printer.pop();
  }

  private static App onDistinctVariables(App atom, List<Term> constraints) {
    Set<Term> args = new LinkedHashSet<>();
    for (Term arg : atom.args()) {
      if (!(arg instanceof Var) || !args.add(arg)) {
        Var name = new Var("a", arg.sort());
        args.add(name);
        constraints.add(App.of(Op.EQ, name, arg));
      }
    }
    return App.of(atom.symbol(), List.copyOf(args));
  }
}
