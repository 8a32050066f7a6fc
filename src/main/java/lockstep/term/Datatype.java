package lockstep.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An algebraic datatype, or one instance of a parametric one. Constructors are added after it is
 * made, so that they can mention it, and before any term of it is built.
 */
public final class Datatype implements Sort {
  private final String name;
  private final List<Sort> arguments;
  private final List<Constructor> constructors = new ArrayList<>();
  private final Function size =
      new Function("size", List.of(this), Sort.INT, 0).define(Definition.Builtin.SIZE);
  final long serial = TermOrder.nextSerial();
  final Coding coding = new Coding(this);
  private @Nullable DatatypeShape shape;

  public Datatype(String name, List<Sort> arguments) {
    this.name = name;
    this.arguments = List.copyOf(arguments);
  }

  public Constructor addConstructor(String name, List<String> fieldNames, List<Sort> fieldSorts) {
    Constructor constructor =
        new Constructor(this, constructors.size(), name, fieldNames, fieldSorts);
    constructors.add(constructor);
    return constructor;
  }

  public String name() {
    return name;
  }

  /** The sorts that a parametric datatype was applied to. */
  public List<Sort> arguments() {
    return arguments;
  }

  public List<Constructor> constructors() {
    return Collections.unmodifiableList(constructors);
  }

  /** The size of a term of a datatype, as proofs measure it. */
  public static App size(Term term) {
    return App.of(((Datatype) term.sort()).size, term);
  }

  public static boolean isSize(Term term) {
    return !term.args().isEmpty()
        && term.arg(0).sort() instanceof Datatype sort
        && term.is(sort.size);
  }

  /** The sorts of all proper parts of this datatype's values. */
  public Set<Sort> partSorts() {
    Set<Sort> seen = new LinkedHashSet<>();
    Deque<Datatype> work = new ArrayDeque<>(List.of(this));
    while (!work.isEmpty()) {
      for (Constructor constructor : work.remove().constructors) {
        for (Sort field : constructor.parameterSorts()) {
          if (seen.add(field) && field instanceof Datatype datatype) {
            work.add(datatype);
          }
        }
      }
    }
    return seen;
  }

  public boolean isRecursive() {
    return shape().isRecursive();
  }

  /** Asked for only once this datatype and all its parts have their constructors. */
  public DatatypeShape shape() {
    // A shape is immutable, so threads that race here do no harm.
    DatatypeShape known = shape;
    if (known == null) {
      known = new DatatypeShape(this);
      shape = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return arguments.isEmpty() ? name : name + arguments;
  }
}
