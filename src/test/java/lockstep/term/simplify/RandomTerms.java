package lockstep.term.simplify;

import java.util.List;
import java.util.Random;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;

/** Seeded simplified terms over two numbers, two lists, a flag and an uninterpreted function. */
final class RandomTerms {
  final Datatype list = new Datatype("L", List.of());
  final Constructor nil = list.addConstructor("nil", List.of(), List.of());
  final Constructor cons =
      list.addConstructor("cons", List.of("hd", "tl"), List.of(Sort.INT, list));
  final Function weight = new Function("weight", List.of(list), Sort.INT, 0);
  final Random random = new Random(1);

  /** The variables that the terms are made of. */
  record Variables(List<Var> numbers, List<Var> lists, Var flag) {
    List<Var> all() {
      return List.of(numbers.get(0), numbers.get(1), lists.get(0), lists.get(1), flag);
    }
  }

  Variables variables() {
    return new Variables(
        List.of(new Var("a", Sort.INT), new Var("b", Sort.INT)),
        List.of(new Var("x", list), new Var("y", list)),
        new Var("f", Sort.BOOL));
  }

  Term number(Variables over) {
    Term atom =
        random.nextInt(5) == 0 ? App.of(weight, list(over)) : over.numbers().get(random.nextInt(2));
    Term rest = random.nextInt(4) == 0 ? number(over) : IntLit.of(random.nextInt(2));
    return Terms.add(Terms.mul(IntLit.of(random.nextInt(4) - 1), atom), rest);
  }

  Term list(Variables over) {
    return switch (random.nextInt(5)) {
      case 0 -> App.of(nil);
      case 1, 2 -> App.of(cons, number(over), list(over));
      default -> over.lists().get(random.nextInt(2));
    };
  }

  Term literal(Variables over) {
    Term atom =
        switch (random.nextInt(4)) {
          case 0 -> Terms.eq(number(over), number(over));
          case 1 -> Terms.eq(over.flag(), Terms.le(number(over), number(over)));
          default -> Terms.eq(list(over), list(over));
        };
    return Terms.signed(random.nextInt(4) > 0, atom);
  }
}
