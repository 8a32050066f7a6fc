package lockstep.horn;

import java.time.Duration;
import lockstep.runtime.Budget;
import lockstep.smtlib.ClauseReader;
import lockstep.smtlib.Elaborator;
import lockstep.smtlib.Query;
import lockstep.term.clause.ClauseSystem;

/** Clause systems and deadlines for tests. */
public final class Scripts {
  private Scripts() {}

  /** The clauses of a script's first check. */
  public static ClauseSystem clauses(String script) {
    return clauses(Elaborator.firstQuery(script));
  }

  public static ClauseSystem clauses(Query query) {
    return ClauseReader.read(query.all(), query.predicates(), ample());
  }

  /** Long enough that only a fault reaches it. */
  public static Budget ample() {
    return Budget.none().timeout(Duration.ofMinutes(2));
  }
}
