package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.program.Calls;
import lockstep.program.Inequalities;
import lockstep.program.Sweep;
import lockstep.program.evidence.Aliases;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Lets a sweep start anywhere on its way, so that induction can follow it. */
final class Origins {
  private Origins() {}

  /** For each origin that is no variable, a formula that is satisfiable if the given one is. */
  static List<Term> generalize(Term formula, Aliases aliases) {
    Map<Term, Term> general = new LinkedHashMap<>();
    for (Term term : Subterms.of(formula)) {
      Sweep sweep = sweep(term);
      if (sweep != null && !(sweep.counter(term) instanceof Var)) {
        general.computeIfAbsent(
            sweep.counter(term),
            origin -> from(origin, sweep, formula, aliases.name("from", origin)));
      }
    }
    return List.copyOf(general.values());
  }

  private static @Nullable Sweep sweep(Term term) {
    Function function = Calls.defined(term);
    return function == null ? null : Sweep.of(function);
  }

  /** The start stays before each integer that the formula puts after the origin. */
  private static Term from(Term origin, Sweep sweep, Term formula, Var start) {
    List<Term> conjuncts = new ArrayList<>(List.of(sweep.reaches(origin, start)));
    for (Var variable : Subterms.variables(formula)) {
      if (variable.sort() == Sort.INT) {
        Term before = Terms.not(sweep.reaches(origin, variable));
        if (Inequalities.refute(Subterms.conjuncts(Terms.and(formula, before)))) {
          conjuncts.add(sweep.reaches(start, variable));
        }
      }
    }
    Rewriter moving =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            Sweep own = sweep(term);
            if (own == null || own.counter(term) != origin) {
              return term.isValue() ? term : descend(term);
            }
            List<Term> args = apply(term.args());
            args.set(own.position(), start);
            return App.of(((App) term).symbol(), args);
          }
        };
    conjuncts.add(moving.apply(formula));
    return Terms.and(conjuncts);
  }
}
