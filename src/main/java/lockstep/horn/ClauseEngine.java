package lockstep.horn;

import static lockstep.runtime.Slot.NONE;
import static lockstep.runtime.Slot.share;

import lockstep.runtime.Engine;
import lockstep.runtime.Slot;

/** The schedule for clauses over datatypes. docs/benchmarks.md has the measurements behind it. */
@SuppressWarnings("ImmutableEnumChecker") // A slot is a record of primitives.
public enum ClauseEngine implements Engine {
  // The first slot is for clauses that define every predicate as a terminating function, and the
  // second for all others.
  DIRECT(share(32), share(4)),
  RESOLUTION(share(2).after(150_000), share(2).after(20_000)),
  FEATURES(share(6).after(100_000), share(16).after(10_000)),
  MULTISETS(share(10).after(100_000), share(6).after(100_000)),
  ORDERS(share(10).after(100_000), share(6).after(100_000)),
  RESOLUTION_WIDE(share(1).after(20_000), share(1).after(20_000)),
  SAMPLES(NONE, share(8).after(100_000)),
  SEARCH_TREES(share(5).after(200_000), share(6).after(200_000)),
  CLAUSE_UNROLLING(share(1).after(20_000), share(1).after(20_000));

  private final Slot program;
  private final Slot relations;

  ClauseEngine(Slot program, Slot relations) {
    this.program = program;
    this.relations = relations;
  }

  Slot slot(boolean functional) {
    return functional ? program : relations;
  }
}
