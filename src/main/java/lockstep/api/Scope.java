package lockstep.api;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.kernel.Verdict;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.smtlib.Abstractions;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.InputError;
import lockstep.term.Evaluator;
import lockstep.term.Signature;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The symbols and assertions of one solver or session. Only it knows which of its sorts and symbols
 * are approximations, so it takes no term from another.
 */
final class Scope {
  final Elaborator elaborator = new Elaborator();

  Query query() {
    return elaborator.query(List.of());
  }

  Abstractions abstractions() {
    return new Abstractions(elaborator);
  }

  /** Gives up if a command that the assertions may depend on has failed. */
  void requireIntact() {
    InputError failure = elaborator.failure();
    if (failure != null) {
      throw new GaveUp(
          "the answer may depend on the command that failed at line " + failure.line());
    }
  }

  /** Gives up if the formulas need a theory that is only approximated. */
  void requireInterpreted(List<lockstep.term.Term> formulas) {
    requireNone(abstractions().neededBy(formulas));
  }

  /** Gives up if a proof that the formulas have no model may rest on an infinite set. */
  void requireFinite(List<lockstep.term.Term> formulas, Verdict verdict) {
    if (verdict.kind() == Verdict.Kind.UNSATISFIABLE) {
      List<lockstep.term.Term> used = new ArrayList<>();
      verdict.obligations().forEach(obligation -> used.addAll(obligation.formulas()));
      requireNone(abstractions().neededToRefute(formulas, used));
    }
  }

  /** Gives up if evaluating the term needs such a theory. */
  void requireEvaluable(lockstep.term.Term term) {
    requireNone(term instanceof Var ? null : abstractions().neededToEvaluate(term));
  }

  /** The value of a term that has the same one in all models, but for what is unspecified. */
  lockstep.term.Term evaluateClosed(lockstep.term.Term term, Budget budget) {
    requireEvaluable(term);
    Signature signature = Signature.of(List.of(term));
    List<Object> open = new ArrayList<>(signature.constants());
    signature.functions().stream().filter(f -> f.equation() == null).forEach(open::add);
    if (!open.isEmpty()) {
      throw new GaveUp("the value depends on " + open.get(0) + ", which only a model fixes");
    }
    return new Evaluator(lockstep.term.Model.EMPTY, budget).evaluate(term);
  }

  static void requireNone(@Nullable String theory) {
    if (theory != null) {
      throw new GaveUp(unsupported(theory));
    }
  }

  static String unsupported(String theory) {
    return "the problem uses " + theory + ", which Lockstep does not interpret";
  }

  Term wrap(lockstep.term.Term term) {
    return new Term(this, term);
  }

  Sort wrap(lockstep.term.Sort sort) {
    return new Sort(this, sort);
  }

  lockstep.term.Sort unwrap(Sort sort) {
    requireOwn(sort.owner, sort);
    return sort.sort;
  }

  lockstep.term.Term unwrap(Term term) {
    requireOwn(term.owner, term);
    return term.term;
  }

  List<lockstep.term.Term> unwrap(List<Term> terms) {
    return terms.stream().map(this::unwrap).toList();
  }

  /** The term, which must be Boolean. */
  lockstep.term.Term formula(Term term) {
    if (!term.sort().equals(Sort.BOOL)) {
      throw new IllegalArgumentException(
          "expected a formula, but " + term + " has sort " + term.sort());
    }
    return unwrap(term);
  }

  /** The terms, which must be different variables. */
  List<Var> variables(List<Term> terms) {
    Set<Var> variables = new LinkedHashSet<>();
    for (Term term : terms) {
      if (!(unwrap(term) instanceof Var variable) || !variables.add(variable)) {
        throw new IllegalArgumentException(term + " is not a variable, or is listed twice");
      }
    }
    return List.copyOf(variables);
  }

  private void requireOwn(@Nullable Scope owner, Object thing) {
    if (owner != null && owner != this) {
      throw new IllegalArgumentException(thing + " belongs to another solver");
    }
  }
}
