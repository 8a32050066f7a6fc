/** Counted work and who gets to do it; threads, processes and statistics. */
@NullMarked
package lockstep.runtime;

import org.jspecify.annotations.NullMarked;
