package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.TheorySort.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Applies the signatures of {@link TheoryOp}. A result is null if the application is ill sorted.
 */
public final class Typing {
  private final TheoryOp op;
  private final List<Integer> indices;
  private final List<Sort> sorts;
  private final Map<Character, Sort> bound = new LinkedHashMap<>();

  Typing(TheoryOp op, List<Integer> indices, List<Sort> sorts) {
    this.op = op;
    this.indices = indices;
    this.sorts = sorts;
  }

  /** The sorts of the terms. Bounded integers count as integers. */
  public static List<Sort> sorts(List<? extends Term> terms) {
    List<Sort> sorts = new ArrayList<>(terms.size());
    for (Term term : terms) {
      sorts.add(term.sort() instanceof Sort.Int ? Sort.INT : term.sort());
    }
    return sorts;
  }

  /** The sort that an argument must have, if the operator and its first argument's sort tell it. */
  public static @Nullable Sort expected(TheoryOp op, int position, @Nullable Sort first) {
    if (op == TheoryOp.SELECT || op == TheoryOp.STORE) {
      return first instanceof TheorySort array
              && position > 0
              && position <= array.arguments().size()
          ? array.arguments().get(position - 1)
          : null;
    }
    Typing typing = new Typing(op, List.of(), List.of());
    boolean fits = first == null || typing.fits(typing.letter(0), first);
    return fits ? typing.sort(typing.letter(position)) : null;
  }

  private String parameters() {
    int arrow = op.signature.indexOf('>');
    return arrow < 0 ? "" : op.signature.substring(op.signature.lastIndexOf('#') + 1, arrow);
  }

  private char letter(int position) {
    String parameters = parameters();
    return parameters.endsWith("*")
        ? parameters.charAt(0)
        : position < parameters.length() ? parameters.charAt(position) : '?';
  }

  @Nullable Sort result(@Nullable Sort ascribed) {
    if (indices.size() != op.signature.lastIndexOf('#') + 1) {
      return null;
    }
    int arrow = op.signature.indexOf('>');
    if (arrow < 0) {
      return ofArrays(ascribed);
    }
    boolean fits =
        parameters().endsWith("*") ? !sorts.isEmpty() : sorts.size() == parameters().length();
    for (int i = 0; fits && i < sorts.size(); i++) {
      fits = fits(letter(i), sorts.get(i));
    }
    char result = op.signature.charAt(arrow + 1);
    if (sorts.isEmpty()) {
      fits &=
          ascribed != null ? fits(result, ascribed) : result == 'L' && fits('Q', TheorySort.STRING);
    }
    return !fits ? null : result == '?' ? computed() : sort(result);
  }

  private boolean fits(char letter, Sort sort) {
    return switch (letter) {
      case 'x' -> true;
      case 'v' -> TheorySort.is(sort, Kind.BIT_VECTOR);
      case 'V', 'F', 'Q' ->
          TheorySort.is(
                  sort,
                  letter == 'V' ? Kind.BIT_VECTOR : letter == 'F' ? Kind.FLOAT : Kind.SEQUENCE)
              && bound.computeIfAbsent(letter, unbound -> sort) == sort;
      case 'L' -> TheorySort.is(sort, Kind.REGEX) && fits('Q', ((TheorySort) sort).range());
      default -> sort(letter) == sort;
    };
  }

  private @Nullable Sort sort(char letter) {
    return switch (letter) {
      case 'B' -> Sort.BOOL;
      case 'I' -> Sort.INT;
      case 'R' -> TheorySort.REAL;
      case 'S' -> TheorySort.STRING;
      case 'C' -> TheorySort.CHARACTER;
      case 'M' -> TheorySort.ROUNDING_MODE;
      case 'E' -> bound.get('Q') instanceof TheorySort sequence ? sequence.range() : null;
      case 'L' -> bound.get('Q') instanceof TheorySort sequence ? TheorySort.regex(sequence) : null;
      default -> bound.get(letter);
    };
  }

