package lockstep.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lockstep.smtlib.printing.SortText;
import lockstep.smtlib.syntax.Lexicon;
import lockstep.smtlib.syntax.SExpr;
import lockstep.smtlib.syntax.SExprReader;
import lockstep.term.App;
import lockstep.term.Element;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import lockstep.term.TheorySort;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/** Finds what the head of an application means: a plain, qualified or indexed identifier. */
final class Applications {
  private final Context context;
  private final TermReader reader;
  private final int horizon;

  Applications(Context context, TermReader reader, int horizon) {
    this.context = context;
    this.reader = reader;
    this.horizon = horizon;
  }

  @Nullable Term apply(SExpr head, Arguments arguments, @Nullable Sort hint, boolean force) {
    if (!(head instanceof SExpr.Group group)) {
      return plain(head, arguments, hint, force);
    }
    if (group.startsWith("as")) {
      return qualified(group.items(3, "(as identifier sort)"), arguments);
    }
    if (group.startsWith("_") && group.size() > 2) {
      return indexed(group, arguments, hint, force);
    }
    if (group.startsWith("lambda")) {
      return context.lambdas.apply(reader.term(head), head, arguments, 0);
    }
    throw head.unexpected("a function's name");
  }

  private List<Callee> meanings(String name, int arity) {
    List<Callee> meanings =
        context.prelude.extend(context.symbols.lookup(name, horizon), name, arity);
    return meanings.isEmpty() && name.startsWith("is-")
        ? context.members.testers(meanings(name.substring(3), 0))
        : meanings;
  }

  private @Nullable Term plain(
      SExpr head, Arguments arguments, @Nullable Sort hint, boolean force) {
    String name = head.name();
    Term local = reader.local(name);
    if (local != null && (arguments.size() == 0 || context.lambdas.isFunction(local.sort()))) {
      return arguments.size() == 0 ? local : context.lambdas.apply(local, head, arguments, 0);
    }
    List<Callee> meanings = meanings(name, arguments.size());
    Overloads overloads = new Overloads(context, arguments, hint, force);
    boolean builtIn = Lexicon.isOperator(name) || TheoryReader.has(name);
    if (builtIn && !meanings.isEmpty()) {
      // A script's own abs or + hides the built-in one only at its own signature.
      List<Callee> fitting = overloads.fitting(meanings);
      meanings =
          fitting.isEmpty() && !Lexicon.isOperator(name) && !hasTheorySort(arguments)
              ? meanings
              : fitting;
    }
    if (meanings.size() == 1 && meanings.get(0).parameters().size() != arguments.size()) {
      Term higherOrder = context.lambdas.convert(meanings.get(0), arguments, hint);
      if (higherOrder != null) {
        return higherOrder;
      }
    }
    if (!meanings.isEmpty()) {
      return overloads.resolve(meanings);
    }
    if (Lexicon.isOperator(name)) {
      return new Operators(context, name, arguments).apply(hint, force);
    }
    if (builtIn) {
      return new TheoryReader(context, name, List.of(), arguments).read(hint, force);
    }
    if (name.equals("tuple.project")) {
      return context.prelude.project(List.of(), arguments);
    }
    if (name.equals("nullable.lift")) {
      arguments.requireAtLeast(name, 2);
      return context.prelude.lift(
          arguments,
          contents -> Objects.requireNonNull(apply(arguments.expr(0), contents, null, true)));
    }
    if (arguments.size() == 0 && head instanceof SExpr.Word && isNegativeNumeral(name)) {
      return IntLit.of(new BigInteger(name));
    }
    if (arguments.size() == 0
        && head instanceof SExpr.Word
        && name.length() <= SExprReader.MOST_DIGITS
        && name.matches("-[0-9]+\\.[0-9]+")) {
      return Literals.decimal(name);
    }
    throw head.error(
        local != null
            ? head + " is a variable, not a function"
            : (arguments.size() == 0 ? "unknown constant " : "unknown function ") + head);
  }

