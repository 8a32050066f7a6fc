package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_ast_kind;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.runtime.GaveUp;
import lockstep.term.BoolLit;
import lockstep.term.Element;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** Reads Z3's terms back, simplified. */
final class Z3Decoder {
  private final Z3Context context;
  private final long z3;
  private final Z3Encoder encoder;
  private final Map<Long, Term> elements;

  /** By de Bruijn index. */
  private final List<Var> bound;

  private final Map<Long, Term> decoded = new LinkedHashMap<>();

  Z3Decoder(Z3Context context, Z3Encoder encoder) {
    this(context, encoder, new LinkedHashMap<>(), List.of());
  }

  private Z3Decoder(
      Z3Context context, Z3Encoder encoder, Map<Long, Term> elements, List<Var> bound) {
    this.context = context;
    this.z3 = context.handle;
    this.encoder = encoder;
    this.elements = elements;
    this.bound = bound;
  }

  /** A decoder for the scope of more variables, given by de Bruijn index. */
  Z3Decoder under(List<Var> variables) {
    List<Var> all = new ArrayList<>(variables);
    all.addAll(bound);
    return new Z3Decoder(context, encoder, elements, all);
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
    if (kind == Z3_ast_kind.Z3_NUMERAL_AST.toInt()) {
      sort(Native.getSort(z3, ast));
      return IntLit.of(new BigInteger(Native.getNumeralString(z3, ast)));
    }
    if (kind == Z3_ast_kind.Z3_VAR_AST.toInt() && Native.getIndexValue(z3, ast) < bound.size()) {
      return bound.get(Native.getIndexValue(z3, ast));
    }
    if (kind == Z3_ast_kind.Z3_QUANTIFIER_AST.toInt() && !Native.isLambda(z3, ast)) {
      List<Var> variables = new ArrayList<>();
      Term body = inside(ast, variables).decode(Native.getQuantifierBody(z3, ast));
      return Quantifier.of(Native.isQuantifierForall(z3, ast), variables, body);
    }
    if (kind != Z3_ast_kind.Z3_APP_AST.toInt()) {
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
    Symbol symbol = encoder.signature().symbol(declaration);
    if (symbol != null) {
      return Terms.apply(symbol, args);
    }
    if (args.isEmpty() && sort(Native.getSort(z3, ast)) instanceof Sort.Opaque opaque) {
      return element(ast, opaque);
    }
    return operate(Z3_decl_kind.fromInt(Native.getDeclKind(z3, declaration)), args);
  }

  private Term element(long value, Sort.Opaque sort) {
    for (int index = 0; !elements.containsKey(value); index++) {
      if (!elements.containsValue(Element.of(sort, index))) {
        elements.put(value, Element.of(sort, index));
      }
    }
    return Objects.requireNonNull(elements.get(value));
  }

  private static Term operate(Z3_decl_kind kind, List<Term> args) {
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
      default -> throw unreadable();
    };
  }

  private Sort sort(long handle) {
    Sort sort = encoder.signature().sort(handle);
    if (sort == null) {
      throw unreadable();
    }
    return sort;
  }

  private static GaveUp unreadable() {
    return new GaveUp("Z3 answered with a term outside integers and datatypes");
  }
}
