package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.smtlib.printing.Printer;
import lockstep.smtlib.syntax.InputError;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Function;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;

/** Tells whether what a printer writes for a thing would be read as that very thing. */
record Rereading(ProofScope scope, Printer printer) {
  boolean readsBack(Sort sort) {
    try {
      SExpr text = SExprReader.readAll(printer.sort(sort)).get(0);
      return scope.context.sorts.sort(text, Map.of()) == sort;
    } catch (InputError e) {
      return false;
    }
  }

  /** The thing is a function, a constant, a constructor or a selector. */
  boolean readsBack(Object thing) {
    if (thing instanceof Constructor made) {
      return readsBack(made, made.parameterSorts())
          && readsBack(made.tester(), List.of(made.datatype()));
    }
    if (thing instanceof Selector field) {
      return readsBack(field, List.of(field.constructor().datatype()));
    }
    return thing instanceof Function function
        ? readsBack(function, function.parameterSorts())
        : readsBack((Term) thing, List.of());
  }

  private boolean readsBack(Symbol symbol, List<Sort> parameters) {
    App call = Inventory.general(symbol, parameters);
    return readsBack(call, call.args());
  }

  private boolean readsBack(Term term, List<Term> variables) {
    printer.push();
    try {
      Map<String, Var> named = new LinkedHashMap<>();
      variables.forEach(variable -> named.put(printer.name(variable), (Var) variable));
      SExpr text = SExprReader.readAll(printer.term(term)).get(0);
      return scope.reader(named, new ArrayList<>()).term(text) == term;
    } catch (InputError e) {
      return false;
    } finally {
      printer.pop();
    }
  }
}
