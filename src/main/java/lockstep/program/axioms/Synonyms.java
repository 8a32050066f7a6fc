package lockstep.program.axioms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.simplify.Rewriter;

/**
 * Verifiers such as Dafny ration unfolding by an extra argument, with an axiom {@code f(next(n), x)
 * = f(n, x)}. Given that axiom, every other {@code next} in that place can go.
 */
final class Synonyms extends Rewriter {
  private record Place(Symbol function, int position, Symbol next) {}

  private final Set<Place> places = new LinkedHashSet<>();

  private final Set<Term> axioms = new LinkedHashSet<>();

  /** Finds such axioms among the assertions. */
  Synonyms(Collection<Term> assertions) {
    for (Term assertion : assertions) {
      if (assertion instanceof Quantifier all && all.universal() && all.body().is(Op.EQ)) {
        Term left = all.body().arg(0);
        Term right = all.body().arg(1);
        if (note(left, right, all) || note(right, left, all)) {
          axioms.add(assertion);
        }
      }
    }
  }

  Set<Term> axioms() {
    return axioms;
  }

  Term strip(Term assertion) {
    return axioms.isEmpty() || axioms.contains(assertion) ? assertion : apply(assertion);
  }

  private boolean note(Term wrapped, Term plain, Quantifier axiom) {
    if (!(wrapped instanceof App call)
        || !(call.symbol() instanceof Function)
        || !plain.is(call.symbol())
        || !Set.<Term>copyOf(axiom.variables()).containsAll(plain.args())
        || Set.copyOf(plain.args()).size() < plain.args().size()) {
      return false;
    }
    for (int i = 0; i < call.args().size(); i++) {
      if (call.arg(i) instanceof App next
          && next.symbol() instanceof Function
          && next.args().size() == 1
          && unwrap(call, i) == plain) {
        places.add(new Place(call.symbol(), i, next.symbol()));
        return true;
      }
    }
    return false;
  }

  private static App unwrap(App call, int position) {
    List<Term> args = new ArrayList<>(call.args());
    args.set(position, args.get(position).arg(0));
    return App.of(call.symbol(), args);
  }

  @Override
  protected Term rewrite(Term term) {
    if (term instanceof App call) {
      for (int i = 0; i < call.args().size(); i++) {
        if (call.arg(i) instanceof App next
            && places.contains(new Place(call.symbol(), i, next.symbol()))) {
          return apply(unwrap(call, i));
        }
      }
    }
    return descend(term);
  }
}
