package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import lockstep.smtlib.printing.Printer;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;

/** Names the variables of an explanation as the script's author might. */
final class VariableNames {
  private final ProofScope scope;
  private final Printer printer;

  /** The names that the script gives to variables, with their sorts. */
  private final Set<List<Object>> familiar = new LinkedHashSet<>();

  VariableNames(ProofScope scope, Printer printer) {
    this.scope = scope;
    this.printer = printer;
    for (Term term : Signature.of(scope.query.formulas()).subterms()) {
      if (term instanceof Var variable) {
        familiar.add(List.of(variable.name(), variable.sort()));
      }
    }
  }

  /**
   * Names the variables until the printer's next pop, and lists them with their sorts. A name that
   * the script has not used for a variable gives way to one that suits the sort.
   */
  String bind(List<Var> variables) {
    List<Var> unnamed = new ArrayList<>();
    for (Var variable : variables) {
      if (familiar.contains(List.of(variable.name(), variable.sort()))
          && printer.lookup(variable.name()) == null) {
        printer.keep(variable, variable.name());
      } else {
        unnamed.add(variable);
      }
    }
    for (Var variable : unnamed) {
      List<String> names = List.of(usualNames(variable.sort()).split(" "));
      for (int i = 0; !printer.knows(variable); i++) {
        String name = i < names.size() ? names.get(i) : names.get(0) + (i - names.size() + 1);
        if (printer.lookup(name) == null) {
          printer.keep(variable, name);
        }
      }
    }
    StringJoiner list = new StringJoiner(" ", "(", ")");
    variables.forEach(v -> list.add("(" + printer.name(v) + " " + printer.sort(v.sort()) + ")"));
    return list.toString();
  }

  private String usualNames(Sort sort) {
    if (DatatypeShape.ofList(sort) != null) {
      return "xs ys zs ws";
    }
    if (sort instanceof Datatype datatype
        && datatype.isRecursive()
        && !DatatypeShape.isPeano(sort)) {
      return "t u v";
    }
    return scope.context.lambdas.isFunction(sort) ? "f g h" : "x y z w";
  }
}
