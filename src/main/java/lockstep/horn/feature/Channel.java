package lockstep.horn.feature;

import java.util.ArrayList;
import java.util.List;
import lockstep.program.library.Measures;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.IntLit;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/** A number stored in each node that one constructor builds: a feature of one of its fields. */
record Channel(Selector field, Equation reading) {
  private static final int MOST_CHANNELS = 4;

  /** The first few channels of a family of datatypes. */
  static List<Channel> of(DatatypeShape shape, Features basic) {
    List<Channel> channels = new ArrayList<>();
    for (Selector field : shape.letters()) {
      Var element = new Var("element", field.sort());
      for (Term feature : basic.of(element)) {
        if (channels.size() < MOST_CHANNELS) {
          channels.add(new Channel(field, new Equation(List.of(element), number(feature))));
        }
      }
    }
    return channels;
  }

  /** An integer as it is, and a truth value as 0 or 1. */
  static Term number(Term feature) {
    return feature.sort() == Sort.BOOL ? Terms.ite(feature, IntLit.ONE, IntLit.ZERO) : feature;
  }

  /** The number in a value of the field. */
  Term read(Term element) {
    return Substitution.body(reading, List.of(element));
  }

  Measures measures() {
    return new Measures(field, this::read);
  }
}