  private static boolean hasTheorySort(Arguments arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      Term argument = arguments.attempt(i);
      if (argument != null && argument.sort() instanceof TheorySort) {
        return true;
      }
    }
    return false;
  }

  /** Z3 reads {@code -1} as a number. */
  private static boolean isNegativeNumeral(String name) {
    return name.length() > 1
        && name.length() <= SExprReader.MOST_DIGITS
        && name.charAt(0) == '-'
        && name.chars().skip(1).allMatch(Lexicon::isDigit);
  }

  private Term qualified(List<SExpr> items, Arguments arguments) {
    SExpr identifier = items.get(1);
    Sort sort = reader.sort(items.get(2));
    if (identifier instanceof SExpr.Group && !identifier.startsWith("_") && arguments.size() == 0) {
      // CVC4 let a whole term be ascribed.
      return reader.term(identifier, sort);
    }
    if (!(identifier instanceof SExpr.Group) && meanings(identifier.name(), 0).isEmpty()) {
      Element element = SortText.element(identifier.name(), sort);
      if (element != null && arguments.size() == 0) {
        return element;
      }
    }
    Term term = Objects.requireNonNull(apply(identifier, arguments, sort, true));
    return context.theories.expect(arguments.at(), term, sort);
  }

  private @Nullable Term indexed(
      SExpr.Group head, Arguments arguments, @Nullable Sort hint, boolean force) {
    String name = head.get(1).name();
    Overloads overloads = new Overloads(context, arguments, hint, force);
    List<Callee> special = head.size() == 3 ? onDatatype(name, head.get(2), arguments) : null;
    if (special != null) {
      if (special.isEmpty()) {
        String wanted = name.equals("is") ? "a constructor" : "a selector";
        throw head.get(2).unexpected(wanted);
      }
      return overloads.resolve(special);
    }
    if (name.equals("tuple.project") || name.equals("tuple_project")) {
      return context.prelude.project(head.from(2), arguments);
    }
    if (name.equals("fmf.card") && head.size() == 4) {
      arguments.require(name, 0);
      return Cardinality.atMost(reader.sort(head.get(2)), head.get(3));
    }
    if (name.equals("divisible") && head.size() == 3) {
      arguments.require(name, 1);
      Term divisor = reader.term(head.get(2), Sort.INT);
      return App.of(Op.EQ, App.of(Op.MOD, arguments.get(0, Sort.INT), divisor), IntLit.ZERO);
    }
    for (Callee callee : meanings(name, arguments.size())) {
      if (callee.typeParameters().size() == head.size() - 2) {
        List<Sort> sorts = new ArrayList<>();
        for (SExpr sort : head.from(2)) {
          sorts.add(reader.sort(sort));
        }
        return overloads.apply(callee, Type.bind(callee.typeParameters(), sorts));
      }
    }
    if ((name.equals("map") || name.equals("as-array")) && head.size() == 3) {
      return lifted(name, head.get(2), arguments);
    }
    if (TheoryReader.has(name)) {
      return new TheoryReader(context, name, head.from(2), arguments).read(hint, force);
    }
    throw head.error("unknown indexed identifier " + head.get(1));
  }

  /**
   * A function as an array, or applied to the elements of arrays. Z3 may write it with its
   * signature.
   */
  private Term lifted(String name, SExpr function, Arguments arguments) {
    boolean signed =
        function instanceof SExpr.Group group
            && group.size() == 3
            && !group.startsWith("_")
            && !group.startsWith("as");
    SExpr head = signed ? ((SExpr.Group) function).get(0) : function;
    Pointwise.Call call =
        operands ->
            Objects.requireNonNull(apply(head, Arguments.of(context, head, operands), null, true));
    if (name.equals("map")) {
      return new Pointwise(context).map(call, arguments);
    }
    arguments.require(name, 0);
    List<Callee> meanings = meanings(head.name(), 1);
    if (meanings.size() != 1
        || meanings.get(0).parameters().isEmpty()
        || !meanings.get(0).typeParameters().isEmpty()) {
      throw head.unexpected("a function with one signature");
    }
    List<Var> indices =
        context.sorts.instantiate(meanings.get(0).parameters(), Map.of()).stream()
            .map(sort -> new Var("x", sort))
            .toList();
    return Pointwise.array(indices, call.at(indices));
  }

  /** The meanings of a tester, an updater or a tuple's selector; null for any other name. */
  private @Nullable List<Callee> onDatatype(String name, SExpr index, Arguments arguments) {
    return switch (name) {
      case "is" -> context.members.testers(meanings(memberName(index), 0));
      case "update", "update-field" -> context.members.updaters(meanings(memberName(index), 1));
      case "tuple.select", "tuple_select" -> tupleField(index, arguments);
      case "tuple.update", "tuple_update" -> context.members.updaters(tupleField(index, arguments));
      default -> null;
    };
  }

  /** Z3 prints a member with its signature, and cvc5 with {@code as}. */
  private static String memberName(SExpr index) {
    if (index instanceof SExpr.Group group && group.size() == 3) {
      return group.get(group.startsWith("as") ? 1 : 0).name();
    }
    return index.name();
  }

  private List<Callee> tupleField(SExpr index, Arguments arguments) {
    arguments.requireAtLeast("a tuple's selector", 1);
    return context.prelude.tupleField(arguments.force(0, null).sort(), TermReader.index(index));
  }
}
