package lockstep.program.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.backend.Backends;
import lockstep.backend.Smt;
import lockstep.runtime.Budget;
import lockstep.runtime.Effort;
import lockstep.term.App;
import lockstep.term.BoolLit;
import lockstep.term.Function;
import lockstep.term.Schema;
import lockstep.term.Subterms;
import lockstep.term.Symbol;
import lockstep.term.Term;
import lockstep.term.proof.Block;
import lockstep.term.proof.Descent;
import lockstep.term.proof.Lemma;
import lockstep.term.proof.Proof;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;

/**
 * Makes a proof's lemmas short for a reader. A product's lemma has every call of its state for a
 * premise and all of its invariant for a conclusion, and the proof often needs few of either.
 */
public final class Shortening {

  private final Smt smt;
  private final Budget budget;
  private final Rehearsal rehearsal = new Rehearsal();
  private final List<List<Lemma>> blocks = new ArrayList<>();
  private final Map<Symbol, Lemma> lemmas = new LinkedHashMap<>();

  /** What each lemma says now. One that is no longer needed says {@code true}. */
  private Map<Symbol, Term> formulas = new LinkedHashMap<>();

  private Shortening(Smt smt, Budget budget) {
    this.smt = smt;
    this.budget = budget;
  }

  /** The proof, shortened as far as the budget allows. The caller must have it checked again. */
  public static Proof of(Proof proof, Backends backends, Budget budget) {
    try (Smt smt = backends.smt()) {
      Shortening shortening = new Shortening(smt, budget);
      shortening.collect(proof.blocks());
      shortening.blocks.forEach(shortening::dropPremises);
      List<Lemma> usersFirst = new ArrayList<>(shortening.lemmas.values());
      Collections.reverse(usersFirst);
      usersFirst.forEach(shortening::dropConclusions);
      return new Proof(shortening.rebuild(proof.blocks()));
    }
  }

  private void collect(List<Block> all) {
    for (Block block : all) {
      if (block instanceof Block.Prove prove) {
        blocks.add(prove.lemmas());
        for (Lemma lemma : prove.lemmas()) {
          lemmas.put(lemma.name(), lemma);
          formulas.put(lemma.name(), lemma.formula());
        }
      } else if (block instanceof Block.Holds holds) {
        collect(holds.blocks());
      }
    }
  }

  private Term formula(Lemma lemma) {
    return formulas.getOrDefault(lemma.name(), BoolLit.TRUE);
  }

  /** The literals that the lemma says cannot all hold. */
  private List<Term> literals(Lemma lemma) {
    return Subterms.conjuncts(Terms.not(formula(lemma)));
  }

  /**
   * A premise may be needed only to be passed round the block, so all about one function go
   * together first.
   */
  private void dropPremises(List<Lemma> block) {
    Set<Function> functions = Subterms.functions(block.stream().map(this::formula).toList());
    for (Function function : block.size() > 1 ? functions : Set.<Function>of()) {
      drop(block, literal -> Subterms.functions(List.of(literal)).contains(function));
    }
    for (Lemma lemma : block) {
      literals(lemma).forEach(premise -> drop(List.of(lemma), literal -> literal == premise));
    }
  }

  private void drop(List<Lemma> some, Predicate<Term> premise) {
    Map<Symbol, Term> stronger = new LinkedHashMap<>();
    for (Lemma lemma : some) {
      List<Term> kept = literals(lemma);
      if (kept.removeIf(premise) && !kept.isEmpty()) {
        stronger.put(lemma.name(), Terms.not(Terms.and(kept)));
      }
    }
    change(stronger, user -> false);
  }

