package lockstep.automata.product;

import java.util.List;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Equality;
import org.jspecify.annotations.Nullable;

/**
 * The source accepts if the guard holds and all targets do.
 *
 * @param source null for the start, whose variables are those of the goal
 * @param bindings what the step learns of the source's tracks; a value may mention later subjects
 * @param unspecified the names that the guard uses for uninterpreted terms
 */
public record Move(
    @Nullable State source,
    List<Equality> bindings,
    Term guard,
    List<Call> unspecified,
    List<Target> targets) {

  /** A state with what stands for its tracks and registers. */
  public record Target(State state, List<Var> tracks, List<Term> registers) {}
}
