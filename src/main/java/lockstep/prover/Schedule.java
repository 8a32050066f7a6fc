package lockstep.prover;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import lockstep.kernel.Verdict;
import lockstep.program.Calls;
import lockstep.runtime.Budget;
import lockstep.runtime.Engine;
import lockstep.runtime.GaveUp;
import lockstep.runtime.Race;
import lockstep.runtime.Stats;
import lockstep.term.Datatype;
import lockstep.term.Subterms;
import lockstep.term.Term;

/** Which of a check's methods run when. The delays keep the cores for the likeliest method. */
final class Schedule {
  private static final long SEARCH_DELAY_MILLIS = 150;
  private static final long SECOND_DELAY_MILLIS = 600;
  private static final long THIRD_DELAY_MILLIS = 700;
  private static final long GRACE_MILLIS = 500;

  /** Without recursion a product adds only a certificate, which so many subterms make costly. */
  private static final int LARGE = 1_000;

  private static final long LARGE_DELAY_MILLIS = 3_000;

  private Schedule() {}

  /** Races every method. */
  static Answer thorough(Check check, Budget budget, Stats stats) {
    Answer small = check.glance();
    if (small != null) {
      return small;
    }
    return (check.signature.hasRecursion() ? inductive(check) : plain(check)).run(budget, stats);
  }

  /** Small values and products, on the caller's thread. */
  static Answer quick(Check check, Budget budget) {
    Answer small = check.glance();
    if (small != null) {
      return small;
    }
    try {
      return check.exactly(false, budget);
    } catch (GaveUp e) {
      budget.check();
      return check.generallyInShort(budget);
    }
  }

  private static Race<Answer> plain(Check check) {
    Engine<Answer> exact = own -> check.exactly(true, own);
    Race<Answer> race = new Race<>();
    return check.signature.subterms().size() > LARGE
        ? race.add("search", 0, check::search)
            .add("product", LARGE_DELAY_MILLIS, exact)
            .add("evaluation", SECOND_DELAY_MILLIS, check::tryValues)
        : race.add("product", 0, exact).add("search", SEARCH_DELAY_MILLIS / 5, check::search);
  }

  private static Race<Answer> inductive(Check check) {
    CountDownLatch productFailed = new CountDownLatch(1);
    Engine<Answer> exact =
        own -> {
          try {
            return check.exactly(true, own);
          } catch (GaveUp e) {
            productFailed.countDown();
            throw e;
          }
        };
    Race<Answer> race = new Race<Answer>().add("product", 0, exact);
    // These methods use the built-in engines, and must not overtake one that the user chose.
    long second = check.hasChosenBackend() ? Race.AFTERWARDS : SECOND_DELAY_MILLIS;
    long third = check.hasChosenBackend() ? Race.AFTERWARDS : THIRD_DELAY_MILLIS;
    // A cut forgets too much to prove an equation between lists or trees.
    if (Subterms.any(check.simplified.get(0), Schedule::equatesCalls)) {
      race.add("lemmas", second, check::withLemmas);
      race.add("generalised products", third, check::generally);
    } else {
      race.add("generalised products", second, check::generally);
      race.add("lemmas", third, check::withLemmas);
    }
    return race.add(
        "search",
        SEARCH_DELAY_MILLIS,
        check.hasChosenBackend()
            ? own -> searchPolitely(check, productFailed, own)
            : check::search);
  }

  private static boolean equatesCalls(Term term) {
    return Calls.isDataEquality(term)
        && term.args().stream().anyMatch(side -> Calls.defined(side) != null)
        && ((Datatype) term.arg(0).sort()).partSorts().size() > 1;
  }

  /** A refutation waits a moment for the back end that the user chose. */
  private static Answer searchPolitely(Check check, CountDownLatch productFailed, Budget own) {
    Answer answer = check.search(own);
    if (answer instanceof Answer.Decided decided
        && decided.verdict().kind() == Verdict.Kind.UNSATISFIABLE) {
      try {
        long millis = Math.min(GRACE_MILLIS, own.remainingMillis() / 4);
        boolean unused = productFailed.await(millis, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return answer;
  }
}
