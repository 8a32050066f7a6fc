package lockstep.smtlib.printing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import lockstep.smtlib.syntax.Lexicon;
import org.jspecify.annotations.Nullable;

/** Gives things names that no other thing has, and takes them back in reverse order. */
final class Names {
  private static final int LONGEST_STEM = 40;

  private record Grant(
      Object thing, String name, @Nullable String former, @Nullable Object rival) {}

  private final boolean faithful;
  private final Map<Object, String> names = new LinkedHashMap<>();
  private final Map<String, Object> owners = new LinkedHashMap<>();
  private final Map<String, Integer> suffixes = new LinkedHashMap<>();
  private final Deque<Grant> grants = new ArrayDeque<>();

  /** The wishes that cannot be granted, even with a suffix. */
  @Nullable Predicate<String> special;

  Names(boolean faithful) {
    this.faithful = faithful;
  }

  @Nullable String of(Object thing) {
    return names.get(thing);
  }

  @Nullable Object owner(String name) {
    return owners.get(name);
  }

  /** Gives the thing this very name, which a script may have overloaded. */
  String give(Object thing, String name) {
    grants.push(new Grant(thing, name, names.put(thing, name), owners.put(name, thing)));
    return name;
  }

  /** Gives the thing a name like the one wished for that nothing else has. */
  String invent(Object thing, String wished) {
    String wish = special != null && special.test(wished) ? "v" + plain(wished) : wished;
    if (faithful && !owners.containsKey(wish) && !Lexicon.isBuiltIn(wish)) {
      return give(thing, wish);
    }
    // No solver has a built-in name that ends in an underscore and digits.
    String stem = (faithful ? wish : plain(wish)) + "_";
    int suffix = faithful ? suffixes.getOrDefault(stem, 1) : grants.size();
    while (owners.containsKey(stem + suffix)) {
      suffix++;
    }
    if (faithful) {
      suffixes.put(stem, suffix);
    }
    return give(thing, stem + suffix);
  }

  private static String plain(String wish) {
    StringBuilder text = new StringBuilder();
    if (wish.isEmpty() || !Lexicon.isLetter(wish.charAt(0))) {
      text.append('s');
    }
    for (int i = 0; i < Math.min(wish.length(), LONGEST_STEM); i++) {
      char c = wish.charAt(i);
      text.append(Lexicon.isLetter(c) || Lexicon.isDigit(c) ? c : '_');
    }
    return text.toString();
  }

  int mark() {
    return grants.size();
  }

  /** Takes back the names given since the mark. */
  void release(int mark) {
    suffixes.clear();
    while (grants.size() > mark) {
      Grant grant = grants.pop();
      restore(names, grant.thing(), grant.former());
      restore(owners, grant.name(), grant.rival());
    }
  }

  private static <K, V> void restore(Map<K, V> map, K key, @Nullable V value) {
    if (value == null) {
      map.remove(key);
    } else {
      map.put(key, value);
    }
  }
}
