package lockstep.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Restatement;
import lockstep.program.evidence.Use;
import lockstep.program.termination.Termination;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.simplify.Terms;

/**
 * Skolemized assertions, restated to speak of elements where they spoke of whole arrays. The
 * results are satisfiable just if the assertions are. Without arrays or recursion nothing changes.
 */
final class Elementwise {
  private final List<Term> given;
  private boolean mixed;
  private final Extensionality extensionality = new Extensionality();

  /** Each result, and why it follows from the given assertions. */
  private final Map<Term, Evidence> results = new LinkedHashMap<>();

  /**
   * Restates the assertions.
   *
   * @param projecting false to leave the functions that return arrays as they are
   */
  Elementwise(
      List<Term> given,
      Signature signature,
      boolean projecting,
      Termination termination,
      Budget budget) {
    this.given = given;
    if (!signature.hasRecursion() || signature.subterms().stream().noneMatch(Selection::isArray)) {
      return;
    }
    // Quantifiers stay as they are, and would no longer speak of the same calls as the rest.
    if (!projecting || signature.subterms().stream().anyMatch(Elementwise::quantifiesOverResults)) {
      given.forEach(assertion -> results.put(assertion, new Use.Assume(assertion, false)));
    } else {
      mixed =
          project(
              new Selection(
                  function -> {
                    Signature used = Signature.of(List.of(App.of(function)));
                    return !used.hasQuantifier() && termination.firstUnproved(used, budget) == null;
                  }));
    }
    Ranges ranges = new Ranges(signature);
    for (Term assertion : given) {
      for (Term conjunct : Subterms.conjuncts(assertion)) {
        App call = ranges.predicate(conjunct);
        if (call != null) {
          results.put(call, ranges.evidence(call, assertion));
        }
      }
    }
  }

  private static boolean quantifiesOverResults(Term term) {
    return term instanceof Quantifier && Subterms.any(term, Selection::returnsArray);
  }

  /** Returns whether the results are mixed. */
  private boolean project(Selection projection) {
    List<Term> opened = given.stream().map(Terms::simplify).map(extensionality::apply).toList();
    Evidence choices = extensionality.evidence();
    for (int i = 0; i < given.size(); i++) {
      Term result = projection.apply(opened.get(i));
      Evidence source = new Use.Assume(given.get(i), false);
      results.put(result, source.and(choices).and(projection.evidence(result)));
    }
    for (Term instance : projection.apply(extensionality.instances(opened))) {
      results.putIfAbsent(instance, projection.evidence(instance));
    }
    return projection.projectsAny()
        && Signature.of(results.keySet()).subterms().stream().anyMatch(Selection::returnsArray);
  }

  /** The results. If nothing has changed, the very list that was given. */
  List<Term> assertions() {
    return results.isEmpty() ? given : List.copyOf(results.keySet());
  }

  /** Whether calls that return arrays are left, beside calls for their elements. */
  boolean isMixed() {
    return mixed;
  }

  /** Evidence about the given assertions, from evidence about the results. */
  Evidence restate(Evidence evidence) {
    if (results.isEmpty()) {
      return evidence;
    }
    UnaryOperator<Term> resolver = extensionality.resolver();
    return new Restatement(
            assumption -> Objects.requireNonNull(results.get(assumption.assertion())).map(resolver),
            resolver)
        .apply(evidence);
  }
}
