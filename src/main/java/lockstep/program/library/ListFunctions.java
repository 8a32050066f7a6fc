package lockstep.program.library;

import java.util.List;
import java.util.function.BinaryOperator;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Terms;

/** Functions on one list datatype. A cell may store any number of fields. */
public final class ListFunctions {
  private final DatatypeShape shape;
  private final Datatype list;
  private final Constructor cons;
  private final Selector tail;
  private final Var xs;
  private final Var ys;
  private final Function append;

  /** The datatype must be a list. */
  public ListFunctions(Datatype list) {
    this.list = list;
    shape = list.shape();
    tail = shape.tail();
    cons = shape.cons();
    xs = new Var("xs", list);
    ys = new Var("ys", list);
    append = binary("append", list, self -> Terms.ite(isCons(xs), withTail(onRest(self, ys)), ys));
  }

  /** The same function at each call. The other methods define a new one. */
  public Function append() {
    return append;
  }

  public Function reverse() {
    Term nil = App.of(shape.nil());
    return define(
        "reverse",
        list,
        List.of(xs),
        self -> Terms.ite(isCons(xs), App.of(append, App.of(self, rest(xs)), withTail(nil)), nil));
  }

  /** Removes the first occurrence of its first argument. A cell must store one field. */
  public Function remove() {
    Term first = head(xs);
    Var x = new Var("x", first.sort());
    return define(
        "remove",
        list,
        List.of(x, xs),
        self -> {
          Term later = withTail(App.of(self, x, rest(xs)));
          return Terms.ite(isCons(xs), Terms.ite(Terms.eq(x, first), rest(xs), later), xs);
        });
  }

  public Function prefix() {
    return inStep("prefix", BoolLit.TRUE, Terms.eq(fields(xs), fields(ys)));
  }

  public Function suffix() {
    return binary(
        "suffix",
        Sort.BOOL,
        self -> Terms.or(Terms.eq(xs, ys), Terms.and(isCons(ys), App.of(self, xs, rest(ys)))));
  }

  /** That two lists are equally long, and the first fields of partners are related. */
  public Function pointwise(String name, BinaryOperator<Term> relation) {
    return inStep(name, Terms.not(isCons(ys)), relation.apply(head(xs), head(ys)));
  }

  /** The measures must be those of the one field that a cell stores. */
  public Function subset(Measures elements) {
    Term found = Terms.not(elements.of(Measures.Pivoted.AVOIDS, ys, head(xs)));
    return binary(
        "subset", Sort.BOOL, self -> Terms.implies(isCons(xs), Terms.and(found, onRest(self, ys))));
  }

  /** The step holds of each cell of the first list and its partner; then the end must hold. */
  private Function inStep(String name, Term end, Term step) {
    return binary(
        name,
        Sort.BOOL,
        self -> Terms.ite(isCons(xs), Terms.and(isCons(ys), step, onRest(self, rest(ys))), end));
  }

  private Function binary(String name, Sort result, Body body) {
    return define(name, result, List.of(xs, ys), body);
  }

  /** The body of a function that may call itself. */
  private interface Body {
    Term of(Function self);
  }

  private Function define(String name, Sort result, List<Var> parameters, Body body) {
    List<Sort> sorts = parameters.stream().map(Var::sort).toList();
    Function function = new Function(name + "-" + list.name(), sorts, result, 0);
    return function.define(new Equation(parameters, body.of(function)));
  }

  private Term onRest(Function self, Term second) {
    return App.of(self, rest(xs), second);
  }

  /** The first cell of the first list, in front of another tail. */
  private Term withTail(Term other) {
    return App.of(
        cons, cons.selectors().stream().map(f -> f == tail ? other : App.of(f, xs)).toList());
  }

  private List<Term> fields(Term cell) {
    return cons.selectors().stream()
        .filter(field -> field != tail)
        .<Term>map(field -> App.of(field, cell))
        .toList();
  }

  private Term head(Term cell) {
    return App.of(shape.head(), cell);
  }

  private Term isCons(Term term) {
    return Terms.is(cons, term);
  }

  private Term rest(Term cell) {
    return App.of(tail, cell);
  }
}
