package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import lockstep.program.RandomValues;
import lockstep.runtime.Budget;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.clause.Derivation;
import lockstep.term.clause.Replay;
import org.jspecify.annotations.Nullable;

/**
 * Bottom-up evaluation of ground facts, smallest first. A variable that the premises leave open
 * takes a few small values; the search starts again with more of them, and room for more facts.
 * Each fact is derived once, so it finds derivations that are exponentially large as trees.
 */
final class Saturation {
  private static final int FIRST_FACTS = 300;
  private static final int LAST_LEVEL = 5;
  private static final int MOST_INSTANCES = 64;

  /** A derived atom, with the instance of a rule that derives it. */
  private record Fact(Symbol predicate, List<Term> args, long size, Step step) {}

  private record Step(CompiledClause rule, List<Term> values, List<Fact> premises) {}

  private final LogicProgram program;
  private final Bindings bindings = new Bindings();
  private final Constraints constraints = new Constraints(bindings);
  private final RandomValues random = new RandomValues(1);
  private final Map<Sort, Set<Term>> pools = new LinkedHashMap<>();
  private final GroundCells cells = new GroundCells();
  private final Set<Term> known = new LinkedHashSet<>();

  /** The facts not yet in use. Predicates take turns, so a prolific one starves no other. */
  private final Map<Symbol, Queue<Fact>> fresh = new LinkedHashMap<>();

  /** The facts in use, by predicate and by predicate, position and value. */
  private final Map<List<Object>, List<Fact>> index = new LinkedHashMap<>();

  private final Budget budget;
  private @Nullable Derivation found;
  private int level;
  private int instances;

  Saturation(LogicProgram program, Budget budget) {
    this.program = program;
    this.budget = budget;
  }

  Derivation run() {
    for (; level < LAST_LEVEL; level++) {
      program.all().stream()
          .filter(rule -> rule.body.isEmpty())
          .forEach(rule -> fire(rule, -1, null));
      while (found == null && !fresh.isEmpty() && hasRoom()) {
        combine(admitNext());
      }
      if (found != null) {
        return found;
      }
      List.of(pools, index, fresh).forEach(Map::clear);
      known.clear();
      cells.clear();
    }
    throw new GaveUp.Routine("bottom-up evaluation derives no query");
  }

  private boolean hasRoom() {
    return known.size() < FIRST_FACTS << (2 * level);
  }

  private Fact admitNext() {
    Symbol predicate = fresh.keySet().iterator().next();
    Queue<Fact> queue = Objects.requireNonNull(fresh.remove(predicate));
    Fact fact = queue.remove();
    if (!queue.isEmpty()) {
      fresh.put(predicate, queue);
    }
    file(List.of(fact.predicate()), fact);
    for (int i = 0; i < fact.args().size(); i++) {
      file(List.of(fact.predicate(), i, fact.args().get(i)), fact);
    }
    return fact;
  }

  private void combine(Fact fact) {
    for (CompiledClause rule : program.all()) {
      for (int i = 0; i < rule.body.size(); i++) {
        if (rule.premise(i) == fact.predicate()) {
          fire(rule, i, fact);
        }
      }
    }
  }

  private void file(List<Object> key, Fact fact) {
    index.computeIfAbsent(key, k -> new ArrayList<>()).add(fact);
  }

  private void fire(CompiledClause rule, int position, @Nullable Fact fact) {
    Cell[] frame = new Cell[rule.variables.size()];
    Fact[] premises = new Fact[rule.body.size()];
    if (fact == null) {
      join(rule, frame, premises);
    } else {
      extend(rule, frame, premises, position, fact);
    }
  }

  private void extend(
      CompiledClause rule,
      @Nullable Cell[] frame,
      @Nullable Fact[] premises,
      int position,
      Fact fact) {
    Cell[] longer = frame.clone();
    if (bindings.match(rule.body.get(position), cells.of(fact.args()), longer)) {
      premises[position] = fact;
      join(rule, longer, premises);
      premises[position] = null;
    }
  }

