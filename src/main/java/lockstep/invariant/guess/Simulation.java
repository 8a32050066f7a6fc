package lockstep.invariant.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import lockstep.invariant.pass.Fragment;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.clause.Clause;
import lockstep.term.clause.ClauseSystem;
import lockstep.term.clause.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * Fires normalised clauses on small random values. It finds shallow counterexamples without a
 * solver, and its facts rule out most false guesses at an invariant.
 */
final class Simulation {
  private static final int ATTEMPTS = 8;
  private static final int MOST_REPAIRS = 200;
  private static final int MOST_FACTS = 400;
  private static final long LARGEST_VALUE = 1 << 20;
  private static final long LARGEST_COPY = 256;

  /** A ground instance of a clause. */
  private static final class Fact {
    final Firing source;
    final long[] inputs;
    final Fact[] premises;
    final long[] arguments;

    Fact(Firing source, long[] inputs, Fact[] premises, long[] arguments) {
      this.source = source;
      this.inputs = inputs;
      this.premises = premises;
      this.arguments = arguments;
    }
  }

  /** The facts of one predicate. */
  private static final class Table {
    final List<Fact> facts = new ArrayList<>();
    final Set<Long> hashes = new LinkedHashSet<>();
  }

  /** A clause ready to fire. Its variables are the body's arguments in order, then the others. */
  private final class Firing {
    final Clause clause;
    final List<Var> variables;
    final Circuit circuit;
    final Table[] sources;

    /** For each conjunct of the constraint, the places of its variables. */
    final int[][] readers;

    final List<Long> constants = new ArrayList<>();

    Firing(Clause clause) {
      this.clause = clause;
      variables = List.copyOf(clause.variables());
      App head = clause.head();
      List<Term> outputs = new ArrayList<>(head == null ? List.of() : head.args());
      List<Term> guards = Subterms.conjuncts(clause.constraint());
      outputs.addAll(guards);
      Map<Var, Integer> places = new LinkedHashMap<>();
      for (Var variable : variables) {
        places.put(variable, places.size());
      }
      readers = new int[guards.size()][];
      for (int i = 0; i < readers.length; i++) {
        readers[i] = Circuit.locate(List.copyOf(Subterms.variables(guards.get(i))), places);
      }
      circuit = new Circuit(variables, outputs);
      sources = new Table[clause.body().size()];
      for (int i = 0; i < sources.length; i++) {
        sources[i] = table(clause.body().get(i).symbol());
      }
      for (Term part : Subterms.of(clause.constraint())) {
        if (part instanceof IntLit && Circuit.fits(part)) {
          constants.add(Circuit.toLong(part));
        }
      }
    }
  }

  private final Map<Symbol, Table> tables = new LinkedHashMap<>();
  private final List<Firing> firings = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final boolean firesAll;
  private int rounds;

  Simulation(ClauseSystem system) {
    for (Clause clause : system.clauses()) {
      if (Fragment.isArithmetic(Subterms.of(clause.terms()))) {
        firings.add(new Firing(clause));
      }
    }
    firesAll = firings.size() == system.clauses().size();
  }

  /** False if some clause has more than arithmetic, and so is left out. */
  boolean firesAll() {
    return firesAll;
  }

  private Table table(Symbol predicate) {
    Table table = tables.get(predicate);
    if (table == null) {
      table = new Table();
      tables.put(predicate, table);
    }
    return table;
  }

