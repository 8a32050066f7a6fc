package lockstep.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lockstep.term.App;
import lockstep.term.ArrayValue;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Element;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Selector;
import lockstep.term.Sequences;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryLit;
import lockstep.term.TheorySort;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** Seeded random values and models, for one thread. */
public final class RandomValues {
  private final SplittableRandom random;

  public RandomValues(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /**
   * A value with up to about {@code size} recursive constructors, whose elements are smaller and
   * whose integers are about as far from 0.
   */
  public Term value(Sort sort, int size) {
    return value(sort, random.nextInt(size + 1), size);
  }

  /** Values for the signature's constants, and tables for its uninterpreted functions. */
  public Model model(Signature signature, int size) {
    return model(signature.constants(), signature.functions(), size);
  }

  /** Values for the variables, and tables for those of the functions that are uninterpreted. */
  public Model model(Collection<Var> variables, Collection<Function> functions, int size) {
    Map<Term, Term> values = new LinkedHashMap<>();
    for (Var variable : variables) {
      values.put(variable, value(variable.sort(), size));
    }
    Map<Function, Equation> tables = new LinkedHashMap<>();
    for (Function function : functions) {
      if (function.equation() == null) {
        tables.put(function, table(function, size));
      }
    }
    return new Model(values, tables);
  }

  private Equation table(Function function, int size) {
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : function.parameterSorts()) {
      parameters.add(new Var("x", sort));
    }
    Term body = value(function.resultSort(), size);
    for (int row = 0; row < (size + 2) * parameters.size(); row++) {
      List<Term> point = new ArrayList<>();
      for (Var parameter : parameters) {
        point.add(value(parameter.sort(), size));
      }
      body = Terms.ite(Terms.eq(parameters, point), value(function.resultSort(), size), body);
    }
    return new Equation(parameters, body);
  }

  private Term value(Sort sort, int nodes, int size) {
    if (sort instanceof Datatype datatype) {
      return tree(datatype, nodes, size);
    }
    if (sort instanceof TheorySort theory) {
      return ofTheory(theory, nodes, size);
    }
    if (sort instanceof Sort.Opaque opaque) {
      return Element.of(opaque, random.nextInt(size / 2 + 2));
    }
    if (sort instanceof Sort.Int range) {
      long low = range.min() == null ? -(size + 1L) / 2 : range.min().longValue();
      long high = range.max() == null ? size + 1L : range.max().longValue();
      return IntLit.of(random.nextLong(low, high + 1));
    }
    return BoolLit.of(random.nextBoolean());
  }

  private Term ofTheory(TheorySort sort, int nodes, int size) {
    BigInteger small = BigInteger.valueOf(random.nextLong(-(size + 1L) / 2, size + 2L));
    return switch (sort.kind()) {
      case REAL -> TheoryLit.real(small, BigInteger.valueOf(random.nextInt(1, 3)));
      case BIT_VECTOR -> TheoryLit.bits(sort, small);
      case FLOAT ->
          TheoryLit.bits(
              sort, BigInteger.valueOf(random.nextLong()).shiftLeft(sort.width() - Long.SIZE));
      case ROUNDING_MODE ->
          TheoryLit.bits(sort, BigInteger.valueOf(random.nextInt(TheoryLit.ROUNDING_MODES.size())));
      case CHARACTER -> TheoryLit.bits(sort, BigInteger.valueOf((long) 'a' + random.nextInt(3)));
      case REGEX -> Values.first(sort);
      case SEQUENCE ->
          Sequences.of(
              sort,
              IntStream.range(0, nodes).mapToObj(i -> value(sort.range(), size / 2)).toList());
      case ARRAY -> {
        Map<List<Term>, Term> entries = new LinkedHashMap<>();
        // Smaller elements end a recursion through arrays.
        int inner = sort.range() instanceof Datatype ? size / 2 : size;
        for (int i = 0; i < size; i++) {
          entries.put(
              sort.domain().stream().map(index -> value(index, inner)).toList(),
              value(sort.range(), inner));
        }
        yield new ArrayValue(sort, entries, Values.first(sort.range())).toTerm();
      }
    };
  }

  private Term tree(Datatype datatype, int nodes, int size) {
    List<Constructor> fitting = new ArrayList<>();
    for (Constructor constructor : datatype.constructors()) {
      if (DatatypeShape.children(constructor).isEmpty() == (nodes == 0)) {
        fitting.add(constructor);
      }
    }
    if (fitting.isEmpty()) {
      fitting =
          nodes > 0
              ? datatype.constructors()
              : List.of((Constructor) ((App) Values.first(datatype)).symbol());
    }
    Constructor constructor = fitting.get(random.nextInt(fitting.size()));
    List<Selector> recursive = DatatypeShape.children(constructor);
    int left = Math.max(0, nodes - 1);
    List<Term> fields = new ArrayList<>();
    for (Selector field : constructor.selectors()) {
      if (recursive.contains(field)) {
        boolean last = field == recursive.get(recursive.size() - 1);
        int share = last ? left : random.nextInt(left + 1);
        left -= share;
        fields.add(value(field.sort(), share, size));
      } else {
        boolean nested = field.sort() instanceof Datatype && !recursive.isEmpty();
        fields.add(value(field.sort(), nested ? size / 2 + 1 : size));
      }
    }
    return App.of(constructor, fields);
  }
}
