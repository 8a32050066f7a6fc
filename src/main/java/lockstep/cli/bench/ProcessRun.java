package lockstep.cli.bench;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import lockstep.runtime.ProcessTree;

/**
 * What was seen of one process, from its start to its end or its time limit.
 *
 * @param note the solver's own words on why it failed or gave up
 */
record ProcessRun(
    Ending ending, List<Reply> answers, double seconds, long peakKilobytes, String note) {

  enum Ending {
    EXITED,
    CRASHED,
    TIMED_OUT
  }

  private static final long SAMPLE_NANOS = MILLISECONDS.toNanos(10);
  private static final int SAMPLES_PER_REFRESH = 16;
  private static final long GRACE_MILLIS = 300;

  /** Shells and the JDK report death by a signal as a status above this one. */
  private static final int LAST_ORDINARY_STATUS = 128;

  /** Runs {@code command} with no input. However this returns, its processes have been killed. */
  static ProcessRun of(List<String> command, Duration limit) throws InterruptedException {
    long start = System.nanoTime();
    Process process;
    try {
      process = new ProcessBuilder(command).start();
      process.getOutputStream().close();
    } catch (IOException e) {
      return new ProcessRun(Ending.CRASHED, List.of(), 0, 0, String.valueOf(e.getMessage()));
    }
    ProcessTree tree = new ProcessTree(process.toHandle());
    Transcript out = Transcript.of(process.getInputStream());
    Transcript err = Transcript.of(process.getErrorStream());
    boolean exited;
    double seconds;
    try {
      exited = watch(process, tree, start + limit.toNanos());
      seconds = (System.nanoTime() - start) / 1e9;
    } finally {
      stop(process, tree);
    }
    out.drain();
    err.drain();
    Ending ending = exited ? ending(process.exitValue()) : Ending.TIMED_OUT;
    String status = exited && process.exitValue() != 0 ? "exit status " + process.exitValue() : "";
    String note =
        Stream.of(out.firstError(), err.firstError(), err.firstRemark(), status, out.firstRemark())
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return new ProcessRun(ending, out.answers(), seconds, tree.peakKilobytes(), note);
  }

  Grade judge(List<Reply> expected) {
    if (Reply.conflict(answers, expected)) {
      return Grade.WRONG;
    }
    if (ending == Ending.TIMED_OUT) {
      return Grade.TIMEOUT;
    }
    boolean complete = !answers.isEmpty() && answers.size() >= expected.size();
    if (ending == Ending.CRASHED || !complete) {
      return Grade.ERROR;
    }
    return answers.contains(Reply.UNKNOWN) ? Grade.UNKNOWN : Grade.SOLVED;
  }

  private static Ending ending(int status) {
    return status < 0 || status > LAST_ORDINARY_STATUS ? Ending.CRASHED : Ending.EXITED;
  }

  private static boolean watch(Process process, ProcessTree tree, long budget)
      throws InterruptedException {
    for (int sample = 1; ; sample++) {
      tree.sampleMemory();
      long left = budget - System.nanoTime();
      if (process.waitFor(Math.min(left, SAMPLE_NANOS), NANOSECONDS)) {
        return true;
      }
      if (left <= SAMPLE_NANOS) {
        return false;
      }
      // Wrapper scripts start their children early.
      if (Integer.bitCount(sample) == 1 || sample % SAMPLES_PER_REFRESH == 0) {
        tree.refresh();
      }
    }
  }

  private static void stop(Process process, ProcessTree tree) throws InterruptedException {
    try {
      tree.terminate();
      process.waitFor(GRACE_MILLIS, MILLISECONDS);
    } finally {
      tree.kill();
    }
  }
}
