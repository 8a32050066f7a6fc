package lockstep.backend;

import com.microsoft.z3.Native;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.term.Components;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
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
      if (key instanceof Datatype datatype) {
        for (List<Datatype> group : Components.of(List.of(datatype), this::undeclaredFields)) {
          declare(group);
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

  @Nullable Sort sort(long handle) {
    return sorts.get(handle);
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

  private List<Datatype> undeclaredFields(Datatype datatype) {
    List<Datatype> fields = new ArrayList<>();
    for (Constructor constructor : datatype.constructors()) {
      for (Sort field : constructor.parameterSorts()) {
        if (field instanceof Datatype part && !handles.containsKey(part)) {
          fields.add(part);
        }
      }
    }
    return fields;
  }

  private void declare(List<Datatype> group) {
    long[] names = new long[group.size()];
    long[] lists = new long[group.size()];
    List<Long> described = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      List<Constructor> constructors = group.get(i).constructors();
      long[] descriptions = new long[constructors.size()];
      for (Constructor constructor : constructors) {
        descriptions[constructor.index()] = describe(constructor, group);
        described.add(descriptions[constructor.index()]);
      }
      names[i] = context.lastingName();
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

  private long describe(Constructor constructor, List<Datatype> group) {
    int arity = constructor.selectors().size();
    long[] names = new long[arity];
    long[] fieldSorts = new long[arity];
    int[] references = new int[arity];
    for (int i = 0; i < arity; i++) {
      Sort field = constructor.parameterSorts().get(i);
      int member = field instanceof Datatype part ? group.indexOf(part) : -1;
      names[i] = context.lastingName();
      fieldSorts[i] = member < 0 ? of(field) : 0;
      references[i] = Math.max(member, 0);
    }
    return Native.mkConstructor(
        z3, context.lastingName(), context.lastingName(), arity, names, fieldSorts, references);
  }
}
