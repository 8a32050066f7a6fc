package lockstep.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import lockstep.smtlib.printing.SortText;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.App;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads {@code match} as a chain of {@code ite} over testers. The first case that fits wins. */
final class MatchReader implements Arguments.Source {
  private static final int ANY = -1;

  private record Case(int variant, List<String> names, List<Term> values) {}

  private final Context context;
  private final TermReader reader;
  private final SExpr.Group match;
  private final List<Case> cases = new ArrayList<>();
  private final List<SExpr> bodies = new ArrayList<>();

  MatchReader(Context context, TermReader reader, SExpr.Group match) {
    this.context = context;
    this.reader = reader;
    this.match = match;
  }

  @Nullable Term read(@Nullable Sort hint, boolean force) {
    if (match.size() < 3) {
      throw match.unexpected("(match term (cases))");
    }
    Term subject = reader.term(match.get(1));
    List<SortSymbol.Variant> variants = context.members.variants(subject.sort());
    if (variants.isEmpty()) {
      throw Sorts.mismatch(match.get(1), "a datatype", subject.sort());
    }
    // Z3 and early TIP write (match t (case pattern body) ...).
    boolean legacy = match.get(2).startsWith("case");
    for (SExpr item :
        legacy
            ? defaultLast(match.from(2), variants)
            : match.items(3, "(match term (cases))").get(2).items("a list of cases")) {
      List<SExpr> parts = item.items(legacy ? 3 : 2, "a pattern and a term");
      cases.add(pattern(parts.get(legacy ? 1 : 0), subject, variants));
      bodies.add(parts.get(legacy ? 2 : 1));
    }
    int last = lastReachable(variants);
    List<Term> results = new Arguments(context, match, bodies, this).alike(0, hint, force);
    if (results == null) {
      return null;
    }
    Term result = results.get(last);
    for (int i = last - 1; i >= 0; i--) {
      Term test = context.members.test(subject, cases.get(i).variant());
      result = App.of(Op.ITE, test, results.get(i), result);
    }
    return result;
  }

  /** TIP's {@code default} is for the constructors that no case names, wherever it stands. */
  private static List<SExpr> defaultLast(List<SExpr> written, List<SortSymbol.Variant> variants) {
    if (variants.stream().anyMatch(variant -> variant.name().equals("default"))) {
      return written;
    }
    List<SExpr> named = new ArrayList<>();
    List<SExpr> defaults = new ArrayList<>();
    for (SExpr item : written) {
      (item.items(3, "a pattern and a term").get(1).is("default") ? defaults : named).add(item);
    }
    named.addAll(defaults);
    return named;
  }

  @Override
  public @Nullable Term read(int index, @Nullable Sort hint, boolean force) {
    Case own = cases.get(index);
    TermReader.Shadow shadow = reader.bind(own.names(), own.values());
    Term body = reader.read(bodies.get(index), hint, force);
    reader.restore(shadow);
    return body;
  }

  private int lastReachable(List<SortSymbol.Variant> variants) {
    Set<Integer> covered = new LinkedHashSet<>();
    for (int i = 0; i < cases.size(); i++) {
      covered.add(cases.get(i).variant());
      if (covered.contains(ANY) || covered.size() == variants.size()) {
        return i;
      }
    }
    int missing = 0;
    while (covered.contains(missing)) {
      missing++;
    }
    throw match.error("the match has no case for " + variants.get(missing).name());
  }

  private Case pattern(SExpr pattern, Term subject, List<SortSymbol.Variant> variants) {
    List<SExpr> items = pattern instanceof SExpr.Group group ? group.items() : List.of(pattern);
    if (pattern.startsWith("as") && items.size() == 3) {
      items = items.subList(1, 2);
    } else if (items.isEmpty()) {
      throw pattern.unexpected("a pattern");
    }
    SExpr head = items.get(0);
    int variant = variants.size() - 1;
    while (variant != ANY && !variants.get(variant).name().equals(head.name())) {
      variant--;
    }
    if (variant == ANY) {
      if (pattern instanceof SExpr.Group) {
        throw head.unexpected("a constructor of " + SortText.text(subject.sort()));
      }
      return bind(ANY, items, List.of(subject));
    }
    List<Term> fields = context.members.fields(subject, variant);
    if (fields.size() != items.size() - 1) {
      throw pattern.error(Arguments.miscount(head.name(), fields.size(), items.size() - 1));
    }
    return bind(variant, items.subList(1, items.size()), fields);
  }

  private static Case bind(int variant, List<SExpr> variables, List<Term> values) {
    List<SExpr> named = new ArrayList<>();
    List<Term> bound = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i) instanceof SExpr.Group) {
        throw variables.get(i).error("patterns cannot be nested: use a match inside the case");
      }
      if (!variables.get(i).is("_")) {
        named.add(variables.get(i));
        bound.add(values.get(i));
      }
    }
    return new Case(variant, TermReader.distinct(named), bound);
  }
}
