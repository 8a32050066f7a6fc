package lockstep.api;

import lockstep.backend.Backends;
import lockstep.kernel.Kernel;
import lockstep.kernel.Verdict;
import lockstep.program.evidence.Shortening;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.runtime.GaveUp;
import lockstep.smtlib.Explanation;
import lockstep.smtlib.ProofFile;
import lockstep.smtlib.Query;

/**
 * A proof that the kernel has checked: that some assertions cannot all hold, or that a model
 * satisfies some Horn clauses. It outlives its solver. It shares the solver's symbols, so it counts
 * as the solver in the rule of one thread at a time.
 */
public final class Proof {

  private final Scope scope;
  private final Query query;
  private final Verdict verdict;

  Proof(Scope scope, Query query, Verdict verdict) {
    this.scope = scope;
    this.query = query;
    this.verdict = verdict;
  }

  private static ProofFile file(Verdict checked) {
    return new ProofFile(
        checked.kind() == Verdict.Kind.SATISFIED ? checked.model().functions() : null,
        checked.proof());
  }

  /** The verdict by a proof with shorter lemmas, or else this one. */
  private Verdict shortened() {
    try (Backends backends = Backends.create()) {
      lockstep.term.proof.Proof shorter =
          Shortening.of(verdict.proof(), backends, Budget.none().within(Effort.MODERATE));
      Kernel kernel =
          new Kernel(verdict.problem(), backends, Budget.none().within(Effort.MODERATE));
      return verdict.kind() == Verdict.Kind.SATISFIED
          ? kernel.satisfy(verdict.model().functions(), shorter)
          : kernel.refute(shorter);
    } catch (GaveUp e) {
      return verdict;
    }
  }

  /**
   * {@return the proof file, which {@link Solver#checkProof(String)} reads} It needs the same
   * definitions and assertions, in the same order, with the check's goal and assumptions asserted
   * last.
   */
  public String text() {
    return Boundary.call(() -> file(verdict).text(scope.elaborator, query));
  }

  /**
   * {@return the lemmas that the proof found, as SMT-LIB that can follow the script's definitions}
   * A comment says what each is by induction on. It takes up to a few seconds to drop the premises
   * and conclusions that the proof can do without.
   */
  public String explanation() {
    return Boundary.call(() -> Explanation.of(scope.elaborator, query, file(shortened())));
  }
}
