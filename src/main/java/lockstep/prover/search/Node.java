package lockstep.prover.search;

import java.util.List;
import java.util.Objects;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Datatype;
import lockstep.term.Element;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the {@link LazyEvaluator}'s graph: a value, a suspended term, or a hole in the input.
 * One class serves all three, which keeps the inner loop free of casts.
 */
final class Node {
  private static final Node[] NONE = {};
  static final Node FALSE = scalar(0);
  static final Node TRUE = scalar(1);

  /** The suspended term; null for a value or a hole. */
  final @Nullable Code code;

  /** The frame of a suspended term, or the fields of a value. */
  final @Nullable Node[] parts;

  /** The sort of a hole; null for anything else. */
  final @Nullable Sort sort;

  /** Of a value: the integer, 0 or 1 for a truth value, or a constructor's or element's index. */
  final long number;

  /** The value itself, if its sort is a theory's. */
  @Nullable Term constant;

  /** The outermost form under the present choices, if known. A value is its own. */
  @Nullable Node value;

  /** The choices that {@link #value} rests on, one bit for each. */
  long reasons;

  /** The next node to forget with the same choice. */
  @Nullable Node next;

  /** The body of a call. It does not depend on any choice. */
  @Nullable Node body;

  /** The hole that stopped evaluation number {@link #blockedIn} here. */
  @Nullable Node blocker;

  long blockedIn;

  private Node(@Nullable Code code, @Nullable Node[] parts, @Nullable Sort sort, long number) {
    this.code = code;
    this.parts = parts;
    this.sort = sort;
    this.number = number;
  }

  static Node value(long number, @Nullable Node[] fields) {
    Node node = new Node(null, fields, null, number);
    node.value = node;
    return node;
  }

  static Node scalar(long number) {
    return value(number, NONE);
  }

  static Node constant(Term value) {
    Node node = scalar(0);
    node.constant = value;
    return node;
  }

  static Node truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  static Node suspended(Code code, @Nullable Node[] frame) {
    return new Node(code, frame, null, 0);
  }

  static Node hole(Sort sort) {
    return new Node(null, NONE, sort, 0);
  }

  Node field(int index) {
    return Objects.requireNonNull(parts[index]);
  }

  /** The term for a value of the sort, from the terms for its fields. */
  Term toTerm(Sort of, List<Term> fields) {
    if (constant != null) {
      return constant;
    }
    if (of instanceof Datatype datatype) {
      return App.of(datatype.constructors().get((int) number), fields);
    }
    if (of instanceof Sort.Opaque opaque) {
      return Element.of(opaque, (int) number);
    }
    return of == Sort.BOOL ? BoolLit.of(number != 0) : IntLit.of(number);
  }

  Sort fieldSort(Sort of, int index) {
    return ((Datatype) of).constructors().get((int) number).parameterSorts().get(index);
  }
}
