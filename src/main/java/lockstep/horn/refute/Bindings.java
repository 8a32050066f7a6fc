package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.List;
import lockstep.runtime.Meter;
import lockstep.term.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Unification of cells, with a trail to undo it. A frame holds the cells of one use of a rule's
 * variables, and null for a variable not yet met.
 */
final class Bindings {
  private static final int MOST_VISITS = 100_000;
  private static final int VISITS_PER_UNIT = 32;

  private final List<Cell> trail = new ArrayList<>();
  private int visits;

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      trail.remove(trail.size() - 1).binding = null;
    }
  }

  /** Unifies. It also fails on cells that are too large to walk, as shared ones can be. */
  boolean match(List<CompiledClause.Pattern> patterns, Cell[] cells, @Nullable Cell[] frame) {
    visits = 0;
    boolean fits = matchAll(patterns, cells, frame);
    Meter.add(1 + visits / VISITS_PER_UNIT);
    return fits;
  }

  private boolean matchAll(
      List<CompiledClause.Pattern> patterns, Cell[] cells, @Nullable Cell[] frame) {
    for (int i = 0; i < cells.length; i++) {
      if (!match(patterns.get(i), cells[i].resolved(), frame)) {
        return false;
      }
    }
    return true;
  }

  private boolean match(CompiledClause.Pattern pattern, Cell cell, @Nullable Cell[] frame) {
    if (pattern.head() == null) {
      Cell known = frame[pattern.variable()];
      if (known == null) {
        frame[pattern.variable()] = cell;
        return true;
      }
      return unify(known.resolved(), cell);
    }
    if (cell.head == null) {
      return bind(cell, build(pattern, frame));
    }
    return cell.head == pattern.head() && matchAll(pattern.args(), cell.args, frame);
  }

  private boolean unify(Cell left, Cell right) {
    if (left == right) {
      return true;
    }
    if (left.head == null || right.head == null) {
      return left.head == null ? bind(left, right) : bind(right, left);
    }
    if (left.head != right.head || ++visits > MOST_VISITS) {
      return false;
    }
    for (int i = 0; i < left.args.length; i++) {
      if (!unify(left.args[i].resolved(), right.args[i].resolved())) {
        return false;
      }
    }
    return true;
  }

  /** Binds a free variable, unless it occurs in the value. */
  boolean bind(Cell variable, Cell value) {
    if (value.args.length > 0 && occurs(variable, value)) {
      return false;
    }
    variable.binding = value;
    trail.add(variable);
    return true;
  }

  private boolean occurs(Cell variable, Cell cell) {
    if (cell.ground) {
      return false;
    }
    if (cell == variable || ++visits > MOST_VISITS) {
      return true;
    }
    for (Cell arg : cell.args) {
      if (occurs(variable, arg.resolved())) {
        return true;
      }
    }
    return false;
  }

  static Cell[] build(List<CompiledClause.Pattern> patterns, @Nullable Cell[] frame) {
    Cell[] cells = new Cell[patterns.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = build(patterns.get(i), frame);
    }
    return cells;
  }

  private static Cell build(CompiledClause.Pattern pattern, @Nullable Cell[] frame) {
    return pattern.head() == null
        ? slot(pattern.variable(), pattern.sort(), frame)
        : new Cell(pattern.sort(), pattern.head(), build(pattern.args(), frame));
  }

  static Cell slot(int variable, Sort sort, @Nullable Cell[] frame) {
    Cell cell = frame[variable];
    if (cell == null) {
      cell = Cell.variable(sort);
      frame[variable] = cell;
    }
    return cell.resolved();
  }
}
