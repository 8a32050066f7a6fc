package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_ast_kind;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import com.microsoft.z3.enumerations.Z3_parameter_kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Element;
import lockstep.term.IntLit;
import lockstep.term.Lambda;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Typing;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Reads Z3's terms back, simplified. */
final class Z3Decoder {
  private final Z3Context context;
  private final long z3;
  private final Z3Encoder encoder;
  private final Map<Long, Term> elements;

  /** By de Bruijn index. */
  private final List<Term> bound;

  /** The model whose functions {@code as-array} may name, or 0. */
  private final long model;

  private final Map<Long, Term> decoded = new LinkedHashMap<>();

  Z3Decoder(Z3Context context, Z3Encoder encoder) {
    this(context, encoder, 0);
  }

  Z3Decoder(Z3Context context, Z3Encoder encoder, long model) {
    this(context, encoder, model, new LinkedHashMap<>(), List.of());
  }

  private Z3Decoder(
      Z3Context context,
      Z3Encoder encoder,
      long model,
      Map<Long, Term> elements,
      List<Term> bound) {
    this.model = model;
    this.context = context;
    this.z3 = context.handle;
    this.encoder = encoder;
    this.elements = elements;
    this.bound = bound;
  }

  /** A decoder for the scope of more variables, given by de Bruijn index. */
  Z3Decoder under(List<? extends Term> variables) {
    List<Term> all = new ArrayList<>(variables);
    all.addAll(bound);
    return new Z3Decoder(context, encoder, model, elements, all);
  }

  /** A decoder for the body of Z3's quantifier, whose variables are added to the list. */
  Z3Decoder inside(long quantifier, List<Var> variables) {
    for (int i = Native.getQuantifierNumBound(z3, quantifier) - 1; i >= 0; i--) {
      variables.add(new Var("k", sort(Native.getQuantifierBoundSort(z3, quantifier, i))));
    }
    return under(variables);
  }

  /** Fixes which element a value of a model is. */
  void identify(long value, Element element) {
    elements.putIfAbsent(value, element);
  }

  /**
   * The term for a handle that stays alive as long as this decoder.
   *
   * @throws GaveUp if it uses a sort or an operator that terms do not have
   */
  Term decode(long ast) {
    Term term = decoded.get(ast);
    if (term == null) {
      term = read(ast);
      decoded.put(ast, term);
    }
    return term;
  }

  private Term read(long ast) {
    int kind = Native.getAstKind(z3, ast);
    Sort sort = sort(Native.getSort(z3, ast));
    boolean applies =
        kind == Z3_ast_kind.Z3_NUMERAL_AST.toInt() || kind == Z3_ast_kind.Z3_APP_AST.toInt();
    if (kind == Z3_ast_kind.Z3_NUMERAL_AST.toInt() && sort == Sort.INT) {
      return IntLit.of(new BigInteger(Native.getNumeralString(z3, ast)));
    }
    Term literal =
        applies && sort instanceof TheorySort theory
            ? new Z3Literals(context).read(ast, theory)
            : null;
    if (literal != null) {
      return literal;
    }
    if (kind == Z3_ast_kind.Z3_VAR_AST.toInt() && Native.getIndexValue(z3, ast) < bound.size()) {
      return bound.get(Native.getIndexValue(z3, ast));
    }
    if (kind == Z3_ast_kind.Z3_QUANTIFIER_AST.toInt()) {
      List<Var> variables = new ArrayList<>();
      Term body = inside(ast, variables).decode(Native.getQuantifierBody(z3, ast));
      if (Native.isLambda(z3, ast)) {
        Collections.reverse(variables);
        return array(variables, body);
      }
      return Quantifier.of(Native.isQuantifierForall(z3, ast), variables, body);
    }
    if (!applies) {
      throw unreadable();
    }
    int truth = Native.getBoolValue(z3, ast);
    if (truth != 0) {
      return BoolLit.of(truth > 0);
    }
    Term constant = encoder.constants().get(ast);
    if (constant != null) {
      return constant;
    }
    long declaration = Native.getAppDecl(z3, ast);
    List<Term> args = new ArrayList<>();
    for (int i = 0, n = Native.getAppNumArgs(z3, ast); i < n; i++) {
      args.add(decode(Native.getAppArg(z3, ast, i)));
    }
    if (args.isEmpty()
        && sort instanceof Sort.Opaque opaque
        && encoder.signature().symbol(declaration) == null) {
      return element(ast, opaque);
    }
    Z3_decl_kind operator = Z3_decl_kind.fromInt(Native.getDeclKind(z3, declaration));
    if (operator == Z3_decl_kind.Z3_OP_AS_ARRAY) {
      List<Var> indices = new ArrayList<>();
      ((TheorySort) sort).domain().forEach(index -> indices.add(new Var("x", index)));
      return array(indices, table(Native.getAsArrayFuncDecl(z3, ast), indices));
    }
    if (operator == Z3_decl_kind.Z3_OP_ARRAY_MAP) {
      List<Var> indices = new ArrayList<>();
      ((TheorySort) sort).domain().forEach(index -> indices.add(new Var("x", index)));
      List<Term> row = new ArrayList<>();
      for (Term array : args) {
        row.add(select(array, indices));
      }
      return array(indices, apply(Native.getDeclFuncDeclParameter(z3, declaration, 0), row));
    }
    return apply(declaration, args);
  }

