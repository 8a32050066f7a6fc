package lockstep.differential;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import lockstep.backend.Backends;

/** Puts scripts to some routes and to the references, and notices any disagreement or crash. */
public record Trial(List<Route> routes, Backends backends, long work, boolean cvc5) {
  private static final String REFERENCE = "small values";
  private static final String PLANTED = "construction";
  private static final int MOST_TRIES = 5_000;

  /**
   * What came of a script.
   *
   * @param verdicts by who gave them
   * @param fault the kind of fault, in words that stay the same while the script shrinks
   */
  public record Result(Map<String, Verdict> verdicts, Optional<String> fault) {}

  public Result run(List<Sx> marked) {
    Map<String, Verdict> verdicts = new LinkedHashMap<>();
    Program program = new Program(marked);
    List<Sx> script = Verdict.UNKNOWN.plantedIn(marked);
    if (program.planted != Verdict.UNKNOWN) {
      verdicts.put(PLANTED, program.planted);
    } else if (program.horn ? Reference.refutes(program) : Reference.model(program).isPresent()) {
      verdicts.put(REFERENCE, program.horn && !program.reachability ? Verdict.UNSAT : Verdict.SAT);
    }
    Optional<String> refusal = Optional.empty();
    for (Route route : routes) {
      try {
        if (route == Route.SOLVER || !program.horn) {
          verdicts.put(route.name(), route.run(script, backends, work));
        }
      } catch (Refusal refused) {
        verdicts.put(route.name(), refused.verdict);
        refusal = Optional.of(route + ": " + refused.getMessage());
      } catch (WholeSolver.Fault fault) {
        return new Result(verdicts, Optional.of(route + ": " + fault.getMessage()));
      } catch (RuntimeException | Error crash) {
        List<StackTraceElement> top = Arrays.stream(crash.getStackTrace()).limit(3).toList();
        return new Result(verdicts, Optional.of(route + " threw " + crash.getClass() + " " + top));
      }
    }
    Optional<String> sat = who(verdicts, Verdict.SAT);
    Optional<String> unsat = who(verdicts, Verdict.UNSAT);
    // cvc5 finds no models of clauses, and reads no rules.
    boolean known = verdicts.containsKey(REFERENCE) || verdicts.containsKey(PLANTED);
    boolean doubt = !known && !program.reachability && (sat.isPresent() || !program.horn);
    if (cvc5 && doubt && sat.isPresent() != unsat.isPresent()) {
      Verdict claim = sat.isPresent() ? Verdict.SAT : Verdict.UNSAT;
      verdicts.put("cvc5", Cvc5.opinion(script, claim, work));
    }
    Optional<String> conflict =
        who(verdicts, Verdict.SAT)
            .flatMap(
                yes -> who(verdicts, Verdict.UNSAT).map(no -> yes + ": sat, " + no + ": unsat"));
    return new Result(verdicts, conflict.isPresent() ? conflict : refusal);
  }

  private static Optional<String> who(Map<String, Verdict> verdicts, Verdict verdict) {
    return verdicts.keySet().stream().filter(name -> verdicts.get(name) == verdict).findFirst();
  }

  /**
   * A script with the same fault, as small as a fixed number of tries makes it. A planted answer
   * does not survive every change: a model outlives the loss of commands, and other answers nothing
   * at all.
   */
  public List<Sx> shrink(List<Sx> marked, String fault) {
    Program program = new Program(marked);
    boolean planted = fault.contains(PLANTED);
    if (planted && (program.planted == Verdict.UNSAT || program.reachability)) {
      return marked;
    }
    List<Sx> script = planted ? marked : Verdict.UNKNOWN.plantedIn(marked);
    List<Route> involved = routes.stream().filter(route -> fault.contains(route.name())).toList();
    Trial narrow = new Trial(involved, backends, work, fault.contains("cvc5"));
    AtomicInteger tries = new AtomicInteger();
    return Shrinker.shrink(
        script,
        smaller -> {
          try {
            return tries.incrementAndGet() <= MOST_TRIES
                && smaller
                    .get(smaller.size() - 1)
                    .head()
                    .equals(program.reachability ? "query" : "check-sat")
                && (!planted || script.containsAll(smaller))
                && narrow.run(smaller).fault().equals(Optional.of(fault));
          } catch (RuntimeException | StackOverflowError illFormed) {
            return false;
          }
        });
  }
}
