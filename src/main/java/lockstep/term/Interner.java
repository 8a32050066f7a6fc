package lockstep.term;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The table that makes equal terms one object. It is weak, so it keeps no term alive. */
final class Interner {
  private static final int STRIPE_BITS = 4;
  private static final Interner[] STRIPES = new Interner[1 << STRIPE_BITS];

  static {
    for (int i = 0; i < STRIPES.length; i++) {
      STRIPES[i] = new Interner();
    }
  }

  private static final class Entry extends WeakReference<Term> {
    final int hash;
    @Nullable Entry next;

    Entry(Term term, int hash, ReferenceQueue<Term> queue) {
      super(term, queue);
      this.hash = hash;
    }
  }

  private final ReferenceQueue<Term> collected = new ReferenceQueue<>();
  private @Nullable Entry[] buckets = new Entry[256];
  private int size;

  private Interner() {}

  static Term intern(Term term) {
    int hash = term.hashCode() * 0x9E3779B9;
    return STRIPES[hash >>> (Integer.SIZE - STRIPE_BITS)].find(term, hash ^ (hash >>> 15));
  }

  private synchronized Term find(Term term, int hash) {
    for (Entry entry = buckets[hash & (buckets.length - 1)]; entry != null; entry = entry.next) {
      Term known = entry.hash == hash ? entry.get() : null;
      if (known != null && shallowEquals(known, term)) {
        return known;
      }
    }
    for (Reference<? extends Term> dead; (dead = collected.poll()) != null; ) {
      unlink((Entry) dead);
    }
    if (++size > buckets.length) {
      grow();
    }
    link(new Entry(term, hash, collected));
    return term;
  }

  private void link(Entry entry) {
    int index = entry.hash & (buckets.length - 1);
    entry.next = buckets[index];
    buckets[index] = entry;
  }

  private void unlink(Entry dead) {
    int index = dead.hash & (buckets.length - 1);
    Entry previous = null;
    for (Entry entry = buckets[index]; entry != null; previous = entry, entry = entry.next) {
      if (entry == dead) {
        if (previous == null) {
          buckets[index] = entry.next;
        } else {
          previous.next = entry.next;
        }
        size--;
        return;
      }
    }
  }

  private void grow() {
    @Nullable Entry[] old = buckets;
    buckets = new Entry[old.length * 2];
    for (Entry entry : old) {
      while (entry != null) {
        Entry next = entry.next;
        link(entry);
        entry = next;
      }
    }
  }

  private static boolean shallowEquals(Term a, Term b) {
    if (a instanceof App x) {
      return b.is(x.symbol()) && a.args().equals(b.args());
    }
    if (a instanceof IntLit x) {
      return b instanceof IntLit y && x.value().equals(y.value());
    }
    if (a instanceof TheoryLit x) {
      return b instanceof TheoryLit y && x.sort() == y.sort() && x.compareValue(y) == 0;
    }
    if (a instanceof Element x) {
      return b instanceof Element y && x.sort() == y.sort() && x.index() == y.index();
    }
    return a instanceof Quantifier x
        && b instanceof Quantifier y
        && x.universal() == y.universal()
        && x.body() == y.body()
        && x.variables().equals(y.variables())
        && ((x.triggers().isEmpty() && y.triggers().isEmpty())
            || x.triggers().equals(y.triggers()));
  }
}
