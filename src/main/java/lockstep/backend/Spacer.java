package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import com.microsoft.z3.enumerations.Z3_sort_kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.backend.HornBackend.Claim;
import lockstep.backend.HornBackend.Satisfiable;
import lockstep.backend.HornBackend.Unsatisfiable;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Interpretation;

/** One call of Spacer through Z3's API. Only a {@link SpacerServer} makes it. */
final class Spacer {
  /** Z3's own preprocessing, which hides predicates from answers or puts quantifiers in them. */
  private static final List<String> DISABLED =
      List.of(
          "xform.slice",
          "xform.inline_linear",
          "xform.inline_eager",
          "xform.compress_unbound",
          "xform.subsumption_checker",
          "xform.tail_simplifier_pve",
          "datalog.subsumption");

  private Spacer() {}

  static Claim solve(ClauseSystem system, boolean global, Z3Context context, Budget budget) {
    long engine = Native.mkFixedpoint(context.handle);
    Native.fixedpointIncRef(context.handle, engine);
    try {
      configure(context, engine, global);
      return solve(system, context, engine, budget);
    } catch (Z3Exception e) {
      throw context.failure(e, budget);
    } finally {
      Native.fixedpointDecRef(context.handle, engine);
    }
  }

  private static void configure(Z3Context context, long engine, boolean global) {
    long z3 = context.handle;
    long params = Native.mkParams(z3);
    Native.paramsIncRef(z3, params);
    Native.paramsSetSymbol(z3, params, context.symbol("engine"), context.symbol("spacer"));
    Native.paramsSetBool(z3, params, context.symbol("spacer.global"), global);
    for (String option : DISABLED) {
      Native.paramsSetBool(z3, params, context.symbol(option), false);
    }
    Native.fixedpointSetParams(z3, engine, params);
    Native.paramsDecRef(z3, params);
  }

  private static Claim solve(ClauseSystem system, Z3Context context, long engine, Budget budget) {
    long z3 = context.handle;
    Z3Encoder encoder = new Z3Encoder(context);
    Function error = new Function("error", List.of(), Sort.BOOL, 0);
    List<Function> predicates = new ArrayList<>(system.predicates());
    predicates.add(error);
    for (Function predicate : predicates) {
      encoder.declare(predicate);
      Native.fixedpointRegisterRelation(z3, engine, encoder.signature().declaration(predicate));
    }
    for (Clause given : system.clauses()) {
      budget.check();
      Clause clause = Totalisation.of(given);
      List<Term> body = new ArrayList<>(clause.body());
      body.add(clause.constraint());
      App head = clause.head();
      Term rule = App.of(Op.IMPLIES, App.of(Op.AND, body), head == null ? App.of(error) : head);
      long closed = encoder.quantify(true, List.copyOf(clause.variables()), encoder.encode(rule));
      Native.fixedpointAddRule(z3, engine, context.keep(closed), context.localName());
    }
    long query = encoder.encode(App.of(error));
    long verdict = context.interruptibly(budget, () -> Native.fixedpointQuery(z3, engine, query));
    budget.check();
    if (verdict == 0) {
      throw new GaveUp("Spacer gave up on the integer clauses");
    }
    long answer =
        context.interruptibly(budget, () -> context.keep(Native.fixedpointGetAnswer(z3, engine)));
    Z3Decoder decoder = new Z3Decoder(context, encoder);
    if (verdict > 0) {
      Set<App> facts = new LinkedHashSet<>();
      readFacts(z3, answer, encoder, decoder, new LinkedHashSet<>(), facts);
      facts.remove(App.of(error));
      return new Unsatisfiable(List.copyOf(facts));
    }
    Map<Function, Equation> model = new LinkedHashMap<>();
    readModel(z3, answer, encoder, decoder, model);
    model.remove(error);
    return new Satisfiable(new Interpretation(model));
  }

  /** The answer is a proof by hyper-resolution. A step's last argument is what it concludes. */
  private static void readFacts(
      long z3, long step, Z3Encoder encoder, Z3Decoder decoder, Set<Long> seen, Set<App> facts) {
    if (!seen.add(step) || !Native.isApp(z3, step)) {
      return;
    }
    if (encoder.signature().symbol(Native.getAppDecl(z3, step)) instanceof Function) {
      App atom = (App) decoder.decode(step);
      if (Subterms.variables(atom).isEmpty()) {
        facts.add(atom);
      }
    } else if (isProof(z3, step)) {
      for (int i = 0; i < Native.getAppNumArgs(z3, step); i++) {
        readFacts(z3, Native.getAppArg(z3, step, i), encoder, decoder, seen, facts);
      }
    }
  }

  /** Z3's API has no kind for the sort of proofs. */
  private static boolean isProof(long z3, long ast) {
    return Native.getSortKind(z3, Native.getSort(z3, ast)) == Z3_sort_kind.Z3_UNKNOWN_SORT.toInt();
  }

  /** The answer is a conjunction of {@code (forall (x...) (= (P x...) formula))}. */
  private static void readModel(
      long z3, long answer, Z3Encoder encoder, Z3Decoder decoder, Map<Function, Equation> model) {
    if (!Native.isApp(z3, answer)) {
      Z3Decoder inner = decoder.inside(answer, new ArrayList<>());
      readModel(z3, Native.getQuantifierBody(z3, answer), encoder, inner, model);
      return;
    }
    int kind = Native.getDeclKind(z3, Native.getAppDecl(z3, answer));
    if (kind == Z3_decl_kind.Z3_OP_AND.toInt()) {
      for (int i = 0; i < Native.getAppNumArgs(z3, answer); i++) {
        readModel(z3, Native.getAppArg(z3, answer, i), encoder, decoder, model);
      }
    } else if (kind == Z3_decl_kind.Z3_OP_EQ.toInt()) {
      long atom = Native.getAppArg(z3, answer, 0);
      if (encoder.signature().symbol(Native.getAppDecl(z3, atom)) instanceof Function predicate) {
        List<Var> parameters = new ArrayList<>();
        for (Term arg : decoder.decode(atom).args()) {
          parameters.add((Var) arg);
        }
        Term body = decoder.decode(Native.getAppArg(z3, answer, 1));
        model.put(predicate, new Equation(parameters, body));
      }
    }
  }
}
