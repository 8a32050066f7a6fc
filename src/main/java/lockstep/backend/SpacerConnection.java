package lockstep.backend;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import lockstep.backend.SpacerServer.Verb;
import lockstep.runtime.Budget;
import lockstep.runtime.DeepStack;
import org.jspecify.annotations.Nullable;

/** One {@link SpacerServer}, from its start to its end. Thread-safe. */
final class SpacerConnection implements AutoCloseable {
  private static final long POLL_MILLIS = 5;

  /** A server that takes longer to stop a call is hung. This covers its start. */
  private static final long STOPPING_MILLIS = 3000;

  private final ChildProcess child;

  /** Callers never write to the pipe, which blocks if the server hangs. */
  private final BlockingQueue<byte[]> requests = new LinkedBlockingQueue<>();

  private final Map<String, CompletableFuture<String>> replies = new LinkedHashMap<>();
  private long calls;
  private boolean closed;

  private SpacerConnection(ChildProcess child) {
    this.child = child;
  }

  static SpacerConnection open() throws IOException {
    ProcessBuilder command =
        ChildJvm.command(SpacerServer.class, System.getProperty("java.class.path"))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    SpacerConnection connection = new SpacerConnection(new ChildProcess());
    try {
      Process process = connection.child.start(command);
      DeepStack.start(() -> connection.send(process));
      DeepStack.start(() -> connection.receive(process));
      return connection;
    } catch (IOException e) {
      connection.close();
      throw e;
    }
  }

  /** The server's answer, or null if it ended without one. */
  @Nullable String call(Verb verb, String script, Budget budget) throws InterruptedException {
    CompletableFuture<String> reply = new CompletableFuture<>();
    String number;
    synchronized (this) {
      if (closed) {
        return null;
      }
      number = Long.toString(calls++);
      replies.put(number, reply);
    }
    request(number, verb, script);
    try {
      while (true) {
        try {
          return reply.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          budget.requireUnexpired();
        }
      }
    } catch (ExecutionException e) {
      return null;
    } finally {
      if (!reply.isDone()) {
        request(number, Verb.STOP, "");
        DeepStack.start(() -> awaitStop(reply));
      }
    }
  }

  private void request(String number, Verb verb, String script) {
    requests.add(Frames.encode(number + "\n" + verb + "\n" + script));
  }

  private void awaitStop(CompletableFuture<String> reply) {
    try {
      reply.get(STOPPING_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException | InterruptedException e) {
      close();
    }
  }

  private void send(Process process) {
    try (OutputStream pipe = process.getOutputStream()) {
      for (byte[] request = requests.take(); request.length > 0; request = requests.take()) {
        pipe.write(request);
        pipe.flush();
      }
    } catch (IOException | InterruptedException e) {
      close();
    }
  }

  /** Anything but a reply, such as the last words of Z3, ends the connection. */
  private void receive(Process process) {
    try {
      for (String frame; (frame = Frames.read(process.getInputStream())) != null; ) {
        String[] parts = frame.split("\n", 2);
        CompletableFuture<String> reply;
        synchronized (this) {
          reply = replies.remove(parts[0]);
        }
        if (reply == null) {
          return;
        }
        reply.complete(parts[1]);
      }
    } finally {
      close();
    }
  }

  synchronized boolean isClosed() {
    return closed;
  }

  /** Kills the server. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      child.close();
      requests.add(new byte[0]);
      replies.values().forEach(reply -> reply.completeExceptionally(new IOException("closed")));
    }
  }
}
