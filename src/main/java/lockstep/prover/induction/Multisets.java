package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lockstep.program.Calls;
import lockstep.program.evidence.Aliases;
import lockstep.program.evidence.Evidence;
import lockstep.program.evidence.Tactic;
import lockstep.program.library.Measures;
import lockstep.term.App;
import lockstep.term.DatatypeShape;
import lockstep.term.IntLit;
import lockstep.term.Op;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Reduces questions about the order of a list of integers to questions about its {@link Contents}.
 */
final class Multisets {
  /**
   * A predicate that holds of exactly the lists with equal occurrences.
   *
   * @param agreement that it implies equal counts, over the variables: two lists and an integer
   */
  private record Characterisation(
      List<Var> variables, Evidence agreement, Contents.Permutation converse) {}

  private final Testing testing;
  private final Discovery discovery;
  private final Measures measures;
  private final Aliases aliases;
  private final Map<Sort, Contents> lists = new LinkedHashMap<>();
  private final Map<Symbol, Optional<Characterisation>> permutations = new LinkedHashMap<>();

  Multisets(Testing testing, Discovery discovery, Measures measures, Aliases aliases) {
    this.measures = measures;
    this.testing = testing;
    this.discovery = discovery;
    this.aliases = aliases;
  }

  /** Evidence that refutes the formula by way of occurrences, or null. */
  @Nullable Evidence refute(Term formula, Tactic<Term> prover) {
    List<Term> literals = Subterms.conjuncts(formula);
    for (Term literal : literals) {
      Term atom = Terms.atom(literal);
      boolean binary = atom.args().size() == 2 && atom.arg(0).sort() == atom.arg(1).sort();
      DatatypeShape list = binary ? DatatypeShape.ofList(atom.arg(0).sort()) : null;
      if (list == null || !(list.head().sort() instanceof Sort.Int)) {
        continue;
      }
      Contents contents = lists.computeIfAbsent(list.sort(), sort -> new Contents(list, measures));
      if (atom.is(Op.EQ) && literal != atom && comparesIntegers(formula)) {
        Contents.Mismatch mismatch = contents.mismatch(literals, literal, aliases);
        List<Term> ways = mismatch.ways();
        Evidence found =
            ways.stream().anyMatch(testing::isSatisfiable) ? null : Tactic.all(ways, prover);
        if (found != null) {
          return found.and(mismatch.exhaustive());
        }
      } else if (Calls.defined(atom) != null) {
        Symbol predicate = ((App) atom).symbol();
        Characterisation known = characterise(predicate, list, contents, prover);
        if (known != null) {
          Justified counted = byOccurrences(literals, predicate, known, contents);
          return counted.then(prover.refute(counted.term()));
        }
      }
    }
    return null;
  }

  /** A denied permutation has a witness; an asserted one agrees on all values in sight. */
  private Justified byOccurrences(
      List<Term> literals, Symbol permutation, Characterisation known, Contents contents) {
    Set<Var> values = Subterms.variables(literals);
    values.removeIf(variable -> !(variable.sort() instanceof Sort.Int));
    List<Term> result = new ArrayList<>();
    List<Evidence> evidence = new ArrayList<>();
    for (Term literal : literals) {
      if (literal.is(Op.NOT) && literal.arg(0).is(permutation)) {
        App call = App.of(known.converse().witness(), literal.arg(0).args());
        Var witness = aliases.name("x", call);
        values.add(witness);
        result.add(Terms.not(contents.agree(call.arg(0), call.arg(1), witness)));
        evidence.add(known.converse().holds().about(List.of(call)));
      } else if (!literal.is(permutation)) {
        result.add(literal);
      }
    }
    for (Term literal : literals) {
      for (Var value : literal.is(permutation) ? values : Set.<Var>of()) {
        result.add(contents.agree(literal.arg(0), literal.arg(1), value));
        evidence.add(
            known
                .agreement()
                .map(
                    Substitution.of(
                            known.variables(), List.of(literal.arg(0), literal.arg(1), value))
                        ::apply));
      }
    }
    return new Justified(Terms.and(result), Evidence.all(evidence));
  }

  /** Null unless the predicate is proved to be a permutation. */
  private @Nullable Characterisation characterise(
      Symbol predicate, DatatypeShape list, Contents contents, Tactic<Term> prover) {
    Optional<Characterisation> known = permutations.get(predicate);
    if (known != null) {
      return known.orElse(null);
    }
    Var xs = new Var("xs", list.sort());
    Var ys = xs.fresh();
    Var x = new Var("x", list.head().sort());
    Var any = new Var("x", Sort.INT);
    Term nil = App.of(list.nil());
    List<Term> failures =
        List.of(
            Terms.and(App.of(predicate, xs, ys), Terms.not(contents.agree(xs, ys, any))),
            Terms.not(App.of(predicate, nil, nil)),
            Terms.and(
                Terms.lt(IntLit.ZERO, contents.count(ys, x)),
                App.of(predicate, xs, App.of(contents.remove(), x, ys)),
                Terms.not(App.of(predicate, list.cell(x, xs), ys))));
    permutations.put(predicate, Optional.empty());
    if (failures.stream().anyMatch(testing::isSatisfiable)) {
      return null;
    }
    discovery.prefer(contents.remove());
    List<Evidence> proofs = new ArrayList<>();
    try {
      for (Term failure : failures) {
        Evidence proof = prover.refute(failure);
        if (proof == null) {
          return null;
        }
        proofs.add(proof);
      }
    } finally {
      permutations.remove(predicate);
    }
    Characterisation found =
        new Characterisation(
            List.of(xs, ys, any),
            proofs.get(0),
            contents.permutation(predicate, proofs.get(1), List.of(x, xs, ys), proofs.get(2)));
    permutations.put(predicate, Optional.of(found));
    return found;
  }

  private static boolean comparesIntegers(Term formula) {
    return Signature.of(List.of(formula)).subterms().stream().anyMatch(term -> term.is(Op.LE));
  }
}
