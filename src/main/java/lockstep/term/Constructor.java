package lockstep.term;

import java.util.ArrayList;
import java.util.List;

/** A constructor of a datatype. */
public final class Constructor implements Symbol {
  private final Datatype datatype;
  private final int index;
  private final String name;
  private final List<Sort> parameterSorts;
  private final List<Selector> selectors;
  private final Tester tester = new Tester(this);

  Constructor(
      Datatype datatype, int index, String name, List<String> fieldNames, List<Sort> fieldSorts) {
    this.datatype = datatype;
    this.index = index;
    this.name = name;
    this.parameterSorts = List.copyOf(fieldSorts);
    List<Selector> fields = new ArrayList<>();
    for (int i = 0; i < fieldNames.size(); i++) {
      fields.add(new Selector(this, i, fieldNames.get(i), fieldSorts.get(i)));
    }
    this.selectors = List.copyOf(fields);
  }

  public Datatype datatype() {
    return datatype;
  }

  /** The position among its datatype's constructors. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public List<Sort> parameterSorts() {
    return parameterSorts;
  }

  public List<Selector> selectors() {
    return selectors;
  }

  public Tester tester() {
    return tester;
  }

  /** This constructor applied to fresh variables. */
  public App pattern() {
    List<Term> fields = new ArrayList<>();
    for (Selector selector : selectors) {
      fields.add(new Var(selector.name(), selector.sort()));
    }
    return App.of(this, fields);
  }

  @Override
  public String toString() {
    return name;
  }
}
