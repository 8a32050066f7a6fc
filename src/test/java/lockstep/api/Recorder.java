package lockstep.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.runtime.Counted;

/** A session with one thread, and all that it tells of each check. */
final class Recorder implements Session.Listener, AutoCloseable {
  /** The proof is the kernel's, or empty. */
  record Transcript(List<String> replies, String proof, List<String> trace, long work) {}

  final Session session = Session.create(this);
  private final List<String> replies = new ArrayList<>();
  private final List<String> trace = new ArrayList<>();
  private String proof = "";
  private long work;

  Recorder() {
    session.setThreads(1);
    session.setTimeout(Counted.PATIENCE);
    session.setTrace(trace::add);
  }

  /** The proof and the work are those of the script's last check. */
  Transcript run(String script) throws IOException {
    replies.clear();
    trace.clear();
    proof = "";
    work = 0;
    session.run(new ByteArrayInputStream(script.getBytes(UTF_8)));
    return new Transcript(List.copyOf(replies), proof, List.copyOf(trace), work);
  }

  @Override
  public void reply(String text) {
    replies.add(text);
  }

  @Override
  public void checkEnded(Statistics statistics, Optional<Certificate> certificate) {
    work = statistics.work();
  }

  @Override
  public void proved(Proof found) {
    proof = found.text();
  }

  @Override
  public void close() {
    session.close();
  }
}
