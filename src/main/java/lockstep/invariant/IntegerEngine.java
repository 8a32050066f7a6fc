package lockstep.invariant;

import static lockstep.runtime.Slot.NONE;
import static lockstep.runtime.Slot.share;

import lockstep.runtime.Engine;
import lockstep.runtime.Slot;

/** The schedule for clauses over integers. docs/benchmarks.md has the measurements behind it. */
@SuppressWarnings("ImmutableEnumChecker") // A slot is a record of primitives.
public enum IntegerEngine implements Engine {
  // The first slot is for clauses that are the whole problem. The second is for those of a cut or a
  // conjecture, which often have no use.
  HOUDINI(share(4), share(4)),
  HOUDINI_RELATIONAL(share(2).after(200_000), share(2).after(200_000)),
  UNROLLING(share(2).after(20_000), share(1).after(50_000)),
  SPACER(share(4).after(100_000), share(4).after(20_000)),
  SPACER_PLAIN(share(3).after(150_000), NONE),
  SPACER_GLOBAL(share(4).after(150_000), NONE),
  ACCELERATION(share(2).after(50_000), share(1).after(100_000)),

  ELDARICA(share(4).after(4_000_000).onSpareThread(), NONE);

  private final Slot thorough;
  private final Slot light;

  IntegerEngine(Slot thorough, Slot light) {
    this.thorough = thorough;
    this.light = light;
  }

  Slot slot(boolean thoroughly) {
    return thoroughly ? thorough : light;
  }
}
