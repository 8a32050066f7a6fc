package lockstep.prover.induction;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Along;
import lockstep.program.evidence.Claim;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Notes;
import lockstep.program.evidence.Use;
import lockstep.program.library.Fold;
import lockstep.program.library.ListFunctions;
import lockstep.program.library.Measures;
import lockstep.program.library.Ordering;
import lockstep.program.library.Ordering.Against;
import lockstep.term.App;
import lockstep.term.Datatype;
import lockstep.term.DatatypeShape;
import lockstep.term.Equation;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Selector;
import lockstep.term.Sort;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Two facts that reduce questions about lists of numbers to how often each number occurs, with
 * their proofs.
 */
public final class Contents {
  private final DatatypeShape list;

  private final Measures measures;
  private final Function ascending;
  private final Function remove;
  private final Var xs;
  private final Var ys;

  /** An element on which two ascending lists disagree, if they differ. */
  private final Function difference;

  private final Along signs;

  /** The elements are integers or Peano numbers, and the measures rank them by value. */
  Contents(DatatypeShape list, Measures measures) {
    this.list = list;

    this.measures = measures;
    this.ascending = measures.fold(Ordering.ASCENDING, Against.FIRST).function(list.sort());
    this.remove = new ListFunctions(list.sort()).remove();
    this.xs = new Var("xs", list.sort());
    this.ys = new Var("ys", list.sort());
    this.difference =
        new Function("difference", List.of(list.sort(), list.sort()), list.head().sort(), 0);
    Term lower =
        Terms.ite(Terms.le(measures.rank(head(xs)), measures.rank(head(ys))), head(xs), head(ys));
    Term both =
        Terms.ite(Terms.eq(head(xs), head(ys)), App.of(difference, tail(xs), tail(ys)), lower);
    difference.define(
        new Equation(
            List.of(xs, ys), Terms.ite(isNil(xs), head(ys), Terms.ite(isNil(ys), head(xs), both))));
    Symbol count = count(xs, head(xs)).symbol();
    this.signs =
        new Along("sign-") {
          @Override
          protected @Nullable Term statement(App call) {
            return call.is(count) ? Terms.le(IntLit.ZERO, call) : null;
          }
        };
  }

  /**
   * The facts for a script's own sort, or null unless it is a list of integers or Peano numbers.
   */
  public static @Nullable Contents of(Sort sort) {
    DatatypeShape list = DatatypeShape.ofList(sort);
    if (list == null) {
      return null;
    }
    Sort element = list.head().sort();
    if (DatatypeShape.isPeano(element)) {
      return new Contents(list, new Measures(element, Fold.size("size")::of));
    }
    return element == Sort.INT
        ? new Contents(list, new Measures(element, UnaryOperator.identity()))
        : null;
  }

  /**
   * The ways in which two lists can differ: one is not sorted, or they hold an element unequally
   * often.
   *
   * @param exhaustive that there is no other way
   */
  public record Mismatch(List<Term> ways, Var element, Evidence exhaustive) {}

  /** A conjunction with each way in the place of its literal that says that two lists differ. */
  public Mismatch mismatch(List<Term> literals, Term disequality, Aliases aliases) {
    Term rest = Terms.and(literals.stream().filter(other -> other != disequality).toList());
    Term left = Terms.atom(disequality).arg(0);
    Term right = Terms.atom(disequality).arg(1);
    App differing = App.of(difference, left, right);
    Var element = aliases.name("x", differing);
    List<Term> ways =
        Stream.of(isAscending(left), isAscending(right), agree(left, right, element))
            .map(claim -> Terms.and(rest, Terms.not(claim)))
            .toList();
    return new Mismatch(ways, element, equality().about(List.of(differing)));
  }

  private Term isAscending(Term value) {
    return App.of(ascending, value);
  }

  /** The function that removes the first occurrence of an element. */
  Function remove() {
    return remove;
  }

  App count(Term value, Term element) {
    return (App) measures.of(Measures.Pivoted.OCCURRENCES, value, element);
  }

  /** That the two lists hold the element equally often. */
  Term agree(Term left, Term right, Term element) {
    return Terms.eq(count(left, element), count(right, element));
  }

  /** That two ascending lists are equal if they agree on their {@link #difference}. */
  private Along equality() {
    Symbol count = count(xs, head(xs)).symbol();
    Along absent =
        new Along("least-") {
          @Override
          protected @Nullable Term statement(App call) {
            if (!call.is(count)) {
              return null;
            }
            Term below =
                Terms.or(
                    isNil(call.arg(0)),
                    Terms.lt(measures.rank(call.arg(1)), measures.rank(head(call.arg(0)))));
            return Terms.implies(
                Terms.and(isAscending(call.arg(0)), below), Terms.eq(call, IntLit.ZERO));
          }

          @Override
          protected void support(App call, Notes notes) {
            unfoldOrder(call.arg(0), notes);
          }
        };
    return new Along("equal-by-") {
      @Override
      protected @Nullable Term statement(App call) {
        return call.is(difference)
            ? Terms.implies(
                Terms.and(isAscending(xs), isAscending(ys), agree(xs, ys, call)), Terms.eq(xs, ys))
            : null;
      }

      @Override
      protected void support(App call, Notes notes) {
        for (Term side : List.of(xs, ys)) {
          unfoldOrder(side, notes);
          unfoldCount(side, call, notes);
          absent.about(List.of(count(side, call))).write(notes);
        }
        if (list.head().sort() instanceof Datatype) {
          notes.add(oneToOne().at(List.of(head(xs), head(ys))));
        }
      }
    };
  }

