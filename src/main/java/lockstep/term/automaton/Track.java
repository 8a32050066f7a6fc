package lockstep.term.automaton;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Values;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A list or tree that an automaton reads, with the variables by which guards see its current node.
 * A field of a node is a child if its sort belongs to the track's family, and otherwise a letter. A
 * datatype's only constructor without fields, such as {@code nil}, is padding and not a node.
 */
public final class Track {
  private final Var variable;
  private final Set<Datatype> family;
  private final Var pad;
  private final Map<Constructor, Term> nodes = new LinkedHashMap<>();
  private final Map<Selector, Var> letters = new LinkedHashMap<>();

  private Track(Var variable, Set<Datatype> family) {
    this.variable = variable;
    this.family = family;
    this.pad = new Var("pad? " + variable.name(), Sort.BOOL);
    List<Constructor> constructors = new ArrayList<>();
    List<Selector> fields = new ArrayList<>();
    for (Datatype datatype : family) {
      for (Constructor constructor : datatype.constructors()) {
        if (constructor != padding(datatype)) {
          constructors.add(constructor);
          fields.addAll(constructor.selectors());
        }
      }
    }
    fields.removeIf(field -> family.contains(field.sort()));
    String prefix = variable.name() + ".";
    for (Constructor node : constructors) {
      nodes.put(
          node,
          constructors.size() == 1
              ? Connectives.not(pad)
              : new Var(prefix + node.name(), Sort.BOOL));
    }
    for (Selector field : fields) {
      String name = fields.size() == 1 ? variable.name() : prefix + field.name();
      letters.put(field, new Var(name, field.sort()));
    }
  }

  /** The variable read as a list, or null if its sort is not shaped like one. */
  static @Nullable Track list(Var variable) {
    return DatatypeShape.ofList(variable.sort()) != null
        ? new Track(variable, Set.of((Datatype) variable.sort()))
        : null;
  }

  /** The variable read as a tree, or null if its sort is not recursive or is Peano's numbers. */
  static @Nullable Track tree(Var variable) {
    return variable.sort() instanceof Datatype root
            && root.isRecursive()
            && !DatatypeShape.isPeano(root)
        ? new Track(variable, new LinkedHashSet<>(root.shape().family()))
        : null;
  }

  /** The datatype's only constructor without fields, or null. */
  public static @Nullable Constructor padding(Datatype datatype) {
    List<Constructor> empty = new ArrayList<>(datatype.constructors());
    empty.removeIf(constructor -> !constructor.selectors().isEmpty());
    return empty.size() == 1 ? empty.get(0) : null;
  }

  /** The automaton's parameter. */
  public Var variable() {
    return variable;
  }

  /** True where the track has no node. */
  public Var pad() {
    return pad;
  }

  /** For each constructor that is not padding, the formula that says the node is built by it. */
  public Map<Constructor, Term> nodes() {
    return Collections.unmodifiableMap(nodes);
  }

  /** The variable for each field that is not a child. */
  public Map<Selector, Var> letters() {
    return Collections.unmodifiableMap(letters);
  }

  /** The element of a list, or of a tree that has one kind of letter. */
  public Var letter() {
    if (letters.size() != 1) {
      throw new IllegalStateException(variable.name() + " has " + letters.size() + " letters");
    }
    return letters.values().iterator().next();
  }

  /** The fields that hold the node's children, by position. */
  public List<Selector> children(Constructor node) {
    List<Selector> children = new ArrayList<>(node.selectors());
    children.removeIf(letters::containsKey);
    return children;
  }

  /** The most children that a node has. */
  int arity() {
    int arity = 0;
    for (Constructor node : nodes.keySet()) {
      arity = Math.max(arity, children(node).size());
    }
    return arity;
  }

  /** Whether both read the same sorts in the same way. */
  public boolean isLike(Track other) {
    return variable.sort() == other.variable.sort() && family.equals(other.family);
  }

  /** The variables that guards may use, in an order that like tracks share. */
  public List<Var> variables() {
    List<Var> variables = new ArrayList<>(List.of(pad));
    for (Term test : nodes.values()) {
      if (test instanceof Var flag) {
        variables.add(flag);
      }
    }
    variables.addAll(letters.values());
    return variables;
  }

  /** That exactly one of padding and the constructors is being read. */
  Term oneKind() {
    Term none = Connectives.not(pad);
    Term one = pad;
    for (Term test : nodes.values()) {
      one = Connectives.ite(test, none, one);
      none = Connectives.and(List.of(none, Connectives.not(test)));
    }
    return nodes.size() == 1 ? BoolLit.TRUE : one;
  }

  /** Binds the track's variables to a term that the constructor builds, or to padding for null. */
  void read(@Nullable Constructor node, Term term, Map<Term, Term> bindings) {
    bindings.put(pad, BoolLit.of(node == null));
    nodes.forEach(
        (constructor, test) -> {
          if (test instanceof Var) {
            bindings.put(test, BoolLit.of(constructor == node));
          }
        });
    letters.forEach(
        (field, letter) ->
            bindings.put(
                letter,
                field.constructor() == node ? App.of(field, term) : Values.first(field.sort())));
  }
}
