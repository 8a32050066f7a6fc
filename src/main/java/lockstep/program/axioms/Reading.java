package lockstep.program.axioms;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.program.Calls;
import lockstep.program.termination.Tableau;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Definition;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;
import org.jspecify.annotations.Nullable;

/**
 * An axiom read as one case of a function: where the guard holds of the parameters, the function
 * has the value. It is equivalent to the axiom.
 *
 * @param call the call in the axiom that the case is about
 * @param instance the values of the axiom's variables, over the parameters
 */
record Reading(Axiom axiom, App call, Term guard, Term value, List<Term> instance) {
  /** The parameters of each function's cases. */
  interface Parameters {
    List<Var> of(Function function);
  }

  Function function() {
    return (Function) call.symbol();
  }

  /** Every way to read the axiom as a case, those about its conclusion first. */
  static List<Reading> readings(Axiom axiom, Parameters parameters) {
    List<Reading> cases = new ArrayList<>();
    for (Term literal : axiom.literals()) {
      List<Reading> own = new ArrayList<>();
      for (Equality equality : equalities(literal)) {
        if (equality.left() instanceof App call
            && isDefinable(call, axiom)
            && equality.isAcyclic()) {
          Reading reading = read(axiom, literal, call, equality.right(), parameters);
          if (reading != null) {
            own.add(reading);
          }
        }
      }
      cases.addAll(0, own);
    }
    return cases;
  }

  /** Terms whose value the literal fixes, each with that value. */
  private static List<Equality> equalities(Term literal) {
    List<Equality> values = new ArrayList<>(Equality.readings(literal, Calls::isCall));
    // An equation with a constant constructor has been simplified to a tester.
    if (Terms.atom(literal) instanceof App app && app.symbol() instanceof Tester tester) {
      for (Constructor constant : tester.constructor().datatype().constructors()) {
        if (constant.selectors().isEmpty() && Terms.is(constant, app.arg(0)) == literal) {
          values.add(new Equality(app.arg(0), App.of(constant)));
        }
      }
    }
    return values;
  }

  private static boolean isDefinable(App call, Axiom axiom) {
    if (!(call.symbol() instanceof Function function)
        || function.definition() != Definition.UNINTERPRETED
        || call.args().isEmpty()) {
      return false;
    }
    for (Term part : Subterms.of(call.args())) {
      boolean pattern =
          part instanceof App app
              ? app.symbol() instanceof Constructor || app.is(Op.ADD)
              : part.isValue() || (part instanceof Var bound && axiom.variables().contains(bound));
      if (!pattern) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Reading read(
      Axiom axiom, Term conclusion, App call, Term value, Parameters parameters) {
    List<Term> premises =
        new ArrayList<>(List.of(Terms.eq(parameters.of((Function) call.symbol()), call.args())));
    for (Term literal : axiom.literals()) {
      if (literal != conclusion) {
        if (Subterms.of(literal).contains(call)) {
          return null;
        }
        premises.add(Terms.not(literal));
      }
    }
    Term premise = Terms.and(premises);
    Set<Var> fixed = Subterms.variables(List.of(premise, value));
    axiom.variables().forEach(fixed::remove);
    Unifier unifier = Unifier.matching(premise, fixed, Budget.none());
    Term guard = unifier.residue();
    Term solved = unifier.substitution().apply(value);
    return unifier.isKnown(guard) && unifier.isKnown(solved)
        ? new Reading(
            axiom,
            call,
            new Elimination().apply(guard),
            new Elimination().apply(solved),
            unifier.substitution().apply(axiom.variables()))
        : null;
  }

  /** The more constructors the call has, the likelier that the axiom is meant to define it. */
  int constructors() {
    return count(term -> term instanceof App app && app.symbol() instanceof Constructor);
  }

  /** How many arguments are like {@code n + 1}. */
  int offsets() {
    return count(term -> term.is(Op.ADD));
  }

  private int count(Predicate<Term> test) {
    return (int) Subterms.of(call.args()).stream().filter(test).count();
  }

  boolean agreesWith(Reading other, Budget budget) {
    return value == other.value || Tableau.refutes(Terms.and(guard, other.guard), budget);
  }
}
