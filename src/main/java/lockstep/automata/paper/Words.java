package lockstep.automata.paper;

import java.util.List;
import lockstep.runtime.GaveUp;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Sort;

/** The lists that the paper's automata read: those whose elements are not datatypes. */
final class Words {
  private Words() {}

  /** Gives up on any other sort. */
  static DatatypeShape of(Sort sort) {
    DatatypeShape shape = DatatypeShape.ofList(sort);
    if (shape == null || shape.head().sort() instanceof Datatype) {
      throw new GaveUp(sort + " is not a list of integers or Booleans");
    }
    return shape;
  }

  /** A new datatype of lists. */
  static DatatypeShape over(Sort element) {
    Datatype list = new Datatype("List", List.of(element));
    list.addConstructor("nil", List.of(), List.of());
    list.addConstructor("cons", List.of("head", "tail"), List.of(element, list));
    return of(list);
  }
}
