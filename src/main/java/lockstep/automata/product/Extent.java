package lockstep.automata.product;

import java.util.LinkedHashMap;
import java.util.Map;
import lockstep.program.Calls;
import lockstep.term.Datatype;
import lockstep.term.Term;

/** How deep terms are, in the two ways that a product can grow. */
public final class Extent {
  private final Map<Term, Integer> nestings = new LinkedHashMap<>();
  private final Map<Term, Integer> buffers = new LinkedHashMap<>();

  /** The longest chain of calls that build data, anywhere in the term. */
  public int nesting(Term term) {
    Integer known = nestings.get(term);
    if (known == null) {
      known = 0;
      for (Term arg : term.args()) {
        known = Math.max(known, nesting(arg));
      }
      known += Calls.isData(term) && Calls.defined(term) != null ? 1 : 0;
      nestings.put(term, known);
    }
    return known;
  }

  /** The longest chain of known cells of recursive datatypes from the top of the term. */
  public int buffer(Term term) {
    if (!Calls.isCell(term) || term.args().isEmpty()) {
      return 0;
    }
    Integer known = buffers.get(term);
    if (known == null) {
      known = 0;
      for (Term arg : term.args()) {
        known = Math.max(known, buffer(arg));
      }
      known += ((Datatype) term.sort()).isRecursive() ? 1 : 0;
      buffers.put(term, known);
    }
    return known;
  }
}
