package lockstep.prover.induction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.automata.product.Extent;
import lockstep.program.Calls;
import lockstep.program.evidence.Aliases;
import lockstep.program.library.Measures;
import lockstep.program.library.Measures.Pivoted;
import lockstep.program.library.Ordering;
import lockstep.program.library.Ordering.Against;
import lockstep.term.App;
import lockstep.term.Evaluator;
import lockstep.term.Function;
import lockstep.term.IntLit;
import lockstep.term.Model;
import lockstep.term.Signature;
import lockstep.term.Sort;
import lockstep.term.Subterms;
import lockstep.term.Term;
import lockstep.term.Var;
import lockstep.term.simplify.Substitution;
import lockstep.term.simplify.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the inner calls of a formula by variables and a contract: a few properties, chosen by
 * testing, that their results have and that the rest of the proof needs.
 */
final class Contracts {
  private static final int MOST_PIVOTS = 4;

  private final Testing testing;
  private final Measures measures;

  private final Aliases aliases;

  Contracts(Testing testing, Measures measures, Aliases aliases) {
    this.aliases = aliases;
    this.testing = testing;
    this.measures = measures;
  }

  /** Formulas that are all unsatisfiable only if this one is; none if no contract will do. */
  List<Term> obligations(Term formula) {
    List<Term> obligations = obligations(formula, false);
    return obligations.isEmpty() ? obligations(formula, true) : obligations;
  }

  /** With {@code inCells}, a call that builds a field of a cell counts as an inner call too. */
  private List<Term> obligations(Term formula, boolean inCells) {
    List<Term> context = new ArrayList<>(Subterms.conjuncts(formula));
    if (context.isEmpty()) {
      return List.of();
    }
    Term deepest =
        Collections.max(
            context,
            Comparator.comparingInt(new Extent()::nesting)
                .thenComparingInt(literal -> Subterms.of(literal).size()));
    context.remove(deepest);
    Map<Term, Term> results = new LinkedHashMap<>();
    collect(deepest, false, inCells, results);
    if (results.isEmpty() || !testing.isSatisfiable(Terms.and(context))) {
      return List.of();
    }
    // Each property, with the formula that is satisfiable if a call's result lacks it.
    Map<Term, Term> candidates = new LinkedHashMap<>();
    results.forEach(
        (call, result) -> {
          Term known = about(call, context);
          for (Term property : properties(result, formula, deepest)) {
            Term lacking = Terms.not(Substitution.of(result, call).apply(property));
            candidates.put(property, Terms.and(known, lacking));
          }
        });
    Term general = new Substitution(results).apply(formula);
    Map<Term, Term> contract = new LinkedHashMap<>();
    for (Model model;
        (model = testing.model(Terms.and(general, Terms.and(contract.keySet())))) != null; ) {
      Term property = excluding(model, candidates);
      if (property == null) {
        return List.of();
      }
      contract.put(property, candidates.remove(property));
    }
    if (contract.isEmpty()) {
      return List.of();
    }
    for (Term property : List.copyOf(contract.keySet())) {
      Set<Term> fewer = new LinkedHashSet<>(contract.keySet());
      fewer.remove(property);
      if (!testing.isSatisfiable(Terms.and(general, Terms.and(fewer)))) {
        contract.remove(property);
      }
    }
    List<Term> obligations =
        new ArrayList<>(List.of(Terms.and(Terms.and(contract.keySet()), general)));
    obligations.addAll(contract.values());
    return obligations;
  }

  /** The first property that the model lacks and that the calls seem to have, or null. */
  private @Nullable Term excluding(Model model, Map<Term, Term> candidates) {
    Evaluator spurious = testing.evaluator(model);
    for (Map.Entry<Term, Term> candidate : candidates.entrySet()) {
      if (!spurious.holds(candidate.getKey()) && !testing.isSatisfiable(candidate.getValue())) {
        return candidate.getKey();
      }
    }
    return null;
  }

  /** The literals about the call's own data, and those about integers alone. */
  private static Term about(Term call, List<Term> context) {
    Set<Var> own = Subterms.variables(call);
    List<Term> relevant = new ArrayList<>(context);
    relevant.removeIf(
        literal ->
            Subterms.variables(literal).stream()
                .anyMatch(variable -> Calls.isData(variable) && !own.contains(variable)));
    return Terms.and(relevant);
  }

  /** The calls that build data for another such call, each with a variable. */
  private void collect(Term term, boolean inner, boolean inCells, Map<Term, Term> results) {
    boolean builds = Calls.isData(term) && Calls.defined(term) != null;
    if (builds && inner) {
      results.putIfAbsent(term, aliases.name("result", term));
    } else if (!term.isValue()) {
      boolean below = inner || builds || (inCells && Calls.isCell(term));
      term.args().forEach(arg -> collect(arg, below, inCells, results));
    }
  }

  /** The integers that the literal puts into cells, then the formula's integer variables. */
  private static List<Term> pivots(Term formula, Term literal) {
    Set<Term> pivots = new LinkedHashSet<>();
    Subterms.of(literal).stream().filter(Calls::isCell).forEach(cell -> pivots.addAll(cell.args()));
    pivots.addAll(Subterms.variables(formula));
    return pivots.stream()
        .filter(term -> term.sort() instanceof Sort.Int)
        .limit(MOST_PIVOTS)
        .toList();
  }

  /** Weaker and cheaper properties come first. */
  private List<Term> properties(Term data, Term formula, Term literal) {
    List<Term> properties = new ArrayList<>();
    for (Function function : Signature.of(List.of(formula)).functions()) {
      if (function.resultSort() == Sort.BOOL
          && function.parameterSorts().equals(List.of(data.sort()))) {
        properties.add(App.of(function, data));
      }
    }
    for (Term pivot : pivots(formula, literal)) {
      properties.add(measures.of(Pivoted.AT_LEAST, data, pivot));
      properties.add(measures.of(Pivoted.AT_MOST, data, pivot));
      properties.add(measures.of(Pivoted.AT_LEAST, data, Terms.add(pivot, IntLit.ONE)));
      properties.add(measures.of(Pivoted.AT_MOST, data, Terms.sub(pivot, IntLit.ONE)));
    }
    properties.add(measures.isOrdered(Ordering.ASCENDING, Against.EACH, data));
    properties.add(measures.isOrdered(Ordering.SEARCH_TREE, Against.EACH, data));
    return properties;
  }
}
