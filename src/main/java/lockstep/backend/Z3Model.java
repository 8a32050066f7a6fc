package lockstep.backend;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Model;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** A model of Z3's. */
final class Z3Model implements AutoCloseable {
  private static final int MOST_UNFOLDINGS = 50_000;

  private final Z3Context context;
  private final long z3;
  private final Z3Encoder encoder;
  private final Z3Decoder decoder;
  private final long handle;
  private final Native.LongPtr result = new Native.LongPtr();

  Z3Model(Z3Context context, Z3Encoder encoder, long solver) {
    this.context = context;
    this.z3 = context.handle;
    this.encoder = encoder;
    this.handle = Native.solverGetModel(z3, solver);
    Native.modelIncRef(z3, handle);
    this.decoder = new Z3Decoder(context, encoder, handle);
    for (Element element : encoder.elements()) {
      decoder.identify(evaluate(element), element);
    }
  }

  private long evaluate(Term term) {
    if (!Native.modelEval(z3, handle, encoder.encode(term), true, result)) {
      throw new GaveUp("Z3 cannot evaluate a term in its model");
    }
    return context.keep(result.value);
  }

  Term value(Term term) {
    Term value = term.isValue() ? term : decoder.decode(evaluate(term));
    if (!Values.isConstant(value)) {
      throw new GaveUp("Z3's model leaves a term without a value");
    }
    return value;
  }

  /**
   * A formula without the variables that holds in this model, and implies that the given one holds
   * for some values of them. For linear arithmetic there are only finitely many.
   */
  Term project(List<Var> variables, Term formula) {
    for (Var variable : Subterms.variables(formula)) {
      evaluate(variable);
    }
    long cube = context.keep(Native.modelExtrapolate(z3, handle, encoder.encode(formula)));
    long[] bound = encoder.encode(variables);
    long shadow = context.keep(Native.qeModelProject(z3, handle, bound.length, bound, cube));
    return decoder.decode(shadow);
  }

  /** What the model says about the formulas' constants, functions and unspecified applications. */
  Model toModel(List<Term> formulas) {
    Map<Term, Term> values = new LinkedHashMap<>();
    Map<Function, Equation> functions = new LinkedHashMap<>();
    Signature signature = Signature.of(formulas);
    for (Var constant : signature.constants()) {
      values.put(constant, value(constant));
    }
    for (Function function : signature.functions()) {
      if (function.equation() == null && function.parameterSorts().isEmpty()) {
        values.put(App.of(function), value(App.of(function)));
      }
    }
    for (int i = 0; i < Native.modelGetNumFuncs(z3, handle); i++) {
      long declaration = Native.modelGetFuncDecl(z3, handle, i);
      if (encoder.signature().symbol(declaration) instanceof Function function
          && function.equation() == null) {
        readTable(declaration, function, values, functions);
      }
    }
    if (encoder.hasUnspecified()) {
      new Choices(values).apply(formulas);
    }
    return new Model(values, functions);
  }

  /**
   * Evaluates formulas, and asks Z3 at each unspecified application that it meets. Z3's own tables
   * do not say at which points a selector or a division matters.
   */
  private final class Choices extends Rewriter {
    private final Map<Term, Term> values;
    private int unfoldings;

    Choices(Map<Term, Term> values) {
      this.values = values;
    }

    @Override
    protected Term rewrite(Term term) {
      if (!(term instanceof App app) || term.isValue()) {
        return values.getOrDefault(term, term);
      }
      if (app.is(Op.AND) || app.is(Op.OR)) {
        for (Term arg : app.args()) {
          if (apply(arg) == BoolLit.of(app.is(Op.OR))) {
            return apply(arg);
          }
        }
      }
      Term point = descend(app);
      if (!(point instanceof App call) || call.isValue() || !Values.areValues(call.args())) {
        return point;
      }
      if (call.symbol() instanceof Operator operator && operator.op().isTotal()) {
        return call;
      }
      Equation equation = call.symbol() instanceof Function f ? f.equation() : null;
      if (equation != null) {
        return ++unfoldings > MOST_UNFOLDINGS
            ? call
            : apply(Substitution.body(equation, call.args()));
      }
      return values.computeIfAbsent(call, Z3Model.this::value);
    }
  }

  private void readTable(
      long declaration,
      Function function,
      Map<Term, Term> values,
      Map<Function, Equation> functions) {
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : function.parameterSorts()) {
      parameters.add(new Var("x", sort));
    }
    Map<List<Term>, Term> entries = new LinkedHashMap<>();
    Term body = decoder.table(declaration, parameters, entries);
    for (Map.Entry<List<Term>, Term> entry : entries.entrySet()) {
      if (Values.areValues(entry.getKey()) && Values.isConstant(entry.getValue())) {
        values.put(App.of(function, entry.getKey()), entry.getValue());
      } else if (body != null) {
        body = Terms.ite(Terms.eq(parameters, entry.getKey()), entry.getValue(), body);
      }
    }
    if (body != null) {
      functions.put(function, new Equation(parameters, body));
    }
  }

  @Override
  public void close() {
    Native.modelDecRef(z3, handle);
  }
}
