package lockstep.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The recursive structure of a datatype, whatever its names and their order.
 *
 * <p>A <em>chain</em> has a constant, {@link #nil}, and one more constructor, {@link #cons}, with
 * exactly one field of its own sort. With no other field it is Peano's numbers, and with one a
 * list. Every run asks for shapes, so this class keeps clear of lambdas, which are slow to link.
 */
public final class DatatypeShape {
  private final Datatype datatype;
  private final Set<Sort> parts;
  private final @Nullable Selector tail;

  DatatypeShape(Datatype datatype) {
    this.datatype = datatype;
    this.parts = datatype.partSorts();
    List<Selector> own = new ArrayList<>();
    for (Selector field : isConstantOrNode() ? cons().selectors() : List.<Selector>of()) {
      if (field.sort() == datatype) {
        own.add(field);
      }
    }
    this.tail = own.size() == 1 ? own.get(0) : null;
  }

  /** The shape of a list, or null for any other sort. Its elements may hold such lists again. */
  public static @Nullable DatatypeShape ofList(Sort sort) {
    return isChain(sort, 1) ? ((Datatype) sort).shape() : null;
  }

  public static boolean isPeano(Sort sort) {
    return isChain(sort, 0);
  }

  private static boolean isChain(Sort sort, int letters) {
    return sort instanceof Datatype datatype
        && datatype.shape().tail != null
        && datatype.shape().cons().selectors().size() == letters + 1;
  }

  /** Whether the sort is a datatype without fields. */
  public static boolean isEnumeration(Sort sort) {
    return sort instanceof Datatype datatype && datatype.shape().parts.isEmpty();
  }

  /** Whether values of the first sort can have proper parts of the second. */
  public static boolean holds(Sort whole, Sort part) {
    return whole instanceof Datatype datatype && datatype.shape().parts.contains(part);
  }

  /** The fields of a constructor whose values can hold its datatype again. */
  public static List<Selector> children(Constructor constructor) {
    List<Selector> children = new ArrayList<>();
    for (Selector field : constructor.selectors()) {
      if (holds(field.sort(), constructor.datatype())) {
        children.add(field);
      }
    }
    return children;
  }

  public Datatype sort() {
    return datatype;
  }

  public boolean isRecursive() {
    return parts.contains(datatype);
  }

  /** The datatypes that are mutually recursive with this one, which is the first; else none. */
  public List<Datatype> family() {
    List<Datatype> family = new ArrayList<>();
    for (Sort part : parts) {
      if (holds(part, datatype)) {
        family.add(part == datatype ? 0 : family.size(), (Datatype) part);
      }
    }
    return family;
  }

  /** The constructors of the whole family. */
  public List<Constructor> constructors() {
    List<Constructor> constructors = new ArrayList<>();
    for (Datatype member : family()) {
      constructors.addAll(member.constructors());
    }
    return constructors;
  }

  /** The fields of the whole family that are not children. */
  public List<Selector> letters() {
    List<Selector> letters = new ArrayList<>();
    for (Constructor constructor : constructors()) {
      letters.addAll(constructor.selectors());
      letters.removeAll(children(constructor));
    }
    return letters;
  }

  /**
   * The number of children if all values are one constructor, nested down to a constant, and the
   * datatype is a family of its own; else 0. So it is 1 for a plain list and 2 for a binary tree.
   */
  public int arity() {
    return isConstantOrNode() && family().size() == 1 ? children(cons()).size() : 0;
  }

  private boolean isConstantOrNode() {
    return datatype.constructors().size() == 2 && nil().selectors().isEmpty();
  }

  /** The constant of a chain, or of a datatype with an {@link #arity}. */
  public Constructor nil() {
    List<Constructor> constructors = datatype.constructors();
    return constructors.get(constructors.get(0).selectors().isEmpty() ? 0 : 1);
  }

  /** The constructor beside {@link #nil}. */
  public Constructor cons() {
    return datatype.constructors().get(1 - nil().index());
  }

  /** The rest of a chain. */
  public Selector tail() {
    return Objects.requireNonNull(tail);
  }

  /** The first field of a chain that is not its rest. */
  public Selector head() {
    return cons().selectors().get(tail().index() == 0 ? 1 : 0);
  }

  /** A list of an element and a rest. */
  public Term cell(Term first, Term rest) {
    return tail().index() == 0 ? App.of(cons(), rest, first) : App.of(cons(), first, rest);
  }
}
