package lockstep.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declared or defined function or predicate. It starts uninterpreted and may be defined once,
 * before it is shared, so that its body can call it.
 */
public final class Function implements Symbol {
  private final String name;
  private final List<Sort> parameterSorts;
  private final Sort resultSort;
  private final int line;
  final long serial;
  private Definition definition = Definition.UNINTERPRETED;

  /** The line is where the script introduces it, or 0 for a generated function. */
  public Function(String name, List<Sort> parameterSorts, Sort resultSort, int line) {
    this(name, parameterSorts, resultSort, line, TermOrder.nextSerial());
  }

  Function(String name, List<Sort> parameterSorts, Sort resultSort, int line, long serial) {
    this.serial = serial;
    this.name = name;
    this.parameterSorts = List.copyOf(parameterSorts);
    this.resultSort = resultSort;
    this.line = line;
  }

  /** A new, uninterpreted function of the same sorts. */
  public Function named(String other) {
    return new Function(other, parameterSorts, resultSort, line);
  }

  public Function define(Definition definition) {
    if (this.definition != Definition.UNINTERPRETED) {
      throw new IllegalStateException(name + " is already defined");
    }
    this.definition = definition;
    return this;
  }

  public String name() {
    return name;
  }

  public List<Sort> parameterSorts() {
    return parameterSorts;
  }

  public Sort resultSort() {
    return resultSort;
  }

  public int line() {
    return line;
  }

  public Definition definition() {
    return definition;
  }

  /** The defining equation, however the function was defined; null if it is uninterpreted. */
  public @Nullable Equation equation() {
    return definition.equation();
  }

  /** The name and line, for messages. */
  public String describe() {
    return line == 0 ? name : name + " (line " + line + ")";
  }

  @Override
  public String toString() {
    return name;
  }
}
