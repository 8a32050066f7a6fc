package lockstep.program.termination;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lockstep.term.App;
import lockstep.term.Constructor;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** Sizes of values, as integer terms. A constructor with fields counts 1, plus weighted fields. */
final class Norms {
  /** Which fields count, and how much. */
  enum Kind {
    /** Only the recursive fields: the length of a list, the nodes of a tree. */
    SPINE,
    /** All fields, so the elements too. */
    WHOLE,
    /** The first recursive field twice, so a rotation to the right makes a tree smaller. */
    LEFT,
    /** The last recursive field twice. */
    RIGHT
  }

  private final Map<Kind, Map<Datatype, Function>> symbols = new EnumMap<>(Kind.class);
  private final Map<Symbol, Kind> kinds = new LinkedHashMap<>();

  private final Map<List<Sort>, Function> memberships = new LinkedHashMap<>();
  private final Map<Term, Term> expanded = new LinkedHashMap<>();

  /** The size of a term of a datatype, in terms of the sizes of its unknown parts. */
  Term of(Kind kind, Term term) {
    Function symbol = symbol(kind, (Datatype) term.sort());
    Term atom = App.of(symbol, term);
    Term size = expanded.get(atom);
    if (size == null) {
      size = atom;
      if (term.is(Op.ITE)) {
        size = Terms.ite(term.arg(0), of(kind, term.arg(1)), of(kind, term.arg(2)));
      } else if (term instanceof App app && app.symbol() instanceof Constructor constructor) {
        size = ofFields(kind, constructor, app.args());
      }
      expanded.put(atom, size);
    }
    return size;
  }

  private Function symbol(Kind kind, Datatype datatype) {
    Map<Datatype, Function> known = symbols.computeIfAbsent(kind, k -> new LinkedHashMap<>());
    Function symbol = known.get(datatype);
    if (symbol == null) {
      symbol =
          new Function(
              kind.name().toLowerCase(Locale.ROOT) + "-" + datatype.name(),
              List.of(datatype),
              Sort.INT,
              0);
      known.put(datatype, symbol);
      kinds.put(symbol, kind);
      Var value = new Var("x", datatype);
      symbol.define(
          new Equation(
              List.of(value), Terms.byConstructor(value, one -> of(kind, cell(one, value)))));
    }
    return symbol;
  }

  private static Term cell(Constructor constructor, Term value) {
    return App.of(
        constructor, constructor.selectors().stream().map(field -> App.of(field, value)).toList());
  }

  /** The size of the term as a call, or null if its sort has not been measured so. */
  @Nullable App known(Kind kind, Term term) {
    Function symbol =
        term.sort() instanceof Datatype datatype
            ? symbols.getOrDefault(kind, Map.of()).get(datatype)
            : null;
    return symbol == null ? null : App.of(symbol, term);
  }

  boolean isMembership(Term term) {
    return term instanceof App app && memberships.containsValue(app.symbol());
  }

  /** That the element is a field somewhere along the spine of the container. */
  Term contains(Term container, Term element) {
    List<Sort> sorts = List.of(container.sort(), element.sort());
    Function symbol = memberships.get(sorts);
    if (symbol == null) {
      symbol =
          new Function("contains-" + ((Datatype) container.sort()).name(), sorts, Sort.BOOL, 0);
      memberships.put(sorts, symbol);
      Var value = new Var("x", container.sort());
      Var sought = new Var("element", element.sort());
      symbol.define(
          new Equation(
              List.of(value, sought),
              Terms.byConstructor(value, one -> contains(cell(one, value), sought))));
    }
    Term atom = App.of(symbol, container, element);
    Term result = expanded.get(atom);
    if (result == null) {
      result = atom;
      if (container.is(Op.ITE)) {
        result =
            Terms.ite(
                container.arg(0),
                contains(container.arg(1), element),
                contains(container.arg(2), element));
      } else if (container instanceof App app && app.symbol() instanceof Constructor) {
        List<Term> places = new ArrayList<>();
        for (Term field : app.args()) {
          if (field.sort() == container.sort()) {
            places.add(contains(field, element));
          } else if (field.sort() == element.sort()) {
            places.add(Terms.eq(field, element));
          }
        }
        result = Terms.or(places);
      }
      expanded.put(atom, result);
    }
    return result;
  }

  /** A size or a membership, worked out for its rewritten arguments; null for any other term. */
  @Nullable Term reapply(Term term, Rewriter arguments) {
    Kind kind = kindOf(term);
    if (kind != null) {
      return of(kind, arguments.apply(term.arg(0)));
    }
    return isMembership(term)
        ? contains(arguments.apply(term.arg(0)), arguments.apply(term.arg(1)))
        : null;
  }

  /** The kind of size that the term is, or null if it is none. */
  @Nullable Kind kindOf(Term term) {
    return term instanceof App app ? kinds.get(app.symbol()) : null;
  }

  private Term ofFields(Kind kind, Constructor constructor, List<Term> fields) {

    List<Integer> recursive =
        DatatypeShape.children(constructor).stream().map(Selector::index).toList();
    List<Term> summands = new ArrayList<>();
    summands.add(IntLit.of(fields.isEmpty() ? 0 : 1));
    for (int i = 0; i < fields.size(); i++) {
      Term field = fields.get(i);
      if (kind == Kind.WHOLE ? field.sort() instanceof Datatype : recursive.contains(i)) {
        summands.add(of(kind, field));
      }
    }
    if (recursive.size() > 1 && (kind == Kind.LEFT || kind == Kind.RIGHT)) {
      summands.add(
          of(kind, fields.get(recursive.get(kind == Kind.LEFT ? 0 : recursive.size() - 1))));
    }
    return Terms.add(summands);
  }

  /** The numbers that describe the terms: integers as they are, records by field, else sizes. */
  List<Term> quantities(Kind kind, List<? extends Term> terms) {
    List<Term> quantities = new ArrayList<>();
    for (Term term : terms) {
      collect(kind, term, 2, quantities);
    }
    return quantities;
  }

  private void collect(Kind kind, Term term, int depth, List<Term> quantities) {
    if (term.sort() instanceof Sort.Int) {
      quantities.add(term);
    } else if (term.sort() instanceof Datatype datatype) {
      if (datatype.constructors().size() == 1 && depth > 0 && !datatype.isRecursive()) {
        for (Selector selector : datatype.constructors().get(0).selectors()) {
          collect(kind, Terms.apply(selector, term), depth - 1, quantities);
        }
      } else if (kind == Kind.WHOLE || datatype.isRecursive()) {
        quantities.add(of(kind, term));
      }
    }
  }

  /** A substitution that also works out the sizes of the constructors that it brings in. */
  Rewriter substitution(Map<? extends Term, ? extends Term> replacements) {
    return new Rewriter() {
      @Override
      protected Term rewrite(Term term) {
        Term replacement = replacements.get(term);
        if (replacement != null) {
          return replacement;
        }
        if (term instanceof Quantifier) {
          return new Substitution(replacements).apply(term);
        }
        Term worked = reapply(term, this);
        return worked == null ? descend(term) : worked;
      }
    };
  }

  Rewriter substitution(List<? extends Term> from, List<? extends Term> to) {
    Map<Term, Term> replacements = new LinkedHashMap<>();
    for (int i = 0; i < from.size(); i++) {
      replacements.put(from.get(i), to.get(i));
    }
    return substitution(replacements);
  }
}
