package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lockstep.term.IntLit;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/** Reads the theories' literals back from Z3. */
final class Z3Literals {
  private final Z3Context context;
  private final long z3;

  Z3Literals(Z3Context context) {
    this.context = context;
    this.z3 = context.handle;
  }

  /** The literal or the algebraic number that an application is, or null. */
  @Nullable Term read(long ast, TheorySort sort) {
    long declaration = Native.getAppDecl(z3, ast);
    Z3_decl_kind kind = Z3_decl_kind.fromInt(Native.getDeclKind(z3, declaration));
    return switch (kind) {
      case Z3_OP_ANUM -> {
        String[] parts = Native.getNumeralString(z3, ast).split("/", -1);
        yield TheoryLit.real(
            new BigInteger(parts[0]),
            parts.length == 1 ? BigInteger.ONE : new BigInteger(parts[1]));
      }
      case Z3_OP_AGNUM -> root(ast);
      case Z3_OP_BNUM -> TheoryLit.bits(sort, number(ast));
      case Z3_OP_CHAR_CONST ->
          TheoryLit.bits(sort, BigInteger.valueOf(Native.getDeclIntParameter(z3, declaration, 0)));
      case Z3_OP_FPA_RM_NEAREST_TIES_TO_EVEN,
          Z3_OP_FPA_RM_NEAREST_TIES_TO_AWAY,
          Z3_OP_FPA_RM_TOWARD_POSITIVE,
          Z3_OP_FPA_RM_TOWARD_NEGATIVE,
          Z3_OP_FPA_RM_TOWARD_ZERO ->
          TheoryLit.bits(
              sort,
              BigInteger.valueOf(
                  (long) kind.toInt() - Z3_decl_kind.Z3_OP_FPA_RM_NEAREST_TIES_TO_EVEN.toInt()));
      case Z3_OP_FPA_NAN -> TheoryLit.bits(sort, TheoryLit.ones(sort.width()));
      case Z3_OP_FPA_NUM,
          Z3_OP_FPA_PLUS_INF,
          Z3_OP_FPA_MINUS_INF,
          Z3_OP_FPA_PLUS_ZERO,
          Z3_OP_FPA_MINUS_ZERO ->
          TheoryLit.bits(
              sort,
              Native.fpaIsNumeralNan(z3, ast)
                  ? TheoryLit.ones(sort.width())
                  : number(
                      context.keep(
                          Native.simplify(z3, context.keep(Native.mkFpaToIeeeBv(z3, ast))))));
      default -> sort == TheorySort.STRING && Native.isString(z3, ast) ? string(ast) : null;
    };
  }

  private BigInteger number(long ast) {
    return new BigInteger(Native.getNumeralString(z3, ast));
  }

  private Term string(long ast) {
    // The binding does not copy the result of getStringContents back, so Z3 is asked for each code.
    String text = Native.getString(z3, ast);
    int[] codes = new int[Native.getStringLength(z3, ast)];
    if (text.length() == codes.length && text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return TheoryLit.string(text.chars().toArray());
    }
    long integers = context.keep(Native.mkIntSort(z3));
    for (int i = 0; i < codes.length; i++) {
      long letter =
          context.keep(Native.mkSeqAt(z3, ast, context.keep(Native.mkInt(z3, i, integers))));
      codes[i] =
          number(context.keep(Native.simplify(z3, context.keep(Native.mkStringToCode(z3, letter)))))
              .intValue();
    }
    return TheoryLit.string(codes);
  }

  private Term root(long ast) {
    List<Term> args = new ArrayList<>(List.of(IntLit.of(Native.algebraicGetI(z3, ast))));
    long coefficients = Native.algebraicGetPoly(z3, ast);
    Native.astVectorIncRef(z3, coefficients);
    for (int i = 0; i < Native.astVectorSize(z3, coefficients); i++) {
      args.add(IntLit.of(number(Native.astVectorGet(z3, coefficients, i))));
    }
    Native.astVectorDecRef(z3, coefficients);
    return TheoryOp.ROOT.apply(args);
  }
}
