package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_sort_kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.term.Components;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Domains;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/** Sorts and symbols in Z3, in both directions. Datatypes are declared when first seen. */
final class Z3Signature {
  private final Z3Context context;
  private final long z3;
  private final Map<Sort, Long> handles = new LinkedHashMap<>();
  private final Map<Long, Sort> sorts = new LinkedHashMap<>();
  private final Map<Symbol, Long> declarations = new LinkedHashMap<>();
  private final Map<Long, Symbol> symbols = new LinkedHashMap<>();

  Z3Signature(Z3Context context) {
    this.context = context;
    this.z3 = context.handle;
    bind(Sort.BOOL, Native.mkBoolSort(z3));
    bind(Sort.INT, Native.mkIntSort(z3));
  }

  long of(Sort sort) {
    Sort key = sort instanceof Sort.Int ? Sort.INT : sort;
    if (!handles.containsKey(key)) {
      if (key instanceof Datatype || key instanceof TheorySort) {
        for (List<Sort> group : Components.of(List.of(key), this::undeclaredParts)) {
          declareAll(group);
        }
      } else {
        bind(key, Native.mkUninterpretedSort(z3, context.localName()));
      }
    }
    return Objects.requireNonNull(handles.get(key));
  }

  long[] of(List<Sort> list) {
    long[] result = new long[list.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = of(list.get(i));
    }
    return result;
  }

  /** The sort of Z3's handle, which may be one of a theory that only Z3 has used so far. */
  Sort sort(long handle) {
    Sort sort = sorts.get(handle);
    if (sort != null) {
      return sort;
    }
    sort =
        switch (Z3_sort_kind.fromInt(Native.getSortKind(z3, handle))) {
          case Z3_REAL_SORT -> TheorySort.REAL;
          case Z3_BV_SORT -> TheorySort.bitVector(Native.getBvSortSize(z3, handle));
          case Z3_ROUNDING_MODE_SORT -> TheorySort.ROUNDING_MODE;
          case Z3_CHAR_SORT -> TheorySort.CHARACTER;
          case Z3_FLOATING_POINT_SORT ->
              TheorySort.floatingPoint(
                  Native.fpaGetEbits(z3, handle), Native.fpaGetSbits(z3, handle));
          case Z3_SEQ_SORT -> TheorySort.sequence(sort(Native.getSeqSortBasis(z3, handle)));
          case Z3_RE_SORT -> TheorySort.regex(sort(Native.getReSortBasis(z3, handle)));
          case Z3_ARRAY_SORT ->
              TheorySort.array(
                  List.of(sort(Native.getArraySortDomain(z3, handle))),
                  sort(Native.getArraySortRange(z3, handle)));
          default -> null;
        };
    if (sort == null || of(sort) != handle) {
      throw Z3Decoder.unreadable();
    }
    return sort;
  }

  void bind(Symbol symbol, long declaration) {
    declarations.put(symbol, context.keep(declaration));
    symbols.put(declaration, symbol);
  }

  private void bind(Sort sort, long handle) {
    handles.put(sort, context.keep(handle));
    sorts.put(handle, sort);
  }

  boolean isDeclared(Symbol symbol) {
    return declarations.containsKey(symbol);
  }

  /** The declaration of a bound function, or of a datatype's symbol. */
  long declaration(Symbol symbol) {
    if (symbol instanceof Constructor constructor) {
      of(constructor.datatype());
    }
    return Objects.requireNonNull(declarations.get(symbol));
  }

  @Nullable Symbol symbol(long declaration) {
    return symbols.get(declaration);
  }

