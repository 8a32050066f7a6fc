package lockstep.program.library;

import java.util.List;
import lockstep.term.Op;

/** How each element compares with all in the containers beside it, on its left and on its right. */
public enum Ordering {
  /** A sorted list, or a heap. */
  ASCENDING("ascending", Op.LE, Op.LE),
  DESCENDING("descending", Op.GE, Op.GE),
  STRICTLY_ASCENDING("strictly-ascending", Op.LT, Op.LT),
  STRICTLY_DESCENDING("strictly-descending", Op.GT, Op.GT),
  SEARCH_TREE("search-tree", Op.GE, Op.LE),
  LEFT_STRICT_SEARCH_TREE("left-strict-search-tree", Op.GT, Op.LE),
  RIGHT_STRICT_SEARCH_TREE("right-strict-search-tree", Op.GE, Op.LT),
  STRICT_SEARCH_TREE("strict-search-tree", Op.GT, Op.LT);

  public static final List<Ordering> SEARCH_TREES =
      List.of(SEARCH_TREE, LEFT_STRICT_SEARCH_TREE, RIGHT_STRICT_SEARCH_TREE, STRICT_SEARCH_TREE);

  /** What an element is compared with. The meaning is the same, but the proofs are not. */
  public enum Against {
    /** Each element of the container, which a product can read in step. */
    EACH,
    /** Its least or greatest, so that arithmetic weakens a bound without induction. */
    EXTREME,
    /**
     * Its first, as programs do. That is enough only where both sides compare alike, and each node
     * holds an element.
     */
    FIRST
  }

  final String label;
  final Op left;
  final Op right;

  Ordering(String label, Op left, Op right) {
    this.label = label;
    this.left = left;
    this.right = right;
  }
}
