package lockstep.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Domains;
import lockstep.term.Element;
import lockstep.term.IntLit;
import lockstep.term.Selector;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/**
 * Encodes sorts as scalars where their shape allows: Peano numbers as non-negative integers,
 * enumerations as Booleans or ranges, declared sorts and datatypes that are only compared as
 * integers. Other datatypes are rebuilt over the encoded fields.
 */
final class Scalars {
  private static final int LARGEST_PEANO_BITS = 17;

  private final Map<Sort, Sort> encoded = new LinkedHashMap<>();
  private final Map<Sort, Sort> originals = new LinkedHashMap<>();
  private final Set<Term> literals = new LinkedHashSet<>();
  private final Map<Sort, Map<Term, Integer>> elements = new LinkedHashMap<>();

  /** The datatypes that some term builds or takes apart. Values of the others are only compared. */
  private final Set<Sort> inspected = new LinkedHashSet<>();

  /** The sorts that a theory's values hold. Its operators need them as they are. */
  private final Set<Sort> held = new LinkedHashSet<>();

  Scalars(Signature signature) {
    for (Sort sort : signature.sorts()) {
      if (sort instanceof TheorySort) {
        held.add(sort);
        held.addAll(Domains.within(sort));
      }
    }
    for (Term term : signature.subterms()) {
      if (term instanceof Element literal) {
        literals.add(literal);
        elements(literal.sort()).put(IntLit.of(literal.index()), literal.index());
      } else if (Calls.isCell(term)) {
        inspected.add(term.sort());
      } else if (term instanceof App app
          && (app.symbol() instanceof Selector || app.symbol() instanceof Tester)) {
        inspected.add(app.arg(0).sort());
      }
    }
  }

  /** The index of the element that each integer stands for. A literal keeps its own. */
  private Map<Term, Integer> elements(Sort sort) {
    return elements.computeIfAbsent(sort, key -> new LinkedHashMap<>());
  }

  boolean isAtomic(Sort sort) {
    if (held.contains(sort)) {
      return false;
    }
    return sort instanceof Sort.Opaque
        || (sort instanceof Datatype
            && !inspected.contains(sort)
            && Domains.isCountable(sort)
            && !DatatypeShape.isPeano(sort)
            && !DatatypeShape.isEnumeration(sort));
  }

  Sort encode(Sort sort) {
    Sort known = held.contains(sort) ? sort : encoded.get(sort);
    if (known != null) {
      return known;
    }
    Sort result = sort;
    if (isAtomic(sort)) {
      result = new Sort.Int(null, null);
    } else if (DatatypeShape.isPeano(sort)) {
      result = new Sort.Int(BigInteger.ZERO, null);
    } else if (sort instanceof Datatype datatype) {
      long count = datatype.constructors().size();
      if (DatatypeShape.isEnumeration(datatype)) {
        result =
            count == 2 ? Sort.BOOL : new Sort.Int(BigInteger.ZERO, BigInteger.valueOf(count - 1));
      } else if (holdsEncoded(datatype)) {
        return rebuild(datatype);
      }
    }
    encoded.put(sort, result);
    if (result != Sort.BOOL) {
      originals.put(result, sort);
    }
    return result;
  }

  /**
   * The sort that an encoded one stands for. Booleans stand for themselves, and so do other
   * integers.
   */
  Sort original(Sort sort) {
    return originals.getOrDefault(sort, sort instanceof Sort.Int ? Sort.INT : sort);
  }

  boolean encodesAny() {
    return originals.entrySet().stream().anyMatch(one -> one.getKey() != one.getValue());
  }

  /** The element that the problem itself writes with this code, or null. */
  @Nullable Term literal(Sort sort, Term code) {
    Term element =
        sort instanceof Sort.Opaque opaque
                && code instanceof IntLit index
                && index.value().bitLength() < Integer.SIZE
            ? Element.of(opaque, index.value().intValue())
            : null;
    return literals.contains(element) ? element : null;
  }

  List<Sort> encode(List<Sort> sorts) {
    List<Sort> result = new ArrayList<>();
    for (Sort sort : sorts) {
      result.add(encode(sort));
    }
    return result;
  }

  private boolean holdsEncoded(Datatype datatype) {
    for (Sort part : datatype.partSorts()) {
      if (!held.contains(part)
          && (isAtomic(part) || DatatypeShape.isPeano(part) || DatatypeShape.isEnumeration(part))) {
        return true;
      }
    }
    return false;
  }

  private Datatype rebuild(Datatype datatype) {
    Datatype copy = new Datatype(datatype.name(), datatype.arguments());
    encoded.put(datatype, copy);
    originals.put(copy, datatype);
    for (Constructor constructor : datatype.constructors()) {
      List<String> names = new ArrayList<>();
      for (Selector selector : constructor.selectors()) {
        names.add(selector.name());
      }
      copy.addConstructor(constructor.name(), names, encode(constructor.parameterSorts()));
    }
    return copy;
  }

  /** The constructor's counterpart, for a datatype that stays one. */
  Constructor encode(Constructor constructor) {
    return ((Datatype) encode(constructor.datatype())).constructors().get(constructor.index());
  }

  /** The scalar that stands for a constructor of an enumeration, or for Peano's zero. */
  Term code(Constructor constructor) {
    if (DatatypeShape.isPeano(constructor.datatype())) {
      return IntLit.ZERO;
    }
    return encode(constructor.datatype()) == Sort.BOOL
        ? BoolLit.of(constructor.index() == 1)
        : IntLit.of(constructor.index());
  }

  /** The value of the sort that an encoded value stands for. */
  Term decode(Term value, Sort sort) {
    if (encode(sort) == sort) {
      return value;
    }
    if (sort instanceof Sort.Opaque opaque) {
      Map<Term, Integer> indices = elements(opaque);
      for (int index = 0; !indices.containsKey(value); index++) {
        if (!indices.containsValue(index)) {
          indices.put(value, index);
        }
      }
      return Element.of(opaque, indices.getOrDefault(value, 0));
    }
    if (isAtomic(sort)) {
      throw new GaveUp("the product does not build values of " + sort);
    }
    List<Constructor> constructors = ((Datatype) sort).constructors();
    if (value instanceof App cell) {
      Constructor constructor = constructors.get(((Constructor) cell.symbol()).index());
      return App.of(constructor, decode(cell.args(), constructor.parameterSorts()));
    }
    if (value instanceof BoolLit truth) {
      return App.of(constructors.get(truth.value() ? 1 : 0));
    }
    BigInteger number = ((IntLit) value).value();
    if (number.bitLength() > LARGEST_PEANO_BITS) {
      throw new GaveUp("the witness is too large to write down");
    }
    if (!DatatypeShape.isPeano(sort)) {
      return App.of(constructors.get(Math.floorMod(number.intValue(), constructors.size())));
    }
    DatatypeShape shape = ((Datatype) sort).shape();
    Term peano = App.of(shape.nil());
    for (int i = 0; i < number.intValue(); i++) {
      peano = App.of(shape.cons(), peano);
    }
    return peano;
  }

  List<Term> decode(List<Term> values, List<Sort> sorts) {
    List<Term> result = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      result.add(decode(values.get(i), sorts.get(i)));
    }
    return result;
  }
}
