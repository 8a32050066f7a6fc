package lockstep.program.axioms;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lockstep.program.termination.Tableau;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Definition;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.simplify.Linear;
import lockstep.term.simplify.Terms;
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
      values(literal)
          .forEach(
              (term, value) -> {
                if (term instanceof App call && isDefinable(call, axiom)) {
                  Reading reading = read(axiom, literal, call, value, parameters);
                  if (reading != null) {
                    own.add(reading);
                  }
                }
              });
      cases.addAll(0, own);
    }
    return cases;
  }

  /** Terms whose value the literal fixes, each with that value. */
  private static Map<Term, Term> values(Term literal) {
    boolean sign = !literal.is(Op.NOT);
    Term atom = sign ? literal : literal.arg(0);
    Map<Term, Term> values = new LinkedHashMap<>();
    if (!atom.is(Op.EQ)) {
      values.put(atom, BoolLit.of(sign));
    } else if (sign && atom.arg(0).sort() instanceof Sort.Int) {
      Linear zero = Linear.difference(atom.arg(0), atom.arg(1));
      zero.coefficients()
          .forEach(
              (term, factor) -> {
                if (factor.abs().equals(BigInteger.ONE)) {
                  values.put(term, Linear.of(term).plus(zero, factor.negate()).toTerm());
                }
              });
    } else if (sign || atom.arg(0).sort() == Sort.BOOL) {
      values.put(atom.arg(0), Terms.signed(sign, atom.arg(1)));
      values.put(atom.arg(1), Terms.signed(sign, atom.arg(0)));
    }
    // An equation with a constant constructor has been simplified to a tester.
    if (atom instanceof App app && app.symbol() instanceof Tester tester) {
      for (Constructor constant : tester.constructor().datatype().constructors()) {
        if (constant.selectors().isEmpty() && Terms.is(constant, app.arg(0)) == literal) {
          values.put(app.arg(0), App.of(constant));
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
    Matcher matcher = new Matcher(axiom.variables());
    List<Var> own = parameters.of((Function) call.symbol());
    for (int i = 0; i < own.size(); i++) {
      matcher.match(own.get(i), call.arg(i));
    }
    for (Term literal : axiom.literals()) {
      if (literal != conclusion) {
        if (Subterms.of(literal).contains(call)) {
          return null;
        }
        matcher.assume(Terms.not(literal));
      }
    }
    Term guard = matcher.condition();
    Term solved = matcher.solved(value);
    return guard == null || solved == null || Subterms.of(value).contains(call)
        ? null
        : new Reading(
            axiom,
            call,
            new Elimination().apply(guard),
            new Elimination().apply(solved),
            axiom.variables().stream().map(matcher::substitute).toList());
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
