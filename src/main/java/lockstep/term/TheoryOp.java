package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The operators of the theories, each with its signature and its names, of which the first is Z3's.
 *
 * <p>A signature has a {@code #} for each index, a letter for each argument, {@code >} and the
 * result. B, I, R, S, C and M are Bool, Int, Real, String, Unicode and RoundingMode. V, F and Q are
 * one sort of bit-vectors, floats or sequences; E is an element of Q, and L a regex over it. {@code
 * v} is any bit-vector, {@code x} anything, and {@code ?} a rule in {@link Typing}. {@code *}
 * repeats the argument. At the end, {@code <} means left associative and {@code &} chainable.
 */
public enum TheoryOp {

  // Reals.
  REAL_ADD("R*>R", "+"),
  REAL_SUB("RR>R<", "-"),
  REAL_NEG("R>R", "-"),
  REAL_MUL("R*>R", "*"),
  REAL_DIV("RR>R<", "/"),
  POWER("RR>R", "^"),
  REAL_LE("RR>B&", "<="),
  REAL_LT("RR>B&", "<"),
  REAL_GE("RR>B&", ">="),
  REAL_GT("RR>B&", ">"),
  TO_REAL("I>R", "to_real"),
  TO_INT("R>I", "to_int"),
  IS_INT("R>B", "is_int"),

  // An algebraic number: which root, from 1, and then the coefficients from degree 0, all literals.
  ROOT("I*>R", "root-obj"),

  // Arrays, and so sets and bags. Typing has their rules.
  SELECT("?", "select"),
  STORE("?", "store"),
  CONST("?", "const"),
  MAP("?", "map"),
  DEFAULT("?", "default"),
  LAMBDA("?", "lambda"),
  BOUND("#?", "bound"),
  SET_CARD("?", "set.card"),
  BAG_CARD("?", "bag.card"),
  CHOOSE("?", "set.choose"),

  // Bit-vectors.
  CONCAT("vv>?<", "concat"),
  EXTRACT("##v>?", "extract"),
  REPEAT("#v>?", "repeat"),
  ZERO_EXTEND("#v>?", "zero_extend"),
  SIGN_EXTEND("#v>?", "sign_extend"),
  ROTATE_LEFT("#V>V", "rotate_left"),
  ROTATE_RIGHT("#V>V", "rotate_right"),
  EXT_ROTATE_LEFT("VV>V", "ext_rotate_left"),
  EXT_ROTATE_RIGHT("VV>V", "ext_rotate_right"),
  INT_TO_BV("#I>?", "int2bv int_to_bv nat2bv"),
  BV_TO_NAT("v>I", "bv2nat bv2int ubv_to_int"),
  SBV_TO_INT("v>I", "sbv_to_int"),
  BV_NOT("V>V", "bvnot"),
  BV_NEG("V>V", "bvneg"),
  BV_AND("V*>V", "bvand"),
  BV_OR("V*>V", "bvor"),
  BV_XOR("V*>V", "bvxor"),
  BV_ADD("V*>V", "bvadd"),
  BV_MUL("V*>V", "bvmul"),
  BV_SUB("VV>V<", "bvsub"),
  BV_XNOR("VV>V<", "bvxnor"),
  BV_NAND("VV>V", "bvnand"),
  BV_NOR("VV>V", "bvnor"),
  BV_UDIV("VV>V", "bvudiv"),
  BV_UREM("VV>V", "bvurem"),
  BV_SDIV("VV>V", "bvsdiv"),
  BV_SREM("VV>V", "bvsrem"),
  BV_SMOD("VV>V", "bvsmod"),
  BV_SHL("VV>V", "bvshl"),
  BV_LSHR("VV>V", "bvlshr"),
  BV_ASHR("VV>V", "bvashr"),
  BV_COMP("VV>?", "bvcomp"),
  BV_REDOR("v>?", "bvredor"),
  BV_REDAND("v>?", "bvredand"),
  BV_ULT("VV>B", "bvult"),
  BV_ULE("VV>B", "bvule"),
  BV_UGT("VV>B", "bvugt"),
  BV_UGE("VV>B", "bvuge"),
  BV_SLT("VV>B", "bvslt"),
  BV_SLE("VV>B", "bvsle"),
  BV_SGT("VV>B", "bvsgt"),
  BV_SGE("VV>B", "bvsge"),
  BV_UADDO("VV>B", "bvuaddo"),
  BV_SADDO("VV>B", "bvsaddo"),
  BV_UMULO("VV>B", "bvumulo"),
  BV_SMULO("VV>B", "bvsmulo"),
  BV_USUBO("VV>B", "bvusubo"),
  BV_SSUBO("VV>B", "bvssubo"),
  BV_SDIVO("VV>B", "bvsdivo"),
  BV_UMUL_NOOVFL("VV>B", "bvumul_noovfl"),
  BV_SMUL_NOOVFL("VV>B", "bvsmul_noovfl"),
  BV_SMUL_NOUDFL("VV>B", "bvsmul_noudfl"),
  BV_NEGO("V>B", "bvnego"),

  // Floating point.
  FP("vvv>?", "fp"),
  TO_FP("##Mx>?", "to_fp"),
  BITS_TO_FP("##v>?", "to_fp"),
  SCALED_TO_FP("##MRI>?", "to_fp"),
  TO_FP_UNSIGNED("##Mv>?", "to_fp_unsigned"),
  FP_ABS("F>F", "fp.abs"),
  FP_NEG("F>F", "fp.neg"),
  FP_ADD("MFF>F", "fp.add"),
  FP_SUB("MFF>F", "fp.sub"),
  FP_MUL("MFF>F", "fp.mul"),
  FP_DIV("MFF>F", "fp.div"),
  FP_FMA("MFFF>F", "fp.fma"),
  FP_SQRT("MF>F", "fp.sqrt"),
  FP_ROUND_TO_INTEGRAL("MF>F", "fp.roundToIntegral"),
  FP_REM("FF>F", "fp.rem"),
  FP_MIN("FF>F", "fp.min"),
  FP_MAX("FF>F", "fp.max"),
  FP_LEQ("FF>B&", "fp.leq"),
  FP_LT("FF>B&", "fp.lt"),
  FP_GEQ("FF>B&", "fp.geq"),
  FP_GT("FF>B&", "fp.gt"),
  FP_EQ("FF>B&", "fp.eq"),
  FP_IS_NORMAL("F>B", "fp.isNormal"),
  FP_IS_SUBNORMAL("F>B", "fp.isSubnormal"),
  FP_IS_ZERO("F>B", "fp.isZero"),
  FP_IS_INFINITE("F>B", "fp.isInfinite"),
  FP_IS_NEGATIVE("F>B", "fp.isNegative"),
  FP_IS_POSITIVE("F>B", "fp.isPositive"),
  FP_IS_NAN("F>B", "fp.isNaN"),
  FP_TO_UBV("#MF>?", "fp.to_ubv"),
  FP_TO_SBV("#MF>?", "fp.to_sbv"),
  FP_TO_REAL("F>R", "fp.to_real"),
  FP_TO_IEEE_BV("F>?", "fp.to_ieee_bv to_ieee_bv"),

  // Sequences and strings. A second name is the one for strings.
  SEQ_EMPTY(">Q", "seq.empty"),
  SEQ_UNIT("x>?", "seq.unit"),
  SEQ_CONCAT("Q*>Q", "seq.++ str.++ concat"),
  SEQ_LENGTH("Q>I", "seq.len str.len"),
  SEQ_EXTRACT("QII>Q", "seq.extract str.substr"),
  SEQ_AT("QI>Q", "seq.at str.at"),
  SEQ_NTH("QI>E", "seq.nth"),
  SEQ_CONTAINS("QQ>B", "seq.contains str.contains"),
  SEQ_PREFIX("QQ>B", "seq.prefixof str.prefixof"),
  SEQ_SUFFIX("QQ>B", "seq.suffixof str.suffixof"),
  SEQ_INDEX("QQI>I", "seq.indexof str.indexof"),
  SEQ_LAST_INDEX("QQ>I", "seq.last_indexof"),
  SEQ_REPLACE("QQQ>Q", "seq.replace str.replace"),
  SEQ_REPLACE_ALL("QQQ>Q", "str.replace_all seq.replace_all"),
  SEQ_MAP("xQ>?", "seq.map"),
  SEQ_MAPI("xIQ>?", "seq.mapi"),
  SEQ_FOLDL("xxQ>?", "seq.foldl seq.fold_left"),
  SEQ_FOLDLI("xIxQ>?", "seq.foldli seq.fold_lefti"),
  STR_LT("SS>B&", "str.<"),
  STR_LE("SS>B&", "str.<="),
  STR_TO_INT("S>I", "str.to_int str.to.int str.to-int"),
  STR_FROM_INT("I>S", "str.from_int int.to.str str.from-int"),
  STR_TO_CODE("S>I", "str.to_code"),
  STR_FROM_CODE("I>S", "str.from_code"),
  STR_IS_DIGIT("S>B", "str.is_digit"),
  STR_FROM_UBV("v>S", "str.from_ubv"),
  STR_FROM_SBV("v>S", "str.from_sbv"),
  CHAR_LE("CC>B", "char.<="),
  CHAR_TO_INT("C>I", "char.to_int"),
  CHAR_IS_DIGIT("C>B", "char.is_digit"),

  // Regular expressions.
  TO_RE("Q>L", "seq.to.re str.to_re str.to.re str.to-re"),
  IN_RE("QL>B", "seq.in.re str.in_re str.in.re str.in-re"),
  REPLACE_RE("QLQ>Q", "str.replace_re"),
  REPLACE_RE_ALL("QLQ>Q", "str.replace_re_all"),
  RE_NONE(">L", "re.none re.nostr re.empty"),
  RE_ALL(">L", "re.all"),
  RE_ALLCHAR(">L", "re.allchar"),
  RE_CONCAT("L*>L", "re.++"),
  RE_UNION("L*>L", "re.union"),
  RE_INTER("L*>L", "re.inter"),
  RE_DIFF("LL>L<", "re.diff"),
  RE_STAR("L>L", "re.*"),
  RE_PLUS("L>L", "re.+"),
  RE_OPT("L>L", "re.opt"),
  RE_COMP("L>L", "re.comp re.complement"),
  RE_RANGE("QQ>L", "re.range"),
  RE_POWER("#L>L", "re.^"),
  RE_LOOP("##L>L", "re.loop"),
  RE_AT_LEAST("#L>L", "re.loop");

  private static final Map<String, List<TheoryOp>> NAMED = new LinkedHashMap<>();

  static {
    for (TheoryOp op : values()) {
      for (String name : op.names.split(" ", -1)) {
        if (op != LAMBDA && op != BOUND) {
          List<TheoryOp> all = new ArrayList<>(named(name));
          all.add(op);
          NAMED.put(name, all);
        }
      }
    }
  }

  final String signature;
  private final String names;

  TheoryOp(String signature, String names) {
    this.signature = signature;
    this.names = names;
  }

  /** The operators that a script may mean by the name. */
  public static List<TheoryOp> named(String name) {
    return NAMED.getOrDefault(name, List.of());
  }

  /** The operator that the term applies, or null. */
  public static @Nullable TheoryOp of(Term term) {
    return term instanceof App app && app.symbol() instanceof Operator operator
        ? operator.op()
        : null;
  }

  /** Whether the term applies this operator, at any sorts. */
  public boolean heads(Term term) {
    return of(term) == this;
  }

  /** The application, exactly as given. It must be well sorted, and need no index or ascription. */
  public App apply(Term... args) {
    return apply(List.of(args));
  }

  public App apply(List<? extends Term> args) {
    return App.of(
        Objects.requireNonNull(Operator.of(this, List.of(), Typing.sorts(args), null), name()),
        args);
  }

  public boolean isLeftAssociative() {
    return signature.endsWith("<");
  }

  public boolean isChainable() {
    return signature.endsWith("&");
  }

  /** Whether one argument is enough, and is then the result. */
  public boolean isVariadic() {
    return this != ROOT && signature.contains("*");
  }

  /** Whether SMT-LIB fixes its value at all arguments. */
  public boolean isTotal() {
    return switch (this) {
      case REAL_DIV,
          POWER,
          DEFAULT,
          SET_CARD,
          BAG_CARD,
          CHOOSE,
          FP_MIN,
          FP_MAX,
          FP_TO_UBV,
          FP_TO_SBV,
          FP_TO_REAL,
          FP_TO_IEEE_BV,
          SEQ_NTH ->
          false;
      default -> true;
    };
  }

  /** The name to write, for strings or else. */
  String spelling(boolean strings) {
    String[] all = names.split(" ", -1);
    return all[
        strings && all.length > 1 && all[0].startsWith("seq.") && all[1].startsWith("str.")
            ? 1
            : 0];
  }
}
