package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that unification leaves over. Each waits until one of its cells is bound, and is
 * then simplified, which may decide it or bind another cell.
 */
final class Constraints {
  private static final int MOST_REMEMBERED = 50_000;

  /** A formula whose variables stand for the cells. */
  record Waiting(Term formula, List<Var> variables, List<Cell> cells) {
    boolean isAsleep() {
      for (Cell cell : cells) {
        if (cell.binding != null) {
          return false;
        }
      }
      return true;
    }
  }

  private final Bindings bindings;
  private final Map<Sort, List<Var>> names = new LinkedHashMap<>();
  private final Map<List<Term>, Term> instances = new LinkedHashMap<>();

  Constraints(Bindings bindings) {
    this.bindings = bindings;
  }

  /** Adds the guards of a use of a rule to the list; false if one of them fails. */
  boolean post(CompiledClause rule, @Nullable Cell[] frame, List<Waiting> waiting) {
    for (CompiledClause.Guard guard : rule.guards) {
      List<Cell> cells = new ArrayList<>(guard.numbers().size());
      for (int number : guard.numbers()) {
        cells.add(Bindings.slot(number, rule.variables.get(number).sort(), frame));
      }
      if (!simplify(new Waiting(guard.formula(), guard.variables(), cells), waiting)) {
        return false;
      }
    }
    return true;
  }

  /** What is left once all bindings have had their effect, or null on a contradiction. */
  @Nullable List<Waiting> propagate(List<Waiting> all) {
    List<Waiting> present = all;
    while (!present.stream().allMatch(Waiting::isAsleep)) {
      List<Waiting> next = new ArrayList<>();
      // A value found deep in a recursion travels back through ever older constraints.
      for (int i = present.size() - 1; i >= 0; i--) {
        Waiting waiting = present.get(i);
        if (waiting.isAsleep()) {
          next.add(waiting);
        } else if (!simplify(waiting, next)) {
          return null;
        }
      }
      Collections.reverse(next);
      present = next;
    }
    return present;
  }

  private boolean simplify(Waiting waiting, List<Waiting> left) {
    Reader reader = new Reader();
    Term formula = reader.formula(waiting);
    if (formula instanceof BoolLit verdict) {
      return verdict.value();
    }
    boolean sign = !formula.is(Op.NOT);
    Term atom = sign ? formula : formula.arg(0);
    if (atom instanceof Var variable) {
      return bindings.bind(reader.cell(variable), Cell.literal(BoolLit.of(sign)));
    }
    if (formula.is(Op.EQ) && formula.arg(0) instanceof Var variable) {
      if (formula.arg(1) instanceof Var other) {
        return bindings.bind(reader.cell(variable), reader.cell(other));
      }
      if (formula.arg(1) instanceof IntLit value) {
        return bindings.bind(reader.cell(variable), Cell.literal(value));
      }
    }
    left.add(new Waiting(formula, reader.variables, reader.cells));
    return true;
  }

  /** Turns cells into terms. Free cells are named in order, so like goals give the same terms. */
  final class Reader {
    private final List<Var> variables = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Sort, Integer> used = new LinkedHashMap<>(4);
    private final Map<Cell, Term> terms = new LinkedHashMap<>(4);

    Term formula(Waiting waiting) {
      List<Term> key = new ArrayList<>();
      for (Cell cell : waiting.cells()) {
        key.add(term(cell));
      }
      key.addAll(waiting.variables());
      key.add(waiting.formula());
      Term instance = instances.get(key);
      if (instance == null) {
        if (instances.size() > MOST_REMEMBERED) {
          instances.clear();
        }
        instance = Substitution.of(waiting.variables(), key).apply(waiting.formula());
        instances.put(key, instance);
      }
      return instance;
    }

    Term term(Cell unresolved) {
      Cell cell = unresolved.resolved();
      if (cell.head instanceof Term literal) {
        return literal;
      }
      Term term = terms.get(cell);
      if (term == null) {
        List<Term> fields = new ArrayList<>();
        for (Cell arg : cell.args) {
          fields.add(term(arg));
        }
        term = cell.head instanceof Constructor head ? App.of(head, fields) : name(cell);
        terms.put(cell, term);
      }
      return term;
    }

    private Var name(Cell cell) {
      List<Var> pool = names.computeIfAbsent(cell.sort, sort -> new ArrayList<>());
      int index = used.merge(cell.sort, 1, Integer::sum) - 1;
      if (index == pool.size()) {
        pool.add(new Var("x", cell.sort));
      }
      variables.add(pool.get(index));
      cells.add(cell);
      return pool.get(index);
    }

    private Cell cell(Var variable) {
      return cells.get(variables.indexOf(variable));
    }
  }
}
