package lockstep.backend;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Meter;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Cardinalities;
import lockstep.term.Components;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheorySort;
import lockstep.term.Triggers;
import lockstep.term.Var;

/** Builds terms in Z3, each shared subterm once. */
final class Z3Encoder {
  private final Z3Context context;
  private final long z3;
  private final Z3Signature signature;
  private final Map<Term, Long> encoded = new LinkedHashMap<>();
  private final Map<Long, Term> constants = new LinkedHashMap<>();
  private final Set<Term> gathered = new LinkedHashSet<>();
  private final Set<Function> inlined = new LinkedHashSet<>();
  private final List<Element> elements = new ArrayList<>();
  private final List<Term> facts = new ArrayList<>();
  private boolean decidable = true;
  private boolean unspecified;
  private boolean theories;
  private boolean advised;

  Z3Encoder(Z3Context context) {
    this.context = context;
    this.z3 = context.handle;
    this.signature = new Z3Signature(context);
  }

  Z3Signature signature() {
    return signature;
  }

  /** The variables and elements so far, by their handles. */
  Map<Long, Term> constants() {
    return constants;
  }

  /** Whether there has been an application whose value a model may have to choose. */
  boolean hasUnspecified() {
    return unspecified;
  }

  /** The elements so far. They are plain constants to Z3, which must be told that they differ. */
  List<Element> elements() {
    return elements;
  }

  /**
   * Whether there has been no quantifier, no non-linear arithmetic and no theory that Z3's tactics
   * suit better.
   */
  boolean isDecidable() {
    return decidable;
  }

  /** Whether there has been a term of a theory beyond integers and datatypes. */
  boolean hasTheories() {
    return theories;
  }

  /** Whether a quantifier has had triggers. */
  boolean isAdvised() {
    return advised;
  }

  /** What holds of the operators that Z3 has no theory for, at the terms so far. */
  List<Term> facts() {
    return facts;
  }

  /** The number of terms so far. */
  int size() {
    return encoded.size();
  }

  long encode(Term term) {
    Long known = encoded.get(term);
    if (known == null) {
      Meter.add(Meter.SMT_TERM);
      known = context.keep(build(term));
      encoded.put(term, known);
    }
    return known;
  }

  long[] encode(List<? extends Term> terms) {
    long[] handles = new long[terms.size()];
    for (int i = 0; i < handles.length; i++) {
      handles[i] = encode(terms.get(i));
    }
    return handles;
  }

  private long build(Term term) {
    theories |= term.sort() instanceof TheorySort;
    if (term instanceof TheoryLit literal) {
      return new Z3Theories(context, this).literal(literal);
    }
    if (term.is(Op.AND) || term.is(Op.OR) || term.is(Op.ADD)) {
      Op op = (Op) ((App) term).symbol();
      List<Term> operands = new ArrayList<>();
      gather(term, operands);
      return operate(op, encode(operands));
    }
    if (term.is(Op.IMPLIES) && isNested(term, term.arg(1))) {
      List<Term> premises = new ArrayList<>(List.of(term.arg(0)));
      Term rest = term.arg(1);
      do {
        premises.add(rest.arg(0));
        rest = rest.arg(1);
      } while (isNested(term, rest));
      return operate(Op.IMPLIES, encode(List.of(App.of(Op.AND, premises), rest)));
    }
    if (term instanceof App app) {
      return apply(app, encode(app.args()));
    }
    if (term instanceof BoolLit literal) {
      return literal.value() ? Native.mkTrue(z3) : Native.mkFalse(z3);
    }
    if (term instanceof IntLit literal) {
      return literal.value().bitLength() < Integer.SIZE
          ? Native.mkInt(z3, literal.value().intValue(), signature.of(Sort.INT))
          : Native.mkNumeral(z3, literal.value().toString(), signature.of(Sort.INT));
    }
    if (term instanceof Quantifier quantifier) {
      decidable = false;
      Triggers triggers = quantifier.triggers().usable(quantifier.variables());
      advised |= !triggers.isEmpty();
      return quantify(
          quantifier.universal(), quantifier.variables(), encode(quantifier.body()), triggers);
    }
    long constant = Native.mkConst(z3, context.localName(), signature.of(term.sort()));
    constants.put(constant, term);
    if (term instanceof Element element) {
      elements.add(element);
    }
    return constant;
  }

  /**
   * Z3 takes quadratic time to flatten a deep nest itself. A shared term is taken apart at most
   * once.
   */
  private boolean isNested(Term outer, Term inner) {
    return inner.is(((App) outer).symbol()) && !encoded.containsKey(inner) && gathered.add(inner);
  }

  private void gather(Term term, List<Term> operands) {
    for (Term arg : term.args()) {
      if (isNested(term, arg)) {
        gather(arg, operands);
      } else {
        operands.add(arg);
      }
    }
  }

  long quantify(boolean universal, List<Var> variables, long body) {
    return quantify(universal, variables, body, Triggers.NONE);
  }

