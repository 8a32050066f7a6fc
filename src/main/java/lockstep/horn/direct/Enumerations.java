package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.List;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Sort;
import lockstep.term.Term;

/** Sorts whose values are all constants. */
final class Enumerations {
  private Enumerations() {}

  /** All values of Bool or of a datatype without fields; empty for any other sort. */
  static List<Term> values(Sort sort) {
    if (sort == Sort.BOOL) {
      return List.of(BoolLit.FALSE, BoolLit.TRUE);
    }
    List<Term> values = new ArrayList<>();
    if (DatatypeShape.isEnumeration(sort)) {
      ((Datatype) sort).constructors().forEach(constant -> values.add(App.of(constant)));
    }
    return values;
  }
}