  /** Matches the premise with the fewest candidates next. */
  private void join(CompiledClause rule, @Nullable Cell[] frame, @Nullable Fact[] premises) {
    budget.check();
    int position = -1;
    List<Fact> fewest = List.of();
    for (int i = 0; i < premises.length; i++) {
      if (premises[i] == null) {
        List<Fact> candidates = candidates(rule, i, frame);
        if (position < 0 || candidates.size() < fewest.size()) {
          position = i;
          fewest = candidates;
        }
      }
    }
    for (int i = 0; i < fewest.size() && found == null && hasRoom(); i++) {
      extend(rule, frame, premises, position, fewest.get(i));
    }
    if (position < 0) {
      List<Constraints.Waiting> waiting = new ArrayList<>();
      instances = 0;
      if (constraints.post(rule, frame, waiting)) {
        label(rule, frame, waiting, Arrays.stream(premises).map(Objects::requireNonNull).toList());
      }
      bindings.undo(0);
    }
  }

  private List<Fact> candidates(CompiledClause rule, int position, @Nullable Cell[] frame) {
    Symbol predicate = rule.premise(position);
    List<Fact> fewest = index.getOrDefault(List.of(predicate), List.of());
    List<CompiledClause.Pattern> patterns = rule.body.get(position);
    for (int i = 0; i < patterns.size(); i++) {
      Term value = cells.value(patterns.get(i), frame);
      if (value != null) {
        List<Fact> matching = index.getOrDefault(List.of(predicate, i, value), List.of());
        fewest = matching.size() < fewest.size() ? matching : fewest;
      }
    }
    return fewest;
  }

  /** Gives values to the open variables, and concludes the head for each way that fits. */
  private void label(
      CompiledClause rule,
      @Nullable Cell[] frame,
      List<Constraints.Waiting> before,
      List<Fact> premises) {
    List<Constraints.Waiting> waiting = constraints.propagate(before);
    if (waiting == null || instances++ > MOST_INSTANCES << level) {
      return;
    }
    List<Term> values = new ArrayList<>();
    for (int i = 0; i < frame.length; i++) {
      Cell cell = Bindings.slot(i, rule.variables.get(i).sort(), frame);
      if (cell.head == null) {
        for (Term value : pool(cell.sort)) {
          int mark = bindings.mark();
          if (bindings.bind(cell, cells.of(value))) {
            label(rule, frame, waiting, premises);
          }
          bindings.undo(mark);
        }
        return;
      }
      values.add(cells.value(cell));
    }
    if (waiting.isEmpty()) {
      conclude(new Step(rule, values, premises), frame);
    }
  }

  private Set<Term> pool(Sort sort) {
    return pools.computeIfAbsent(
        sort,
        s -> {
          Set<Term> pool = new LinkedHashSet<>(List.of(Values.first(sort)));
          for (int tries = 0; tries < 30 && pool.size() < level + 2; tries++) {
            pool.add(random.value(sort, 1 + tries / 6));
          }
          return pool;
        });
  }

  private void conclude(Step step, @Nullable Cell[] frame) {
    App head = step.rule().clause.head();
    if (head == null) {
      Derivation derivation = derivation(step, new IdentityHashMap<>());
      found = Replay.refutes(program.system, derivation, budget) ? derivation : found;
      return;
    }
    List<Term> args = new ArrayList<>();
    long size = 0;
    for (CompiledClause.Pattern pattern : step.rule().head) {
      args.add(Objects.requireNonNull(cells.value(pattern, frame)));
      size += cells.size(args.get(args.size() - 1));
    }
    if (known.add(App.of(head.symbol(), args))) {
      fresh
          .computeIfAbsent(
              head.symbol(), p -> new PriorityQueue<>(Comparator.comparingLong(Fact::size)))
          .add(new Fact(head.symbol(), args, size, step));
    }
  }

  private Derivation derivation(Step step, Map<Step, Derivation> built) {
    Derivation derivation = built.get(step);
    if (derivation == null) {
      List<Derivation> premises = new ArrayList<>();
      step.premises().forEach(fact -> premises.add(derivation(fact.step(), built)));
      derivation = step.rule().step(step.values(), Map.of(), premises, budget);
      built.put(step, derivation);
    }
    return derivation;
  }
}
