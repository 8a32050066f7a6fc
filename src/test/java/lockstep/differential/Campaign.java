package lockstep.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The long differential test that {@code scripts/differential} runs. */
@Command(
    name = "scripts/differential",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Checks Lockstep on generated problems against small values and cvc5.")
public final class Campaign implements Callable<Integer> {
  private static final int REPORT_EVERY = 500;
  private static final int MOST_KEPT_ALIKE = 5;

  @Option(names = "--from", description = "The first seed.")
  private long from;

  @Option(names = "--count", description = "How many problems.")
  private int count = 20_000;

  @Option(names = "--rlimit", description = "The counted work for each route on each problem.")
  private long work = 200_000;

  @Option(
      names = "--routes",
      split = ",",
      description = "Put every problem to these, among ${COMPLETION-CANDIDATES}.")
  private List<Route> routes = List.of();

  @Option(names = "--families", split = ",", description = "Generate only these kinds of problem.")
  private List<Family> families = List.of(Family.values());

  @Option(names = "--keep-size", description = "Write findings without shrinking them.")
  private boolean keepSize;

  @Option(names = "--out", description = "Where findings go.")
  private Path out = Path.of("target", "findings");

  @Option(names = "--show", description = "Print the problems and solve nothing.")
  private boolean show;

  private final Map<Family, Map<String, Map<Verdict, Integer>>> tally = new TreeMap<>();
  private final Map<String, Integer> faults = new TreeMap<>();

  public static void main(String[] args) {
    System.exit(new CommandLine(new Campaign()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    boolean cvc5 = Cvc5.isInstalled();
    if (!cvc5) {
      System.err.println("cvc5 is not on the path, so only small values check the answers");
    }
    long start = System.nanoTime();
    try (Backends backends = Backends.create()) {
      for (int done = 1; done <= count; done++) {
        long seed = from + done - 1;
        Family family = Family.of(seed, families);
        if (show) {
          System.out.printf(
              "; seed %d, %s%n%s(reset)%n", seed, family, Sx.print(family.problem(seed)));
          continue;
        }
        List<Route> own = routes.isEmpty() ? family.routes(seed) : routes;
        check(new Trial(own, backends, work, cvc5), family, seed);
        if (done % REPORT_EVERY == 0 || done == count) {
          requireZ3(backends);
          long seconds = (System.nanoTime() - start) / 1_000_000_000;
          System.out.printf("seeds %d to %d, %d s%n", from, seed, seconds);
          tally.forEach((kind, verdicts) -> System.out.println("  " + kind + " " + verdicts));
        }
      }
    }
    faults.forEach((fault, times) -> System.out.println(times + " times: " + fault));
    return faults.isEmpty() ? 0 : 1;
  }

  /** Without Z3 most routes would answer unknown, and the campaign would pass for nothing. */
  private static void requireZ3(Backends backends) {
    try (Smt smt = backends.smt()) {
      if (smt.check(List.of(), Budget.none()) != Smt.Status.SAT) {
        throw new IllegalStateException("Z3 no longer answers");
      }
    }
  }

  private void check(Trial trial, Family family, long seed) throws IOException {
    List<Sx> script = family.problem(seed);
    Trial.Result result = trial.run(script);
    result
        .verdicts()
        .forEach(
            (who, verdict) ->
                tally
                    .computeIfAbsent(family, key -> new TreeMap<>())
                    .computeIfAbsent(who, key -> new TreeMap<>())
                    .merge(verdict, 1, Integer::sum));
    if (result.fault().isPresent()) {
      String fault = result.fault().get();
      if (faults.merge(family + ", " + fault, 1, Integer::sum) > MOST_KEPT_ALIKE) {
        return;
      }
      Path file = Files.createDirectories(out).resolve(seed + ".smt2");
      System.out.println(file + ": " + fault);
      Files.writeString(file, "; " + fault + "\n" + Sx.print(script));
      if (!keepSize) {
        Files.writeString(file, "; " + fault + "\n" + Sx.print(trial.shrink(script, fault)));
      }
    }
  }
}