  /** Tries every clause a few times in each of so many more rounds. Null unless a query fires. */
  @Nullable Derivation run(int more, Budget budget) {
    for (int end = rounds + more; rounds < end; rounds++) {
      for (Firing firing : firings) {
        budget.check();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
          Fact fact = fire(firing);
          if (fact != null) {
            App head = firing.clause.head();
            if (head == null) {
              return derivation(fact, new LinkedHashMap<>());
            }
            remember(fact, table(head.symbol()));
          }
        }
      }
    }
    return null;
  }

  /** The arguments of the predicate's facts so far. */
  List<long[]> points(Function predicate) {
    List<long[]> points = new ArrayList<>();
    for (Fact fact : table(predicate).facts) {
      points.add(fact.arguments);
    }
    return points;
  }

  /** Starts from random choices, and redraws a variable of a failing guard until none fails. */
  private @Nullable Fact fire(Firing firing) {
    long[] inputs = new long[firing.variables.size()];
    Fact[] premises = new Fact[firing.sources.length];
    for (Table source : firing.sources) {
      if (source.facts.isEmpty()) {
        return null;
      }
    }
    int filled = 0;
    for (int i = 0; i < premises.length; i++) {
      filled += drawPremise(firing, i, filled, premises, inputs);
    }
    for (; filled < inputs.length; filled++) {
      inputs[filled] = guess(firing, filled, inputs, filled);
    }
    int guards = firing.readers.length;
    for (int repairs = Math.min(2 * guards, MOST_REPAIRS); repairs >= 0; repairs--) {
      long[] outputs = firing.circuit.run(inputs);
      if (outputs == null) {
        return null;
      }
      int arity = outputs.length - guards;
      int failing = 0;
      while (failing < guards && outputs[arity + failing] != 0) {
        failing++;
      }
      if (failing == guards) {
        return new Fact(firing, inputs, premises, Arrays.copyOf(outputs, arity));
      }
      int[] suspects = firing.readers[failing];
      if (suspects.length > 0) {
        redraw(firing, suspects[random.nextInt(suspects.length)], premises, inputs);
      }
    }
    return null;
  }

  /** Returns how many places the premise fills. */
  private int drawPremise(Firing firing, int index, int start, Fact[] premises, long[] inputs) {
    List<Fact> facts = firing.sources[index].facts;
    premises[index] = facts.get(random.nextInt(facts.size()));
    long[] arguments = premises[index].arguments;
    System.arraycopy(arguments, 0, inputs, start, arguments.length);
    return arguments.length;
  }

  private void redraw(Firing firing, int place, Fact[] premises, long[] inputs) {
    int start = 0;
    for (int i = 0; i < premises.length; i++) {
      if (place < start + premises[i].arguments.length) {
        drawPremise(firing, i, start, premises, inputs);
        return;
      }
      start += premises[i].arguments.length;
    }
    inputs[place] = guess(firing, place, inputs, inputs.length);
  }

  /** A small number, or one near a value at hand: guards compare with those. */
  private long guess(Firing firing, int place, long[] inputs, int filled) {
    if (firing.variables.get(place).sort() == Sort.BOOL) {
      return random.nextInt(2);
    }
    int kind = random.nextInt(4);
    if (kind == 0 && filled > 0) {
      long near = inputs[random.nextInt(filled)];
      // Adding large values to themselves would soon leave no small fact.
      if (near <= LARGEST_COPY && near >= -LARGEST_COPY) {
        return near + random.nextInt(4) / 3;
      }
    }
    if (kind == 1 && !firing.constants.isEmpty()) {
      return firing.constants.get(random.nextInt(firing.constants.size())) + random.nextInt(3) - 1;
    }
    int reach = Math.min(2 + rounds, 6);
    return random.nextInt(-reach / 2 - 1, reach + 1);
  }

  private static void remember(Fact fact, Table table) {
    long hash = 0;
    for (long value : fact.arguments) {
      if (value > LARGEST_VALUE || value < -LARGEST_VALUE) {
        return;
      }
      hash = hash * 1_000_003 + value;
    }
    if (table.facts.size() < MOST_FACTS && table.hashes.add(hash)) {
      table.facts.add(fact);
    }
  }

  private static Derivation derivation(Fact fact, Map<Fact, Derivation> done) {
    Derivation known = done.get(fact);
    if (known == null) {
      List<Derivation> premises = new ArrayList<>();
      for (Fact premise : fact.premises) {
        premises.add(derivation(premise, done));
      }
      List<Var> variables = fact.source.variables;
      List<Term> values = new ArrayList<>();
      for (Var variable : variables) {
        values.add(Circuit.toTerm(fact.inputs[values.size()], variable.sort()));
      }
      known = new Derivation(fact.source.clause, Model.of(variables, values), premises);
      done.put(fact, known);
    }
    return known;
  }
}
