package lockstep.runtime;

import org.jspecify.annotations.Nullable;

/** What several engines need. The first to ask works it out, and the others wait for that. */
public final class Shared<T> {
  private final Turnstile turnstile = new Turnstile();
  private final Job<T> job;
  private volatile @Nullable T value;

  public Shared(Job<T> job) {
    this.job = job;
  }

  public T get(Budget budget) {
    T known = value;
    return known != null ? known : turnstile.pass(budget, this::compute);
  }

  private T compute(Budget budget) {
    T known = value;
    if (known == null) {
      known = job.run(budget);
      value = known;
    }
    return known;
  }
}