  private long width(int position) {
    return ((TheorySort) sorts.get(position)).width();
  }

  private @Nullable Sort computed() {
    return switch (op) {
      case CONCAT -> TheorySort.bitVector(width(0) + width(1));
      case EXTRACT ->
          indices.get(0) < width(0)
              ? TheorySort.bitVector(indices.get(0) - indices.get(1) + 1L)
              : null;
      case REPEAT -> TheorySort.bitVector(indices.get(0) * width(0));
      case ZERO_EXTEND, SIGN_EXTEND -> TheorySort.bitVector(indices.get(0) + width(0));
      case INT_TO_BV, FP_TO_UBV, FP_TO_SBV -> TheorySort.bitVector(indices.get(0));
      case BV_COMP, BV_REDOR, BV_REDAND -> TheorySort.bitVector(1);
      case FP_TO_IEEE_BV -> TheorySort.bitVector(width(0));
      case FP -> width(0) == 1 ? TheorySort.floatingPoint(width(1), width(2) + 1) : null;
      case TO_FP ->
          sorts.get(1) == TheorySort.REAL || fits('F', sorts.get(1)) || fits('v', sorts.get(1))
              ? indexedFloat()
              : null;
      case BITS_TO_FP -> width(0) == (long) indices.get(0) + indices.get(1) ? indexedFloat() : null;
      case SCALED_TO_FP, TO_FP_UNSIGNED -> indexedFloat();
      case SEQ_UNIT -> TheorySort.sequence(sorts.get(0));
      default -> traversal();
    };
  }

  private @Nullable Sort indexedFloat() {
    return TheorySort.floatingPoint(indices.get(0), indices.get(1));
  }

  /** A map or a fold takes an array from the position, the accumulator and the element. */
  private @Nullable Sort traversal() {
    TheorySort function = TheorySort.as(sorts.get(0), Kind.ARRAY);
    List<Sort> domain = new ArrayList<>(sorts.subList(1, sorts.size() - 1));
    domain.add(sort('E'));
    if (function == null || !function.domain().equals(domain)) {
      return null;
    }
    if (op == TheoryOp.SEQ_MAP || op == TheoryOp.SEQ_MAPI) {
      return TheorySort.sequence(function.range());
    }
    return function.range() == sorts.get(sorts.size() - 2) ? function.range() : null;
  }

  private @Nullable Sort ofArrays(@Nullable Sort ascribed) {
    if (sorts.isEmpty() || op == TheoryOp.BOUND) {
      return sorts.isEmpty() && op == TheoryOp.BOUND ? ascribed : null;
    }
    List<Sort> rest = sorts.subList(1, sorts.size());
    if (op == TheoryOp.LAMBDA) {
      return rest.isEmpty()
          ? null
          : TheorySort.array(sorts.subList(0, rest.size()), sorts.get(rest.size()));
    }
    Sort subject = op == TheoryOp.CONST ? ascribed : sorts.get(0);
    TheorySort array = subject == null ? null : TheorySort.as(subject, Kind.ARRAY);
    if (array == null) {
      return null;
    }
    boolean unary = rest.isEmpty() && array.domain().size() == 1;
    return switch (op) {
      case SELECT -> rest.equals(array.domain()) ? array.range() : null;
      case STORE -> rest.equals(array.arguments()) ? array : null;
      case CONST -> sorts.equals(List.of(array.range())) ? array : null;
      case DEFAULT -> rest.isEmpty() ? array.range() : null;
      case SET_CARD -> unary && array.range() == Sort.BOOL ? Sort.INT : null;
      case BAG_CARD -> unary && array.range() == Sort.INT ? Sort.INT : null;
      case CHOOSE ->
          unary && (array.range() == Sort.BOOL || array.range() == Sort.INT)
              ? array.domain().get(0)
              : null;
      default -> null;
    };
  }
}