  private void dropConclusions(Lemma lemma) {
    Predicate<Lemma> uses = user -> instances(user).anyMatch(instance -> instance.is(lemma.name()));
    // Only the kernel knows what it needs of a lemma that nothing uses.
    if (lemmas.values().stream().noneMatch(uses)
        || change(Map.of(lemma.name(), BoolLit.TRUE), uses)) {
      return;
    }
    for (int i = 0; i < literals(lemma).size(); i++) {
      List<Term> parts = Subterms.conjuncts(Terms.not(literals(lemma).get(i)));
      for (int j = parts.size() - 1;
          j >= 0 && parts.size() > 1 && i < literals(lemma).size();
          j--) {
        List<Term> fewer = new ArrayList<>(parts);
        fewer.remove(j);
        List<Term> weaker = literals(lemma);
        weaker.set(i, Terms.not(Terms.and(fewer)));
        parts = change(Map.of(lemma.name(), Terms.not(Terms.and(weaker))), uses) ? fewer : parts;
      }
    }
  }

  private static Stream<App> instances(Lemma lemma) {
    return Stream.concat(lemma.uses().stream(), lemma.hypotheses().stream().map(Descent::call));
  }

  /** Makes the change if the changed lemmas, and those that it affects, still follow. */
  private boolean change(Map<? extends Symbol, ? extends Term> change, Predicate<Lemma> affected) {
    Map<Symbol, Term> before = formulas;
    formulas = new LinkedHashMap<>(before);
    formulas.putAll(change);
    boolean stands =
        lemmas.values().stream()
            .filter(lemma -> change.containsKey(lemma.name()) || affected.test(lemma))
            .allMatch(this::follows);
    formulas = stands ? formulas : before;
    return stands;
  }

  private boolean follows(Lemma lemma) {
    if (formula(lemma) == BoolLit.TRUE) {
      return true;
    }
    if (budget.expired() || lemma.whole() || !lemma.closures().isEmpty()) {
      return false;
    }
    List<Term> facts = new ArrayList<>(lemma.assumptions());
    facts.add(Terms.not(formula(lemma)));
    for (App use : lemma.uses()) {
      Lemma used = lemmas.get(use.symbol());
      if (used != null) {
        facts.add(Substitution.of(used.variables(), use.args()).apply(formula(used)));
      } else if (use.symbol() instanceof Function) {
        facts.addAll(Reach.facts(List.of(new Use.Unfold(use))));
      }
    }
    for (Descent hypothesis : lemma.hypotheses()) {
      Lemma target = Objects.requireNonNull(lemmas.get(hypothesis.call().symbol()));
      Substitution at = Substitution.of(target.variables(), hypothesis.call().args());
      facts.add(
          Terms.implies(
              Rehearsal.holds(hypothesis.arcs(), lemma.measures(), at.apply(target.measures())),
              at.apply(formula(target))));
    }
    facts.replaceAll(Schema::flatten);
    smt.push();
    try {
      rehearsal.formulas(facts).forEach(smt::add);
      return smt.check(List.of(), budget.within(Effort.GLANCE)) == Smt.Status.UNSAT;
    } finally {
      smt.pop();
    }
  }

  private List<Block> rebuild(List<Block> all) {
    List<Block> shorter = new ArrayList<>();
    for (Block block : all) {
      if (block instanceof Block.Prove prove) {
        List<Lemma> kept =
            prove.lemmas().stream()
                .filter(lemma -> isKept(lemma.name()))
                .map(this::rebuild)
                .toList();
        shorter.addAll(kept.isEmpty() ? List.of() : List.of(new Block.Prove(kept)));
      } else {
        shorter.add(
            block instanceof Block.Holds holds
                ? new Block.Holds(holds.assertion(), rebuild(holds.blocks()))
                : block);
      }
    }
    return shorter;
  }

  private boolean isKept(Symbol symbol) {
    return formulas.get(symbol) != BoolLit.TRUE;
  }

  private Lemma rebuild(Lemma lemma) {
    return new Lemma(
        lemma.name(),
        lemma.variables(),
        formula(lemma),
        lemma.measures(),
        lemma.assumptions(),
        lemma.uses().stream().filter(use -> isKept(use.symbol())).toList(),
        lemma.hypotheses().stream()
            .filter(hypothesis -> isKept(hypothesis.call().symbol()))
            .toList(),
        lemma.closures(),
        lemma.whole());
  }
}
