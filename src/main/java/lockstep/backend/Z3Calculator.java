package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lockstep.term.Calculator;
import lockstep.term.Sequences;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/**
 * Z3's rewriter as the {@link Calculator}. One context serves the process, as a value depends on
 * nothing else.
 */
public final class Z3Calculator implements Calculator {
  private static final int MOST_REMEMBERED = 20_000;
  private static final int MOST_STEPS = 5_000_000;

  private final Z3Pool pool = new Z3Pool();
  private final Map<Term, Optional<Term>> results = new LinkedHashMap<>();

  /** For the service loader. */
  public Z3Calculator() {}

  @Override
  public synchronized @Nullable Term calculate(Term term) {
    Optional<Term> result = results.get(term);
    if (result == null) {
      if (results.size() >= MOST_REMEMBERED) {
        results.clear();
      }
      result = Optional.ofNullable(rewrite(term));
      results.put(term, result);
    }
    return result.orElse(null);
  }

  private @Nullable Term rewrite(Term term) {
    try (Z3Context context = pool.take()) {
      long z3 = context.handle;
      long params = Native.mkParams(z3);
      Native.paramsIncRef(z3, params);
      try {
        Native.paramsSetUint(z3, params, context.symbol("max_steps"), MOST_STEPS);
        Native.paramsSetUint(z3, params, context.symbol("max_degree"), 1 << 12);
        Native.paramsSetBool(z3, params, context.symbol("ctrl_c"), false);
        Z3Encoder encoder = new Z3Encoder(context);
        long input = encoder.encode(term);
        long output = context.keep(Native.simplifyEx(z3, input, params));
        return constant(context, encoder, output);
      } catch (Z3Exception e) {
        context.retire();
        return null;
      } finally {
        Native.paramsDecRef(z3, params);
      }
    }
  }

  /** Decoding anything else would simplify it, and so ask for the same again. */
  private static @Nullable Term constant(Z3Context context, Z3Encoder encoder, long ast) {
    long z3 = context.handle;
    Sort sort = encoder.signature().sort(Native.getSort(z3, ast));
    if (!(sort instanceof TheorySort theory)) {
      boolean literal =
          Native.isNumeralAst(z3, ast) || (sort == Sort.BOOL && Native.getBoolValue(z3, ast) != 0);
      return literal ? new Z3Decoder(context, encoder).decode(ast) : null;
    }
    Term literal = new Z3Literals(context).read(ast, theory);
    if (literal != null || theory.kind() != TheorySort.Kind.SEQUENCE) {
      return literal;
    }
    String name = Native.getSymbolString(z3, Native.getDeclName(z3, Native.getAppDecl(z3, ast)));
    boolean unit = name.equals("seq.unit");
    if (!unit && !name.equals("seq.empty") && !name.endsWith(".++")) {
      return null;
    }
    List<Term> elements = new ArrayList<>();
    for (int i = 0; i < Native.getAppNumArgs(z3, ast); i++) {
      Term part = constant(context, encoder, Native.getAppArg(z3, ast, i));
      if (part == null) {
        return null;
      }
      elements.addAll(unit ? List.of(part) : Objects.requireNonNull(Sequences.elements(part)));
    }
    return Sequences.of(theory, elements);
  }
}