  private List<Sort> undeclaredParts(Sort sort) {
    List<Sort> parts = new ArrayList<>();
    for (Sort part : Domains.parts(sort)) {
      if ((part instanceof Datatype || part instanceof TheorySort) && !handles.containsKey(part)) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** Declares sorts that lead to each other. */
  private void declareAll(List<Sort> group) {
    Map<Datatype, Long> names = new LinkedHashMap<>();
    for (Sort sort : group) {
      if (sort instanceof Datatype datatype) {
        names.put(datatype, context.lastingName());
      }
    }
    if (!names.isEmpty()) {
      declare(names);
    }
    for (Sort sort : group) {
      if (sort instanceof TheorySort) {
        bind(sort, build(sort, Map.of()));
      }
    }
  }

  /** A sort that may mention datatypes which have only their names yet. */
  private long build(Sort sort, Map<Datatype, Long> names) {
    Long name = sort instanceof Datatype datatype ? names.get(datatype) : null;
    if (name != null) {
      return context.keep(Native.mkDatatypeSort(z3, name));
    }
    if (!(sort instanceof TheorySort theory) || handles.containsKey(sort)) {
      return of(sort);
    }
    long[] parts = theory.arguments().stream().mapToLong(part -> build(part, names)).toArray();
    return context.keep(
        switch (theory.kind()) {
          case REAL -> Native.mkRealSort(z3);
          case BIT_VECTOR -> Native.mkBvSort(z3, theory.width());
          case FLOAT -> Native.mkFpaSort(z3, theory.indices().get(0), theory.indices().get(1));
          case ROUNDING_MODE -> Native.mkFpaRoundingModeSort(z3);
          case CHARACTER -> Native.mkCharSort(z3);
          case SEQUENCE -> Native.mkSeqSort(z3, parts[0]);
          case REGEX -> Native.mkReSort(z3, parts[0]);
          case ARRAY -> Native.mkArraySortN(z3, parts.length - 1, parts, parts[parts.length - 1]);
        });
  }

  private void declare(Map<Datatype, Long> named) {
    List<Datatype> group = List.copyOf(named.keySet());
    long[] names = new long[group.size()];
    long[] lists = new long[group.size()];
    List<Long> described = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      List<Constructor> constructors = group.get(i).constructors();
      long[] descriptions = new long[constructors.size()];
      for (Constructor constructor : constructors) {
        descriptions[constructor.index()] = describe(constructor, group, named);
        described.add(descriptions[constructor.index()]);
      }
      names[i] = Objects.requireNonNull(named.get(group.get(i)));
      lists[i] = Native.mkConstructorList(z3, descriptions.length, descriptions);
    }
    long[] made = new long[names.length];
    Native.mkDatatypes(z3, names.length, names, made, lists);
    for (int i = 0; i < made.length; i++) {
      bind(group.get(i), made[i]);
    }
    for (int i = 0; i < made.length; i++) {
      Native.delConstructorList(z3, lists[i]);
      for (Constructor constructor : group.get(i).constructors()) {
        int index = constructor.index();
        bind(constructor, Native.getDatatypeSortConstructor(z3, made[i], index));
        bind(constructor.tester(), Native.getDatatypeSortRecognizer(z3, made[i], index));
        for (Selector field : constructor.selectors()) {
          bind(field, Native.getDatatypeSortConstructorAccessor(z3, made[i], index, field.index()));
        }
      }
    }
    for (long description : described) {
      Native.delConstructor(z3, description);
    }
  }

  private long describe(Constructor constructor, List<Datatype> group, Map<Datatype, Long> named) {
    int arity = constructor.selectors().size();
    long[] names = new long[arity];
    long[] fieldSorts = new long[arity];
    int[] references = new int[arity];
    for (int i = 0; i < arity; i++) {
      Sort field = constructor.parameterSorts().get(i);
      int member = field instanceof Datatype part ? group.indexOf(part) : -1;
      names[i] = context.lastingName();
      fieldSorts[i] = member < 0 ? build(field, named) : 0;
      references[i] = Math.max(member, 0);
    }
    return Native.mkConstructor(
        z3, context.lastingName(), context.lastingName(), arity, names, fieldSorts, references);
  }
}
