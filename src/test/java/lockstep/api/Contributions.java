package lockstep.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import lockstep.cli.bench.Benchmark;
import lockstep.cli.bench.Problems;

/**
 * Solves problems on one thread within a limit on work, and then again without each engine or pass
 * that had a part in an answer. Every run is recorded, so the measurement can be stopped and
 * resumed.
 */
public final class Contributions {
  /**
   * A part that has lost so many problems has shown its worth, and each loss costs a whole limit.
   */
  private static final int ENOUGH_LOSSES = 5;

  /** Of the problems that use a part, a seeded sample of at most so many is run again. */
  private static final int MOST_RERUNS = 200;

  /** Z3 counts too little on some non-linear problems. */
  private static final Duration GUARD = Duration.ofSeconds(20);

  private static final String NOTHING = "-";

  /** One run. The parts are the engines that answered, and the passes that were used. */
  private record Run(String problem, String omitted, String answer, long work, Set<String> parts) {
    static Run parse(String line) {
      List<String> cells = Arrays.asList(line.split("\t", -1));
      Set<String> parts = new TreeSet<>(cells.subList(4, cells.size()));
      parts.remove("");
      return new Run(cells.get(0), cells.get(1), cells.get(2), Long.parseLong(cells.get(3)), parts);
    }

    String line() {
      return String.join("\t", problem, omitted, answer, "" + work, String.join("\t", parts));
    }

    boolean solved() {
      return answer.equals("sat") || answer.equals("unsat");
    }
  }

  private final Path record;
  private final long limit;
  private final Map<List<String>, Run> runs = new ConcurrentHashMap<>();

  private Contributions(Path record, long limit) throws IOException {
    this.record = record;
    this.limit = limit;
    for (String line : Files.exists(record) ? Files.readAllLines(record) : List.<String>of()) {
      Run run = Run.parse(line);
      runs.put(List.of(run.problem, run.omitted), run);
    }
  }

  public static void main(String[] args) throws IOException {
    List<Path> paths = Arrays.stream(args).skip(2).map(Path::of).toList();
    List<String> scripts = new ArrayList<>();
    for (Benchmark problem : Problems.find(paths, List.of())) {
      if (problem.model() == null) {
        scripts.add(problem.script().toString());
      }
    }
    Collections.shuffle(scripts, new Random(1));
    new Contributions(Path.of(args[0]), Long.parseLong(args[1])).report(scripts);
  }

  private void report(List<String> scripts) {
    List<Run> solved =
        scripts.parallelStream().map(script -> run(script, NOTHING)).filter(Run::solved).toList();
    System.out.println(solved.size() + " of " + scripts.size() + " are solved.\n");
    System.out.println("| Part | Used by | Run again | Lost | Twice the work | Half the work |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    Set<String> parts = new TreeSet<>(Solver.engines());
    solved.forEach(run -> parts.addAll(run.parts));
    List.copyOf(parts).parallelStream()
        .map(part -> row(part, solved))
        .forEachOrdered(System.out::println);
  }

  private String row(String part, List<Run> solved) {
    List<Run> users = solved.stream().filter(run -> run.parts.contains(part)).toList();
    int tried = 0;
    int lost = 0;
    int slower = 0;
    int faster = 0;
    while (tried < Math.min(users.size(), MOST_RERUNS) && lost < ENOUGH_LOSSES) {
      Run with = users.get(tried++);
      Run without = run(with.problem, part);
      lost += without.solved() ? 0 : 1;
      slower += without.solved() && without.work >= 2 * with.work ? 1 : 0;
      faster += without.solved() && 2 * without.work <= with.work ? 1 : 0;
    }
    return "| `%s` | %d | %d | %d | %d | %d |"
        .formatted(part, users.size(), tried, lost, slower, faster);
  }

  private Run run(String problem, String omitted) {
    Run run = runs.get(List.of(problem, omitted));
    try {
      if (run == null) {
        run = solve(problem, omitted);
        Files.writeString(record, run.line() + "\n", UTF_8, CREATE, APPEND);
      }
      return run;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Run solve(String problem, String omitted) throws IOException {
    FirstCheck first = new FirstCheck();
    Set<String> parts = new ConcurrentSkipListSet<>();
    List<String> engines = Solver.engines();
    try (Session session = Session.create(first)) {
      session.setResourceLimit(limit);
      session.setTotalTimeout(GUARD);
      session.setTrace(
          line -> {
            if (line.endsWith(", answered")) {
              String path = line.substring(0, line.indexOf(':'));
              parts.add(path.substring(path.lastIndexOf('/') + 1));
            }
          });
      session.controls().omitted =
          part -> {
            if (!engines.contains(part)) {
              parts.add(part);
            }
            return part.equals(omitted);
          };
      session.run(Path.of(problem));
    }
    return new Run(problem, omitted, first.answer, first.work, parts);
  }

  private static final class FirstCheck implements Session.Listener {
    String answer = "error";
    long work;
    private int checks;
    private boolean answerIsNext;

    @Override
    public void checkEnded(Statistics statistics, Optional<Certificate> certificate) {
      answerIsNext = ++checks == 1;
      work = answerIsNext ? statistics.work() : work;
    }

    @Override
    public void reply(String text) {
      answer = answerIsNext ? text : answer;
      answerIsNext = false;
    }
  }
}
