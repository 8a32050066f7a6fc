package lockstep.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Reach;
import lockstep.program.evidence.Use;
import lockstep.term.App;
import lockstep.term.ArrayValue;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Quantifier;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Pushes {@code select} through stores, maps and recursion. A function that returns an array
 * becomes one that returns its element at a further argument, so the set of a list becomes
 * membership.
 */
final class Selection extends Rewriter {
  private final Predicate<Function> copyable;
  private final Reach reach = new Reach();
  private final Map<Function, Function> copies = new LinkedHashMap<>();
  private final Map<Function, Function> projections = new LinkedHashMap<>();
  private final Map<Symbol, Function> originals = new LinkedHashMap<>();
  private final Map<List<Object>, Term> elements = new LinkedHashMap<>();

  private final Along agreement =
      new Along("element-of-") {
        @Override
        protected @Nullable Term statement(App call) {
          if (!originals.containsKey(call.symbol())) {
            return null;
          }
          App whole = original(call);
          if (!isArray(whole)) {
            return Terms.eq(call, whole);
          }
          int next = whole.args().size() + ((TheorySort) whole.sort()).domain().size();
          List<Term> index = call.args().subList(whole.args().size(), next);
          List<Term> given = carried(whole).stream().map(array -> select(array, index)).toList();
          return Terms.implies(
              Terms.eq(call.args().subList(next, call.args().size()), given),
              Terms.eq(call, select(whole, index)));
        }

        @Override
        protected void support(App call, Notes notes) {
          notes.add(new Use.Unfold(original(call)));
        }
      };

  /** Only the bodies of functions that pass the test are entered. */
  Selection(Predicate<Function> copyable) {
    this.copyable = copyable;
  }

  /** That the new calls in a result equal what they replace. */
  Evidence evidence(Term result) {
    return agreement.about(reach.of(List.of(result)));
  }

  static Term select(Term array, List<? extends Term> index) {
    List<Term> args = new ArrayList<>(List.of(array));
    args.addAll(index);
    return TheoryOp.SELECT.apply(args);
  }

  static List<Term> index(Term select) {
    return select.args().subList(1, select.args().size());
  }

  static boolean isArray(Term term) {
    return TheorySort.is(term.sort(), TheorySort.Kind.ARRAY);
  }

  static boolean returnsArray(Term term) {
    return isArray(term) && Calls.defined(term) != null;
  }

  boolean projectsAny() {
    return !projections.isEmpty();
  }

  private App original(App call) {
    Function function = Objects.requireNonNull(originals.get(call.symbol()));
    return App.of(function, call.args().subList(0, function.parameterSorts().size()));
  }

  @Override
  protected Term rewrite(Term term) {
    if (term.isValue() || term instanceof Quantifier || TheoryOp.LAMBDA.heads(term)) {
      return term;
    }
    if (TheoryOp.SELECT.heads(term)) {
      return element(term.arg(0), index(term));
    }
    Function function = Calls.defined(term);
    if (function == null || isArray(term) || !readsResults(function) || !copyable.test(function)) {
      return descend(term);
    }
    return reach.isRecursive(term)
        ? App.of(copy(function, List.of(), copies), apply(term.args()))
        : apply(Reach.body((App) term));
  }

  /** Whether the function reads an array, and has another function build one. */
  private static boolean readsResults(Function function) {
    Signature signature = Signature.of(List.of(App.of(function)));
    return signature.subterms().stream()
        .anyMatch(
            term ->
                TheoryOp.SELECT.heads(term) && Subterms.any(term.arg(0), Selection::returnsArray));
  }

  /** The result for the array's element. Neither argument has been rewritten yet. */
  private Term element(Term array, List<Term> index) {
    List<Object> key = List.of(array, index);
    Term element = elements.get(key);
    if (element == null) {
      element = read(array, index);
      elements.put(key, element);
    }
    return element;
  }

  private Term read(Term array, List<Term> index) {
    if (TheoryOp.STORE.heads(array)) {
      return Terms.ite(
          Terms.eq(apply(ArrayValue.index(array)), apply(index)),
          apply(stored(array, index)),
          element(array.arg(0), index));
    }
    if (TheoryOp.CONST.heads(array) || TheoryOp.LAMBDA.heads(array)) {
      return apply(Terms.simplify(select(array, index)));
    }
    if (TheoryOp.MAP.heads(array)) {
      return Terms.apply(
          ((Operator) ((App) array).symbol()).mapped(),
          array.args().stream().map(operand -> element(operand, index)).toList());
    }
    if (array.is(Op.ITE)) {
      return Terms.ite(
          apply(array.arg(0)), element(array.arg(1), index), element(array.arg(2), index));
    }
    Function function = Calls.defined(array);
    if (function == null || !copyable.test(function)) {
      return Terms.simplify(select(apply(array), apply(index)));
    }
    if (!reach.isRecursive(array)) {
      return element(Reach.body((App) array), index);
    }
    List<Term> args = new ArrayList<>(apply(array.args()));
    args.addAll(apply(index));
    carried((App) array).forEach(argument -> args.add(element(argument, index)));
    return App.of(copy(function, ((TheorySort) array.sort()).domain(), projections), args);
  }

  /**
   * The arguments of a call that its function only adds to. Their elements are passed along too.
   */
  private static List<Term> carried(App call) {
    Equation equation = Calls.equation(call);
    Set<Term> readers = Subterms.of(equation.body());
    readers.removeIf(
        term -> !TheoryOp.SELECT.heads(term) && !(Calls.isCall(term) && !isArray(term)));
    Set<Var> read = Subterms.variables(readers);
    List<Term> carried = new ArrayList<>();
    for (int i = 0; i < call.args().size(); i++) {
      if (call.arg(i).sort() == call.sort() && !read.contains(equation.parameters().get(i))) {
        carried.add(call.arg(i));
      }
    }
    return carried;
  }

  /** What a store puts at an index that equals its own. A counter then needs one recursive call. */
  private static Term stored(Term store, List<Term> index) {
    Map<Term, Term> reads = new LinkedHashMap<>();
    for (Term term : Subterms.of(ArrayValue.stored(store))) {
      if (TheoryOp.SELECT.heads(term) && index(term).equals(ArrayValue.index(store))) {
        reads.put(term, select(term.arg(0), index));
      }
    }
    return new Substitution(reads).apply(ArrayValue.stored(store));
  }

  /** The function with its body rewritten, and read at further parameters of these sorts if any. */
  private Function copy(Function function, List<Sort> domain, Map<Function, Function> known) {
    Function copy = known.get(function);
    if (copy != null) {
      return copy;
    }
    Equation equation = Objects.requireNonNull(function.equation());
    List<Var> parameters = new ArrayList<>(equation.parameters().stream().map(Var::fresh).toList());
    Term body = Substitution.body(equation, parameters);
    List<Var> index = domain.stream().map(sort -> new Var("x", sort)).toList();
    List<Term> arrays = index.isEmpty() ? List.of() : carried(App.of(function, parameters));
    parameters.addAll(index);
    for (Term array : arrays) {
      Var element = new Var("element", ((TheorySort) array.sort()).range());
      parameters.add(element);
      elements.put(List.of(array, index), element);
    }
    copy =
        new Function(
            function.name() + (index.isEmpty() ? "" : "_at"),
            parameters.stream().map(Var::sort).toList(),
            index.isEmpty() ? body.sort() : ((TheorySort) body.sort()).range(),
            function.line());
    known.put(function, copy);
    originals.put(copy, function);
    return copy.define(
        new Equation(
            parameters, index.isEmpty() ? apply(body) : element(body, List.copyOf(index))));
  }
}