  /** That Peano numbers of one rank are equal. */
  private Claim oneToOne() {
    Var a = new Var("a", list.head().sort());
    Var b = a.fresh();
    Selector predecessor = ((Datatype) a.sort()).shape().tail();
    Claim claim =
        new Claim(
            "one-to-one",
            List.of(a, b),
            Terms.and(
                Terms.le(IntLit.ZERO, measures.rank(a)),
                Terms.le(IntLit.ZERO, measures.rank(b)),
                Terms.implies(Terms.eq(measures.rank(a), measures.rank(b)), Terms.eq(a, b))));
    Term lessA = App.of(predecessor, a);
    Term lessB = App.of(predecessor, b);
    return claim.because(
        Evidence.all(
            List.of(
                new Use.Measure(List.of(Terms.add(Datatype.size(a), Datatype.size(b)))),
                new Use.Unfold((App) measures.rank(a)),
                new Use.Unfold((App) measures.rank(b)),
                claim.at(List.of(lessA, lessB), Claim.SMALLER),
                claim.at(List.of(lessA, b), Claim.SMALLER),
                claim.at(List.of(a, lessB), Claim.SMALLER))));
  }

  /**
   * A predicate that holds of lists with equal counts: for any two, an element on which they agree
   * only if it does.
   */
  record Permutation(Function witness, Along holds) {}

  /**
   * The fact for a predicate that holds of two empty lists, and still does when an element is put
   * into both.
   *
   * @param step over the given variables: the element, and the lists before and after it is put in
   */
  Permutation permutation(Symbol predicate, Evidence base, List<Var> variables, Evidence step) {
    Function witness =
        new Function("surplus", List.of(list.sort(), list.sort()), list.head().sort(), 0);
    Term later = App.of(witness, tail(xs), App.of(remove, head(xs), ys));
    witness.define(
        new Equation(
            List.of(xs, ys),
            Terms.ite(
                isNil(xs),
                head(ys),
                Terms.ite(Terms.le(count(ys, head(xs)), IntLit.ZERO), head(xs), later))));
    return new Permutation(
        witness,
        new Along("permutation-by-") {
          @Override
          protected @Nullable Term statement(App call) {
            return call.is(witness)
                ? Terms.implies(agree(xs, ys, call), App.of(predicate, xs, ys))
                : null;
          }

          @Override
          protected void support(App call, Notes notes) {
            unfoldCount(xs, call, notes);
            unfoldCount(ys, call, notes);
            base.and(step.map(Substitution.of(variables, List.of(head(xs), tail(xs), ys))::apply))
                .write(notes);
            notes.add(removal().at(List.of(head(xs), ys, call)));
          }
        });
  }

  /** That removing a member lowers its count by one, and no other. */
  private Claim removal() {
    Var member = new Var("x", list.head().sort());
    Var any = new Var("y", list.head().sort());
    App fewer = App.of(remove, member, ys);
    Term lost = Terms.ite(Terms.eq(member, any), IntLit.ONE, IntLit.ZERO);
    Claim claim =
        new Claim(
            "removal",
            List.of(member, ys, any),
            Terms.implies(
                Terms.lt(IntLit.ZERO, count(ys, member)),
                Terms.eq(Terms.add(count(fewer, any), lost), count(ys, any))));
    return claim.because(
        Evidence.all(
            List.of(
                new Use.Measure(List.of(Datatype.size(ys))),
                new Use.Unfold(fewer),
                new Use.Unfold(count(ys, member)),
                new Use.Unfold(count(ys, any)),
                new Use.Unfold(count(fewer, any)),
                claim.at(List.of(member, tail(ys), any), Claim.SMALLER))));
  }

  private void unfoldOrder(Term value, Notes notes) {
    notes.add(new Use.Unfold(App.of(ascending, value)));
    notes.add(new Use.Unfold(App.of(ascending, tail(value))));
  }

  private void unfoldCount(Term value, Term element, Notes notes) {
    notes.add(new Use.Unfold(count(value, element)));
    signs.about(List.of(count(tail(value), element))).write(notes);
  }

  private Term isNil(Term value) {
    return Terms.is(list.nil(), value);
  }

  private Term head(Term value) {
    return App.of(list.head(), value);
  }

  private Term tail(Term value) {
    return App.of(list.tail(), value);
  }
}
