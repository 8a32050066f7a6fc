package lockstep.backend;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import lockstep.runtime.GaveUp;

/**
 * Loads Z3's native library from a per-user cache.
 *
 * <p>Z3's jar unpacks 35 MB at every start, from the static initialiser of its {@code Native}
 * class, and has no switch for that. So the class is defined here with that initialiser renamed.
 * Where this is impossible (another class loader, the module path, a host that already uses Z3) the
 * jar's own loading is left to run.
 */
final class Z3Library {
  /** The system property that says that nothing else in this process uses Z3. */
  static final String EXCLUSIVE = "lockstep.z3.exclusive";

  private static final String INITIALISER = "<clinit>";
  private static final String RENAMED = "unpacked";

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
      NativeBundle bundle = NativeBundle.forThisPlatform();
      if (bundle != null && defineWithoutInitialiser()) {
        bundle.load(cacheFolder());
      }
      Native.globalParamSet("warning", "false");
      allowHeadroom();
      loaded = true;
    } catch (IOException | LinkageError e) {
      throw new GaveUp("Z3's native library cannot be loaded: " + e);
    }
  }

  private static boolean defineWithoutInitialiser() throws IOException {
    if (Z3Exception.class.getClassLoader() != Z3Library.class.getClassLoader()) {
      return false;
    }
    try (InputStream in = Z3Exception.class.getResourceAsStream("Native.class")) {
      if (in == null) {
        return false;
      }
      byte[] code = in.readAllBytes();
      int at = new String(code, StandardCharsets.ISO_8859_1).indexOf(INITIALISER);
      if (at < 0) {
        return false;
      }
      System.arraycopy(RENAMED.getBytes(StandardCharsets.US_ASCII), 0, code, at, RENAMED.length());
      MethodHandles.privateLookupIn(Z3Exception.class, MethodHandles.lookup()).defineClass(code);
      return true;
    } catch (IllegalAccessException | LinkageError | SecurityException e) {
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
