package lockstep.backend;

import com.microsoft.z3.Native;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import lockstep.runtime.GaveUp;

/**
 * Loads Z3's native library from a per-user cache.
 *
 * <p>Z3's jar has a loader, TurnKey, unpack 35 MB at every start, and has no switch for that. In a
 * process of Lockstep's own, the idle loader in {@code src/main/turnkey} takes its place. A host
 * program keeps the real one, which its other libraries may need too.
 */
final class Z3Library {
  /** The system property that says that nothing else in this process uses Z3. */
  static final String EXCLUSIVE = "lockstep.z3.exclusive";

  private static final String IDLE_LOADER =
      "/META-INF/turnkey/tools/aqua/turnkey/support/TurnKey.class";
  private static final String BESIDE_LOADER = "tools.aqua.turnkey.support.TurnkeyException";

  private static boolean loaded;

  private Z3Library() {}

  /**
   * Makes {@code Native} usable.
   *
   * @throws GaveUp if Z3 cannot run on this system
   */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      NativeBundle bundle = Boolean.getBoolean(EXCLUSIVE) ? NativeBundle.forThisPlatform() : null;
      if (bundle != null && replaceLoader()) {
        bundle.load(cacheFolder());
      }
      Native.globalParamSet("warning", "false");
      allowHeadroom();
      loaded = true;
    } catch (IOException | LinkageError e) {
      throw new GaveUp("Z3's native library cannot be loaded: " + e);
    }
  }

  /** False if the loader is already in use, or belongs to another module or class loader. */
  private static boolean replaceLoader() throws IOException {
    try (InputStream in = Z3Library.class.getResourceAsStream(IDLE_LOADER)) {
      Class<?> neighbour = Class.forName(BESIDE_LOADER);
      if (in == null || neighbour.getModule() != Z3Library.class.getModule()) {
        return false;
      }
      MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup())
          .defineClass(in.readAllBytes());
      return true;
    } catch (ReflectiveOperationException | LinkageError | SecurityException e) {
      return false;
    }
  }

  private static Path cacheFolder() {
    for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA")) {
      String folder = System.getenv(variable);
      if (folder != null && !folder.isEmpty()) {
        return Path.of(folder, "lockstep");
      }
    }
    String home = System.getenv("HOME");
    return Path.of(
        home == null || home.isEmpty() ? System.getProperty("user.home") : home,
        ".cache",
        "lockstep");
  }

  static long usedMegabytes() {
    return Native.getEstimatedAllocSize() >> 20;
  }

  /**
   * Makes Z3's allocator refuse at twice the watchdog's allowance above what it holds now. The
   * limit is for the whole process, so a host program is spared it.
   */
  static void allowHeadroom() {
    if (Boolean.getBoolean(EXCLUSIVE)) {
      long limit = usedMegabytes() + 2 * Watchdog.MEMORY_MEGABYTES;
      Native.globalParamSet("memory_max_size", Long.toString(limit));
    }
  }
}