  private long quantify(boolean universal, List<Var> variables, long body, Triggers triggers) {
    long[] bound = encode(variables);
    long[] excluded = encode(triggers.excluded());
    long[] patterns = new long[triggers.patterns().size()];
    for (int i = 0; i < patterns.length; i++) {
      long[] terms = encode(triggers.patterns().get(i));
      patterns[i] = context.keep(Native.mkPattern(z3, terms.length, terms));
    }
    return bound.length == 0
        ? body
        : Native.mkQuantifierConstEx(
            z3,
            universal,
            triggers.weight(),
            0,
            0,
            bound.length,
            bound,
            patterns.length,
            patterns,
            excluded.length,
            excluded,
            body);
  }

  private long apply(App app, long[] args) {
    if (app.symbol() instanceof Op op) {
      if ((op == Op.DIV || op == Op.MOD)
          && app.arg(1) instanceof IntLit divisor
          && divisor.value().signum() < 0) {
        // Spacer finds false invariants when a divisor is negative.
        Term positive = App.of(op, app.arg(0), IntLit.of(divisor.value().negate()));
        return encode(op == Op.MOD ? positive : App.of(Op.NEG, positive));
      }
      if (Backends.isNonLinear(app)) {
        decidable = false;
        unspecified |= op != Op.MUL;
      }
      return operate(op, args);
    }
    if (app.symbol() instanceof Operator operator) {
      unspecified |= !operator.op().isTotal();
      if (Cardinalities.isAxiomatised(operator)) {
        facts.addAll(Cardinalities.facts(app));
      }
      decidable &= !Z3Theories.needsTactics(app);
      return new Z3Theories(context, this).apply(app, args);
    }
    if (app.symbol() instanceof Function function) {
      declare(function);
      Equation equation = function.equation();
      if (equation == null) {
        unspecified = true;
      } else if (inlined.contains(function)) {
        long[] parameters = encode(equation.parameters());
        return Native.substitute(z3, encode(equation.body()), args.length, parameters, args);
      }
    } else if (app.symbol() instanceof Selector) {
      unspecified = true;
    }
    return Native.mkApp(z3, signature.declaration(app.symbol()), args.length, args);
  }

  private long operate(Op op, long[] args) {
    return switch (op) {
      case NOT -> Native.mkNot(z3, args[0]);
      case AND -> Native.mkAnd(z3, args.length, args);
      case OR -> Native.mkOr(z3, args.length, args);
      case IMPLIES -> Native.mkImplies(z3, args[0], args[1]);
      case ITE -> Native.mkIte(z3, args[0], args[1], args[2]);
      case EQ -> Native.mkEq(z3, args[0], args[1]);
      case LE -> Native.mkLe(z3, args[0], args[1]);
      case LT -> Native.mkLt(z3, args[0], args[1]);
      case GE -> Native.mkGe(z3, args[0], args[1]);
      case GT -> Native.mkGt(z3, args[0], args[1]);
      case ADD -> Native.mkAdd(z3, args.length, args);
      case SUB -> Native.mkSub(z3, args.length, args);
      case NEG -> Native.mkUnaryMinus(z3, args[0]);
      case MUL -> Native.mkMul(z3, args.length, args);
      case DIV -> Native.mkDiv(z3, args[0], args[1]);
      case MOD -> Native.mkMod(z3, args[0], args[1]);
      case ABS -> {
        long positive = context.keep(Native.mkGe(z3, args[0], encode(IntLit.ZERO)));
        yield Native.mkIte(z3, positive, args[0], context.keep(Native.mkUnaryMinus(z3, args[0])));
      }
    };
  }

  /** Declares an uninterpreted function. A defined one is inlined instead. */
  void declare(Function function) {
    if (isKnown(function)) {
      return;
    }
    if (function.equation() == null) {
      long[] domain = signature.of(function.parameterSorts());
      long range = signature.of(function.resultSort());
      signature.bind(
          function, Native.mkFuncDecl(z3, context.localName(), domain.length, domain, range));
      return;
    }
    for (List<Function> group : Components.of(List.of(function), this::unknownCallees)) {
      Function first = group.get(0);
      if (group.size() > 1 || unknownCallees(first).contains(first)) {
        // Z3's own unfolding can ignore every interrupt, and grow until it aborts the process.
        throw new GaveUp("the SMT solver is not given the recursive function " + first.describe());
      }
      inlined.add(first);
    }
  }

  private boolean isKnown(Function function) {
    return signature.isDeclared(function) || inlined.contains(function);
  }

  private Set<Function> unknownCallees(Function function) {
    Set<Function> callees = Subterms.functions(List.of(equation(function).body()));
    callees.removeIf(callee -> callee.equation() == null || isKnown(callee));
    return callees;
  }

  private static Equation equation(Function function) {
    return Objects.requireNonNull(function.equation());
  }
}
