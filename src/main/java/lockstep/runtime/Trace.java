package lockstep.runtime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports the turns of one check, a line at a time. */
final class Trace {
  private @Nullable Consumer<String> reader;

  Trace(@Nullable Consumer<String> reader) {
    this.reader = reader;
  }

  synchronized void turn(Strand strand, String outcome) {
    if (reader != null) {
      long spent = strand.spentInTurn + strand.unbooked;
      reader.accept(
          strand.path() + ": budget " + strand.turn + ", spent " + spent + ", " + outcome);
    }
  }

  synchronized void stop() {
    reader = null;
  }
}