  private static Term select(Term array, List<Var> indices) {
    List<Term> args = new ArrayList<>(List.of(array));
    args.addAll(indices);
    return Terms.apply(TheoryOp.SELECT.apply(args).symbol(), args);
  }

  private Term apply(long declaration, List<Term> args) {
    Symbol symbol = encoder.signature().symbol(declaration);
    if (symbol != null) {
      return Terms.apply(symbol, args);
    }
    Z3_decl_kind kind = Z3_decl_kind.fromInt(Native.getDeclKind(z3, declaration));
    if (kind == Z3_decl_kind.Z3_OP_UNINTERPRETED) {
      return table(declaration, args);
    }
    Term core = operate(kind, args);
    return core != null ? core : ofTheory(declaration, args);
  }

  /** What the model makes of one of Z3's own functions at the arguments. */
  private Term table(long declaration, List<? extends Term> args) {
    if (model == 0 || !Native.modelHasInterp(z3, model, declaration)) {
      throw unreadable();
    }
    if (args.isEmpty()) {
      return decode(context.keep(Native.modelGetConstInterp(z3, model, declaration)));
    }
    Map<List<Term>, Term> entries = new LinkedHashMap<>();
    Term result = table(declaration, args, entries);
    result = result != null ? result : Values.first(sort(Native.getRange(z3, declaration)));
    for (Map.Entry<List<Term>, Term> entry : entries.entrySet()) {
      result = Terms.ite(Terms.eq(args, entry.getKey()), entry.getValue(), result);
    }
    return result;
  }

  /** Adds the entries of a function of the model, and returns what it is elsewhere, if Z3 says. */
  @Nullable Term table(long declaration, List<? extends Term> args, Map<List<Term>, Term> entries) {
    long table = Native.modelGetFuncInterp(z3, model, declaration);
    Native.funcInterpIncRef(z3, table);
    try {
      for (int i = 0; i < Native.funcInterpGetNumEntries(z3, table); i++) {
        readEntry(Native.funcInterpGetEntry(z3, table, i), entries);
      }
      long otherwise = Native.funcInterpGetElse(z3, table);
      return otherwise == 0 ? null : under(args).decode(context.keep(otherwise));
    } finally {
      Native.funcInterpDecRef(z3, table);
    }
  }

