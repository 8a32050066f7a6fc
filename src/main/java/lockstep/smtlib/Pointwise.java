package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Instance;
import lockstep.term.Lambda;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Var;

/** Arrays that are given by their elements. */
final class Pointwise {
  /** Applies what a script has named. */
  interface Call {
    Term at(List<? extends Term> operands);
  }

  private final Context context;

  Pointwise(Context context) {
    this.context = context;
  }

  /** Z3's {@code ((_ map f) a ...)}. */
  Term map(Call call, Arguments arguments) {
    arguments.requireAtLeast("map", 1);
    Map<Term, Term> arrays = new LinkedHashMap<>();
    List<Var> indices = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Term array = context.lambdas.asArray(arguments.force(i, null), arguments.expr(i));
      TheorySort sort = TheorySort.as(array.sort(), TheorySort.Kind.ARRAY);
      if (sort == null || (i > 0 && !sort.domain().equals(Sorts.of(indices)))) {
        throw Sorts.mismatch(
            arguments.expr(i),
            i == 0 ? "an array" : "an array with the same indices",
            array.sort());
      }
      if (i == 0) {
        sort.domain().forEach(index -> indices.add(new Var("x", index)));
      }
      arrays.put(new Var("e", sort.range()), array);
    }
    Term element = call.at(List.copyOf(arrays.keySet()));
    Map<Term, Term> reads = new LinkedHashMap<>();
    arrays.forEach(
        (variable, array) -> {
          List<Term> args = new ArrayList<>(List.of(array));
          args.addAll(indices);
          reads.put(variable, TheoryOp.SELECT.apply(args));
        });
    for (Term part : Subterms.of(element)) {
      if (part.isValue()) {
        arrays.put(part, Operator.constant(TheorySort.array(Sorts.of(indices), part.sort()), part));
      } else if (part instanceof App app
          && !app.args().isEmpty()
          && Operator.isMappable(app.symbol())) {
        arrays.put(
            part,
            Operator.map(
                app.symbol(),
                app.args().stream().map(arg -> Objects.requireNonNull(arrays.get(arg))).toList()));
      } else if (!arrays.containsKey(part)) {
        return array(indices, new Instance(reads).apply(element));
      }
    }
    return Objects.requireNonNull(arrays.get(element));
  }

  /**
   * The lambda. A body with a quantifier becomes a function, as no quantifier may see a
   * placeholder.
   */
  static Term array(List<Var> indices, Term body) {
    if (!Subterms.any(body, Quantifier.class::isInstance)) {
      return Lambda.of(indices, body);
    }
    List<Var> free = List.copyOf(Subterms.variables(body));
    Function named =
        new Function("element", Sorts.of(free), body.sort(), 0)
            .define(Renaming.refresh(new Equation(free, body)));
    return Lambda.of(indices, App.of(named, free));
  }
}
