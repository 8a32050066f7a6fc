package lockstep.program;

import java.util.List;
import lockstep.term.Term;
import lockstep.term.simplify.Equality;

/**
 * One disjunct of a formula, in which no guard is left to decide what is called.
 *
 * @param bindings the variables that were eliminated, in order; a value may mention later ones
 */
public record Case(List<Term> conjuncts, List<Equality> bindings) {}
