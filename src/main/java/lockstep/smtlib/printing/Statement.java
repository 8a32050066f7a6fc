package lockstep.smtlib.printing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.runtime.Budget;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Datatype;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Quantifier;
import lockstep.term.Schema;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Tester;
import lockstep.term.Var;
import lockstep.term.simplify.Matcher;
import lockstep.term.simplify.Rewriter;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import lockstep.term.simplify.Unifier;

/**
 * A lemma as a person would state it. It is equivalent to the proof's own, and only for printing.
 */
public final class Statement {
  /** The lemma is that these do not all hold. */
  private final List<Term> literals;

  private final Term formula;
  private final List<Var> variables;

  /**
   * Tidies a formula that holds for all values of its variables.
   *
   * @param kept variables that stay as they are, even if an equation determines them
   */
  public Statement(Term claim, Set<Var> constants, Set<Var> kept) {
    Set<Var> fixed = new LinkedHashSet<>(constants);
    fixed.addAll(kept);
    Rewriter plain = new Unnumbering();
    Term denial = Unifier.of(Terms.not(plain.apply(claim)), fixed, Budget.none()).residue();
    literals = withoutImplied(Subterms.conjuncts(plain.apply(denial)));
    formula = oriented(implication(literals), new LinkedHashMap<>());
    variables = new ArrayList<>(Subterms.variables(formula));
    variables.removeAll(constants);
  }

  public Term formula() {
    return formula;
  }

  public List<Var> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** A measure, without the tests that no size can pass. */
  public static Term measure(Term measure) {
    return new Unnumbering().apply(measure);
  }

  /**
   * An invariant often lists a base case, such as {@code a = 0 and b = 0}, beside {@code a = b}.
   */
  private static List<Term> withoutImplied(List<Term> literals) {
    List<Term> left = new ArrayList<>(literals);
    for (Term literal : literals) {
      Map<Term, Term> values = new LinkedHashMap<>();
      for (Term fact : Subterms.conjuncts(Terms.not(literal))) {
        if (fact.is(Op.EQ) && fact.arg(0).isValue() != fact.arg(1).isValue()) {
          int side = fact.arg(0).isValue() ? 0 : 1;
          values.put(fact.arg(1 - side), fact.arg(side));
        } else if (fact instanceof App app
            && app.symbol() instanceof Tester tester
            && tester.constructor().selectors().isEmpty()) {
          values.put(fact.arg(0), App.of(tester.constructor()));
        }
      }
      left.remove(literal);
      if (new Unnumbering().apply(new Substitution(values).apply(Terms.and(left)))
          != BoolLit.FALSE) {
        left.add(literal);
      }
    }
    return left;
  }

  /** That the literals do not all hold, with the weightiest as the conclusion. */
  private static Term implication(List<Term> literals) {
    if (literals.isEmpty()) {
      return BoolLit.FALSE;
    }
    List<Term> premises = new ArrayList<>(literals);
    Term last =
        Collections.max(
            premises,
            Comparator.<Term, Boolean>comparing(literal -> literal.is(Op.NOT) && depth(literal) > 0)
                .thenComparingInt(Statement::depth));
    premises.remove(last);
    premises.replaceAll(Phrasing::of);
    premises.removeIf(premise -> premise == BoolLit.TRUE);
    Term conclusion = Phrasing.of(Terms.not(last));
    return premises.isEmpty()
        ? conclusion
        : App.of(
            Op.IMPLIES,
            premises.size() == 1 ? premises.get(0) : App.of(Op.AND, premises),
            conclusion);
  }

  /** How deeply calls nest, sizes aside. */
  private static int depth(Term whole) {
    Map<Term, Integer> depths = new LinkedHashMap<>();
    for (Term term : Subterms.of(whole)) {
      int depth = term.args().stream().mapToInt(arg -> depths.getOrDefault(arg, 0)).max().orElse(0);
      boolean calls = term instanceof App app && app.symbol() instanceof Function;
      depths.put(term, calls && !Datatype.isSize(term) ? depth + 1 : depth);
    }
    return depths.getOrDefault(whole, 0);
  }

  /** Each equation as a rule that rewrites from left to right. */
  private static Term oriented(Term term, Map<Term, Term> done) {
    Term result = done.get(term);
    if (result != null) {
      return result;
    }
    List<Term> args = term.args().stream().map(arg -> oriented(arg, done)).toList();
    if (term instanceof Quantifier binder) {
      result = Quantifier.of(binder.universal(), binder.variables(), args.get(0));
    } else if (term.is(Op.EQ)) {
      int deeper = depth(args.get(1)) > depth(args.get(0)) ? 1 : 0;
      List<Term> sides = new ArrayList<>(List.of(args.get(deeper), args.get(1 - deeper)));
      int less = sides.get(0).is(Op.SUB) ? 0 : 1;
      Term difference = sides.get(less);
      Term other = sides.get(1 - less);
      if (difference.is(Op.SUB)
          && difference.arg(1) instanceof IntLit
          && (less == 0 || difference.arg(0).is(Op.ADD))) {
        List<Term> sum = new ArrayList<>(other.is(Op.ADD) ? other.args() : List.of(other));
        sum.add(difference.arg(1));
        sides = List.of(difference.arg(0), App.of(Op.ADD, sum));
      }
      result = App.of(Op.EQ, sides);
    } else {
      result = term instanceof App app ? App.of(app.symbol(), args) : term;
    }
    done.put(term, result);
    return result;
  }

  /** Whether the other lemma is seen to be an instance of this one, perhaps with more premises. */
  public boolean covers(Statement other) {
    return new Matcher(new LinkedHashSet<>(variables))
            .subsuming(flatLiterals(), other.flatLiterals())
        != null;
  }

  private List<Term> flatLiterals() {
    return literals.stream().map(Schema::flatten).toList();
  }
}
