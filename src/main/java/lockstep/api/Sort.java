package lockstep.api;

import java.util.List;
import lockstep.smtlib.printing.Printer;
import lockstep.term.Datatype;
import lockstep.term.TheorySort;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sort. Two are equal only if they come from the same declaration. All but {@link
 * #BOOL} and {@link #INT} belong to the solver that made them.
 */
public final class Sort {
  /** The Booleans. */
  public static final Sort BOOL = new Sort(null, lockstep.term.Sort.BOOL);

  /** The unbounded integers. */
  public static final Sort INT = new Sort(null, lockstep.term.Sort.INT);

  /** Null for the sorts that all solvers share. */
  final @Nullable Scope owner;

  final lockstep.term.Sort sort;

  Sort(@Nullable Scope owner, lockstep.term.Sort sort) {
    this.owner = sort == lockstep.term.Sort.BOOL || sort == lockstep.term.Sort.INT ? null : owner;
    this.sort = sort;
  }

  /**
   * {@return the sorts that this one is applied to} Those of an array are its indices and then its
   * element. A set is an array of Booleans, and a bag one of integers.
   */
  public List<Sort> arguments() {
    List<lockstep.term.Sort> arguments =
        sort instanceof TheorySort theory
            ? theory.written()
            : sort instanceof Datatype datatype ? datatype.arguments() : List.of();
    return arguments.stream().map(argument -> new Sort(owner, argument)).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sort that && sort == that.sort;
  }

  @Override
  public int hashCode() {
    return sort.hashCode();
  }

  /** {@return the sort in SMT-LIB} */
  @Override
  public String toString() {
    return Printer.faithful().sort(sort);
  }
}
