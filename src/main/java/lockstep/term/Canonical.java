package lockstep.term;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/** Makes one object for each key, and keeps it only while it is in use. It must hold its key. */
final class Canonical<K, V> {
  private final Map<K, WeakReference<V>> known = new WeakHashMap<>();

  synchronized V intern(K key, V candidate) {
    WeakReference<V> reference = known.get(key);
    V earlier = reference == null ? null : reference.get();
    if (earlier != null) {
      return earlier;
    }
    // An entry would keep its old key, which nothing holds any more.
    known.remove(key);
    known.put(key, new WeakReference<>(candidate));
    return candidate;
  }
}
