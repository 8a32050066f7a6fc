package lockstep.api;

import java.util.Map;
import lockstep.backend.Backends;
import lockstep.kernel.Kernel;
import lockstep.kernel.Refusal;
import lockstep.kernel.Verdict;
import lockstep.runtime.GaveUp;
import lockstep.smtlib.Meaningless;
import lockstep.smtlib.ProofFile;
import lockstep.smtlib.Query;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.Equation;
import lockstep.term.Function;

/** Puts a proof file to the kernel, and to no engine. */
final class Proofs {
  private Proofs() {}

  static ProofCheck check(Scope scope, SExprReader text, Backends backends, Attempt attempt) {
    Query query = scope.query();
    try {
      scope.requireIntact();
      ProofFile file = ProofFile.read(scope.elaborator, query, text.rest());
      Map<Function, Equation> model = file.model();
      if (model != null) {
        scope.requireInterpreted(query.formulas());
        scope.requireInterpreted(model.values().stream().map(Equation::body).toList());
      }
      return attempt.run(
          budget ->
              check(scope, query, file, new Kernel(Checker.problem(query), backends, budget)));
    } catch (Meaningless e) {
      return new ProofCheck.Invalid(e.subject(), e.line(), e.why());
    } catch (GaveUp e) {
      return new ProofCheck.Unknown(e.reason());
    }
  }

  private static ProofCheck check(Scope scope, Query query, ProofFile file, Kernel kernel) {
    Map<Function, Equation> model = file.model();
    try {
      Verdict verdict =
          model == null ? kernel.refute(file.proof()) : kernel.satisfy(model, file.proof());
      scope.requireFinite(query.formulas(), verdict);
      if (model != null && query.kind() == Query.Kind.FORMULA) {
        Scope.requireNone(scope.abstractions().neededBy(query.formulas(), verdict.model()));
      }
      return new ProofCheck.Valid(verdict.kind() == Verdict.Kind.SATISFIED);
    } catch (Refusal e) {
      return new ProofCheck.Invalid(e.subject(), e.line(), e.why());
    }
  }
}
