/**
 * S-expressions to typed commands. {@link lockstep.smtlib.Elaborator} is the way in.
 *
 * <ul>
 *   <li>Commands: {@code CommandReader} hands each to the reader of its kind, which changes the
 *       {@code Context} or the {@code AssertionStack}. A {@code Trail} takes changes back.
 *   <li>Terms: {@code TermReader} reads binders, and {@code Applications} finds what a head means:
 *       one of the {@code Operators}, or a {@code Callee} that {@code Overloads} chooses.
 *   <li>Polymorphism and functions as values end here: {@code SortTable} and {@code Template} make
 *       an instance for each use, and {@code Lambdas} expands or specialises.
 *   <li>Operators that no theory here has become uninterpreted symbols in {@code Theories}, and
 *       {@code Abstractions} says when that rules out {@code sat}.
 * </ul>
 */
@NullMarked
package lockstep.smtlib;

import org.jspecify.annotations.NullMarked;
