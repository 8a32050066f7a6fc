package lockstep.horn.refute;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.IntLit;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** One cell for each value, and the way back. */
final class GroundCells {
  private static final long LARGEST = 1L << 40;

  private final Map<Term, Cell> cells = new LinkedHashMap<>();
  private final Map<Cell, Term> values = new LinkedHashMap<>();
  private final Map<Term, Long> sizes = new LinkedHashMap<>();

  void clear() {
    List.of(cells, values, sizes).forEach(Map::clear);
  }

  Cell[] of(List<Term> terms) {
    Cell[] result = new Cell[terms.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = of(terms.get(i));
    }
    return result;
  }

  Cell of(Term value) {
    Cell cell = cells.get(value);
    if (cell == null) {
      cell =
          value instanceof App app
              ? new Cell(value.sort(), app.symbol(), of(app.args()))
              : Cell.literal(value);
      cells.put(value, cell);
      values.put(cell, value);
    }
    return cell;
  }

  /** The value of a literal, or of a cell from here. */
  Term value(Cell cell) {
    return cell.head instanceof Term literal ? literal : Objects.requireNonNull(values.get(cell));
  }

  /** The value of the pattern, or null if the frame leaves a variable in it open. */
  @Nullable Term value(CompiledClause.Pattern pattern, @Nullable Cell[] frame) {
    if (pattern.head() instanceof Constructor constructor) {
      List<Term> fields = new ArrayList<>();
      for (CompiledClause.Pattern arg : pattern.args()) {
        Term field = value(arg, frame);
        if (field == null) {
          return null;
        }
        fields.add(field);
      }
      return App.of(constructor, fields);
    }
    if (pattern.head() instanceof Term literal) {
      return literal;
    }
    Cell cell = frame[pattern.variable()];
    return cell == null ? null : value(cell.resolved());
  }

  /** The constructors with fields in a value, plus the binary digits of its integers. */
  long size(Term value) {
    Long size = sizes.get(value);
    if (size == null) {
      long sum =
          value instanceof IntLit n
              ? n.value().abs().bitLength()
              : Math.min(1, value.args().size());
      for (Term arg : value.args()) {
        sum = Math.min(LARGEST, sum + size(arg));
      }
      size = sum;
      sizes.put(value, size);
    }
    return size;
  }
}
