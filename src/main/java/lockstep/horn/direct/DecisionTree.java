package lockstep.horn.direct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.horn.direct.DataFlow.Case;
import lockstep.runtime.GaveUp;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Constructor;
import lockstep.term.Function;
import lockstep.term.Op;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Values;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/** The cases of a predicate, merged into one nest of tests. Where cases overlap, one is chosen. */
final class DecisionTree {
  private static final int MOST_NODES = 4000;

  private sealed interface Node {}

  private record Leaf(Case chosen) implements Node {}

  /** No case applies; an impossible gap is one that no input reaches. */
  private record Gap(boolean possible) implements Node {}

  private record Split(Term atom, Node yes, Node no) implements Node {}

  private record Candidate(List<Term> tests, Case source) {}

  private final Set<Function> recursive;
  private final Paths paths;
  private final Node root;
  private int nodes;
  private boolean overlapping;
  private boolean partial;

  /**
   * Builds the tree.
   *
   * @param recursive the functions being defined, whose calls are tested last
   * @throws GaveUp if it grows too large
   */
  DecisionTree(List<Case> cases, Set<Function> recursive, Paths paths) {
    this.recursive = recursive;
    this.paths = paths;
    List<Candidate> candidates = new ArrayList<>();
    for (Case source : cases) {
      List<Term> tests = new ArrayList<>(source.tests());
      tests.sort(Comparator.comparingInt(this::cost).thenComparingInt(this::depth));
      candidates.add(new Candidate(tests, source));
    }
    root = build(candidates, new ArrayList<>());
  }

  /** Whether two cases might apply to one input. */
  boolean isOverlapping() {
    return overlapping;
  }

  /** Whether some input might have no case. */
  boolean isPartial() {
    return partial;
  }

  /** That some case applies. */
  Term domain() {
    return domain(root);
  }

  private static Term domain(Node node) {
    if (node instanceof Split split) {
      return Terms.ite(split.atom(), domain(split.yes()), domain(split.no()));
    }
    return BoolLit.of(node instanceof Leaf);
  }

  /** The head's argument at a position, as a Bool if its sort has two values. */
  Term output(int index, Sort sort) {
    Term output = output(root, index, sort);
    return output == null ? Values.first(sort) : output;
  }

  private @Nullable Term output(Node node, int index, Sort sort) {
    if (node instanceof Leaf leaf) {
      Term value = leaf.chosen().head().get(index);
      return Folding.isTwoValued(value.sort()) ? Folding.toBool(value) : value;
    }
    if (!(node instanceof Split split)) {
      return null;
    }
    Term yes = output(split.yes(), index, sort);
    Term no = output(split.no(), index, sort);
    if (yes != null && no != null) {
      return Terms.ite(split.atom(), yes, no);
    }
    Term only = yes == null ? no : yes;
    if (only == null || !protects(split.atom(), only)) {
      return only;
    }
    return Terms.ite(Terms.signed(yes != null, split.atom()), only, Values.first(sort));
  }

  /** Whether a selector or the end of a recursion may depend on the test. */
  private boolean protects(Term atom, Term value) {
    if (isTester(atom)) {
      return Subterms.any(value, part -> part.args().contains(atom.arg(0)));
    }
    Set<Var> counters = Subterms.variables(atom);
    counters.removeIf(variable -> variable.sort() != Sort.INT);
    for (Term part : Subterms.of(value)) {
      if (isRecursiveCall(part)) {
        for (Term arg : part.args()) {
          if (arg.sort() == Sort.INT
              && !(arg instanceof Var)
              && !Collections.disjoint(counters, Subterms.variables(arg))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Node build(List<Candidate> candidates, List<Term> path) {
    if (++nodes > MOST_NODES) {
      throw new GaveUp("a predicate has too many cases");
    }
    if (candidates.isEmpty()) {
      boolean possible = path.size() < 2 || paths.isPossible(path);
      partial |= possible;
      return new Gap(possible);
    }
    Term next = null;
    for (Candidate candidate : candidates) {
      if (candidate.tests().isEmpty()) {
        overlapping |= candidates.size() > 1;
        return new Leaf(candidate.source());
      }
      Term first = candidate.tests().get(0);
      next = next == null || cost(first) < cost(next) ? first : next;
    }
    Term atom = atom(Objects.requireNonNull(next));
    Node yes = branch(candidates, path, atom, true);
    Node no = branch(candidates, path, atom, false);
    if (yes instanceof Gap gap && !gap.possible()) {
      return no;
    }
    return no instanceof Gap gap && !gap.possible() ? yes : new Split(atom, yes, no);
  }

  private Node branch(List<Candidate> candidates, List<Term> path, Term atom, boolean sign) {
    Map<Term, Term> known = new LinkedHashMap<>(Map.of(atom, BoolLit.of(sign)));
    if (sign && atom instanceof App app && app.symbol() instanceof Tester tester) {
      for (Constructor other : tester.constructor().datatype().constructors()) {
        known.putIfAbsent(App.of(other.tester(), app.args()), BoolLit.FALSE);
      }
    }
    Substitution assumption = new Substitution(known);
    List<Candidate> remaining = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Term tests = Terms.and(assumption.apply(candidate.tests()));
      if (tests != BoolLit.FALSE) {
        remaining.add(new Candidate(Subterms.conjuncts(tests), candidate.source()));
      }
    }
    path.add(Terms.signed(sign, atom));
    Node node = build(remaining, path);
    path.remove(path.size() - 1);
    return node;
  }

  /** Patterns come first and recursion last, so that each test is made under its guards. */
  private int cost(Term literal) {
    if (Subterms.any(literal, this::isRecursiveCall)) {
      return 2;
    }
    return isTester(atom(literal)) && Subterms.functions(List.of(literal)).isEmpty() ? 0 : 1;
  }

  /** Patterns are tested from the outside in. */
  private int depth(Term literal) {
    return cost(literal) == 0 ? Subterms.of(atom(literal)).size() : 0;
  }

  private boolean isRecursiveCall(Term term) {
    return term instanceof App app
        && app.symbol() instanceof Function function
        && recursive.contains(function);
  }

  private static boolean isTester(Term atom) {
    return atom instanceof App app && app.symbol() instanceof Tester;
  }

  private static Term atom(Term literal) {
    return literal.is(Op.NOT) ? literal.arg(0) : literal;
  }
}
