package lockstep.smtlib.printing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lockstep.term.Quantifier;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.TheoryOp;
import lockstep.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Decides which subterms get a {@code let}, and where: just inside the innermost quantifier that
 * holds all their occurrences. That is sound when a variable has one binder, so a quantifier that
 * shares a variable with another is left to be planned on its own.
 */
final class Sharing {
  /** The whole term, or the body of a quantifier. */
  private static final class Region {
    final @Nullable Region outer;
    final int depth;
    final List<Term> shared = new ArrayList<>();

    Region(@Nullable Region outer) {
      this.outer = outer;
      this.depth = outer == null ? 0 : outer.depth + 1;
    }
  }

  private static final class Node {
    final Term term;
    int uses;
    int size;
    @Nullable Region home;

    Node(Term term) {
      this.term = term;
    }
  }

  private final Map<Term, Node> nodes = new LinkedHashMap<>();
  private final List<Node> partsFirst = new ArrayList<>();
  private final Set<Var> rebound = new LinkedHashSet<>();
  private final Region whole = new Region(null);
  private final Map<Term, Region> bodies = new LinkedHashMap<>();

  /** A subterm of at most {@code small} symbols is repeated instead. */
  Sharing(Term root, Set<Term> subterms, int small) {
    Set<Var> bound = new LinkedHashSet<>();
    for (Term term : subterms) {
      if (term instanceof Quantifier quantifier) {
        for (Var variable : quantifier.variables()) {
          if (!bound.add(variable)) {
            rebound.add(variable);
          }
        }
      }
    }
    visit(root).home = whole;
    for (int i = partsFirst.size() - 1; i >= 0; i--) {
      place(partsFirst.get(i));
    }
    for (Node node : partsFirst) {
      // No quantifier is small: it must be written once, since it has lets of its own.
      node.size =
          node.term instanceof Quantifier || TheoryOp.LAMBDA.heads(node.term) ? small + 1 : 1;
      for (Term part : parts(node.term)) {
        node.size = Math.min(small + 1, node.size + node(part).size);
      }
      if (node.uses > 1 && node.size > small) {
        Objects.requireNonNull(node.home).shared.add(node.term);
        node.size = 1;
      }
    }
  }

  /** The plan for the body of a quantifier that {@link #standsAlone}. */
  static Sharing of(Term root, int small) {
    return new Sharing(root, Subterms.of(root), small);
  }

  private Node visit(Term term) {
    Node node = nodes.get(term);
    if (node == null) {
      node = new Node(term);
      nodes.put(term, node);
      for (Term part : parts(term)) {
        visit(part);
      }
      partsFirst.add(node);
    }
    node.uses++;
    return node;
  }

  private void place(Node node) {
    Region region = Objects.requireNonNull(node.home);
    if (node.term instanceof Quantifier) {
      region = new Region(region);
      bodies.put(node.term, region);
    }
    for (Term part : parts(node.term)) {
      Node inner = node(part);
      inner.home = inner.home == null ? region : common(inner.home, region);
    }
  }

  private static Region common(Region first, Region second) {
    Region a = first;
    Region b = second;
    while (!a.equals(b)) {
      if (a.depth >= b.depth) {
        a = Objects.requireNonNull(a.outer);
      } else {
        b = Objects.requireNonNull(b.outer);
      }
    }
    return a;
  }

  private Node node(Term term) {
    return Objects.requireNonNull(nodes.get(term));
  }

  private List<Term> parts(Term term) {
    return TheoryOp.LAMBDA.heads(term)
            || (term instanceof Quantifier quantifier && standsAlone(quantifier))
        ? List.of()
        : term.args();
  }

  boolean standsAlone(Quantifier quantifier) {
    return !Collections.disjoint(rebound, quantifier.variables());
  }

  /** The subterms to bind around the whole term, parts first. */
  List<Term> outermost() {
    return whole.shared;
  }

  /** The subterms to bind around the quantifier's body, parts first. */
  List<Term> inside(Quantifier quantifier) {
    return Objects.requireNonNull(bodies.get(quantifier)).shared;
  }
}
