package lockstep.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import lockstep.smtlib.syntax.SExpr;
import lockstep.term.Sort;
import lockstep.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one application, each read at most once. A term such as {@code nil} has no sort
 * of its own, so reading it can be put off until its neighbours have told which is expected.
 */
final class Arguments {
  /** Reads one argument. It may return null only if there is no hint and it is not forced. */
  interface Source {
    @Nullable Term read(int index, @Nullable Sort hint, boolean force);
  }

  private final Context context;
  private final SExpr at;
  private final List<SExpr> exprs;
  private final Source source;
  private final @Nullable Term[] terms;
  private final boolean[] attempted;

  Arguments(Context context, SExpr at, List<SExpr> exprs, Source source) {
    this.context = context;
    this.at = at;
    this.exprs = exprs;
    this.source = source;
    this.terms = new Term[exprs.size()];
    this.attempted = new boolean[exprs.size()];
  }

  /** Arguments that are terms already. */
  static Arguments of(Context context, SExpr at, List<? extends Term> terms) {
    return new Arguments(
        context, at, Collections.nCopies(terms.size(), at), (i, hint, force) -> terms.get(i));
  }

  static String miscount(String name, int expected, int given) {
    return name
        + " takes "
        + expected
        + (expected == 1 ? " argument" : " arguments")
        + ", not "
        + given;
  }

  /** The whole application. */
  SExpr at() {
    return at;
  }

  SExpr expr(int index) {
    return exprs.get(index);
  }

  int size() {
    return terms.length;
  }

  void require(String name, int count) {
    if (size() != count) {
      throw at.error(miscount(name, count, size()));
    }
  }

  void requireAtLeast(String name, int count) {
    if (size() < count) {
      throw at.error(miscount(name, count, size()).replace(" takes ", " takes at least "));
    }
  }

  /** The argument, or null if its sort is not known without a hint. */
  @Nullable Term attempt(int index) {
    if (terms[index] == null && !attempted[index]) {
      attempted[index] = true;
      terms[index] = source.read(index, null, false);
    }
    return terms[index];
  }

  /** The argument, of whatever sort. */
  Term force(int index, @Nullable Sort hint) {
    Term term = terms[index];
    if (term == null) {
      term = Objects.requireNonNull(source.read(index, hint, true));
      terms[index] = term;
    }
    return term;
  }

  Term get(int index, Sort sort) {
    return context.theories.expect(exprs.get(index), force(index, sort), sort);
  }

  /** The arguments from the index on, which must have the sort. */
  List<Term> all(int from, Sort sort) {
    List<Term> all = new ArrayList<>(size() - from);
    for (int i = from; i < size(); i++) {
      all.add(get(i, sort));
    }
    return all;
  }

  /** The arguments from the index on, which must have one sort; null if that is still open. */
  @Nullable List<Term> alike(int from, @Nullable Sort hint, boolean force) {
    if (hint != null) {
      return all(from, hint);
    }
    Sort common = null;
    for (int i = from; i < size(); i++) {
      Term term = attempt(i);
      if (term != null && (common == null || context.theories.yields(common, term.sort()))) {
        common = term.sort();
      }
    }
    if (common == null && !force) {
      return null;
    }
    return all(from, common == null ? force(from, null).sort() : common);
  }
}
