package lockstep.backend;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import lockstep.runtime.ProcessTree;
import lockstep.runtime.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * A solver's process and its input file. Both are gone after {@link #close}, or when the JVM ends,
 * as on Ctrl-C.
 */
final class ChildProcess implements AutoCloseable {
  private static final int LONGEST_OUTPUT = 64 << 20;
  private static final int LONGEST_COMPLAINT = 4096;
  private static final long POLL_MILLIS = 10;
  private static final int POLLS_PER_REFRESH = 25;

  /** How long output may trail the exit. A descendant can hold the pipe open for ever. */
  private static final long TRAILING_MILLIS = 200;

  /** What a process that has ended wrote, and its exit status. */
  record Outcome(String output, String errors, int status) {}

  private final Thread hook = new Thread(this::destroy);
  private @Nullable Path file;
  private @Nullable ProcessTree tree;
  private boolean destroyed;

  ChildProcess() throws IOException {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      throw new IOException("the process is ending", e);
    }
  }

  /** A temporary file with the text. */
  synchronized Path write(String text) throws IOException {
    requireAlive();
    file = Files.createTempFile("lockstep", ".smt2");
    return Files.writeString(file, text);
  }

  synchronized Process start(ProcessBuilder command) throws IOException {
    requireAlive();
    Process process = command.start();
    tree = new ProcessTree(process.toHandle());
    return process;
  }

  /**
   * Runs the command to its end.
   *
   * @param input if not null it is written to standard input, which is then left open
   */
  Outcome run(ProcessBuilder command, byte @Nullable [] input, Budget budget)
      throws IOException, InterruptedException {
    Process process = start(command);
    ProcessTree members = Objects.requireNonNull(tree);
    Drain output = new Drain(process.getInputStream(), LONGEST_OUTPUT);
    Drain errors = new Drain(process.getErrorStream(), LONGEST_COMPLAINT);
    DeepStack.start(output);
    DeepStack.start(errors);
    DeepStack.start(() -> feed(process.getOutputStream(), input));
    for (int poll = 1; !process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS); poll++) {
      Scheduler.waited(POLL_MILLIS);
      budget.requireUnexpired();
      if (Integer.bitCount(poll) == 1 || poll % POLLS_PER_REFRESH == 0) {
        members.refresh();
      }
    }
    return new Outcome(output.text(), errors.text(), process.exitValue());
  }

  private void requireAlive() throws IOException {
    if (destroyed) {
      throw new IOException("the process is ending");
    }
  }

  private static void feed(OutputStream stream, byte @Nullable [] input) {
    try {
      if (input == null) {
        stream.close();
      } else {
        stream.write(input);
        stream.flush();
      }
    } catch (IOException e) {
      // The process ended early, and its outcome will say so.
    }
  }

  private synchronized void destroy() {
    destroyed = true;
    if (tree != null) {
      tree.kill();
    }
    if (file != null) {
      file.toFile().delete();
    }
  }

  @Override
  public void close() {
    destroy();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is ending, and the hook will find nothing left to do.
    }
  }

  /** Reads a stream to its end, so that the writer never blocks, and keeps its beginning. */
  private static final class Drain implements Runnable {
    private final InputStream stream;
    private final int longest;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final CountDownLatch ended = new CountDownLatch(1);

    Drain(InputStream stream, int longest) {
      this.stream = stream;
      this.longest = longest;
    }

    @Override
    public void run() {
      byte[] buffer = new byte[8192];
      try (stream) {
        for (int count; (count = stream.read(buffer)) >= 0; ) {
          kept.write(buffer, 0, Math.min(count, longest - kept.size()));
        }
      } catch (IOException e) {
        // Killing the process may close the stream.
      } finally {
        ended.countDown();
      }
    }

    String text() throws InterruptedException {
      ended.await(TRAILING_MILLIS, TimeUnit.MILLISECONDS);
      return kept.toString(StandardCharsets.UTF_8);
    }
  }
}
