package lockstep.invariant.pass;

import java.util.Collection;
import lockstep.term.Domains;
import lockstep.term.Sort;
import lockstep.term.Term;

/** The kinds of sorts and clauses that passes and back ends can take. */
public final class Fragment {
  private Fragment() {}

  /** Whether the sort is that of the Booleans or of some integers. */
  public static boolean isArithmetic(Sort sort) {
    return sort == Sort.BOOL || sort instanceof Sort.Int;
  }

  /** Whether all these subterms are Booleans or integers. */
  public static boolean isArithmetic(Collection<? extends Term> subterms) {
    for (Term term : subterms) {
      if (!isArithmetic(term.sort())) {
        return false;
      }
    }
    return true;
  }

  /** Whether the back ends take the sort: no part of it is a declared sort or is recursive. */
  public static boolean isFlat(Sort sort) {
    for (Sort part : Domains.within(sort)) {
      if (part instanceof Sort.Opaque
          || Domains.parts(part).stream().anyMatch(field -> Domains.within(field).contains(part))) {
        return false;
      }
    }
    return true;
  }
}
