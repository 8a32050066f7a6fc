package lockstep.term;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What holds of {@code set.card}, {@code bag.card} and {@code set.choose}, for which Z3 has no
 * theory. The cardinality of an infinite set is -1, as is that of an array of integers that is no
 * finite bag, so each fact holds of all arrays.
 */
public final class Cardinalities {
  private Cardinalities() {}

  /** Whether a solver must be given the symbol as a function, with the {@link #facts}. */
  public static boolean isAxiomatised(Symbol symbol) {
    return symbol instanceof Operator operator
        && (operator.op() == TheoryOp.SET_CARD
            || operator.op() == TheoryOp.BAG_CARD
            || operator.op() == TheoryOp.CHOOSE);
  }

  /** The formulas, and the facts about all closed terms in them and in those facts. */
  public static List<Term> closure(List<Term> formulas) {
    List<Term> all = new ArrayList<>(formulas);
    Set<Var> free = Subterms.variables(formulas);
    Set<Term> seen = new LinkedHashSet<>();
    for (int done = 0; done < all.size(); ) {
      Set<Term> parts = Subterms.of(all.subList(done, all.size()));
      done = all.size();
      for (Term term : parts) {
        if (term instanceof App app
            && isAxiomatised(app.symbol())
            && seen.add(app)
            && Sorting.isClosed(app)
            && free.containsAll(Subterms.variables(app))) {
          all.addAll(facts(app));
        }
      }
    }
    return all;
  }

  /** Facts about one application of such a symbol. They may mention further ones. */
  public static List<Term> facts(App app) {
    Term array = app.arg(0);
    if (TheoryOp.CHOOSE.heads(app)) {
      return List.of(
          App.of(Op.OR, isEmpty(support(array)), TheoryOp.SELECT.apply(support(array), app)));
    }
    List<Term> facts =
        new ArrayList<>(List.of(le(IntLit.of(-1), app), eq(isEmpty(array), eq(app, IntLit.ZERO))));
    long size = Domains.count(((TheorySort) array.sort()).domain());
    if (TheoryOp.SET_CARD.heads(app) && size < Domains.MANY) {
      facts.add(and(isFinite(array), le(app, IntLit.of(size))));
    }
    if (TheoryOp.STORE.heads(array)) {
      Term base = array.arg(0);
      Term old = weight(TheoryOp.SELECT.apply(base, array.arg(1)));
      Term added = weight(array.arg(2));
      facts.add(
          App.of(
              Op.IMPLIES,
              and(isFinite(base), le(IntLit.ZERO, added)),
              and(
                  le(IntLit.ZERO, old),
                  le(old, of(base)),
                  eq(sum(app, old), sum(of(base), added)))));
    } else if (array.args().size() == 2 && Operator.maps(array, Op.AND)) {
      facts.add(and(splits(array.arg(0), array.arg(1)), splits(array.arg(1), array.arg(0))));
    } else if (array.args().size() == 2
        && (Operator.maps(array, Op.OR) || Operator.maps(array, Op.ADD))) {
      Term total =
          Operator.maps(array, Op.OR) ? sum(app, of(Operator.map(Op.AND, array.args()))) : app;
      facts.add(
          App.of(
              Op.IMPLIES,
              and(isFinite(array.arg(0)), isFinite(array.arg(1))),
              eq(total, sum(of(array.arg(0)), of(array.arg(1))))));
    }
    return facts;
  }

  /** That a finite set is what it shares with another and what it does not. */
  private static Term splits(Term whole, Term other) {
    if (Operator.maps(whole, Op.NOT)) {
      return BoolLit.TRUE;
    }
    Term positive = Operator.maps(other, Op.NOT) ? other.arg(0) : other;
    Term inside = Operator.map(Op.AND, List.of(whole, positive));
    Term outside = Operator.map(Op.AND, List.of(whole, Operator.map(Op.NOT, List.of(positive))));
    return App.of(
        Op.IMPLIES,
        isFinite(whole),
        and(isFinite(inside), isFinite(outside), eq(of(whole), sum(of(inside), of(outside)))));
  }

  /** The cardinality of a set or a bag. */
  public static Term of(Term array) {
    return (((TheorySort) array.sort()).range() == Sort.BOOL
            ? TheoryOp.SET_CARD
            : TheoryOp.BAG_CARD)
        .apply(array);
  }

  /** The set of the members of a set or a bag. */
  public static Term support(Term array) {
    return ((TheorySort) array.sort()).range() == Sort.BOOL
        ? array
        : Operator.map(Op.LT, List.of(Values.first(array.sort()), array));
  }

  public static Term isEmpty(Term array) {
    return eq(array, Values.first(array.sort()));
  }

  public static Term isFinite(Term array) {
    return le(IntLit.ZERO, of(array));
  }

  /** What an entry of a set or a bag adds to its cardinality. */
  public static Term weight(Term entry) {
    return entry.sort() == Sort.BOOL ? App.of(Op.ITE, entry, IntLit.ONE, IntLit.ZERO) : entry;
  }

  private static Term eq(Term left, Term right) {
    return App.of(Op.EQ, left, right);
  }

  private static Term le(Term left, Term right) {
    return App.of(Op.LE, left, right);
  }

  private static Term sum(Term left, Term right) {
    return App.of(Op.ADD, left, right);
  }

  private static Term and(Term... formulas) {
    return App.of(Op.AND, formulas);
  }
}
