package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.List;
import lockstep.invariant.pass.EqualParameters;
import lockstep.invariant.pass.Fragment;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Equation;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * The guesses at a predicate of clauses with more than arithmetic. A template's guesses are about
 * the integers and truth values that can be read off the arguments, such as an array's element at
 * an index that the clauses test. Arguments of any one sort may also be equal.
 */
final class TheoryGuesses implements Approximation {
  private final List<Var> parameters;
  private final EqualParameters partition;
  private final Guesses arithmetic;

  /** What each of the template's parameters stands for. */
  private final List<Term> readings = new ArrayList<>();

  TheoryGuesses(List<Var> parameters, List<Term> hints, Template.Level level) {
    this.parameters = parameters;
    this.partition = new EqualParameters(parameters);
    List<Var> names = new ArrayList<>();
    Rewriter naming =
        new Rewriter() {
          @Override
          protected Term rewrite(Term term) {
            if (term.isValue()
                || (term instanceof App app
                    && app.symbol() instanceof Op
                    && Fragment.isArithmetic(app.args()))) {
              return descend(term);
            }
            Var name = new Var("r", term.sort());
            readings.add(term);
            names.add(name);
            return name;
          }
        };
    parameters.stream().filter(own -> Fragment.isArithmetic(own.sort())).forEach(naming::apply);
    List<Term> comparisons = new ArrayList<>();
    for (Term hint : hints) {
      Term named = Terms.atom(naming.apply(hint));
      if (Hints.isComparison(named)
          && Subterms.of(named).stream().allMatch(TheoryGuesses::isSmall)) {
        comparisons.add(named);
      }
    }
    arithmetic = new Guesses(new Template(names, comparisons, level));
  }

  private static boolean isSmall(Term term) {
    return !term.isValue() || Circuit.fits(term);
  }

  @Override
  public List<Term> coordinates(List<? extends Term> arguments) {
    List<Term> all = new ArrayList<>(arguments);
    all.addAll(Substitution.of(parameters, arguments).apply(readings));
    return all;
  }

  @Override
  public void include(List<Term> point, Budget budget) {

    List<Term> numbers = point.subList(parameters.size(), point.size());
    // A large point would drop all of the template's guesses, so it counts only if it must.
    if (!partition.include(point.subList(0, parameters.size()))) {
      arithmetic.include(numbers, budget);
    } else {
      arithmetic.offer(numbers);
    }
  }

  @Override
  public Equation equation() {
    Term numeric = Substitution.body(arithmetic.equation(), readings);
    return new Equation(parameters, Terms.and(partition.equation().body(), numeric));
  }
}
