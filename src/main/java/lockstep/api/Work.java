package lockstep.api;

import lockstep.backend.Backends;
import lockstep.runtime.Budget;
import lockstep.runtime.Stats;

/** Work other than a check that obeys a solver's time limit, and can be cancelled. */
interface Work<T> {
  T run(Backends backends, Stats stats, Budget budget);
}
