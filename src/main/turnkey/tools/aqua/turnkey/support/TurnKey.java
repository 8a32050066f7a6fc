package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;

/**
 * Stands in for the loader that Z3's jar calls, where {@code lockstep.backend.Z3Library} loads the
 * library itself. It is built apart, as a resource, so that no class loader finds it by its name.
 */
public final class TurnKey {
  private TurnKey() {}

  public static void load(String prefix, Function<String, InputStream> resources) {}
}