  private void readEntry(long entry, Map<List<Term>, Term> entries) {
    Native.funcEntryIncRef(z3, entry);
    try {
      List<Term> args = new ArrayList<>();
      for (int i = 0; i < Native.funcEntryGetNumArgs(z3, entry); i++) {
        args.add(decode(context.keep(Native.funcEntryGetArg(z3, entry, i))));
      }
      entries.putIfAbsent(args, decode(context.keep(Native.funcEntryGetValue(z3, entry))));
    } finally {
      Native.funcEntryDecRef(z3, entry);
    }
  }

  private static Term array(List<Var> indices, Term body) {
    if (Subterms.any(body, Quantifier.class::isInstance)) {
      throw unreadable();
    }
    App lambda = Lambda.of(indices, body);
    return Terms.apply(lambda.symbol(), lambda.args());
  }

  /** Z3's names are those of the table, but for a suffix on what it knows to be specified. */
  private Term ofTheory(long declaration, List<Term> args) {
    String name =
        Native.getSymbolString(z3, Native.getDeclName(z3, declaration)).replaceFirst("_[iuI]$", "");
    List<Integer> indices = new ArrayList<>();
    for (int i = 0; i < Native.getDeclNumParameters(z3, declaration); i++) {
      if (Native.getDeclParameterKind(z3, declaration, i)
          == Z3_parameter_kind.Z3_PARAMETER_INT.toInt()) {
        indices.add(Native.getDeclIntParameter(z3, declaration, i));
      }
    }
    Sort sort = sort(Native.getRange(z3, declaration));
    for (TheoryOp op : TheoryOp.named(name)) {
      Operator operator = Operator.of(op, indices, Typing.sorts(args), sort);
      if (operator != null && operator.resultSort() == sort) {
        return Terms.apply(operator, args);
      }
      if (op.isLeftAssociative() && args.size() > 2) {
        Term result = args.get(0);
        for (Term arg : args.subList(1, args.size())) {
          result = Terms.apply(op.apply(result, arg).symbol(), result, arg);
        }
        return result;
      }
    }
    throw unreadable();
  }

  private Term element(long value, Sort.Opaque sort) {
    for (int index = 0; !elements.containsKey(value); index++) {
      if (!elements.containsValue(Element.of(sort, index))) {
        elements.put(value, Element.of(sort, index));
      }
    }
    return Objects.requireNonNull(elements.get(value));
  }

  private static @Nullable Term operate(Z3_decl_kind kind, List<Term> args) {
    if (!args.isEmpty()
        && args.get(0).sort() instanceof TheorySort
        && kind != Z3_decl_kind.Z3_OP_EQ) {
      return null;
    }
    return switch (kind) {
      case Z3_OP_NOT -> Terms.not(args.get(0));
      case Z3_OP_AND -> Terms.and(args);
      case Z3_OP_OR -> Terms.or(args);
      case Z3_OP_IMPLIES -> Terms.apply(Op.IMPLIES, args);
      case Z3_OP_ITE -> Terms.apply(Op.ITE, args);
      case Z3_OP_EQ, Z3_OP_IFF -> Terms.apply(Op.EQ, args);
      case Z3_OP_XOR -> Terms.not(Terms.apply(Op.EQ, args));
      case Z3_OP_LE -> Terms.apply(Op.LE, args);
      case Z3_OP_LT -> Terms.apply(Op.LT, args);
      case Z3_OP_GE -> Terms.apply(Op.GE, args);
      case Z3_OP_GT -> Terms.apply(Op.GT, args);
      case Z3_OP_ADD -> Terms.add(args);
      case Z3_OP_SUB -> Terms.sub(args.get(0), Terms.add(args.subList(1, args.size())));
      case Z3_OP_UMINUS -> Terms.apply(Op.NEG, args);
      case Z3_OP_MUL -> Terms.apply(Op.MUL, args);
      case Z3_OP_IDIV -> Terms.apply(Op.DIV, args);
      case Z3_OP_MOD -> Terms.apply(Op.MOD, args);
      default -> null;
    };
  }

  private Sort sort(long handle) {
    return encoder.signature().sort(handle);
  }

  static GaveUp unreadable() {
    return new GaveUp("Z3 answered with a term that cannot be read");
  }
}
