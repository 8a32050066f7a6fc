package lockstep.smtlib;

import java.util.ArrayList;
import java.util.List;
import lockstep.smtlib.printing.SortText;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Operator;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.TheorySort;
import lockstep.term.Typing;
import lockstep.term.Values;
import org.jspecify.annotations.Nullable;

/** Reads one application of a theory's operator, by the signatures of {@link TheoryOp}. */
final class TheoryReader {
  private final Context context;
  private final String name;
  private final List<SExpr> indices;
  private final Arguments arguments;

  TheoryReader(Context context, String name, List<SExpr> indices, Arguments arguments) {
    this.context = context;
    this.name = name;
    this.indices = indices;
    this.arguments = arguments;
  }

  /** Whether a theory has the name. */
  static boolean has(String name) {
    return !TheoryOp.named(name).isEmpty()
        || Literals.has(name)
        || SetOperators.has(name)
        || Shorthands.has(name);
  }

  /** The application; or null if only a hint can tell its sort, and it is not forced. */
  @Nullable Term read(@Nullable Sort hint, boolean force) {
    if (Literals.has(name)) {
      arguments.require(name, 0);
      return Literals.named(arguments.at(), name, indices);
    }
    Term special =
        SetOperators.has(name)
            ? new SetOperators(context, name, arguments).read(hint)
            : Shorthands.has(name)
                ? new Shorthands(context, name, indices, arguments).read()
                : null;
    if (special != null) {
      return special;
    }
    if (hint == null
        && List.of("const", "seq.empty", "set.empty", "bag.empty", "set.universe").contains(name)) {
      if (!force) {
        return null;
      }
      throw arguments
          .at()
          .error("the sort of " + name + " is ambiguous: write (as " + name + " SORT)");
    }
    return fromTable(hint);
  }

  /** The application of the first operator of this name that takes the arguments. */
  Term fromTable(@Nullable Sort hint) {
    List<Integer> numbers = new ArrayList<>();
    indices.forEach(index -> numbers.add(TermReader.index(index)));
    List<Term> terms = List.of();
    for (TheoryOp op : TheoryOp.named(name)) {
      terms = terms(op, hint);
      Term term = apply(op, numbers, terms, op == TheoryOp.CONST || terms.isEmpty() ? hint : null);
      if (term != null) {
        return term;
      }
    }
    List<String> sorts = new ArrayList<>();
    terms.forEach(term -> sorts.add(SortText.text(term.sort())));
    String head =
        indices.isEmpty()
            ? name
            : "(_ "
                + name
                + " "
                + String.join(" ", indices.stream().map(SExpr::toString).toList())
                + ")";
    throw arguments
        .at()
        .error(
            terms.isEmpty()
                ? (hint == null || !name.contains(".")
                    ? "unknown constant " + head
                    : head + " is no constant of sort " + SortText.text(hint))
                : head + " does not take arguments of the sorts (" + String.join(" ", sorts) + ")");
  }

  /** The arguments, each converted to the sort that the operator expects if it can be. */
  private List<Term> terms(TheoryOp op, @Nullable Sort hint) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      boolean repeats = op.isLeftAssociative() || op.isChainable();
      Sort expected =
          op == TheoryOp.CONST && hint instanceof TheorySort array && !array.arguments().isEmpty()
              ? array.range()
              : Typing.expected(
                  op, repeats ? Math.min(i, 1) : i, i == 0 ? null : terms.get(0).sort());
      Term term = arguments.force(i, expected == null && i == 0 ? firstHint(op, hint) : expected);
      if (expected == null) {
        term = context.lambdas.asArray(term, arguments.expr(i));
      } else if (context.theories.yields(term.sort(), expected)
          || (expected == Sort.INT && TheoryOp.POWER.heads(term))) {
        term = arguments.get(i, expected);
      }
      terms.add(term);
    }
    return terms;
  }

  private @Nullable Sort firstHint(TheoryOp op, @Nullable Sort hint) {
    return switch (op) {
      // Any array will do to have a function's name read as one, as Z3 does.
      case SELECT, SEQ_MAP, SEQ_MAPI, SEQ_FOLDL, SEQ_FOLDLI ->
          arguments.expr(0) instanceof SExpr.Group
              ? null
              : TheorySort.array(List.of(Sort.INT), Sort.INT);
      case SEQ_CONCAT -> neighbour(hint);
      default -> null;
    };
  }

  private @Nullable Sort neighbour(@Nullable Sort hint) {
    Term second =
        arguments.size() < 2 || arguments.attempt(0) != null ? null : arguments.attempt(1);
    return second == null ? hint : second.sort();
  }

  /** Expands what SMT-LIB lets a binary operator abbreviate. Null if it is ill sorted. */
  static @Nullable Term apply(
      TheoryOp op, List<Integer> indices, List<Term> terms, @Nullable Sort ascribed) {
    if (terms.size() > 2 && (op.isLeftAssociative() || op.isChainable())) {
      List<Term> links = new ArrayList<>();
      Term left = terms.get(0);
      for (Term right : terms.subList(1, terms.size())) {
        Term link = apply(op, indices, List.of(left, right), null);
        if (link == null) {
          return null;
        }
        links.add(link);
        left = op.isChainable() ? right : link;
      }
      return op.isChainable() ? App.of(Op.AND, links) : left;
    }
    if (terms.size() == 1
        && op == TheoryOp.CONCAT
        && TheorySort.is(terms.get(0).sort(), TheorySort.Kind.BIT_VECTOR)) {
      return terms.get(0);
    }
    Operator operator = Operator.of(op, indices, Sorts.of(terms), ascribed);
    if (operator == null) {
      return null;
    }
    if (op == TheoryOp.SEQ_EMPTY) {
      return Values.first(operator.resultSort());
    }
    return op.isVariadic() && terms.size() == 1
        ? terms.get(0)
        : Literals.fold(App.of(operator, terms));
  }
}
